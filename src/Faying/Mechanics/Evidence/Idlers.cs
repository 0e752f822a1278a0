using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>The attachments that take away idle motion: the spin of a pin, a spacer or a knob is no joint, and a wheel turns with its shaft.</summary>
internal sealed class Idlers(Reasoning reasoning, Bodies bodies)
{
    /// <summary>A wheel's radius, over that of its axle. Spacers and collars are narrower.</summary>
    private const double NarrowestWheel = 2.2;

    /// <summary>A roller's radius, over that of its axle. What is narrower is the axle itself.</summary>
    private const double NarrowestRoller = 1.3;

    /// <summary>What lies between two bodies on their axle, and is not round, rides with one if it has under this share of the volume of each.</summary>
    private const double LargestHorn = 0.15;

    /// <summary>A lever reaches this many times further from its pivot than its contact is wide.</summary>
    private const double ShortestLever = 3;

    /// <summary>The bores of a bare shaft hide at most this share of it.</summary>
    private const double MostHiddenShaft = 0.7;

    /// <summary>A hub turns with a shaft that turns in something else, unless it is looser on the shaft than that is.</summary>
    public IEnumerable<Attachment> Hubs()
    {
        foreach (var shaft in bodies.All)
        {
            if (LoosestJournal(shaft) is not { } loosest)
                continue;
            foreach (var joint in shaft.Joints.Where(joint => IsHubOn(shaft, joint) && Looseness(FitOf(joint)!) <= loosest))
                yield return Across(joint, LinkRule.Hub, "A hub sits on a shaft that turns in something else.");
        }
    }

    /// <summary>A pin, a shaft, a bushing or a horn between two bodies rides with the one that holds it more tightly.</summary>
    /// <param name="freeFits">Whether to go on where that is a free fit. This waits until the bores of a shaft have found their frame.</param>
    public IEnumerable<Attachment> Between(bool freeFits)
    {
        HashSet<RigidBody> settled = [];
        foreach (var body in bodies.All.OrderBy(body => (float)body.Volume))
        {
            var joints = RealJoints(body);
            if (joints.Count < 2 || !HasOnlyOneAxis(body) || joints.Exists(joint => joint.Type == JointType.Helical) || IsGeared(body))
                continue;
            var tightest = joints.MinBy(joint => (Firmness(joint), -(float)joint.Pair!.Across(body).Volume))!;
            bool isIdle = body.RadiusAbout(tightest.Axis) is { } radius
                ? tightest.Weight < Weight.Certain && (!IsWheel(body, radius) || tightest.Weight == Weight.Possible)
                : tightest.Weight < Weight.Sure && joints.TrueForAll(joint => body.Volume < LargestHorn * joint.Pair!.Across(body).Volume);
            // Each body is looked at again once its neighbour has grown.
            if (!isIdle || (tightest.IsFreeFit && !freeFits) || settled.Contains(body) || joints.Exists(joint => settled.Contains(joint.Pair!.Across(body))))
                continue;
            settled.Add(body);
            yield return Across(tightest, LinkRule.Idle, "It lies between two bodies on their axle, and rides with the one that holds it more tightly.");
        }
    }

    /// <summary>One axle with no sign of a pivot is a lone screw or a socket, unless two bars are lapped there.</summary>
    public IEnumerable<Attachment> LoneScrews() => bodies.Joints
        .Where(joint => joint is { Weight: Weight.Possible, KeepsWheel: false } && !IsLapped(joint))
        .Select(joint => Across(joint, LinkRule.LoneAxle, "They share one axle, and nothing shows that it is a pivot.") with { Weight = Weight.Faint });

    /// <summary>A body of revolution that carries nothing else turns only if it is a wheel that can.</summary>
    public IEnumerable<Attachment> Leaves()
    {
        foreach (var body in bodies.All)
        {
            if (RealJoints(body) is [{ Type: JointType.Revolute or JointType.Cylindrical, Weight: < Weight.Certain } joint]
                && body.RadiusAbout(joint.Axis) is { } radius && IsTheLeaf(body, joint) && !Turns(body, joint, radius))
                yield return Across(joint, LinkRule.Idle, "It is round, and its spin would move nothing else.");
        }
    }

    /// <summary>How loosely a round body turns in what carries it, or null if nothing does. A bearing is looser than any fit.</summary>
    private double? LoosestJournal(RigidBody shaft)
    {
        bool Carries(MeantJoint joint) => joint.TurnsAboutAxis && shaft.RadiusAbout(joint.Axis) is not null
            && (joint.Weight is Weight.Certain or Weight.Remote || joint.Pair!.Across(shaft).RadiusAbout(joint.Axis) is null);
        double? LoosenessOf(MeantJoint joint) => joint.Weight < Weight.Certain && FitOf(joint) is { } fit ? Looseness(fit) : double.PositiveInfinity;
        return shaft.Joints.Where(Carries).Max(LoosenessOf);
    }

