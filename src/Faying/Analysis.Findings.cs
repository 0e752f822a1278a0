using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats.Json;
using Faying.Mechanics;

namespace Faying;

public sealed partial class Analysis
{
    private Verdict? verdict;

    /// <summary>What a reviewer of the mock-up should look at, the most severe first.</summary>
    public IReadOnlyList<Finding> Findings => Verdict.Findings;

    /// <summary>The same findings, with one entry for the same parts in the same relation.</summary>
    public IReadOnlyList<FindingGroup> FindingGroups => Verdict.Groups;

    /// <summary>What looks like a fault and is meant, such as a seal that is drawn relaxed, each with its reason.</summary>
    public IReadOnlyList<ExplainedFinding> Explained => Verdict.Explained;

    private Verdict Verdict => Once(ref verdict, () => Timed("reviewing", () => DesignReview.Run(Mechanism, rules, workers)));

    /// <summary>Compares the findings with those of an earlier JSON report.</summary>
    /// <exception cref="InputException">The file is missing or is no report.</exception>
    public FindingChanges CompareWith(string reportFile) => new(BaselineReader.Read(reportFile), Verdict);
}
