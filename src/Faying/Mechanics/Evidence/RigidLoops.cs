using Faying.Assemblies;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>
/// Solves all the loops of joints at once. A loop that cannot move is a structure, or else has a joint that is a mistake.
/// </summary>
/// <param name="reasoning">What is known so far.</param>
/// <param name="bodies">The bodies that the joints are between.</param>
/// <param name="joints">The joints, which are changed in place.</param>
internal sealed class RigidLoops(Reasoning reasoning, Bodies bodies, List<MeantJoint> joints)
{
    /// <summary>
    /// Settles the slides and drops the mistakes. Returns the attachments between the bodies that a loop leaves no motion.
    /// </summary>
    public IEnumerable<Attachment> Settle(Workers workers)
    {
        while (true)
        {
            var places = NumberBodies();
            int Place(Component component) => places[bodies.Of(component)];
            var guiding = joints.FindAll(joint => joint.Weight > Weight.Remote);
            var links = guiding.ConvertAll(joint => (Place(joint.First), Place(joint.Second), SpaceOf(joint)));
            var closure = new LoopClosure(places.Count, links, Math.Max(reasoning.Graph.Tolerance, MeantJoint.LoopTolerance));
            closure.Solve(workers.Cancellation);
            if (LoopSlides.Settle(joints, joint => closure.OnlySlide(Place(joint.First), Place(joint.Second))))
                continue;

            var still = guiding.FindAll(joint => closure.AreRigid(Place(joint.First), Place(joint.Second)));
            var loops = LoopsOf(still);
            if (DropMistakes(loops))
                continue;

            var graph = new JointGraph(reasoning.Rigid, guiding);
            var inStructures = loops.Where(IsStructure).Select(loop => loop[0]);
            var besideAxles = still.Where(joint => IsBesideAnAxle(joint, graph));
            return inStructures.Concat(besideAxles).Select(Hold);
        }
    }

    private static Attachment Hold(MeantJoint joint) =>
        new(LinkRule.RigidLoop, Weight.Fastened, joint.First, joint.Second, "Their joint lies in a loop that leaves no motion.");

    private Dictionary<RigidBody, int> NumberBodies()
    {
        Dictionary<RigidBody, int> places = [];
        foreach (var joint in joints)
        {
            places.TryAdd(bodies.Of(joint.First), places.Count);
            places.TryAdd(bodies.Of(joint.Second), places.Count);
        }
        return places;
    }

    private ScrewSpace SpaceOf(MeantJoint joint) =>
        new(joint.CanSlide ? [joint.RestraintOf(JointType.Cylindrical)] : [.. joint.Restraints], reasoning.Graph.Tolerance);

    /// <summary>
    /// Each of some joints, followed by the shortest loop that it closes among them.
    /// One that closes none is only at the end of its stroke.
    /// </summary>
    private List<List<MeantJoint>> LoopsOf(List<MeantJoint> still)
    {
        var graph = new JointGraph(reasoning.Rigid, still);
        List<List<MeantJoint>> loops = [];
        foreach (var joint in still)
        {
            if (graph.RestOfLoop(joint) is { } rest)
                loops.Add([joint, .. rest]);
        }
        return loops;
    }

    /// <summary>Returns whether there were any.</summary>
    private bool DropMistakes(List<List<MeantJoint>> loops)
    {
        HashSet<MeantJoint> mistaken = new(loops.Select(Mistake).OfType<MeantJoint>(), ReferenceEqualityComparer.Instance);
        return joints.RemoveAll(mistaken.Contains) > 0;
    }

    /// <summary>The joint that is to blame where a mechanism jams, if there is one.</summary>
    private static MeantJoint? Mistake(List<MeantJoint> loop)
    {
        // A slot or a cam that jams its loop is really a stop.
        if (loop.Find(joint => joint.Contacts.Length > 0) is { } stop)
            return stop;
        if (IsStructure(loop))
            return null;
        // Otherwise it is the one of least weight, and then of fewest signs. The id only settles a tie.
        var doubtful = loop.Where(joint => joint.Weight < Weight.Sure);
        return doubtful.MinBy(joint => (joint.Weight, joint.Evidence.Length, joint.First.Id));
    }

    /// <summary>
    /// A triangle of links is a structure, and so is a frame of lone screws.
    /// A longer loop of sure joints is a mechanism drawn badly.
    /// </summary>
    private static bool IsStructure(List<MeantJoint> loop)
    {
        const int Triangle = 3;
        var tooWeighty = loop.Count <= Triangle ? Weight.Certain : Weight.Sure;
        return loop.TrueForAll(joint => joint.Weight < tooWeighty);
    }

    /// <summary>
    /// Two bodies that both turn on one axle cannot also turn against each other somewhere else, even on a bearing.
    /// </summary>
    private static bool IsBesideAnAxle(MeantJoint joint, JointGraph graph)
    {
        if (joint.IsHinted || joint.Type != JointType.Revolute || graph.RestOfLoop(joint) is not [var one, var other])
            return false;
        bool shareAxle = one.IsOn(other.Axis) && other.Type == JointType.Revolute;
        return shareAxle && !joint.IsOn(one.Axis) && one.Weight >= joint.Weight && other.Weight >= joint.Weight;
    }
}
