using Faying.Assemblies;
using Faying.Findings;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>
/// Reviews a mock-up with the knowledge of what each part is for: sets aside what is meant, and gives the rest a cause and a rank.
/// The ids are given first, so they do not depend on what is explained.
/// </summary>
internal static class DesignReview
{
    public static Verdict Run(Mechanism mechanism, Rules? rules, Workers workers)
    {
        var all = Review.Run(mechanism.Graph, mechanism.Explains, [.. mechanism.Findings, .. FastenerChecks.Find(mechanism, workers)], rules);
        if (all.Count == 0)
            return new([], []);

        var products = new BoughtParts(mechanism);
        var intents = new Intents(mechanism, products, all);
        List<Finding> faults = [];
        List<ExplainedFinding> explained = [];
        foreach (var finding in all)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            if (intents.Explain(finding) is { } explanation)
                explained.Add(rules?.Accepted(finding) ?? new(finding, explanation.Intent, explanation.Reason));
            else
                faults.Add(finding);
        }

        List<Finding> open = [];
        foreach (var finding in new ClashCauses(mechanism, workers).Describe(WithFastenersAsCauses(WithoutGapsOfClashes(faults))))
        {
            if (rules?.Accepted(finding) is { } accepted)
                explained.Add(accepted);
            else
                open.Add(finding with { Incident = IncidentOf(finding, products) });
        }
        return new(FindingGroups.Of(open), [.. explained.OrderBy(item => item.Intent)]);
    }

    /// <summary>A screw that is too long or too thick mostly clashes as well. The clash keeps its id, and says why.</summary>
    private static List<Finding> WithFastenersAsCauses(List<Finding> findings)
    {
        HashSet<(int, int)> clashing = ClashingPairs(findings);
        bool IsCause(Finding finding) => finding is { Cause: not null, Components.Count: > 1 } && clashing.Contains(PairOf(finding));
        var causes = findings.Where(IsCause).ToLookup(PairOf, finding => finding.Cause);
        Finding WithCause(Finding finding) => finding.Kind == FindingKind.Clash && causes.Contains(PairOf(finding))
            ? finding with { Cause = string.Join(", and ", causes[PairOf(finding)].Distinct()) }
            : finding;
        return [.. findings.Where(finding => !IsCause(finding)).Select(WithCause)];
    }

    /// <summary>A part that is sunk in on one side gapes on the other. That is one fault, and the clash tells it.</summary>
    private static List<Finding> WithoutGapsOfClashes(List<Finding> faults)
    {
        var clashing = ClashingPairs(faults);
        return faults.FindAll(finding => finding.Kind != FindingKind.NearMiss || !clashing.Contains(PairOf(finding)));
    }

    private static HashSet<(int, int)> ClashingPairs(IEnumerable<Finding> findings) =>
        [.. findings.Where(finding => finding.Kind == FindingKind.Clash).Select(PairOf)];

    private static (int, int) PairOf(Finding finding) =>
        (Math.Min(finding.Components[0].Id, finding.Components[1].Id), Math.Max(finding.Components[0].Id, finding.Components[1].Id));

    /// <summary>A bought part is one part, whichever of its solids a finding is about.</summary>
    private static object? IncidentOf(Finding finding, BoughtParts products)
    {
        if (finding.Kind is not (FindingKind.Clash or FindingKind.NearMiss or FindingKind.TooClose))
            return null;
        object WholeOf(Component component) => (object?)products.Around(component) ?? component;
        var ordered = finding.Components.OrderBy(component => component.Id).ToList();
        return (WholeOf(ordered[0]), WholeOf(ordered[1]));
    }
}
