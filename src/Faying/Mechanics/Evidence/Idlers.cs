namespace Faying.Mechanics;

/// <summary>The attachments that take away idle motion: the spin of a pin, a spacer or a knob is no joint.</summary>
internal sealed class Idlers(Reasoning reasoning, Bodies bodies)
{
    /// <summary>A wheel's radius, over that of its axle. Spacers and collars are narrower.</summary>
    private const double NarrowestWheel = 2.2;

    /// <summary>A roller's radius, over that of its axle. What is narrower is the axle itself.</summary>
    private const double NarrowestRoller = 1.3;

    /// <summary>
    /// What lies between two bodies on their axle, and is not round, rides with one if it has under this share of the volume of
    /// each.
    /// </summary>
    private const double LargestHorn = 0.15;

    /// <summary>The bores of a bare shaft hide at most this share of it.</summary>
    private const double MostHiddenShaft = 0.7;

    /// <summary>A pin, a shaft, a bushing or a horn between two bodies rides with the one that holds it more tightly.</summary>
    /// <param name="freeFits">
    /// Whether to go on where that is a free fit. This waits until the bores of a shaft have found their frame.
    /// </param>
    public IEnumerable<Attachment> Between(bool freeFits)
    {
        const string Evidence = "It lies between two bodies on their axle, and rides with the one that holds it more tightly.";
        HashSet<RigidBody> settled = [];
        // Single precision lets equal volumes tie, however the assembly is turned.
        foreach (var body in bodies.All.OrderBy(body => (float)body.Volume))
        {
            var joints = body.RealJoints();
            if (joints.Count < 2 || !body.HasOnlyOneAxis())
                continue;
            if (body.Meshes || joints.Exists(joint => joint.Type == JointType.Helical))
                continue;
            var tightest = Tightest(body, joints);
            if (!IsIdleBetween(body, joints, tightest) || (tightest.IsFreeFit && !freeFits))
                continue;
            // Each body is looked at again once its neighbour has grown.
            if (joints.Exists(joint => settled.Contains(joint.Across(body))))
                continue;
            settled.Add(body);
            yield return Attachment.InPlaceOf(tightest, LinkRule.Idle, Weight.Firm, Evidence);
        }
    }

    /// <summary>A body of revolution that carries nothing else turns only if it is a wheel that can.</summary>
    public IEnumerable<Attachment> Leaves()
    {
        const string Evidence = "It is round, and its spin would move nothing else.";
        foreach (var body in bodies.All)
        {
            if (body.RealJoints() is not [var joint])
                continue;
            if (joint.Weight == Weight.Certain || joint.Type is not (JointType.Revolute or JointType.Cylindrical))
                continue;
            if (body.RadiusAbout(joint.Axis) is { } radius && IsTheLeaf(body, joint) && !Turns(body, joint, radius))
                yield return Attachment.InPlaceOf(joint, LinkRule.Idle, Weight.Firm, Evidence);
        }
    }

    /// <summary>The one of a body's joints that is most likely to be no joint.</summary>
    private MeantJoint Tightest(RigidBody body, List<MeantJoint> joints) => joints.MinBy(joint =>
    {
        var fit = joint.TightestFit();
        // Each item decides only where those before it tie, and false goes before true. So the larger neighbour wins a dead heat.
        return (
            IsCertain: joint.Weight == Weight.Certain,
            IsUngripped: fit?.IsGripped != true,
            Slides: fit?.Slides == true,
            joint.Weight,
            Looseness: fit?.Looseness(reasoning.Graph.Tolerance) ?? double.MaxValue,
            Smallness: -(float)joint.Across(body).Volume);
    })!;

    private bool IsIdleBetween(RigidBody body, List<MeantJoint> joints, MeantJoint tightest)
    {
        if (body.RadiusAbout(tightest.Axis) is { } radius)
            return tightest.Weight < Weight.Certain && (!IsWheel(body, radius) || tightest.Weight == Weight.Possible);
        return tightest.Weight < Weight.Sure && joints.TrueForAll(joint => body.Volume < LargestHorn * joint.Across(body).Volume);
    }

    /// <summary>Where two round bodies have only each other, the smaller one is the leaf.</summary>
    private static bool IsTheLeaf(RigidBody body, MeantJoint joint)
    {
        var other = joint.Across(body);
        return body.Volume <= other.Volume || other.Joints.Count > 1 || !other.IsRoundAbout(joint.Axis);
    }

    /// <summary>Whether a round body is meant to turn on its only joint.</summary>
    private bool Turns(RigidBody body, MeantJoint joint, double radius)
    {
        var pair = joint.Pair!;
        if (body.Meshes || pair.Mates.TrueForAll(mate => mate.Kind == MateKind.LooseFit))
            return true;
        if (joint.KeepsWheel && radius > NarrowestRoller * joint.Radius)
            return true;
        var fit = joint.TightestFit();
        bool isShaft = fit is not null && bodies.Of(fit.Shank) == body;
        if (!IsWheel(body, radius))
            return isShaft && IsThroughShaft(pair.Fits());
        bool hasRunningGap = fit is { IsGripped: false } && fit.Gap > reasoning.Graph.Tolerance;
        return isShaft || hasRunningGap || Stops.AreClear(pair, joint.Axis, radius);
    }

    /// <summary>
    /// Whether a round body stands well out of the shank or the bore that it turns on. A washer does, but is no wheel.
    /// </summary>
    private bool IsWheel(RigidBody body, double radius) =>
        radius >= NarrowestWheel * body.RealJoints().Max(joint => joint.Radius)
        && reasoning.FormOf(body.Largest) is { HasWasherShape: false, HasNutShape: false, IsHeaded: false };

    /// <summary>
    /// A dowel or a pin is mostly hidden, or ends in a bore. A shaft runs right through its bores, and much of it is bare.
    /// </summary>
    private static bool IsThroughShaft(List<Mate> fits) =>
        fits.TrueForAll(fit => !fit.IsGripped && fit.Overhang > Mate.LeastOverhang * fit.Radius)
        && fits.Sum(fit => fit.Overlap.Length) <= MostHiddenShaft * fits[0].Shank.Length;
}
