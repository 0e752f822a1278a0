using Faying.Interfaces;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>
/// Finds the mechanism that the designer meant: things are held unless something shows that they move. Some rules propose joints, and others
/// propose attachments. Attachments merge bodies, the weightiest first, unless that would stop a joint of greater weight anywhere in the assembly.
/// After each round of merges the joints are proposed afresh, since two bodies show more of each other than their components did.
/// </summary>
internal sealed class Weighing
{
    private readonly Reasoning reasoning;
    private readonly List<ComponentInterface> interfaces;
    private readonly List<Mate> mates;
    private readonly List<Axle> axles;
    private readonly List<MeantJoint> given;

    private Weighing(Reasoning reasoning, List<Mate> mates, IEnumerable<MeantJoint> hinted)
    {
        var bearings = new BearingRules(reasoning, mates);
        (this.reasoning, this.mates) = (reasoning, mates.FindAll(bearings.Counts));
        axles = Axle.Of(this.mates.Where(mate => mate.Kind != MateKind.LooseFit && !mate.Slides));
        interfaces = [.. reasoning.Graph.Interfaces.Where(item => !reasoning.AreLocked(item.First, item.Second) && bearings.Counts(item))];
        given = [.. hinted, .. bearings.Joints(), .. reasoning.Motors.Joints];
        Apply([.. bearings.Attachments(), .. Fillers.Among(reasoning, interfaces)], new(reasoning.Rigid, given));
    }

    /// <summary>Locks what is held, notes each link that it assumed, and returns the joints between the bodies that are left.</summary>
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
        var bodies = Pool();
        ProposeCertainJoints(bodies);
        var graph = new JointGraph(reasoning.Rigid, bodies.Joints);
        if (Apply([.. Fastenings.Find(bodies), .. RodGuides.Attachments(reasoning, bodies)], graph))
            return null;

        ProposeJoints(bodies);
        graph = new(reasoning.Rigid, bodies.Joints.Where(joint => joint.Weight > Weight.Remote));
        var (supports, idlers) = (new Supports(reasoning, bodies), new Idlers(reasoning, bodies));
        // What stops no joint goes first, since it may close a loop that makes a likely joint sure.
        var firm = supports.Firm().ToList();
        bool hasChanged = Apply(firm.Where(supports.IsOfStandingPin), graph, mayStopJoints: false)
            || Apply(firm, graph, mayStopJoints: false)
            || Apply(firm, graph)
            || Apply(idlers.Hubs(), graph)
            || Apply(idlers.Between(freeFits: false), graph)
            || Apply(supports.Faint(), graph)
            || Apply(idlers.Between(freeFits: true), graph)
            || AdmitRemoteJoints(bodies, graph)
            || Apply(idlers.LoneScrews(), graph)
            || Apply(idlers.Leaves(), graph)
            || Apply(supports.Distant(), graph);
        if (hasChanged)
            return null;

        var review = new LoopReview(reasoning, bodies);
        return Apply(review.RigidLoops(workers), new(reasoning.Rigid, [])) ? null : review.Joints;
    }

    private Bodies Pool()
    {
        interfaces.RemoveAll(item => reasoning.AreLocked(item.First, item.Second));
        mates.RemoveAll(mate => reasoning.AreLocked(mate.First.Component, mate.Second.Component));
        axles.RemoveAll(axle => Array.TrueForAll(axle.Components, component => reasoning.AreLocked(component, axle.Components[0])));
        given.RemoveAll(joint => reasoning.AreLocked(joint.First, joint.Second));
        return new(reasoning, interfaces, mates, axles, given);
    }

    /// <summary>Two bodies cannot turn about two axes. What looked like bearings between them are then spacers.</summary>
    private void ProposeCertainJoints(Bodies bodies)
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

    /// <summary>A wheel whose bearings are left out still turns on the shaft that runs through it, if nothing else carries it.</summary>
    private bool AdmitRemoteJoints(Bodies bodies, JointGraph graph)
    {
        int known = given.Count;
        foreach (var joint in bodies.Joints.Where(joint => joint.Weight == Weight.Remote).OrderBy(joint => joint.Pair!.Mates.Min(mate => mate.Gap)))
        {
            if (graph.Path(joint.First, joint.Second, _ => true) is not null)
                continue;
            given.Add(joint with { Weight = Weight.Likely, KeepsWheel = true });
            graph.Add(given[^1]);
        }
        return given.Count > known;
    }

    /// <summary>Returns whether any attachment merged two bodies.</summary>
    private bool Apply(IEnumerable<Attachment> attachments, JointGraph graph, bool mayStopJoints = true)
    {
        // The order of the rules is that of their trust. Single precision lets equal sizes tie, however the assembly is turned.
        Attachment[] ordered = [.. attachments.OrderByDescending(attachment => attachment.Weight).ThenBy(attachment => attachment.Rule).ThenByDescending(attachment => (float)attachment.Size)];
        bool hasMerged = false;
        foreach (var attachment in ordered)
        {
            if (reasoning.AreLocked(attachment.First, attachment.Second) || reasoning.Released.Parts(attachment.First, attachment.Second) || IsOutweighed(attachment, graph, mayStopJoints))
                continue;
            graph.Merge(attachment.First, attachment.Second);
            hasMerged = true;
            if (attachment.Pair is null || !Supports.LeaveNoMotion(reasoning, attachment.Pair))
                reasoning.Assume(attachment);
        }
        return hasMerged;
    }

    private bool IsOutweighed(Attachment attachment, JointGraph graph, bool mayStopJoints)
    {
        bool Stands(MeantJoint joint) => !attachment.GivesUpJoint || joint.Pair != attachment.Pair;
        var path = graph.Path(attachment.First, attachment.Second, joint => joint.Weight >= Weight.Likely && Stands(joint)) ?? graph.Path(attachment.First, attachment.Second, Stands);
        // What is merely possible is more often held, and then cannot make up for another joint's motion. A free fit still can.
        path?.RemoveAll(joint => joint.Weight < Weight.Likely && !attachment.GivesUpJoint && !joint.IsFreeFit);
        if (path is not { Count: > 0 })
            return false;
        // Parts that only pass close by each other close no linkage.
        if (attachment is { Weight: Weight.Faint, GivesUpJoint: false, Normal: null } && !path.TrueForAll(joint => joint.Axis.Direction.IsParallelTo(path[0].Axis.Direction)
            && (joint.Type == JointType.Prismatic || joint.IsOn(path[0].Axis))))
            return true;
        return AreNestedBearings(path) || new JointLoop(path).FrozenByAttachment().Any(joint => !mayStopJoints || Outweighs(joint, attachment));
    }

    /// <summary>Faces that a pivot would only slide on say little against it.</summary>
    private static bool Outweighs(MeantJoint joint, Attachment attachment) => joint.Weight > attachment.Weight
        || (joint is { Weight: Weight.Likely, Type: JointType.Revolute } && attachment.Normal?.IsParallelTo(joint.Axis.Direction) == true);

    /// <summary>
    /// A shaft in a bearing in a carrier in a further bearing would still turn if it were held to the housing, since the carrier could.
    /// But no one nests bearings for that. Two bearings side by side on one shaft are alike, and their blocks may well be one body.
    /// </summary>
    private bool AreNestedBearings(List<MeantJoint> path) => path.TrueForAll(joint => joint.IsBearing && joint.IsOn(path[0].Axis))
        && path.Exists(inner => path.Exists(outer => reasoning.AreLocked(inner.First, outer.Second)));
}
