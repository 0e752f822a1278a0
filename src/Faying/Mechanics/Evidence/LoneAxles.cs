namespace Faying.Mechanics;

/// <summary>One axle with no sign of a pivot is a lone screw or a socket, unless two bars are lapped there.</summary>
internal static class LoneAxles
{
    /// <summary>A lever is this many times longer than its contact is wide.</summary>
    private const double ShortestLever = 3;

    /// <summary>The least width of a contact, over the radius of its hole. It stands in where the two bars do not touch.</summary>
    private const double NarrowestLap = 4;

    public static IEnumerable<Attachment> Find(Bodies bodies)
    {
        const string Evidence = "They share one axle, and nothing shows that it is a pivot.";
        return bodies.Joints
            .Where(joint => joint.Weight == Weight.Possible && !joint.KeepsWheel && !IsLapped(joint))
            .Select(joint => Attachment.InPlaceOf(joint, LinkRule.LoneAxle, Weight.Faint, Evidence));
    }

    /// <summary>Whether two bars cross at an empty hole, and even the smaller reaches far beyond the faces that meet there.</summary>
    private static bool IsLapped(MeantJoint joint)
    {
        var pair = joint.Pair!;
        bool TakesPin(Mate mate) => mate.Kind == MateKind.EmptyStack && !Pockets.FaceEachOther(mate);
        if (!pair.Mates.Exists(TakesPin) || pair.Interfaces.Exists(Products.IsWithinOne))
            return false;
        if (pair.First.IsRoundAbout(joint.Axis) || pair.Second.IsRoundAbout(joint.Axis))
            return false;
        double area = pair.Interfaces.Sum(item => item.Area ?? 0);
        double width = Math.Max(Math.Sqrt(area), NarrowestLap * joint.Radius);
        var bar = (pair.First.Volume < pair.Second.Volume ? pair.First : pair.Second).Largest.Part;
        return bar.Along(Teeth.Lengthwise(bar)).Length > ShortestLever * width;
    }
}
