using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>
/// Makes a joint prismatic where it has further freedoms by itself, but the loop that it closes lets it only slide.
/// </summary>
internal static class LoopSlides
{
    /// <summary>
    /// A bore or a slot that lies in the plane of a linkage is its slide.
    /// This holds at a dead centre too, where the slide stands still.
    /// </summary>
    public static MeantJoint? InPlanarLinkage(MeantJoint joint, JointGraph graph)
    {
        if (!MaySlideOnly(joint) || joint.Type == JointType.General)
            return null;
        if (graph.RestOfLoop(joint) is not { Count: >= 2 } rest)
            return null;
        var normal = rest[0].Axis.Direction;
        bool areParallelPivots = rest.TrueForAll(other => other.Type == JointType.Revolute && other.IsParallelTo(rest[0].Axis));
        if (!areParallelPivots || !normal.IsSquareTo(joint.Axis.Direction))
            return null;
        // The axis of a planar joint is the normal of its faces, and that of a bore is the way along it.
        var direction = joint.Type == JointType.Planar ? normal.Cross(joint.Axis.Direction).Normalized() : joint.Axis.Direction;
        return AsSlide(joint, direction);
    }

    /// <summary>
    /// A carriage could turn about its rod, but its loop may let it only slide. Every other pin is then taken to stay where it is
    /// along its axis. Returns whether any joint changed.
    /// </summary>
    /// <param name="joints">The joints, which are changed in place.</param>
    /// <param name="onlySlide">The direction of a joint's slide, if the loops leave it no other motion.</param>
    public static bool Settle(List<MeantJoint> joints, Func<MeantJoint, Vector3D?> onlySlide)
    {
        bool hasChanged = false;
        for (int i = 0; i < joints.Count; i++)
        {
            var joint = joints[i];
            if (MaySlideOnly(joint) && joint.Weight > Weight.Remote && onlySlide(joint) is { } slide && IsMeantAsSlide(joint))
                joints[i] = AsSlide(joint, slide);
            else if (joint.CanSlide)
                joints[i] = joint with { CanSlide = false };
            hasChanged |= !ReferenceEquals(joints[i], joint);
        }
        return hasChanged;
    }

    private static bool MaySlideOnly(MeantJoint joint) =>
        !joint.IsHinted && (joint.CanSlide || joint.Type is JointType.Cylindrical or JointType.Planar or JointType.General);

    /// <summary>A rigid frame of links can still slide off its short pins.</summary>
    private static bool IsMeantAsSlide(MeantJoint joint) =>
        joint.Type != JointType.Revolute || joint.Pair?.Mates.Exists(mate => mate.IsOnSlenderShank) == true;

    private static MeantJoint AsSlide(MeantJoint joint, Vector3D direction)
    {
        var axis = joint.TurnsAboutAxis ? joint.Axis : joint.Axis with { Direction = direction };
        string[] evidence = [.. joint.Evidence, "The loop that it closes lets it only slide."];
        return new(JointType.Prismatic, joint.Weight, joint.First, joint.Second, axis, joint.Radius, evidence)
        {
            Pair = joint.Pair,
            Contacts = joint.Contacts,
        };
    }
}
