using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>The rigid classes, and how they move.</summary>
internal sealed record Kinematics(
    int[] ClassOf, IReadOnlyList<Component>[] Classes, IReadOnlyList<Joint> Joints, IReadOnlyList<Coupling> Couplings,
    JointTree Tree, int? Mobility);

/// <summary>
/// The kinematic reference state (Shahwan et al. 2012, section 5.2). In the strict reading, it starts from what preload has
/// locked, and joins the classes that cannot move against each other, by themselves or in a closed loop. Otherwise the classes
/// and the meant joints are given. Either way it adds the couplings, counts the mobility, and drops the functions that the
/// motion rules out.
/// </summary>
internal sealed class KinematicState(Reasoning reasoning, Hints hints, List<MeantJoint>? meant)
{
    private readonly Interpretations functions = reasoning.Functions;
    private readonly List<Coupling> couplings = reasoning.Meshes;
    private readonly HashSet<Coupling> jammed = [];
    private readonly List<(int First, int Second, Restraint Restraint)> hinted = [];
    private readonly HashSet<HintedMotion> applied = [];

    /// <summary>Starts afresh whenever a step changes the classes, the joints or the couplings.</summary>
    public Kinematics Solve(Workers workers)
    {
        while (true)
        {
            var contracted = Contract();
            var (classOf, classes) = Number();
            var (pairings, joints) = Recognize(contracted, classOf, workers);
            var tree = new JointTree(classes.Length, FrameChoice.Of(classes, classOf, joints, hints), joints);
            if (FindPitchSurfaces(joints, tree, classOf) || DropRemoteJoints() || ApplyMotionHints(joints, tree, classOf, classes))
                continue;

            bool IsLive(Coupling coupling) => classOf[coupling.Wheel.Id] != classOf[coupling.Mate.Id] && !jammed.Contains(coupling);
            var live = couplings.FindAll(IsLive);
            // Without a loop there is nothing to solve.
            bool isTree = live.Count == 0 && !joints.Where((joint, place) => tree.Closes(place, joint)).Any();
            var (mobility, frozen) = isTree
                ? (joints.Sum(joint => joint.Freedoms), [])
                : CloseLoops(pairings, live, classOf, workers);
            if (frozen.Count > 0 && meant is null)
            {
                frozen.ForEach(pairing => reasoning.Rigid.Join(pairing.First, pairing.Second));
                continue;
            }
            if (DropJammed(live, frozen, classOf))
                continue;

            if (mobility is null)
            {
                reasoning.Warnings.Add("the loops of joints are too entangled to solve: "
                    + "the mobility is unknown, and classes that only a loop locks are listed apart");
            }
            bool IsOneSided(Joint joint) => !joint.Assumed && JointRecognition.IsOneSided(reasoning, joint, classOf);
            workers.For(joints.Length, i => joints[i].OneSided = IsOneSided(joints[i]), 32);
            Prune(joints, classOf);
            return new(classOf, classes, joints, live, tree, mobility);
        }
    }

    /// <summary>The pairings and the joint of each, both in the order of their classes.</summary>
    private (List<Pairing> Pairings, Joint[] Joints) Recognize(List<Pairing> pairings, int[] classOf, Workers workers)
    {
        var assumptions = meant is null ? null : new JointAssumptions(reasoning, classOf);
        var joints = workers.Map(pairings.Count, i => JointOf(pairings[i], classOf, assumptions), 16);
        int[] order = [.. Enumerable.Range(0, pairings.Count).OrderBy(i => (joints[i].First, joints[i].Second))];
        return ([.. order.Select(i => pairings[i])], [.. order.Select(i => joints[i])]);
    }

    /// <summary>
    /// Line contacts that guide nothing were kept only in case they are pitch surfaces. Returns whether there were any.
    /// </summary>
    private bool DropRemoteJoints() => meant?.RemoveAll(joint => joint.Weight == Weight.Remote) > 0;

    private Joint JointOf(Pairing pairing, int[] classOf, JointAssumptions? assumptions)
    {
        var joint = JointRecognition.Of(reasoning, pairing, classOf);
        if (assumptions is not null && pairing.Meant is not null)
            joint = assumptions.Explain(joint, pairing.Meant);
        return hints.LeadOf(joint, component => classOf[component.Id]) is { } hint ? joint with { Pitch = hint.Lead } : joint;
    }

    /// <summary>
    /// The mobility, and the pairings that never move.
    /// Meant joints that seem to jam get a second try, with the play that a mock-up needs.
    /// </summary>
    private (int? Mobility, List<Pairing> Frozen) CloseLoops(
        List<Pairing> pairings, List<Coupling> live, int[] classOf, Workers workers)
    {
        List<(int, int, ScrewSpace)> links =
        [
            .. pairings.Select(pairing => (classOf[pairing.First], classOf[pairing.Second], pairing.Space!)),
            .. live.Select(coupling => (classOf[coupling.Wheel.Id], classOf[coupling.Mate.Id], NoSlip(coupling))),
        ];
        (int? Mobility, List<Pairing> Frozen) Within(double tolerance)
        {
            var closure = new LoopClosure(classOf.Max() + 1, links, tolerance);
            int? mobility = closure.Solve(workers.Cancellation);
            return (mobility, pairings.FindAll(pairing => closure.AreRigid(classOf[pairing.First], classOf[pairing.Second])));
        }
        var exact = Within(reasoning.Graph.Tolerance);
        if (meant is null || exact.Frozen.Count == 0)
            return exact;
        return Within(Math.Max(reasoning.Graph.Tolerance, MeantJoint.LoopTolerance));
    }

