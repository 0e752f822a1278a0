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

    /// <summary>Whether two bars cross at an empty hole, with much of each beyond the faces that touch there.</summary>
    private static bool IsLapped(MeantJoint joint)
    {
        var pair = joint.Pair!;
        if (!pair.Mates.Exists(mate => mate.Kind == MateKind.EmptyStack) || pair.Interfaces.Exists(Products.IsWithinOne))
            return false;
        double area = pair.Contacts().Sum(item => item.Area ?? 0);
        double width = Math.Max(Math.Sqrt(area), NarrowestLap * joint.Radius);
        bool IsLever(RigidBody body) => !body.IsRoundAbout(joint.Axis) && body.Largest.Part.Bounds.Diagonal > ShortestLever * width;
        return IsLever(pair.First) && IsLever(pair.Second);
    }
}
