using Faying.Diagnostics;
using Faying.Findings;

namespace Faying.Cli.Terminal;

/// <summary>Prints warnings to standard error.</summary>
internal static class WarningList
{
    private const int MostShown = 20;

    /// <summary>
    /// Where not all fit, notes give way to what was left unanalysed, and that to faults. The gravest is always shown.
    /// </summary>
    /// <remarks>
    /// A warning stays on one line, so that a log can be searched, and counts for the rows that a terminal wraps it to.
    /// </remarks>
    public static List<string> Lines(IReadOnlyList<Warning> warnings, int mostRows)
    {
        int count = Math.Min(warnings.Count, MostShown);
        var lines = Gravest(warnings, count);
        while (count > 1 && Screen.RowsOf(lines) > mostRows)
            lines = Gravest(warnings, --count);
        return lines;
    }

    public static void Print(IReadOnlyList<Warning> warnings, bool all, int mostRows)
    {
        foreach (string line in all ? Gravest(warnings, warnings.Count) : Lines(warnings, mostRows))
            Streams.Error.WriteLine(line);
        if (warnings.Select(warning => warning.Error).OfType<Exception>().FirstOrDefault() is { } first)
            Streams.Error.WriteLine($"faying: for your report, the first fault arose{Environment.NewLine}{first.StackTrace}");
    }

    /// <summary>Says why a strict check fails.</summary>
    public static void PrintUnanalysed(IReadOnlyList<string> losses)
    {
        string rest = losses.Count > 1 ? $" (and {Wording.Count(losses.Count - 1, "more such warning")})" : "";
        Streams.Error.WriteLine(
            $"faying: the strict check fails, since something was left unanalysed: {Streams.Printable(losses[0])}{rest}");
    }

    private static List<string> Gravest(IReadOnlyList<Warning> warnings, int count)
    {
        var shown = warnings.Index().OrderBy(entry => Rank(entry.Item)).Take(count).OrderBy(entry => entry.Index);
        List<string> lines = [.. shown.Select(entry => $"warning: {Streams.Printable(entry.Item.Message)}")];
        if (warnings.Count > count)
            lines.Add($"warning: and {warnings.Count - count} more, which 'faying analyze --json' lists");
        return lines;
    }

    private static int Rank(Warning warning) => warning.Kind switch
    {
        WarningKind.Fault => 0,
        WarningKind.Incomplete => 1,
        _ => 2,
    };
}
