using Faying.Interfaces;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>
/// Finds the mechanism that the designer meant: things are held unless something shows that they move. Some rules propose
/// joints, and others propose attachments. Attachments merge bodies, the weightiest first, unless that would stop a joint of
/// greater weight anywhere in the assembly. After each round of merges the joints are proposed afresh, since two bodies show
/// more of each other than their components did.
/// </summary>
internal sealed class Weighing
{
    private readonly Reasoning reasoning;
    private readonly List<ComponentInterface> interfaces;
    private readonly List<Mate> mates;
    private readonly List<Axle> axles;

    /// <summary>The joints that outlast a round: those of hints, bearings and motors, and the remote ones admitted.</summary>
    private readonly List<MeantJoint> given;

    private Weighing(Reasoning reasoning, List<Mate> mates, IEnumerable<MeantJoint> hinted)
    {
        var bearings = new BearingRules(reasoning, mates);
        this.reasoning = reasoning;
        this.mates = mates.FindAll(bearings.Counts);
        // A shank in a much wider hole, or a rod that a bore slides along, pins nothing together.
        axles = Axle.Of(this.mates.Where(mate => mate.Kind != MateKind.LooseFit && !mate.Slides));
        interfaces = [.. reasoning.Graph.Interfaces.Where(item => !IsWithinBody(item) && bearings.Counts(item))];
        given = [.. hinted, .. bearings.Joints(), .. reasoning.Motors.Joints];
        Apply([.. bearings.Attachments(), .. Fillers.Among(reasoning, interfaces)], new(reasoning.Rigid, given));
    }

