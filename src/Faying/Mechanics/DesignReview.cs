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
        var reasoned = mechanism.Findings.Concat(FastenerChecks.Find(mechanism, workers));
        var all = Review.Run(mechanism.Graph, new DrawnByConvention(mechanism).Explains, reasoned, rules);
        if (all.Count == 0)
            return new([], []);

        var boards = new CircuitBoards(mechanism);
        var products = new BoughtParts(mechanism, boards);
        var intents = new Intents(mechanism, boards, products, all);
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

        var told = ToldByClashes(faults);
        List<Finding> open = [];
        foreach (var finding in new ClashCauses(mechanism, workers).Describe(Without(told, faults)))
        {
            if (rules?.Accepted(finding) is { } accepted)
                explained.Add(accepted);
            else
                open.Add(finding with { Incident = IncidentOf(finding, products) });
        }
        return new(FindingGroups.Of(AsSevereAsTheirIncidents(open)), [.. explained.OrderBy(item => item.Intent)]) { ToldByClashes = told };
    }

    /// <summary>
    /// A screw that is too long or too thick mostly clashes as well, and a part that is sunk in on one side gapes on the other.
    /// Each is one fault. The clash stands for it, since stored baselines know it by that id.
    /// </summary>
    private static List<Finding> ToldByClashes(List<Finding> faults)
    {
        HashSet<(int, int)> clashing = [.. faults.Where(finding => finding.Kind == FindingKind.Clash).Select(PairOf)];
        return faults.FindAll(finding =>
            finding is { Kind: FindingKind.NearMiss } or { Cause: not null, Components.Count: > 1 } && clashing.Contains(PairOf(finding)));
    }

    /// <summary>The other faults, with what was found of the fasteners as the causes of their clashes.</summary>
    private static List<Finding> Without(List<Finding> told, List<Finding> faults)
    {
        var causes = told.Where(finding => finding.Cause is not null).ToLookup(PairOf, finding => finding.Cause);
        Finding WithCause(Finding finding) => finding.Kind == FindingKind.Clash && causes.Contains(PairOf(finding))
            ? finding with { Cause = string.Join(", and ", causes[PairOf(finding)].Distinct()) }
            : finding;
        return [.. faults.ExceptBy(told.Select(finding => finding.Id), finding => finding.Id).Select(WithCause)];
    }

    private static (int, int) PairOf(Finding finding) =>
        (Math.Min(finding.Components[0].Id, finding.Components[1].Id), Math.Max(finding.Components[0].Id, finding.Components[1].Id));

    /// <summary>The places of one fault are one entry, so they share the severity of the worst.</summary>
    private static IEnumerable<Finding> AsSevereAsTheirIncidents(List<Finding> findings)
    {
        var worst = findings.AggregateBy(finding => (finding.Kind, finding.Incident), Severity.Low,
            (severity, finding) => finding.Severity > severity ? finding.Severity : severity).ToDictionary();
        return findings.Select(finding => finding.Incident is null ? finding : finding with { Severity = worst[(finding.Kind, finding.Incident)] });
    }

    /// <summary>A bought part is one part, whichever of its solids a finding is about, and so is a solid with its surfaces.</summary>
    private static object? IncidentOf(Finding finding, BoughtParts products)
    {
        if (finding.Kind is not (FindingKind.Clash or FindingKind.NearMiss or FindingKind.TooClose))
            return null;
        object WholeOf(Component component) => (object?)products.Around(component) ?? SurfaceBodies.SolidOf(products, component) ?? component;
        var ordered = finding.Components.OrderBy(component => component.Id).ToList();
        return (WholeOf(ordered[0]), WholeOf(ordered[1]));
    }
}
