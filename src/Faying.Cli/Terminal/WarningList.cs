using Faying.Diagnostics;
using Faying.Findings;

namespace Faying.Cli.Terminal;

/// <summary>Prints warnings to standard error.</summary>
internal static class WarningList
{
    private const int MostShown = 20;

    /// <summary>Where not all fit, notes give way to what was left unanalysed, and that to faults.</summary>
    public static void Print(IReadOnlyList<Warning> warnings, bool all)
    {
        int most = all ? warnings.Count : MostShown;
        var shown = warnings.Index().OrderBy(entry => Rank(entry.Item)).Take(most).OrderBy(entry => entry.Index);
        foreach ((_, var warning) in shown)
            Streams.Error.WriteLine($"warning: {Streams.Printable(warning.Message)}");
        if (warnings.Count > most)
            Streams.Error.WriteLine($"warning: and {warnings.Count - most} more, which 'faying analyze --json' lists");
        if (warnings.Select(warning => warning.Error).OfType<Exception>().FirstOrDefault() is { } first)
            Streams.Error.WriteLine($"faying: for your report, the first fault arose{Environment.NewLine}{first.StackTrace}");
    }

    /// <summary>Says why a strict check fails.</summary>
    public static void PrintUnanalysed(IReadOnlyList<string> losses)
    {
        string rest = losses.Count > 1 ? $" (and {Wording.Count(losses.Count - 1, "more such warning")})" : "";
        Streams.Error.WriteLine($"faying: the strict check fails, since something was left unanalysed: {Streams.Printable(losses[0])}{rest}");
    }

    private static int Rank(Warning warning) => warning.Kind switch
    {
        WarningKind.Fault => 0,
        WarningKind.Incomplete => 1,
        _ => 2,
    };
}
