using Faying.Findings;
using Faying.Formats;

namespace Faying.Cli.Terminal;

/// <summary>The sentences that count findings, and say what they mean for a check.</summary>
internal static class FindingTotals
{
    /// <summary>Such as "9 findings (8 high, 1 low) in 3 entries: 8 clashes, 1 near miss".</summary>
    public static string Of(IReadOnlyList<FindingGroup> groups)
    {
        if (groups.Count == 0)
            return "No findings";
        var findings = groups.SelectMany(group => group.Findings).ToList();
        var severities = findings.CountBy(finding => finding.Severity).OrderByDescending(entry => entry.Key)
            .Select(entry => entry.Value < findings.Count ? $"{entry.Value} {entry.Key.Word()}" : entry.Key.Word());
        var kinds = findings.CountBy(finding => finding.Kind).Select(entry => PlainWords.Count(entry.Value, entry.Key));
        string entries = groups.Count < findings.Count ? $" in {groups.Count} {(groups.Count == 1 ? "entry" : "entries")}" : "";
        return $"{Wording.Count(findings.Count, "finding")} ({string.Join(", ", severities)}){entries}: {string.Join(", ", kinds)}";
    }

    /// <summary>Such as "12 places explained as meant: spring washers (8), grazes (4)".</summary>
    public static string Explained(IReadOnlyList<ExplainedFinding> explained)
    {
        var intents = explained.CountBy(item => item.Intent).OrderByDescending(entry => entry.Value)
            .Select(entry => $"{entry.Key.Plural()} ({entry.Value})");
        return $"{Wording.Count(explained.Count, "place")} explained as meant: {string.Join(", ", intents)}";
    }

    /// <summary>Such as "1 new, 4 still there, 2 resolved, 3 now explained".</summary>
    public static string Changes(FindingChanges changes, int gone)
    {
        int accepted = changes.Explained.Count(item => item.Intent == Intent.Accepted);
        int explained = changes.Explained.Count - accepted;
        return $"{changes.New.Count} new, {changes.StillThere.Count} still there, {gone} resolved"
            + (explained > 0 ? $", {explained} now explained" : "")
            + (accepted > 0 ? $", {accepted} now accepted" : "");
    }

    /// <summary>
    /// Why the check passes or fails, where some findings lie below its threshold. Elsewhere the totals say it, and this is
    /// null.
    /// </summary>
    public static string? Outcome(CheckResult check)
    {
        int below = (check.Changes?.New ?? check.Verdict.Findings).Count - check.Failing.Count;
        if (below == 0)
            return null;
        string noun = check.Changes is null ? "finding" : "new finding";
        if (check.Options.FailOn is not { } least)
            return Harmless(check, "--fail-on never lets every finding pass");
        string severe = $"of {least.Word()} severity{(least == Severity.High ? "" : " or above")}";
        if (check.Failing.Count == 0)
            return Harmless(check, $"no {noun} is {severe}");
        return $"The check fails on {Wording.Count(check.Failing.Count, noun)} {severe}, and lets {below} below that pass";
    }

    private static string Harmless(CheckResult check, string reason) => check.Passes
        ? $"The check passes, since {reason}"
        : $"The check fails only because something was left unanalysed; {reason}";
}
