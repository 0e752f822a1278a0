using Faying.Assemblies;
using Faying.Geometry;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>The last look at the joints, all together: it adds the slots that loops need, and lets each loop say how its joints really move.</summary>
internal sealed class LoopReview
{
    private readonly Reasoning reasoning;
    private readonly Bodies bodies;

    public LoopReview(Reasoning reasoning, Bodies bodies)
    {
        (this.reasoning, this.bodies) = (reasoning, bodies);
        var graph = new JointGraph(reasoning.Rigid, []);
        void Keep(MeantJoint joint)
        {
            Joints.Add(joint);
            graph.Add(joint);
        }
        foreach (var joint in bodies.Joints.Where(joint => joint.Weight > Weight.Remote).OrderByDescending(joint => joint.Weight))
        {
            if (joint.IsHinted || !(IsRepeated(joint, graph) || IsAccident(joint, graph)))
                Keep(joint);
        }
        foreach (var thread in Joints.FindAll(joint => joint is { Type: JointType.Helical, IsHinted: false }))
        {
            if (LeadScrews.ImpliedGuide(bodies, thread, graph) is { } guide)
                Keep(guide);
        }
        Joints.AddRange(ContactJoints.Cams(reasoning, bodies, graph));
        for (int i = 0; i < Joints.Count; i++)
            Joints[i] = SlideInPlanarLinkage(Joints[i], graph) is { } slide ? AsSlide(Joints[i], slide) : Joints[i];
    }

    public List<MeantJoint> Joints { get; } = [];

    /// <summary>Settles the joints, and returns the attachments between those bodies that a loop leaves no motion, as in a triangle of links.</summary>
    public IEnumerable<Attachment> RigidLoops(Workers workers)
    {
        while (true)
        {
            var places = Joints.SelectMany(joint => new[] { joint.First, joint.Second }).Select(bodies.Of).Distinct().Index()
                .ToDictionary(entry => entry.Item, entry => entry.Index);
            int Place(Component component) => places[bodies.Of(component)];
            var guiding = Joints.FindAll(joint => joint.Weight > Weight.Remote);
            var closure = new LoopClosure(places.Count, guiding.ConvertAll(joint => (Place(joint.First), Place(joint.Second), SpaceOf(joint))),
                Math.Max(reasoning.Graph.Tolerance, MeantJoint.LoopTolerance));
            closure.Solve(workers.Cancellation);
            if (SettleSlides(joint => closure.OnlySlide(Place(joint.First), Place(joint.Second))))
                continue;
            var still = guiding.FindAll(joint => closure.AreRigid(Place(joint.First), Place(joint.Second)));
            var loops = LoopsOf(still);
            HashSet<MeantJoint> mistaken = new(loops.Select(Mistake).OfType<MeantJoint>(), ReferenceEqualityComparer.Instance);
            if (Joints.RemoveAll(mistaken.Contains) > 0)
                continue;
            var graph = new JointGraph(reasoning.Rigid, guiding);
            return loops.Where(IsStructure).Select(loop => loop[0]).Concat(still.Where(joint => IsBesideAnAxle(joint, graph))).Select(joint =>
                new Attachment(LinkRule.RigidLoop, Weight.Fastened, joint.First, joint.Second, "Their joint lies in a loop that leaves no motion."));
        }
    }

    /// <summary>A triangle of links is a structure, and so is a frame of lone screws. A longer loop of sure joints is a mechanism drawn badly.</summary>
    private static bool IsStructure(List<MeantJoint> loop) =>
        loop.TrueForAll(joint => joint.Weight < (loop.Count <= 3 ? Weight.Certain : Weight.Sure));

    /// <summary>Two bodies that both turn on one axle cannot also turn against each other somewhere else, even on a bearing.</summary>
    private static bool IsBesideAnAxle(MeantJoint joint, JointGraph graph) => joint is { IsHinted: false, Type: JointType.Revolute }
        && graph.Path(joint.First, joint.Second, other => !ReferenceEquals(other, joint)) is [var one, var other]
        && one.IsOn(other.Axis) && other.Type == JointType.Revolute && !joint.IsOn(one.Axis) && one.Weight >= joint.Weight && other.Weight >= joint.Weight;

