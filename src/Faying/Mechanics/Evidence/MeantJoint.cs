using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Evidence that two components are meant to move against each other, and how.</summary>
/// <param name="Type">The motion.</param>
/// <param name="Weight">How much it counts against attachments.</param>
/// <param name="First">One component.</param>
/// <param name="Second">The other.</param>
/// <param name="Axis">The joint's centre and direction.</param>
/// <param name="Radius">The radius of its pin or shaft, or zero.</param>
/// <param name="Evidence">What was seen, as sentences.</param>
internal sealed record MeantJoint(JointType Type, Weight Weight, Component First, Component Second, Axis Axis, double Radius, string[] Evidence)
{
    /// <summary>Axes that are this many millimetres apart or less are one. Parts that were placed by hand are off by a few tenths.</summary>
    public const double SloppyOffset = 0.5;

    /// <summary>The loops of a mock-up close no better than its axes line up.</summary>
    public const double LoopTolerance = 0.5 * SloppyOffset;

    /// <summary>The bodies that a pivot was found between, with their mates.</summary>
    public BodyPair? Pair { get; init; }

    /// <summary>Whether a hint asks for it.</summary>
    public bool IsHinted { get; init; }

    /// <summary>Whether it is a bearing's own, with the outer ring first.</summary>
    public bool IsBearing { get; init; }

    /// <summary>Whether nothing stops a pivot along its axis, so that a loop may show it to be a slide.</summary>
    public bool CanSlide { get; init; }

    /// <summary>Whether a seat, teeth or a rolling rim show that a wheel turns here, though its turning moves nothing else.</summary>
    public bool KeepsWheel { get; init; }

    /// <summary>The lead of a helical joint, where a standard thread gives it.</summary>
    public double? Pitch { get; init; }

    /// <summary>The contacts of a slot or a cam, which alone make the joint.</summary>
    public ComponentInterface[] Contacts { get; init; } = [];

    /// <summary>The motions that it forbids. They follow from <see cref="Type"/> unless they are given.</summary>
    public IReadOnlyList<Restraint> Restraints
    {
        get => field ?? [RestraintOf(Type)];
        init;
    }

    public Restraint RestraintOf(JointType type) => new(Transform.Frame(Axis.Origin, Axis.Direction), type switch
    {
        JointType.Revolute => "00000*",
        JointType.Prismatic => "00*000",
        JointType.Cylindrical => "00*00*",
        JointType.Helical => "00h00h",
        _ => "000***",
    }, Radius);

    /// <summary>Whether it has a shank in a bore that does not grip it.</summary>
    public bool IsFreeFit => Pair?.Mates.Exists(mate => mate is { Kind: MateKind.Fit, IsGripped: false }) == true;

    public bool TurnsAboutAxis => Type is JointType.Revolute or JointType.Cylindrical or JointType.Helical;

    /// <summary>The same joint, made sure by the linkage that it is part of.</summary>
    public MeantJoint InMovingLoop() => this with { Weight = Weight.Sure, Evidence = [.. Evidence, "It closes a loop of joints that can move."] };

    public bool IsOn(Axis other) => TurnsAboutAxis && AreOneLine(Axis, other, Radius);

    /// <summary>Whether two axes are one, as far as a mock-up can say. Two that are a little askew drift apart along their length.</summary>
    public static bool AreOneLine(Axis one, Axis other, double radius)
    {
        const double Drift = 0.005, OffsetForSize = 0.05;
        double allowed = SloppyOffset + OffsetForSize * radius + Drift * one.Origin.DistanceTo(other.Origin);
        return one.Direction.IsParallelTo(other.Direction) && Math.Min(one.DistanceTo(other.Origin), other.DistanceTo(one.Origin)) <= allowed;
    }
}
