using Faying.Assemblies;
using Faying.Findings;
using Faying.Interfaces;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>
/// Explains the parts that touch nothing and are held all the same. Printed and laser-cut designs leave a gap at every joint,
/// and few draw their screws. What is held only by other loose parts stays loose, and the largest of them is the finding.
/// </summary>
internal sealed class LooseParts
{
    private readonly Mechanism mechanism;
    private readonly DisjointSets touching, held;

    /// <summary>For each set that touches, by its root: the first thing that was found to hold it.</summary>
    private readonly Dictionary<int, Explanation> reasons = [];

    /// <summary>The finding that stands for each cluster of held sets, where the cluster as a whole is loose.</summary>
    private readonly HashSet<Finding> stillLoose;

    public LooseParts(Mechanism mechanism, Gaps gaps, CircuitBoards boards, BoughtParts products, IReadOnlyList<Finding> floating)
    {
        this.mechanism = mechanism;
        var graph = mechanism.Graph;
        int count = graph.Assembly.Components.Count;
        (touching, held) = (new(count), new(count));
        foreach (var item in graph.Interfaces.Where(item => item.Kind != InterfaceKind.Clearance))
        {
            touching.Join(item.First.Id, item.Second.Id);
            held.Join(item.First.Id, item.Second.Id);
        }

        // The first reason that is found for a set is the one that is given, so the most specific come first.
        var between = graph.Interfaces.Where(item => touching.Find(item.First.Id) != touching.Find(item.Second.Id)).ToList();
        bool IsInOnePart(ComponentInterface gap) => products.Around(gap.First) is { } part && part == products.Around(gap.Second);
        HoldAcross(between.Where(boards.StandsOnBoard), CircuitBoards.SolderGap);
        HoldAcross(between.Where(IsInOnePart), Intents.InsideBoughtPart);
        HoldAcross(between.Where(gap => gaps.IsFit(gap) && !IsLoneFastener(gap.First) && !IsLoneFastener(gap.Second)),
            new(Intent.HeldWithPlay, "It sits in a fit, with play all round."));
        HoldByMechanism();
        HoldAcross(between.Where(gaps.IsSeated), new(Intent.Graze, "It all but rests on another part."));
        stillLoose = StillLoose(floating);
    }

    public Explanation? Explain(Finding floating) =>
        !stillLoose.Contains(floating) && reasons.TryGetValue(touching.Find(floating.Components[0].Id), out var reason) ? reason : null;

    /// <summary>The reasoning goes by holes and shanks, and so finds holds across gaps that are wider than the clearance.</summary>
    private void HoldByMechanism()
    {
        var byScrews = new Explanation(Intent.HeldWithPlay, "Its holes line up with another part's, for a fastener that is not drawn.");
        foreach (var (first, second) in mechanism.ImpliedFasteners.SelectMany(screw => screw.Components.Zip(screw.Components.Skip(1))))
            Hold(first, second, byScrews);

        foreach (var link in mechanism.AssumedLinks)
        {
            if (link.Rule is LinkRule.BearingSeat or LinkRule.Dowels or LinkRule.RodEnd or LinkRule.Hub)
                Hold(link.First, link.Second, new(Intent.HeldWithPlay, link.Evidence));
        }

        var byPivot = new Explanation(Intent.HeldWithPlay, "It turns on a pivot that is drawn loose, or whose bearing is left out.");
        foreach (var joint in mechanism.Joints.Where(joint => joint.Type == JointType.Revolute))
            Hold(NearestTo(joint, joint.First), NearestTo(joint, joint.Second), byPivot);
    }

    private Component NearestTo(Joint joint, int rigidClass) => mechanism.Classes[rigidClass]
        .MinBy(member => (member.Bounds().DistanceSquaredTo(joint.Axis.Origin), joint.Axis.DistanceTo(member.Centroid)))!;

    /// <summary>A screw, a nut or a rivet that bears on nothing is out of place, however well it is centred.</summary>
    private bool IsLoneFastener(Component component) =>
        mechanism.RoleOf(component)?.Designation is { } designation && designation.Family() is Family.Screw or Family.Nut or Family.Rivet
        && mechanism.Graph.Around(component).All(item => item.Kind == InterfaceKind.Clearance);

    private void HoldAcross(IEnumerable<ComponentInterface> gaps, Explanation reason)
    {
        foreach (var gap in gaps)
            Hold(gap.First, gap.Second, reason);
    }

    private void Hold(Component first, Component second, Explanation reason)
    {
        (int one, int other) = (touching.Find(first.Id), touching.Find(second.Id));
        if (one == other || !mechanism.Conventions.Explains(reason.Intent))
            return;
        held.Join(one, other);
        reasons.TryAdd(one, reason);
        reasons.TryAdd(other, reason);
    }

    private HashSet<Finding> StillLoose(IReadOnlyList<Finding> floating)
    {
        var solids = mechanism.Graph.Assembly.Components.Where(component => component.Part.IsSolid);
        HashSet<Component> loose = [.. floating.SelectMany(finding => finding.Components)];
        HashSet<int> anchored = [.. solids.Where(solid => !loose.Contains(solid)).Select(solid => held.Find(solid.Id))];
        // Where nothing touches at all, the largest cluster is the assembly.
        if (anchored.Count == 0)
            anchored.Add(solids.GroupBy(solid => held.Find(solid.Id)).MaxBy(cluster => FloatingSets.Rank([.. cluster]))!.Key);
        return [.. floating.GroupBy(finding => held.Find(finding.Components[0].Id))
            .Where(cluster => !anchored.Contains(cluster.Key))
            .Select(cluster => cluster.MaxBy(finding => FloatingSets.Rank(finding.Components))!)];
    }
}
