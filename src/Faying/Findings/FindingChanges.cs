namespace Faying.Findings;

/// <summary>A finding as an earlier report recorded it.</summary>
/// <param name="Id">Its <see cref="Finding.Id"/>.</param>
/// <param name="Kind">The report's word for its kind, such as "clash".</param>
/// <param name="Message">Its message at the time.</param>
public sealed record RecordedFinding(string Id, string Kind, string Message);

/// <summary>How the findings differ from those of an earlier report.</summary>
public sealed class FindingChanges
{
    internal FindingChanges(IReadOnlyList<RecordedFinding> earlier, Verdict verdict)
    {
        Finding[] present = [.. verdict.Findings, .. verdict.ToldByClashes];
        HashSet<string> before = [.. earlier.Select(finding => finding.Id)], now = [.. present.Select(finding => finding.Id)];
        New = [.. verdict.Findings.Where(finding => !before.Contains(finding.Id))];
        StillThere = [.. present.Where(finding => before.Contains(finding.Id))];
        Resolved = [.. earlier.Where(finding => !now.Contains(finding.Id))];
        Explained = [.. verdict.Explained.Where(explained => before.Contains(explained.Finding.Id))];
    }

    /// <summary>Those that the earlier report lacks.</summary>
    public IReadOnlyList<Finding> New { get; }

    /// <summary>Those that the earlier report has too.</summary>
    public IReadOnlyList<Finding> StillThere { get; }

    /// <summary>Those that only the earlier report has.</summary>
    public IReadOnlyList<RecordedFinding> Resolved { get; }

    /// <summary>Those among the <see cref="Resolved"/> ones that have not gone, and are now explained or accepted.</summary>
    public IReadOnlyList<ExplainedFinding> Explained { get; }
}
