using Faying.Interfaces;

namespace Faying.Findings;

/// <summary>Gathers all that may be wrong with a mock-up, before anything is explained.</summary>
internal static class Review
{
    /// <summary>The findings with their ids, in the order of their kinds.</summary>
    /// <param name="graph">The interfaces.</param>
    /// <param name="isConventional">Whether a drawing convention, such as that of a thread or of backlash, explains an overlap or a gap.</param>
    /// <param name="further">Findings from later stages.</param>
    /// <param name="rules">What the user requires and ignores.</param>
    public static IReadOnlyList<Finding> Run(InterfaceGraph graph, Func<ComponentInterface, bool> isConventional, IEnumerable<Finding> further, Rules? rules = null)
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
        return FindingIds.Assign(graph.Assembly, [.. (rules?.Apply(graph, all) ?? all).OrderBy(finding => finding.Kind)]);
    }
}