    private bool IsHubOn(RigidBody shaft, MeantJoint joint)
    {
        if (joint is not { Type: JointType.Revolute, Weight: > Weight.Remote and < Weight.Certain } || FitOf(joint) is not { } fit)
            return false;
        var hub = bodies.Of(fit.Second.Component);
        return hub != shaft && reasoning.BearingOf(fit.Second.Component) is null
            && shaft.RadiusAbout(joint.Axis) is not null && hub.RadiusAbout(joint.Axis) is not null && HasOnlyOneAxis(hub);
    }

    /// <summary>Where two round bodies have only each other, the smaller one is the leaf.</summary>
    private static bool IsTheLeaf(RigidBody body, MeantJoint joint)
    {
        var other = joint.Pair!.Across(body);
        return body.Volume <= other.Volume || other.Joints.Count > 1 || other.RadiusAbout(joint.Axis) is null;
    }

    private bool Turns(RigidBody body, MeantJoint joint, double radius)
    {
        var fit = FitOf(joint);
        bool isShaft = fit is not null && bodies.Of(fit.First.Component) == body;
        if (IsGeared(body) || joint.Pair!.Mates.TrueForAll(mate => mate.Kind == MateKind.LooseFit) || (joint.KeepsWheel && radius > NarrowestRoller * joint.Radius))
            return true;
        if (!IsWheel(body, radius))
            return isShaft && IsThroughShaft(joint.Pair);
        bool hasRunningGap = fit is { IsGripped: false } && fit.Gap > reasoning.Graph.Tolerance;
        return isShaft || hasRunningGap || PivotSigns.AreClear(joint.Pair, joint.Axis, radius);
    }

    private static Attachment Across(MeantJoint joint, LinkRule rule, string evidence) =>
        new(rule, Weight.Firm, joint.First, joint.Second, evidence) { Pair = joint.Pair, Size = -Math.Min(joint.Pair!.First.Volume, joint.Pair.Second.Volume), GivesUpJoint = true };

    private static List<MeantJoint> RealJoints(RigidBody body) => body.Joints.FindAll(joint => joint.Weight > Weight.Remote);

    private static bool HasOnlyOneAxis(RigidBody body) => RealJoints(body) is [var first, ..] joints && joints.TrueForAll(joint => joint.IsOn(first.Axis));

    private static bool IsGeared(RigidBody body) => body.Pairs.Exists(pair => pair.Meshes);

    private static Mate? FitOf(MeantJoint joint) => joint.Pair!.Mates.Where(mate => mate.Kind == MateKind.Fit).MinBy(mate => mate.Gap);

    /// <summary>A fit's gap in steps of the tolerance, so that equal fits tie. A grip counts as tighter than any.</summary>
    private double Looseness(Mate fit) => fit.IsGripped ? -1 : Math.Round(fit.Gap / (2 * reasoning.Graph.Tolerance));

    /// <summary>Lower for a joint that is more likely to be no joint.</summary>
    private (bool, bool, bool, Weight, double) Firmness(MeantJoint joint)
    {
        var fit = FitOf(joint);
        return (joint.Weight == Weight.Certain, fit?.IsGripped != true, fit?.Slides == true, joint.Weight, fit is null ? double.MaxValue : Looseness(fit));
    }

    /// <summary>Whether a round body stands well out of the shank or the bore that it turns on. A washer does, but is no wheel.</summary>
    private bool IsWheel(RigidBody body, double radius) =>
        radius >= NarrowestWheel * RealJoints(body).Max(joint => joint.Radius)
        && reasoning.FormOf(body.Largest) is { HasWasherShape: false, HasNutShape: false, IsHeaded: false };

    /// <summary>A dowel or a pin is mostly hidden, or ends in a bore. A shaft runs right through its bores, and much of it is bare.</summary>
    private static bool IsThroughShaft(BodyPair pair) => pair.Mates.FindAll(mate => mate.Kind == MateKind.Fit) is [var first, ..] fits
        && fits.TrueForAll(fit => !fit.IsGripped && fit.Overhang > 0.25 * fit.Radius)
        && fits.Sum(fit => fit.Overlap.Length) <= MostHiddenShaft * first.First.Length;

    /// <summary>Whether two bars cross at an empty hole, with much of each beyond the faces that touch there.</summary>
    private static bool IsLapped(MeantJoint joint)
    {
        var pair = joint.Pair!;
        if (!pair.Mates.Exists(mate => mate.Kind == MateKind.EmptyStack) || pair.Interfaces.Exists(Products.IsWithinOne))
            return false;
        double width = Math.Sqrt(pair.Interfaces.Sum(item => item.Kind == InterfaceKind.Contact ? item.Area ?? 0 : 0));
        bool IsLever(RigidBody body) => body.RadiusAbout(joint.Axis) is null && body.Largest.Part.Bounds.Diagonal > ShortestLever * Math.Max(width, 4 * joint.Radius);
        return IsLever(pair.First) && IsLever(pair.Second);
    }
}
