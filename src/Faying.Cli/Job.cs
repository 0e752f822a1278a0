using System.CommandLine;
using System.Diagnostics;
using Faying.Cli.Terminal;
using Faying.Formats;
using Faying.OpenCL;

namespace Faying.Cli;

/// <summary>One run of a command that reads an assembly: its arguments, its analysis, and its use of the terminal.</summary>
internal sealed class Job : IDisposable
{
    private const string StandardOutputName = "standard output";

    /// <summary>
    /// What the warnings may take from a summary that would fill the screen: two or three of them, and a count of the rest.
    /// </summary>
    private const int WarningRowsBesideSummary = 5;

    private readonly long start = Stopwatch.GetTimestamp();
    private readonly CancellationToken cancellation = Interruption.Listen();
    private readonly ProgressLine? progress;
    private readonly string[] inputs;
    private OpenCLDevice? device;
    private Analysis? analysis;
    private int warningsShown;

    public Job(ParseResult parsed)
    {
        Parsed = parsed;
        inputs = parsed.GetRequiredValue(CommonOptions.Inputs);
        Outputs = new(parsed);
        progress = parsed.GetValue(CommonOptions.Quiet) || Console.IsErrorRedirected ? null : new();
    }

    public ParseResult Parsed { get; }
    public OutputPlan Outputs { get; }

    /// <summary>For a command whose warnings no report of 'faying analyze' would list.</summary>
    public bool ShowsEveryWarning { get; set; }

    private bool HasReader => !Parsed.GetValue(CommonOptions.Quiet) && !Outputs.UsesStandardOutput;

    /// <summary>Checks the outputs, and reads the inputs.</summary>
    public Analysis Open(bool keepGeometry = true) => Open(CommonOptions.Read(Parsed, keepGeometry));

    public Analysis Open(AnalysisOptions options)
    {
        Outputs.CheckBeforeReading(inputs);
        Heap.Prepare(inputs, options.Search.Threads);
        device = Parsed.GetValue(CommonOptions.Device) is > 0 and var number ? OpenCLDevice.Open(number - 1) : null;
        analysis = Analysis.Open(inputs, options with { Search = options.Search with { Device = device } }, progress, cancellation);
        Outputs.CheckAfterReading(analysis.Assembly);
        return analysis;
    }

    /// <summary>Writes the file that an option names, if it was given.</summary>
    public void Save(OutputOption option, Action<Stream> write)
    {
        switch (Parsed.GetValue(option))
        {
            case OutputOption.StandardOutput:
                if (!Console.IsOutputRedirected)
                    progress?.Dispose();
                OutputGuard.Attempt(StandardOutputName, () =>
                {
                    using var stream = new BufferedStream(Console.OpenStandardOutput(), 1 << 16);
                    write(stream);
                });
                break;
            case { } path:
                analysis!.Save(path, write);
                break;
        }
    }

    /// <summary>Prints text for a reader, unless the user asked for quiet or standard output carries a file.</summary>
    public void Print(Func<string> text)
    {
        if (!HasReader)
            return;
        string lines = text();
        ShowWarnings();
        Show(lines);
    }

    /// <summary>Prints the summary of the analysis, and then as many warnings as fit the same screen.</summary>
    public void PrintSummary()
    {
        if (!HasReader)
            return;
        var summary = new Summary(analysis!);
        int reserved = Screen.RowsOf(WarningList.Lines(analysis!.Log, WarningRowsBesideSummary));
        var lines = summary.Lines(Screen.Rows - reserved);
        progress?.Dispose();
        Show(string.Join(Environment.NewLine, lines));
        ShowWarnings(Math.Max(reserved, Screen.Rows - lines.Count));
    }

    /// <summary>Says on standard error, after the warnings, why a strict check fails.</summary>
    public void ReportUnanalysed(IReadOnlyList<string> losses)
    {
        ShowWarnings();
        WarningList.PrintUnanalysed(losses);
    }

    /// <summary>Prints what is left for standard error once the work is done.</summary>
    public void Finish()
    {
        ShowWarnings();
        if (Parsed.GetValue(CommonOptions.Timings) && analysis is not null)
            Streams.Error.WriteLine(TimingsTable.Render(analysis, Stopwatch.GetElapsedTime(start)));
    }

    public void Dispose()
    {
        progress?.Dispose();
        device?.Dispose();
    }

    private static void Show(string text) => OutputGuard.Attempt(StandardOutputName, () => Streams.Output.WriteLine(text));

    private void ShowWarnings(int mostRows = int.MaxValue)
    {
        progress?.Dispose();
        var warnings = analysis?.Log ?? [];
        WarningList.Print([.. warnings.Skip(warningsShown)], ShowsEveryWarning, mostRows);
        warningsShown = warnings.Count;
    }
}
