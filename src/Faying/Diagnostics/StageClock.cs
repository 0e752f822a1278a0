using System.Diagnostics;

namespace Faying.Diagnostics;

/// <summary>
/// Times a stage without the pauses for garbage collection. A collection moves what all the earlier stages made,
/// so it belongs to the whole run and not to the stage that it happens to fall in.
/// </summary>
internal readonly struct StageClock
{
    private readonly long start;
    private readonly TimeSpan paused;

    private StageClock(long start, TimeSpan paused) => (this.start, this.paused) = (start, paused);

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(start) - (GC.GetTotalPauseDuration() - paused);

    public static StageClock Start() => new(Stopwatch.GetTimestamp(), GC.GetTotalPauseDuration());
}
