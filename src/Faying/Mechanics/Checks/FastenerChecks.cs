using Faying.Findings;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>The checks that need to know which parts are fasteners.</summary>
internal static class FastenerChecks
{
    public static IEnumerable<Finding> Find(Mechanism mechanism, Workers workers) => [];
}
