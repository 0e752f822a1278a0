using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>The rigid classes, and how they move.</summary>
internal sealed record Kinematics(int[] ClassOf, IReadOnlyList<Component>[] Classes, IReadOnlyList<Joint> Joints, IReadOnlyList<Coupling> Couplings,
    JointTree Tree, int? Mobility);

/// <summary>
/// The kinematic reference state (Shahwan et al. 2012, section 5.2). Starting from what preload has locked, it joins the classes that
/// cannot move against each other, by themselves or in a closed loop, and then drops the functions that the motion rules out.
/// </summary>
internal sealed class KinematicState(Reasoning reasoning, Hints hints, Dictionary<ComponentInterface, Axis> bearings, List<Coupling> couplings)
{
    private readonly Interpretations functions = reasoning.Functions;
    private readonly List<(int First, int Second, Restraint Restraint)> hinted = [];
    private readonly HashSet<HintedMotion> applied = [];

    public Kinematics Solve(Workers workers)
    {
        ApplyRigidHints();
        while (true)
        {
            var pairings = Contract();
            var (classOf, classes) = Number();
            var moving = workers.Map(pairings.Count, i => (Pairing: pairings[i], Joint: JointRecognition.Of(reasoning, pairings[i], classOf)), 16)
                .OrderBy(entry => (entry.Joint.First, entry.Joint.Second)).ToList();
            Joint[] joints = [.. moving.Select(entry => entry.Joint)];
            var tree = new JointTree(classes.Length, FrameChoice.Of(classes, classOf, joints, hints), joints);
            if (FindPitchSurfaces(joints, tree, classOf) || ApplyMotionHints(joints, tree, classOf, classes))
                continue;
            var live = couplings.FindAll(coupling => classOf[coupling.Wheel.Id] != classOf[coupling.Mate.Id]);
            var closure = new LoopClosure(
                classes.Length,
                [
                    .. moving.Select(entry => (entry.Joint.First, entry.Joint.Second, entry.Pairing.Space!)),
                    .. live.Select(coupling => (classOf[coupling.Wheel.Id], classOf[coupling.Mate.Id], NoSlip(coupling))),
                ],
                reasoning.Graph.Tolerance);
            // Without a loop there is nothing to solve.
            bool isTree = live.Count == 0 && !joints.Where((joint, place) => tree.Closes(place, joint)).Any();
            int? mobility = isTree ? joints.Sum(joint => joint.Freedoms) : closure.Solve(workers.Cancellation);
            if (moving.FindAll(entry => closure.AreRigid(entry.Joint.First, entry.Joint.Second)) is { Count: > 0 } frozen)
            {
                frozen.ForEach(entry => reasoning.Rigid.Join(entry.Pairing.First, entry.Pairing.Second));
                continue;
            }
            if (mobility is null)
                reasoning.Warnings.Add("the loops of joints are too entangled to solve: the mobility is unknown, and classes that only a loop locks are listed apart");
            workers.For(joints.Length, i => joints[i].OneSided = JointRecognition.IsOneSided(reasoning, moving[i].Pairing, classOf), 32);
            Prune(joints, classOf);
            return new(classOf, classes, joints, live, tree, mobility);
        }
    }

    private ScrewSpace NoSlip(Coupling coupling) =>
        new([new(Transform.Frame(coupling.Tangent.Origin, coupling.Tangent.Direction.Perpendicular(), coupling.Tangent.Direction),
            InterfaceFunction.GearMesh.Twist(), 0)], reasoning.Graph.Tolerance);

    private void ApplyRigidHints()
    {
        foreach (var set in hints.RigidSets)
        {
            HashSet<Component> members = [.. set];
            foreach (var member in members)
            {
                reasoning.Lock(set[0], member);
                foreach (var item in reasoning.Graph.Around(member).Where(item => members.Contains(item.Across(member)) && functions.Chosen(item) is null))
                    functions.Narrow(item, FunctionScrews.Locking);
            }
        }
    }

    /// <summary>An interface whose function is still open restrains as its likeliest one does.</summary>
    private List<Pairing> Contract()
    {
        var contraction = new Contraction(reasoning.Rigid, reasoning.Graph.Tolerance);
        foreach (var item in reasoning.Graph.Interfaces)
        {
            if (reasoning.Rigid.Find(item.First.Id) == reasoning.Rigid.Find(item.Second.Id) || functions.Likeliest(item) is not { } function
                || function is InterfaceFunction.Play or InterfaceFunction.GearMesh)
                continue;
            var restraint = bearings.TryGetValue(item, out var axis)
                ? new(Transform.Frame(axis.At(axis.Along(item.Location)), axis.Direction), function.Twist(), axis.DistanceTo(item.Location))
                : Restraint.Of(reasoning, item, function);
            contraction.Add(item.First.Id, item.Second.Id, restraint, item);
        }
        hinted.ForEach(hint => contraction.Add(hint.First, hint.Second, hint.Restraint, null));
        return contraction.Run();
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
            classes[classOf[component.Id] = lowest == component.Id ? classes.Count - 1 : classOf[lowest]].Add(component);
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
            if (tree.Between(classOf[motion.Subject.Id], motion.Against is { } other ? classOf[other.Id] : null) is not (>= 0 and var place)
                || !applied.Add(motion))
                continue;
            var joint = joints[place];
            foreach (var item in joint.Interfaces)
                functions.Narrow(item, motion.Turns ? FunctionScrews.Turning : FunctionScrews.Sliding);
            if (joint.Turns.Length > 0 && joint.Slides.Length > 0)
                hinted.Add((classes[joint.First][0].Id, classes[joint.Second][0].Id,
                    new(Transform.Translation(joint.Axis.Origin), motion.Turns ? "000***" : "***000", 0)));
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
