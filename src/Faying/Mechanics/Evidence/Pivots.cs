using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Two bodies with one axle between them, and nothing in the way, can turn. <see cref="PivotSigns"/> says how likely that is meant.</summary>
internal sealed class Pivots(Reasoning reasoning, Bodies bodies)
{
    /// <summary>The widest gap between the two holes of an absent pivot, over their diameter. Washers and spacers fill no more.</summary>
    private const double WidestGap = 1.5;

    /// <summary>A bore that is at least this long, over its diameter, can guide a slide.</summary>
    private const double ShortestGuide = 1;

    /// <summary>With more signs than this, only faces that touch can block a pivot, and gaps cannot.</summary>
    private const int PlainHinge = 2;

    /// <summary>A loop of seven joints or more moves however they lie, so that shows nothing. This many besides the one in question do.</summary>
    private const int LongestLoop = 5;

    public MeantJoint? Of(BodyPair pair)
    {
        if (!pair.HasOneAxleAtMost)
            return null;
        var mates = pair.Mates.FindAll(CanPivot);
        if (mates.Count == 0)
            return Ball(pair) ?? Unmated(pair);
        // A fit gives the axis more surely than two holes do.
        var main = mates.MinBy(mate => (mate.IsStack, Math.Abs(mate.Gap)))!;
        if (mates.Exists(mate => !MeantJoint.AreOneLine(main.Axis, mate.Axis, mate.Radius)))
            return null;
        var signs = new PivotSigns(reasoning, pair, mates, main.Axis);
        // The lip of a hinged lid comes close to its box on every side, and still the lid opens.
        var obstacles = signs.Score > PlainHinge ? pair.Interfaces.Where(item => item.Kind == InterfaceKind.Contact) : pair.Interfaces;
        if (Stops.AgainstTurn(pair, obstacles, main.Axis) == Blocked.BothWays)
            return null;
        var weight = signs.Score switch { >= 2 => Weight.Sure, 1 => Weight.Likely, _ => Weight.Possible };
        bool canSlide = mates.Sum(mate => mate.IsStack ? 0 : mate.Overlap.Length) >= ShortestGuide * 2 * main.Radius && !mates.Exists(mate => mate.IsGripped)
            && Stops.AgainstSlide(pair, main.Axis.Direction) != Blocked.BothWays;
        var (rod, rider) = (pair.BodyOf(main.First.Component), pair.BodyOf(main.Second.Component));
        bool isCarriage = canSlide && mates.TrueForAll(mate => mate.Slides) && !signs.HasEye && rod.Volume > rider.Volume
            && rod.RadiusAbout(main.Axis) is null && rider.RadiusAbout(main.Axis) is null;
        bool isLinearBearing = main.Slides && reasoning.BearingOf(main.Second.Component) is not null;
        return new(isCarriage || isLinearBearing ? JointType.Cylindrical : JointType.Revolute, weight, main.First.Component, main.Second.Component, main.Axis,
            main.Radius, [Opening(main), .. signs.Sentences])
        {
            CanSlide = canSlide,
            KeepsWheel = signs.KeepsWheel,
        };
    }

    /// <summary>Pivots that close a loop and still move, as those of a four-bar do, are no accident.</summary>
    public void WeighLoops()
    {
        var graph = new JointGraph(reasoning.Rigid, bodies.Joints.Where(joint => joint.Weight >= Weight.Likely));
        bool IsInMovingLoop(MeantJoint joint) =>
            graph.Path(joint.First, joint.Second, other => !ReferenceEquals(other, joint) && !other.IsOn(joint.Axis)) is { Count: <= LongestLoop } rest
            && !new JointLoop([joint, .. rest]).FrozenByAttachment().Any();
        foreach (var joint in bodies.Joints.Where(joint => joint.Weight == Weight.Likely && IsInMovingLoop(joint)).ToList())
            bodies.Put(joint.InMovingLoop());
    }

    /// <summary>A single sign is not enough between two solids of one product that touch.</summary>
    public void WeighProducts()
    {
        var machines = Products.Machines(reasoning, bodies);
        bool IsWithinPart(ComponentInterface item) =>
            item.Kind != InterfaceKind.Clearance && Products.IsWithinOne(item) && !machines.Contains(item.First.PlacedProduct);
        foreach (var joint in bodies.Joints.Where(joint => joint.Weight == Weight.Likely && joint.Pair!.Interfaces.Exists(IsWithinPart)).ToList())
            bodies.Put(joint with { Weight = Weight.Possible });
    }

    private static string Opening(Mate main) => main.Kind switch
    {
        MateKind.Fit => "One has a shank in the other's bore, and nothing else locates them.",
        MateKind.LooseFit => "One has a shaft that runs through a wider bore in the other, and no bearing is drawn.",
        MateKind.FilledStack => "One pin runs through both, and nothing else locates them.",
        _ => "One stack of empty holes runs through both, so its pivot is not drawn.",
    };

    private bool CanPivot(Mate mate) => mate.Kind switch
    {
        MateKind.Fit => true,
        MateKind.LooseFit => BearingSeats.IsSeat(reasoning, mate.Second) && mate.IsOnSlenderShank,
        _ => mate.First.Local.IsWhole && mate.Second.Local.IsWhole && mate.Gap <= WidestGap * 2 * mate.Radius,
    };

    /// <summary>A ball in a socket, where that is all that touches.</summary>
    private static MeantJoint? Ball(BodyPair pair)
    {
        var contacts = pair.Interfaces.FindAll(item => item.Kind == InterfaceKind.Contact);
        if (contacts is not [{ Shape: InterfaceShape.Spherical, Axis: { } centre, Radius: { } radius } first, ..]
            || !contacts.TrueForAll(item => item.Shape == InterfaceShape.Spherical && item.Axis?.Origin.DistanceTo(centre.Origin) < MeantJoint.SloppyOffset))
            return null;
        return new(JointType.Spherical, Weight.Sure, first.First, first.Second, new(centre.Origin, Vector3D.UnitZ), radius, ["A ball lies in a socket."]);
    }

    /// <summary>Two neighbours on one axle wait until what lies between them is settled. A shaft in a wide hole is the last resort.</summary>
    private static MeantJoint? Unmated(BodyPair pair)
    {
        if (pair is { Axles: [var axle, ..], Interfaces.Count: > 0 } && Stops.AgainstTurn(pair, pair.Interfaces, axle.Axis) != Blocked.BothWays)
        {
            var (first, second) = pair.EndsOn(axle);
            return new(JointType.Revolute, Weight.Possible, first, second, axle.Axis, axle.Radius, ["Both are on one axle, and nothing else locates them."]);
        }
        return pair.Mates.Where(mate => mate is { Kind: MateKind.LooseFit, IsOnSlenderShank: true }).MinBy(mate => mate.Gap) is { } loose
            ? new(JointType.Revolute, Weight.Remote, loose.First.Component, loose.Second.Component, loose.Axis, loose.Radius, [Opening(loose)]) : null;
    }
}
