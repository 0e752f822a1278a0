namespace Faying.Mechanics;

/// <summary>
/// Tells whether an attachment is outweighed. It closes a loop with the joints between its bodies, which may stop some.
/// </summary>
/// <param name="reasoning">What is known so far.</param>
/// <param name="graph">The joints that have a say.</param>
/// <param name="mayStopJoints">Whether an attachment may stop the joints that weigh less than it does.</param>
internal sealed class JointVeto(Reasoning reasoning, JointGraph graph, bool mayStopJoints)
{
    public bool Refuses(Attachment attachment)
    {
        var path = JointsAtStake(attachment);
        if (path.Count == 0)
            return false;
        // Parts that only pass close by each other close no linkage.
        bool onlyPassesBy = attachment is { Weight: Weight.Faint, GivesUpJoint: false, Normal: null };
        if (onlyPassesBy && !SharesOneAxis(path))
            return true;
        if (AreNestedBearings(path))
            return true;
        return new JointLoop(path).FrozenByAttachment().Any(joint => !mayStopJoints || Outweighs(joint, attachment));
    }

    /// <summary>
    /// The joints that lead from one of an attachment's bodies to the other, by likely ones alone if there is such a way.
    /// </summary>
    private List<MeantJoint> JointsAtStake(Attachment attachment)
    {
        bool Stands(MeantJoint joint) => !attachment.GivesUpJoint || joint.Pair != attachment.Pair;
        var path = graph.Path(attachment.First, attachment.Second, joint => joint.Weight >= Weight.Likely && Stands(joint))
            ?? graph.Path(attachment.First, attachment.Second, Stands)
            ?? [];
        // What is merely possible is more often held, and then cannot make up for another joint's motion. A free fit still can.
        if (!attachment.GivesUpJoint)
            path.RemoveAll(joint => joint.Weight < Weight.Likely && !joint.IsFreeFit);
        return path;
    }

    /// <summary>Whether each joint turns about the axis of the first, or slides parallel to it.</summary>
    private static bool SharesOneAxis(List<MeantJoint> path)
    {
        var axis = path[0].Axis;
        return path.TrueForAll(joint => joint.IsParallelTo(axis) && (joint.Type == JointType.Prismatic || joint.IsOn(axis)));
    }

    private static bool Outweighs(MeantJoint joint, Attachment attachment)
    {
        if (joint.Weight > attachment.Weight)
            return true;
        // Faces that a pivot would only slide on say little against it.
        bool isLikelyPivot = joint is { Weight: Weight.Likely, Type: JointType.Revolute };
        return isLikelyPivot && attachment.Normal?.IsParallelTo(joint.Axis.Direction) == true;
    }

    /// <summary>
    /// A shaft in a bearing in a carrier in a further bearing would still turn if it were held to the housing, since the carrier
    /// could. But no one nests bearings for that. Two bearings side by side on one shaft are alike, and their blocks may well be
    /// one body.
    /// </summary>
    private bool AreNestedBearings(List<MeantJoint> path)
    {
        if (!path.TrueForAll(joint => joint.IsBearing && joint.IsOn(path[0].Axis)))
            return false;
        // The carrier holds the outer ring of one bearing, which is its first component, and the inner ring of another.
        return path.Exists(inner => path.Exists(outer => reasoning.AreLocked(inner.First, outer.Second)));
    }
}