    /// <summary>
    /// Locks what is held, notes each link that it assumed, and returns the joints between the bodies that are left.
    /// </summary>
    public static List<MeantJoint> Run(Reasoning reasoning, List<Mate> mates, IEnumerable<MeantJoint> hinted, Workers workers)
    {
        var weighing = new Weighing(reasoning, mates, hinted);
        while (true)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            if (weighing.Step(workers) is { } joints)
                return joints;
        }
    }

    /// <summary>Applies the first group of rules that changes anything. Once none does, it returns the joints.</summary>
    private List<MeantJoint>? Step(Workers workers)
    {
        var bodies = CurrentBodies();
        ProposeGivenJoints(bodies);
        if (ApplyFastenings(bodies))
            return null;

        ProposeJoints(bodies);
        if (ApplyWeakerRules(bodies))
            return null;

        var joints = LoopReview.Joints(reasoning, bodies);
        var rigidLoops = new RigidLoops(reasoning, bodies, joints).Settle(workers);
        // These attachments are there to stop joints, so no joint gets a say against them.
        return Apply(rigidLoops, new(reasoning.Rigid, [])) ? null : joints;
    }

    /// <summary>Screws, dowels and the seats of guide rods yield only to the given joints.</summary>
    private bool ApplyFastenings(Bodies bodies)
    {
        var graph = new JointGraph(reasoning.Rigid, bodies.Joints);
        return Apply([.. Fastenings.Find(bodies), .. RodGuides.Attachments(reasoning, bodies)], graph);
    }

    /// <summary>
    /// Tries the other rules in turn, and stops at the first that changes anything, since that outdates the bodies.
    /// </summary>
    private bool ApplyWeakerRules(Bodies bodies)
    {
        var graph = new JointGraph(reasoning.Rigid, bodies.Joints.Where(joint => joint.Weight > Weight.Remote));
        var supports = new Supports(reasoning, bodies);
        var idlers = new Idlers(reasoning, bodies);
        var firm = supports.Firm().ToList();
        // What stops no joint goes first, since it may close a loop that makes a likely joint sure.
        return Apply(firm.Where(supports.IsOfStandingPin), graph, mayStopJoints: false)
            || Apply(firm, graph, mayStopJoints: false)
            || Apply(firm, graph)
            || Apply(new Hubs(reasoning, bodies).Find(), graph)
            || Apply(idlers.Between(freeFits: false), graph)
            || Apply(supports.Faint(), graph)
            || Apply(idlers.Between(freeFits: true), graph)
            || AdmitRemoteJoints(bodies, graph)
            || Apply(LoneAxles.Find(bodies), graph)
            || Apply(idlers.Leaves(), graph)
            || Apply(supports.Distant(), graph);
    }

    /// <summary>
    /// Drops the evidence that now lies within one body, and sorts the rest by the two bodies that it is between.
    /// </summary>
    private Bodies CurrentBodies()
    {
        interfaces.RemoveAll(IsWithinBody);
        mates.RemoveAll(mate => reasoning.AreLocked(mate.First.Component, mate.Second.Component));
        axles.RemoveAll(axle => Array.TrueForAll(axle.Components, other => reasoning.AreLocked(other, axle.Components[0])));
        given.RemoveAll(joint => reasoning.AreLocked(joint.First, joint.Second));
        return new(reasoning, interfaces, mates, axles, given);
    }

    private bool IsWithinBody(ComponentInterface item) => reasoning.AreLocked(item.First, item.Second);

    /// <summary>Two bodies cannot turn about two axes. What looked like bearings between them are then spacers.</summary>
    private void ProposeGivenJoints(Bodies bodies)
    {
        foreach (var between in given.GroupBy(joint => bodies.PairOf(joint.First, joint.Second)))
        {
            var first = between.First();
            if (first.IsHinted || between.All(joint => joint.IsOn(first.Axis)))
                bodies.Put(first);
        }
    }

    private void ProposeJoints(Bodies bodies)
    {
        BodyPair[] open = [.. bodies.Pairs.Where(pair => pair.Joint is null)];
        var pivots = new Pivots(reasoning, bodies);
        foreach (var pair in open)
        {
            if ((RodGuides.Of(pair) ?? FormGuides.Of(reasoning, pair) ?? pivots.Of(pair)) is { } joint)
                bodies.Put(joint);
        }
        ContactJoints.ProposeSlots(reasoning, bodies);
        pivots.WeighLoops();
        pivots.WeighProducts();
        LeadScrews.Propose(reasoning, bodies);
        Racks.Propose(reasoning, bodies);
        Rollers.Propose(bodies);
    }

    /// <summary>
    /// A wheel whose bearings are left out still turns on the shaft that runs through it, if nothing else carries it.
    /// </summary>
    private bool AdmitRemoteJoints(Bodies bodies, JointGraph graph)
    {
        // A pair whose given joints contradict each other gets no further one, or it would be admitted without end.
        var hasGiven = given.Select(joint => bodies.PairOf(joint.First, joint.Second)).ToHashSet();
        var closestFirst = bodies.Joints
            .Where(joint => joint.Weight == Weight.Remote && !hasGiven.Contains(joint.Pair!))
            .OrderBy(joint => joint.Pair!.Mates.Min(mate => mate.Gap));
        int known = given.Count;
        foreach (var joint in closestFirst)
        {
            if (graph.Path(joint.First, joint.Second) is not null)
                continue;
            var admitted = joint with { Weight = Weight.Likely, KeepsWheel = true };
            given.Add(admitted);
            graph.Add(admitted);
        }
        return given.Count > known;
    }

    /// <summary>Returns whether any attachment merged two bodies.</summary>
    private bool Apply(IEnumerable<Attachment> attachments, JointGraph graph, bool mayStopJoints = true)
    {
        // The order of the rules is that of their trust. Single precision lets equal sizes tie, however the assembly is turned.
        var ordered = attachments
            .OrderByDescending(attachment => attachment.Weight)
            .ThenBy(attachment => attachment.Rule)
            .ThenByDescending(attachment => (float)attachment.Size)
            .ToArray();
        var veto = new JointVeto(reasoning, graph, mayStopJoints);
        bool hasMerged = false;
        foreach (var attachment in ordered)
        {
            var (first, second) = (attachment.First, attachment.Second);
            if (reasoning.AreLocked(first, second) || reasoning.Released.Parts(first, second) || veto.Refuses(attachment))
                continue;
            graph.Merge(first, second);
            hasMerged = true;
            if (attachment.Pair is null || !attachment.Pair.IsLockedByInterfaces())
                reasoning.Assume(attachment);
        }
        return hasMerged;
    }
}
