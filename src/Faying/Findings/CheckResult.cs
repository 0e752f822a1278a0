using Faying.Diagnostics;

namespace Faying.Findings;

/// <summary>Whether a mock-up passes a check, and what fails it.</summary>
public sealed class CheckResult
{
    private readonly HashSet<string> known;

    internal CheckResult(CheckOptions options, Verdict verdict, FindingChanges? changes, IEnumerable<Warning> warnings)
    {
        (Options, Verdict, Changes) = (options, verdict, changes);
        known = [.. changes?.StillThere.Select(finding => finding.Id) ?? []];
        Failing = [.. verdict.Findings.Where(Fails)];
        Unanalysed = Warning.Messages(
            warnings.Where(warning => warning.Kind != WarningKind.Note).OrderBy(warning => warning.Kind != WarningKind.Fault));
    }

    /// <summary>The settings that it was checked with.</summary>
    public CheckOptions Options { get; }

    /// <summary>Whether no finding fails it, and nothing that was left unanalysed.</summary>
    public bool Passes => Failing.Count == 0 && !FailsAsIncomplete;

    /// <summary>The findings that are severe enough to fail it, and that the baseline lacks.</summary>
    public IReadOnlyList<Finding> Failing { get; }

    /// <summary>The warnings that may hide a finding, with faults in Faying first. They fail only a strict check.</summary>
    public IReadOnlyList<string> Unanalysed { get; }

    /// <summary>How the findings differ from the baseline, or null without one.</summary>
    public FindingChanges? Changes { get; }

    internal Verdict Verdict { get; }

    internal bool FailsAsIncomplete => Options.Strict && Unanalysed.Count > 0;

    /// <summary>The findings of the baseline that are gone, and not merely explained or accepted since.</summary>
    internal IEnumerable<RecordedFinding> Gone =>
        Changes?.Resolved.ExceptBy(Changes.Explained.Select(explained => explained.Finding.Id), finding => finding.Id) ?? [];

    internal bool IsInBaseline(Finding finding) => known.Contains(finding.Id);

    internal bool Fails(Finding finding) => finding.Severity >= Options.FailOn && !IsInBaseline(finding);
}
