namespace Faying.Findings;

/// <summary>Puts repeats together, and ranks the groups.</summary>
internal static class FindingGroups
{
    /// <summary>The groups of any findings, the most severe first.</summary>
    public static IReadOnlyList<FindingGroup> Of(IEnumerable<Finding> findings) =>
    [
        .. findings.GroupBy(finding => (finding.Kind, finding.Severity, finding.Message))
            .Select(repeats => new FindingGroup([.. repeats]))
            .OrderByDescending(group => group.Severity).ThenBy(group => group.Kind),
    ];
}
