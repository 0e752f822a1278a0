using Faying.Findings;
using Faying.Interfaces;
using Faying.Mechanics;
using Faying.Threading;

namespace Faying.Formats;

/// <summary>All that an analysis found, as the report formats take it.</summary>
internal sealed record Report(InterfaceGraph Graph, Mechanism Mechanism, Verdict Verdict, IReadOnlyList<string> Warnings)
{
    /// <summary>How far the joints can move, where they were swept.</summary>
    public IReadOnlyList<JointTravel> Travels { get; init; } = [];

    /// <summary>The threads that a writer may use.</summary>
    public Workers Workers { get; init; } = Workers.Single;
}
