namespace Faying.Cli.Terminal;

/// <summary>Where a run spent its time, and how much it had to do.</summary>
internal static class TimingsTable
{
    public static string Render(Analysis analysis, TimeSpan total)
    {
        var components = analysis.Assembly.Components;
        var parts = components.Select(component => component.Part).Distinct().ToList();
        (string Name, long Count)[] counts =
        [
            ("components", components.Count),
            ("parts", parts.Count),
            ("faces", parts.Sum(part => (long)(part.Body?.Faces.Length ?? 0))),
            ("triangles", parts.Sum(part => (long)(part.Mesh?.Triangles.Length ?? 0))),
            .. analysis.Statistics.Counts,
        ];
        (string Name, TimeSpan Elapsed)[] times = [.. analysis.Statistics.Stages, ("collecting garbage", GC.GetTotalPauseDuration()), ("total", total)];
        return string.Join(
            Environment.NewLine + Environment.NewLine,
            Tables.Render(Console.IsErrorRedirected, ["Stage", ">ms", ">Share"], times.Select(stage => new[] { stage.Name, $"{stage.Elapsed.TotalMilliseconds:F1}", $"{stage.Elapsed / total:0%}" })),
            Tables.Render(Console.IsErrorRedirected, ["Work", ">Count"], counts.Where(count => count.Count > 0).Select(count => new[] { count.Name, $"{count.Count}" })));
    }
}
