namespace Faying.Findings;

/// <summary>Something that looks like a fault and is meant.</summary>
public sealed class ExplainedFinding
{
    internal ExplainedFinding(Finding finding, Intent intent, string reason) => (Finding, Intent, Reason) = (finding, intent, reason);

    /// <summary>The finding that it would otherwise be, with the id that it would have.</summary>
    public Finding Finding { get; }

    /// <summary>The kind of explanation.</summary>
    public Intent Intent { get; }

    /// <summary>Why it is taken as meant, as a sentence. For an accepted finding, it is the reviewer's note.</summary>
    public string Reason { get; }
}
