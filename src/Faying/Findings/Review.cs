using Faying.Interfaces;

namespace Faying.Findings;

/// <summary>Gathers the findings on a mock-up.</summary>
internal static class Review
{
    /// <param name="graph">The interfaces.</param>
    /// <param name="isConventional">Whether a drawing convention, such as that of a thread or of backlash, explains an overlap or a gap.</param>
    /// <param name="further">Findings from later stages.</param>
    /// <param name="rules">What the user requires and ignores.</param>
    public static Verdict Run(InterfaceGraph graph, Func<ComponentInterface, bool> isConventional, IEnumerable<Finding> further, Rules? rules = null)
    {
        var duplicates = new Duplicates(graph);
        IEnumerable<Finding> all =
        [
            .. Clashes.Find(graph, item => duplicates.AreCopies(item.First, item.Second) || isConventional(item)),
            .. duplicates.Findings(),
            .. NearMisses.Find(graph, isConventional),
            .. FloatingSets.Find(graph),
            .. further,
        ];
        var findings = FindingIds.Assign(graph.Assembly, [.. (rules?.Apply(graph, all) ?? all).OrderBy(finding => finding.Kind)]);
        return new(FindingGroups.Of(findings.Where(finding => rules?.Accepted(finding) is null)),
            [.. findings.Select(finding => rules?.Accepted(finding)).OfType<ExplainedFinding>()]);
    }
}
