namespace Faying.Findings;

/// <summary>One entry of a review: the findings that are about the same parts in the same relation.</summary>
public sealed class FindingGroup
{
    internal FindingGroup(IReadOnlyList<Finding> findings) => Findings = findings;

    /// <summary>One finding for each place, the worst first.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The kind that they share.</summary>
    public FindingKind Kind => Findings[0].Kind;

    /// <summary>The severity that they share.</summary>
    public Severity Severity => Findings[0].Severity;

    /// <summary>The message of the first, which stands for them all.</summary>
    public string Message => Findings[0].Message;
}