    /// <summary>
    /// Teeth that would stop a meant joint are not in mesh as drawn, or their other wheel's joint was missed.
    /// Returns whether there were any.
    /// </summary>
    private bool DropJammed(List<Coupling> live, List<Pairing> frozen, int[] classOf)
    {
        HashSet<int> still = [.. frozen.SelectMany(pairing => new[] { classOf[pairing.First], classOf[pairing.Second] })];
        bool IsStill(Component component) => still.Contains(classOf[component.Id]);
        int known = jammed.Count;
        jammed.UnionWith(live.Where(coupling => IsStill(coupling.Wheel) && IsStill(coupling.Mate)));
        return jammed.Count > known;
    }

    private ScrewSpace NoSlip(Coupling coupling)
    {
        var tangent = coupling.Tangent;
        var frame = Transform.Frame(tangent.Origin, tangent.Direction.Perpendicular(), tangent.Direction);
        return new([new Restraint(frame, InterfaceFunction.GearMesh.Twist(), 0)], reasoning.Graph.Tolerance);
    }

    private List<Pairing> Contract()
    {
        var contraction = new Contraction(reasoning.Rigid, reasoning.Graph.Tolerance);
        if (meant is null)
            AddInterfaces(contraction);
        else
        {
            // A contact that has turned out to be a pitch surface is a coupling, and no joint.
            meant.RemoveAll(joint => Array.Exists(joint.Contacts, item => functions.Chosen(item) == InterfaceFunction.GearMesh));
            meant.ForEach(contraction.Add);
        }
        hinted.ForEach(hint => contraction.Add(hint.First, hint.Second, hint.Restraint, null));
        return contraction.Run();
    }

    private void AddInterfaces(Contraction contraction)
    {
        foreach (var item in reasoning.Graph.Interfaces)
        {
            if (reasoning.AreLocked(item.First, item.Second) || !functions.Restrains(item))
                continue;
            var restraint = Restraint.Of(reasoning, item, functions.Likeliest(item)!.Value);
            contraction.Add(item.First.Id, item.Second.Id, restraint, item);
        }
    }

    private (int[] ClassOf, IReadOnlyList<Component>[] Classes) Number()
    {
        int[] classOf = new int[reasoning.Components.Count];
        List<List<Component>> classes = [];
        foreach (var component in reasoning.Components)
        {
            int lowest = reasoning.Rigid.Find(component.Id);
            if (lowest == component.Id)
                classes.Add(new(1));
            classOf[component.Id] = lowest == component.Id ? classes.Count - 1 : classOf[lowest];
            classes[classOf[component.Id]].Add(component);
        }
        return (classOf, [.. classes]);
    }

    private bool FindPitchSurfaces(Joint[] joints, JointTree tree, int[] classOf)
    {
        int known = couplings.Count;
        couplings.AddRange(joints.Select(joint => PitchSurfaces.Of(reasoning, joint, joints, tree, classOf)).OfType<Coupling>());
        foreach (var item in couplings.Skip(known).SelectMany(coupling => coupling.Interfaces))
            functions[item] = InterfaceFunction.GearMesh;
        return couplings.Count > known;
    }

    /// <summary>Where a joint could both turn and slide, a hint keeps one of the two.</summary>
    private bool ApplyMotionHints(Joint[] joints, JointTree tree, int[] classOf, IReadOnlyList<Component>[] classes)
    {
        int known = hinted.Count;
        foreach (var motion in hints.Motions)
        {
            int place = tree.Between(classOf[motion.Subject.Id], motion.Against is { } other ? classOf[other.Id] : null);
            if (place < 0 || !applied.Add(motion))
                continue;
            var joint = joints[place];
            foreach (var item in joint.Interfaces)
                functions.Narrow(item, motion.Turns ? FunctionScrews.Turning : FunctionScrews.Sliding);
            if (joint.Turns.Length == 0 || joint.Slides.Length == 0)
                continue;
            var restraint = new Restraint(Transform.Translation(joint.Axis.Origin), motion.Turns ? "000***" : "***000", 0);
            hinted.Add((classes[joint.First][0].Id, classes[joint.Second][0].Id, restraint));
        }
        return hinted.Count > known;
    }

    private void Prune(Joint[] joints, int[] classOf)
    {
        var idle = ~FunctionSet.Of(InterfaceFunction.RunningFit, InterfaceFunction.GearMesh);
        foreach (var item in reasoning.Graph.Interfaces)
        {
            if (functions.Chosen(item) is not null || classOf[item.First.Id] != classOf[item.Second.Id])
                continue;
            // Nothing runs or meshes within a class, and a thread that carries no load is needless beside a fit or a gap.
            functions.Narrow(item, item.Kind == InterfaceKind.Interference ? idle : idle & ~(FunctionSet)InterfaceFunction.Thread);
        }
        foreach (var item in joints.SelectMany(joint => joint.Interfaces))
        {
            // An overlap that nothing loads stays a thread or a spline, which move differently.
            if (item.Kind != InterfaceKind.Interference && functions.Chosen(item) is null)
                functions[item] = functions.Likeliest(item)!.Value;
        }
    }
}
