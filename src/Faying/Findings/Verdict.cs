namespace Faying.Findings;

/// <summary>The outcome of a review.</summary>
/// <param name="Groups">The findings with their repeats, the most severe first.</param>
/// <param name="Explained">What looks like a fault and is meant.</param>
internal sealed record Verdict(IReadOnlyList<FindingGroup> Groups, IReadOnlyList<ExplainedFinding> Explained)
{
    /// <summary>The findings of all groups, in their order.</summary>
    public IReadOnlyList<Finding> Findings { get; } = [.. Groups.SelectMany(group => group.Findings)];

    /// <summary>Findings that are left out because the clash of the same pair tells them. They have not gone.</summary>
    public IReadOnlyList<Finding> ToldByClashes { get; init; } = [];
}
