namespace Faying.Mechanics;

/// <summary>
/// The last look at the joints, all together. It drops those that are needless or accidents, and adds the guides and the cams that
/// only a loop shows.
/// </summary>
internal static class LoopReview
{
    public static List<MeantJoint> Joints(Reasoning reasoning, Bodies bodies)
    {
        List<MeantJoint> joints = [];
        var graph = new JointGraph(reasoning.Rigid, []);
        void Keep(MeantJoint joint)
        {
            joints.Add(joint);
            graph.Add(joint);
        }

        // The weightiest go first, so that each joint is judged by those that are at least as well founded.
        foreach (var joint in bodies.Joints.Where(joint => joint.Weight > Weight.Remote).OrderByDescending(joint => joint.Weight))
        {
            if (joint.IsHinted || (!IsRepeated(joint, graph) && !IsAccident(joint, graph)))
                Keep(joint);
        }
        foreach (var thread in joints.FindAll(joint => joint.Type == JointType.Helical && !joint.IsHinted))
        {
            if (LeadScrews.ImpliedGuide(bodies, thread, graph) is { } guide)
                Keep(guide);
        }
        joints.AddRange(ContactJoints.Cams(reasoning, bodies, graph));
        return joints.ConvertAll(joint => LoopSlides.InPlanarLinkage(joint, graph) ?? joint);
    }

    /// <summary>Three bodies on one pin need only two joints.</summary>
    private static bool IsRepeated(MeantJoint joint, JointGraph graph) =>
        joint.Type == JointType.Revolute && graph.RestOfLoop(joint, other => other.IsPivotOn(joint.Axis)) is not null;

    /// <summary>
    /// Two holes with air between them may line up by chance in the drawn position.
    /// They do if a pin through them would jam a surer joint.
    /// </summary>
    private static bool IsAccident(MeantJoint joint, JointGraph graph)
    {
        if (joint.Weight >= Weight.Sure || joint.Pair!.Touches || graph.RestOfLoop(joint) is not { } rest)
            return false;
        return new JointLoop([joint, .. rest]).FrozenByAttachment().Any(other => other.Weight >= Weight.Sure);
    }
}
