namespace Faying.Findings;

/// <summary>What makes a check fail. By default any finding does.</summary>
public sealed record CheckOptions
{
    /// <summary>The least severity that fails the check. With null, no finding does.</summary>
    public Severity? FailOn { get; init; } = Severity.Low;

    /// <summary>An earlier JSON report. The findings that it has too do not fail the check.</summary>
    public string? BaselineFile { get; init; }

    /// <summary>Whether the check also fails when something was left unanalysed.</summary>
    public bool Strict { get; init; }
}
