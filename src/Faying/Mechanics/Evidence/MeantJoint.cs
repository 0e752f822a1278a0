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
internal sealed record MeantJoint(
    JointType Type, Weight Weight, Component First, Component Second, Axis Axis, double Radius, string[] Evidence)
{
    /// <summary>
    /// Axes that are this many millimetres apart or less are one. Parts that were placed by hand are off by a few tenths.
    /// </summary>
    public const double SloppyOffset = 0.5;

    /// <summary>The loops of a mock-up close no better than its axes line up.</summary>
    public const double LoopTolerance = 0.5 * SloppyOffset;

    /// <summary>All that lies between its two bodies. <see cref="Bodies.Put"/> sets it.</summary>
    public BodyPair? Pair { get; init; }

    /// <summary>Whether a hint asks for it.</summary>
    public bool IsHinted { get; init; }

    /// <summary>Whether it is a bearing's own, with the outer ring first.</summary>
    public bool IsBearing { get; init; }

    /// <summary>Whether nothing stops a pivot along its axis, so that a loop may show it to be a slide.</summary>
    public bool CanSlide { get; init; }

    /// <summary>
    /// Whether a seat, teeth or a rolling rim show that a wheel turns here, though its turning moves nothing else.
    /// </summary>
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

    /// <summary>A joint between the two components of a mate, on its axis.</summary>
    public static MeantJoint At(Mate mate, JointType type, Weight weight, string[] evidence) =>
        new(type, weight, mate.First.Component, mate.Second.Component, mate.Axis, mate.Radius, evidence);

    /// <summary>The restraint of a joint of some type on the same axis.</summary>
    public Restraint RestraintOf(JointType type) => new(Transform.Frame(Axis.Origin, Axis.Direction), type switch
    {
        JointType.Revolute => "00000*",
        JointType.Prismatic => "00*000",
        JointType.Cylindrical => "00*00*",
        JointType.Helical => "00h00h",
        _ => "000***",
    }, Radius);

    /// <summary>Whether it has a shank in a bore that does not grip it.</summary>
    public bool IsFreeFit => Pair?.Mates.Exists(mate => mate.IsFit && !mate.IsGripped) == true;

    public bool TurnsAboutAxis => Type is JointType.Revolute or JointType.Cylindrical or JointType.Helical;

    /// <summary>The same joint, made sure by the linkage that it is part of.</summary>
    public MeantJoint InMovingLoop() =>
        this with { Weight = Weight.Sure, Evidence = [.. Evidence, "It closes a loop of joints that can move."] };

    /// <summary>The body on its other side.</summary>
    public RigidBody Across(RigidBody body) => Pair!.Across(body);

    /// <summary>The fit with the least gap between its bodies, if they have any.</summary>
    public Mate? TightestFit() => Pair!.Fits().MinBy(fit => fit.Gap);

    public bool IsParallelTo(Axis other) => Axis.Direction.IsParallelTo(other.Direction);

    /// <summary>Whether it turns about a line.</summary>
    public bool IsOn(Axis other) => TurnsAboutAxis && AreOneLine(Axis, other, Radius);

    /// <summary>Whether it turns about a line, and does nothing else.</summary>
    public bool IsPivotOn(Axis other) => Type == JointType.Revolute && IsOn(other);

    /// <summary>
    /// Whether two axes are one, as far as a mock-up can say. Two that are a little askew drift apart along their length.
    /// </summary>
    public static bool AreOneLine(Axis one, Axis other, double radius)
    {
        // The further offset that is allowed for each millimetre between their origins, and for each of the radius.
        const double Drift = 0.005, OffsetForSize = 0.05;
        double allowed = SloppyOffset + OffsetForSize * radius + Drift * one.Origin.DistanceTo(other.Origin);
        double offset = Math.Min(one.DistanceTo(other.Origin), other.DistanceTo(one.Origin));
        return one.Direction.IsParallelTo(other.Direction) && offset <= allowed;
    }
}
