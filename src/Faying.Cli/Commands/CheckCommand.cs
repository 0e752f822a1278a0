using System.CommandLine;
using Faying.Cli.Terminal;
using Faying.Findings;
using Faying.Formats;
using Faying.Formats.Html;

namespace Faying.Cli.Commands;

internal sealed class CheckCommand() : JobCommand(
    "check",
    "List clashes, duplicates, near misses and other faults, the most severe first, and exit 1 if there are any.",
    [CommonOptions.Rules, Baseline, FailOn, Strict, All, Explained, Json, JUnit, Csv, Html],
    "faying check pump.step",
    "faying check pump.step --explained --html pump.html",
    "faying check pump.step --strict --fail-on high --junit pump.xml --csv pump.csv",
    "faying check pump.step --rules pump.rules --json accepted.json",
    "faying check pump.step --rules pump.rules --baseline accepted.json")
{
    private static readonly SideInputOption Baseline =
        new("--baseline", "An earlier JSON report. Only findings that it lacks fail the check.");

    private static readonly Option<Threshold> FailOn =
        CommonOptions.Choice<Threshold>("--fail-on", "The least severity that fails the check. Default low: any finding does.");

    private static readonly Option<bool> Strict = new("--strict") { Description = "Also exit 1 if anything was left unanalysed." };
    private static readonly Option<bool> All = new("--all") { Description = "List every place, with its components' paths." };
    private static readonly Option<bool> Explained = new("--explained") { Description = "Also list what is meant, with reasons." };

    private static readonly OutputOption Json =
        new("--json", FileKind.Text, "Write the whole report as JSON, which can be the next baseline.");

    private static readonly OutputOption JUnit = new("--junit", FileKind.Text, "Write the check as JUnit XML, for a CI server.");
    private static readonly OutputOption Csv = new("--csv", FileKind.Text, "Write the findings as a table for a spreadsheet.");
    private static readonly OutputOption Html = new("--html", FileKind.Text, "Write a page for reviewing the findings in 3D.");

    protected override int Run(Job job)
    {
        var parsed = job.Parsed;
        bool draws = parsed.GetValue(Html) is not null;
        if (draws)
            HtmlReport.OpenViewer().Dispose();
        var analysis = job.Open(keepGeometry: draws);
        // The check comes before the page, so that what cannot be drawn does not change its outcome.
        var check = analysis.Check(new()
        {
            FailOn = LeastSeverity(parsed.GetValue(FailOn)),
            BaselineFile = parsed.GetValue(Baseline),
            Strict = parsed.GetValue(Strict),
        });
        job.Save(Json, analysis.WriteJson);
        job.Save(JUnit, stream => analysis.WriteJUnit(stream, check));
        job.Save(Csv, stream => analysis.WriteFindingsCsv(stream, check));
        job.Save(Html, analysis.WriteHtml);
        job.Print(() => new FindingList(analysis.Assembly, parsed.GetValue(All), parsed.GetValue(Explained)).Render(check));
        if (check.FailsAsIncomplete)
            job.ReportUnanalysed(check.Unanalysed);
        return check.Passes ? ExitCode.Done : ExitCode.Findings;
    }

    private static Severity? LeastSeverity(Threshold threshold) => threshold switch
    {
        Threshold.Low => Severity.Low,
        Threshold.Medium => Severity.Medium,
        Threshold.High => Severity.High,
        _ => null,
    };

    private enum Threshold
    {
        Low,
        Medium,
        High,
        Never,
    }
}
