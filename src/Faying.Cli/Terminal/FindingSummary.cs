using Faying.Diagnostics;
using Faying.Findings;
using Faying.Formats;

namespace Faying.Cli.Terminal;

/// <summary>The opening of the summary: how many findings there are, and the worst of them.</summary>
internal sealed class FindingSummary(Analysis analysis)
{
    /// <summary>
    /// A message names two components, a measure and a cause. Three rows hold that, unless the names are very long.
    /// </summary>
    private const int MostRowsOfEntry = 3;

    private const int MostRowsOfTotals = 3, EntryIndent = 6;

    private readonly IReadOnlyList<FindingGroup> groups = analysis.FindingGroups;
    private readonly string totals = FindingTotals.Of(analysis.FindingGroups);

    public List<string> Lines(int mostEntries)
    {
        var lines = Screen.Wrap(totals, mostRows: MostRowsOfTotals);
        // A last entry says more than a line that counts it.
        int left = groups.Count > mostEntries + 1 ? groups.Count - mostEntries : 0;
        foreach (var group in groups.SkipLast(left))
            lines.AddRange(Screen.Wrap(Entry(group), EntryIndent, MostRowsOfEntry));
        if (left > 0)
            lines.Add($"  and {left} more entries; 'faying check' lists them all");
        // The warnings go to another stream, and without them "No findings" would promise too much.
        int losses = analysis.Log.Count(warning => warning.Kind != WarningKind.Note);
        if (losses > 0)
            lines.Add($"Findings may be missing, since something was left unanalysed ({Wording.Count(losses, "warning")})");
        if (analysis.Explained.Count > 0)
            lines.AddRange(Screen.Wrap(FindingTotals.Explained(analysis.Explained), mostRows: MostRowsOfTotals));
        return lines;
    }

    /// <summary>The message says what kind of fault it is, so the kind's key is left to the check.</summary>
    private static string Entry(FindingGroup group) =>
        $"  {group.Severity.Word()}{(group.Findings.Count > 1 ? $", {group.Findings.Count} places" : "")}: {group.Message}";
}
