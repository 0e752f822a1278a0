using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>A chain of joints, and what closing it into a loop would do to them.</summary>
internal sealed class JointLoop
{
    /// <summary>What sloppy axes can do to a unit screw: about two degrees.</summary>
    private const double Noise = 0.03;

    private readonly List<MeantJoint> joints;
    private readonly Vector3D origin;
    private readonly double scale;
    private readonly List<Screw>[] twists;

    public JointLoop(List<MeantJoint> joints)
    {
        this.joints = joints;
        origin = joints.Aggregate(Vector3D.Zero, (sum, joint) => sum + joint.Axis.Origin) / joints.Count;
        // At this scale or more, a sloppy offset stays within the noise.
        scale = Math.Max(MeantJoint.SloppyOffset / Noise, joints.Max(joint => joint.Axis.DistanceTo(origin)));
        twists = [.. joints.Select(TwistsOf)];
    }

    /// <summary>The joints that could no longer move if the chain's two ends were one body.</summary>
    public IEnumerable<MeantJoint> FrozenByAttachment() => IsTriangle() ? joints : Frozen(twists);

    /// <summary>
    /// Whether a further joint between the two ends takes some freedom from the chain, and still lets each of its joints move.
    /// </summary>
    public bool IsGuidedBy(IReadOnlyList<Restraint> restraints)
    {
        var wrenches = Wrenches(restraints);
        Screw Resisted(Screw twist) => twist - ScrewSpace.Beyond(wrenches, twist);
        List<Screw>[] resisted = [.. twists.Select(own => own.ConvertAll(Resisted))];
        return Span(resisted.SelectMany(own => own)).Count > 0 && !Frozen(resisted).Any();
    }

    /// <summary>
    /// Three parallel pivots make a rigid triangle. Drawn in one line, at a dead centre, they would seem to move.
    /// </summary>
    private bool IsTriangle()
    {
        if (joints is not [var a, var b, var c])
            return false;
        bool areParallelPivots = joints.TrueForAll(joint => joint.Type == JointType.Revolute && joint.IsParallelTo(a.Axis));
        return areParallelPivots && !a.IsOn(b.Axis) && !b.IsOn(c.Axis) && !c.IsOn(a.Axis);
    }

    /// <summary>The motions that a joint allows.</summary>
    private List<Screw> TwistsOf(MeantJoint joint)
    {
        // A pin that could slide is a piston only in the plane of a linkage.
        bool isPiston = joint.CanSlide && joints.Exists(other => other.Axis.Direction.IsSquareTo(joint.Axis.Direction));
        return ScrewSpace.Complement(Wrenches(isPiston ? [joint.RestraintOf(JointType.Cylindrical)] : joint.Restraints));
    }

    /// <summary>An orthonormal basis for some screws, without the directions that noise alone could give.</summary>
    private static List<Screw> Span(IEnumerable<Screw> screws)
    {
        List<Screw> basis = [];
        foreach (var screw in screws)
            ScrewSpace.Extend(basis, screw, Noise);
        return basis;
    }

    /// <summary>
    /// The twists round a loop must cancel, so a joint is frozen where the others can make up for none of its own.
    /// </summary>
    private IEnumerable<MeantJoint> Frozen(List<Screw>[] screws)
    {
        for (int place = 0; place < joints.Count; place++)
        {
            var others = Span(screws.Where((_, other) => other != place).SelectMany(own => own));
            var all = Span(others.Concat(screws[place]));
            if (all.Count == others.Count + screws[place].Count)
                yield return joints[place];
        }
    }

    private List<Screw> Wrenches(IReadOnlyList<Restraint> restraints)
    {
        var wrenches = restraints.SelectMany(restraint => restraint.Wrenches(origin, scale));
        return Span(wrenches.Select(wrench => wrench * (1 / wrench.Length)));
    }
}
