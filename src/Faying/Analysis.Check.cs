using Faying.Assemblies;
using Faying.Findings;

namespace Faying;

public sealed partial class Analysis
{
    /// <summary>Decides whether the mock-up passes, as <c>faying check</c> does.</summary>
    /// <exception cref="InputException">The baseline is missing or is no report.</exception>
    public CheckResult Check(CheckOptions? options = null)
    {
        options ??= new();
        var changes = options.BaselineFile is { } baseline ? CompareWith(baseline) : null;
        Protect(options.BaselineFile);
        // The review comes first, so that the log has its warnings.
        var reviewed = Verdict;
        return new(options, reviewed, changes, Log);
    }
}
