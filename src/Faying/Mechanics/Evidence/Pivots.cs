using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// Two bodies with one axle between them, and nothing in the way, can turn.
/// <see cref="PivotSigns"/> says how likely that is meant.
/// </summary>
internal sealed class Pivots(Reasoning reasoning, Bodies bodies)
{
    /// <summary>
    /// The widest gap between the two holes of an absent pivot, over their diameter. Washers and spacers fill no more.
    /// </summary>
    private const double WidestGap = 1.5;

    /// <summary>A bore that is at least this long, over its diameter, can guide a slide.</summary>
    private const double ShortestGuide = 1;

    /// <summary>With more signs than this, only faces that touch can block a pivot, and gaps cannot.</summary>
    private const int PlainHinge = 2;

    /// <summary>
    /// A loop of seven joints or more moves however they lie, so that shows nothing. This many besides the one in question do.
    /// </summary>
    private const int LongestLoop = 5;

    public MeantJoint? Of(BodyPair pair)
    {
        if (!pair.HasOneAxleAtMost)
            return null;
        var mates = pair.Mates.FindAll(CanPivot);
        if (mates.Count == 0)
            return Ball(pair) ?? NeighboursOnAxle(pair) ?? ShaftInWideHole(pair);
        // A fit gives the axis more surely than two holes do, and of two alike the closer one does.
        var main = mates.MinBy(mate => (mate.IsStack, Math.Abs(mate.Gap)))!;
        if (mates.Exists(mate => !MeantJoint.AreOneLine(main.Axis, mate.Axis, mate.Radius)))
            return null;

        var signs = new PivotSigns(reasoning, pair, mates, main.Axis);
        // The lip of a hinged lid comes close to its box on every side, and still the lid opens.
        var obstacles = signs.Score > PlainHinge ? pair.Contacts() : pair.Interfaces;
        if (Stops.AgainstTurn(pair, obstacles, main.Axis) == Blocked.BothWays)
            return null;

        bool canSlide = CanSlide(pair, mates, main);
        bool isCarriage = canSlide && !signs.HasEye && IsCarriage(pair, mates, main);
        bool isLinearBearing = main.Slides && reasoning.BearingOf(main.Bore.Component) is not null;
        var type = isCarriage || isLinearBearing ? JointType.Cylindrical : JointType.Revolute;
        var weight = signs.Score switch
        {
            >= 2 => Weight.Sure,
            1 => Weight.Likely,
            _ => Weight.Possible,
        };
        return MeantJoint.At(main, type, weight, [Opening(main), .. signs.Sentences]) with
        {
            CanSlide = canSlide,
            KeepsWheel = signs.KeepsWheel,
        };
    }

    /// <summary>Pivots that close a loop and still move, as those of a four-bar do, are no accident.</summary>
    public void WeighLoops()
    {
        var graph = new JointGraph(reasoning.Rigid, bodies.Joints.Where(joint => joint.Weight >= Weight.Likely));
        foreach (var joint in LikelyJoints().FindAll(joint => IsInMovingLoop(joint, graph)))
            bodies.Put(joint.InMovingLoop());
    }

    /// <summary>A single sign is not enough between two solids of one product that touch.</summary>
    public void WeighProducts()
    {
        var machines = Products.Machines(reasoning, bodies);
        bool TouchesWithinPart(ComponentInterface item) =>
            item.Kind != InterfaceKind.Clearance && Products.IsWithinPart(item, machines);
        foreach (var joint in LikelyJoints().FindAll(joint => joint.Pair!.Interfaces.Exists(TouchesWithinPart)))
            bodies.Put(joint with { Weight = Weight.Possible });
    }

    private List<MeantJoint> LikelyJoints() => [.. bodies.Joints.Where(joint => joint.Weight == Weight.Likely)];

    private static bool IsInMovingLoop(MeantJoint joint, JointGraph graph)
    {
        // Other joints on the same axle close a loop too, but make no linkage.
        var rest = graph.RestOfLoop(joint, other => !other.IsOn(joint.Axis));
        return rest is { Count: <= LongestLoop } && !new JointLoop([joint, .. rest]).FrozenByAttachment().Any();
    }

    /// <summary>Whether the bores are long enough to guide, and nothing grips the shank or stops it on both sides.</summary>
    private static bool CanSlide(BodyPair pair, List<Mate> mates, Mate main)
    {
        double guided = mates.Where(mate => !mate.IsStack).Sum(fit => fit.Overlap.Length);
        return guided >= ShortestGuide * main.Diameter
            && !mates.Exists(mate => mate.IsGripped)
            && Stops.AgainstSlide(pair, main.Axis.Direction) != Blocked.BothWays;
    }

    /// <summary>
    /// Whether a smaller body has room to travel along the rod of a larger one, and neither is a wheel or a bare shaft.
    /// </summary>
    private static bool IsCarriage(BodyPair pair, List<Mate> mates, Mate main)
    {
        if (!mates.TrueForAll(mate => mate.Slides))
            return false;
        var (rod, rider) = (pair.BodyOf(main.Shank.Component), pair.BodyOf(main.Bore.Component));
        return rod.Volume > rider.Volume && !rod.IsRoundAbout(main.Axis) && !rider.IsRoundAbout(main.Axis);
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
        MateKind.LooseFit => BearingSeats.IsSeat(reasoning, mate.Bore) && mate.IsOnSlenderShank,
        _ => mate.First.Local.IsWhole && mate.Second.Local.IsWhole && mate.Gap <= WidestGap * mate.Diameter,
    };

    /// <summary>A ball in a socket, where that is all that touches.</summary>
    private static MeantJoint? Ball(BodyPair pair)
    {
        var contacts = pair.Contacts();
        if (contacts.Count == 0 || contacts[0] is not { Axis.Origin: { } centre, Radius: { } radius })
            return null;
        bool IsOnBall(ComponentInterface item) =>
            item.Shape == InterfaceShape.Spherical && item.Axis?.Origin.DistanceTo(centre) < MeantJoint.SloppyOffset;
        if (!contacts.TrueForAll(IsOnBall))
            return null;
        var (first, second) = (contacts[0].First, contacts[0].Second);
        var axis = new Axis(centre, Vector3D.UnitZ);
        return new(JointType.Spherical, Weight.Sure, first, second, axis, radius, ["A ball lies in a socket."]);
    }

    /// <summary>Two neighbours on one axle wait until what lies between them is settled.</summary>
    private static MeantJoint? NeighboursOnAxle(BodyPair pair)
    {
        const string Evidence = "Both are on one axle, and nothing else locates them.";
        if (pair.Axles.Count == 0 || pair.Interfaces.Count == 0)
            return null;
        var axle = pair.Axles[0];
        if (Stops.AgainstTurn(pair, pair.Interfaces, axle.Axis) == Blocked.BothWays)
            return null;
        var (first, second) = pair.EndsOn(axle);
        return new(JointType.Revolute, Weight.Possible, first, second, axle.Axis, axle.Radius, [Evidence]);
    }

    /// <summary>A shaft in a wide hole is the last resort.</summary>
    private static MeantJoint? ShaftInWideHole(BodyPair pair)
    {
        var closest = pair.Mates.Where(mate => mate.Kind == MateKind.LooseFit && mate.IsOnSlenderShank).MinBy(mate => mate.Gap);
        return closest is null ? null : MeantJoint.At(closest, JointType.Revolute, Weight.Remote, [Opening(closest)]);
    }
}