    /// <summary>The joint that is to blame where a mechanism jams: a contact that is really a stop, or else the one with least to show for it.</summary>
    private static MeantJoint? Mistake(List<MeantJoint> loop) => loop.Find(joint => joint.Contacts.Length > 0)
        ?? (IsStructure(loop) ? null : loop.Where(joint => joint.Weight < Weight.Sure).MinBy(joint => (joint.Weight, joint.Evidence.Length, joint.First.Id)));

    /// <summary>Three bodies on one pin need only two joints.</summary>
    private static bool IsRepeated(MeantJoint joint, JointGraph graph) =>
        joint.Type == JointType.Revolute && graph.Path(joint.First, joint.Second, other => other.Type == JointType.Revolute && other.IsOn(joint.Axis)) is not null;

    /// <summary>Two holes with air between them may line up by chance in the drawn position. They do if a pin through them would jam a surer joint.</summary>
    private static bool IsAccident(MeantJoint joint, JointGraph graph) => joint is { Weight: < Weight.Sure, Pair.Touches: false }
        && graph.Path(joint.First, joint.Second, _ => true) is { } rest
        && new JointLoop([joint, .. rest]).FrozenByAttachment().Any(other => other.Weight >= Weight.Sure);

    private static bool MaySlideOnly(MeantJoint joint) =>
        !joint.IsHinted && (joint.CanSlide || joint.Type is JointType.Cylindrical or JointType.Planar or JointType.General);

    private static MeantJoint AsSlide(MeantJoint joint, Vector3D direction) =>
        new(JointType.Prismatic, joint.Weight, joint.First, joint.Second, joint.TurnsAboutAxis ? joint.Axis : joint.Axis with { Direction = direction },
            joint.Radius, [.. joint.Evidence, "The loop that it closes lets it only slide."])
        { Pair = joint.Pair, Contacts = joint.Contacts };

    /// <summary>A bore or a slot that lies in the plane of a linkage is its slide. This holds at a dead centre too, where the slide stands still.</summary>
    private static Vector3D? SlideInPlanarLinkage(MeantJoint joint, JointGraph graph)
    {
        if (!MaySlideOnly(joint) || joint.Type == JointType.General
            || graph.Path(joint.First, joint.Second, other => !ReferenceEquals(other, joint)) is not [var first, _, ..] rest)
            return null;
        var normal = first.Axis.Direction;
        if (!normal.IsSquareTo(joint.Axis.Direction) || !rest.TrueForAll(other => other.Type == JointType.Revolute && other.Axis.Direction.IsParallelTo(normal)))
            return null;
        return joint.Type == JointType.Planar ? normal.Cross(joint.Axis.Direction).Normalized() : joint.Axis.Direction;
    }

    /// <summary>Each of some joints with the shortest loop that it closes among them. One that closes none is only at the end of its stroke.</summary>
    private List<List<MeantJoint>> LoopsOf(List<MeantJoint> still)
    {
        var graph = new JointGraph(reasoning.Rigid, still);
        List<List<MeantJoint>> loops = [];
        foreach (var joint in still)
        {
            if (graph.Path(joint.First, joint.Second, other => !ReferenceEquals(other, joint)) is { } rest)
                loops.Add([joint, .. rest]);
        }
        return loops;
    }

    private ScrewSpace SpaceOf(MeantJoint joint) =>
        new(joint.CanSlide ? [joint.RestraintOf(JointType.Cylindrical)] : [.. joint.Restraints], reasoning.Graph.Tolerance);

    /// <summary>
    /// A carriage could turn about its rod, but its loop may let it only slide. Every other pin is then taken to stay where it is
    /// along its axis. Returns whether any joint changed.
    /// </summary>
    private bool SettleSlides(Func<MeantJoint, Vector3D?> onlySlide)
    {
        bool hasChanged = false;
        for (int i = 0; i < Joints.Count; i++)
        {
            var joint = Joints[i];
            if (MaySlideOnly(joint) && joint.Weight > Weight.Remote && onlySlide(joint) is { } slide && IsMeantAsSlide(joint))
                Joints[i] = AsSlide(joint, slide);
            else if (joint.CanSlide)
                Joints[i] = joint with { CanSlide = false };
            hasChanged |= !ReferenceEquals(Joints[i], joint);
        }
        return hasChanged;
    }

    /// <summary>A rigid frame of links can still slide off its short pins.</summary>
    private static bool IsMeantAsSlide(MeantJoint joint) =>
        joint.Type != JointType.Revolute || joint.Pair?.Mates.Exists(mate => mate.IsOnSlenderShank) == true;
}
