using Faying.Findings;

namespace Faying.Formats;

/// <summary>The places where the same parts are explained in the same way. The first stands for them all.</summary>
internal sealed record ExplainedGroup(IReadOnlyList<ExplainedFinding> Places)
{
    /// <summary>Findings with different reasons stay apart, so that none is listed under another's.</summary>
    public static IEnumerable<ExplainedGroup> Of(IEnumerable<ExplainedFinding> explained)
    {
        var byCause = explained.GroupBy(item => (item.Intent, item.Reason));
        foreach (var alike in byCause.OrderBy(alike => alike.Key.Intent))
        {
            var byId = alike.ToDictionary(item => item.Finding.Id);
            foreach (var group in FindingGroups.Of(alike.Select(item => item.Finding)))
                yield return new([.. group.Findings.Select(finding => byId[finding.Id])]);
        }
    }
}
