using Faying.Findings;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>Reviews a mock-up with the knowledge of what each part is for.</summary>
internal static class DesignReview
{
    public static Verdict Run(Mechanism mechanism, Rules? rules, Workers workers) =>
        Review.Run(mechanism.Graph, mechanism.Explains, [.. mechanism.Findings, .. FastenerChecks.Find(mechanism, workers)], rules);
}
