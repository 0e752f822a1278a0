using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Faying.Tests.Cli;

public sealed class CommandLineTests : IDisposable
{
    private static readonly string Junction = Repository.Case("bolted-junction"), Clash = Repository.Case("corner-clash");

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void StandardOutputCarriesOnlyTheReportAtAnyThreadCount()
    {
        var run = Programs.Faying("analyze", Junction, "--json", "-", "--timings");
        Assert.Equal(6, JsonNode.Parse(run.Output)["components"].AsArray().Count);
        Assert.Matches(@"reading +[\d.]+", run.Error);
        Assert.Equal(new(0, run.Output, ""), Programs.Faying("analyze", Junction, "--json", "-", "--threads", "1"));
    }

    [Fact]
    public void QuietWritesItsFilesAndPrintsNothing()
    {
        Assert.Equal(new(0, "", ""), Programs.Faying("analyze", Junction, "--quiet", "--csv", scratch.At("a.csv"), "--dot", scratch.At("a.dot")));
        Assert.Contains("contact,planar", File.ReadAllText(scratch.At("a.csv")));
        Assert.Contains(" -- ", File.ReadAllText(scratch.At("a.dot")));
    }

    [Theory]
    [InlineData("--tolerance 0", "--tolerance takes millimetres above zero")]
    [InlineData("--clearance 0,5", "not '0,5'")]
    [InlineData("--method guess", "auto or rays")]
    [InlineData("--jsn out.json", "no option '--jsn'")]
    [InlineData("--json - --csv -", "two outputs")]
    [InlineData("--rules nowhere.rules", "nowhere.rules: there is no such file")]
    public void BadUsageExitsTwoWithItsCause(string arguments, string cause)
    {
        var run = Programs.Faying(["analyze", Junction, .. arguments.Split(' ')]);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void BadInputLeavesAnEarlierOutputAlone()
    {
        var run = Programs.Faying("analyze", scratch.Write("empty.step", ""), "--json", scratch.Write("report.json", "earlier"));
        Assert.Equal((2, "earlier"), (run.ExitCode, File.ReadAllText(scratch.At("report.json"))));
        Assert.Matches(@"^faying: .*empty\.step: [^\n]+\n$", run.Error);
    }

    [Fact]
    public void NoOutputReplacesAFileOfAnInputFolder()
    {
        File.Copy(Junction, scratch.At("a.step"));
        Assert.Equal(2, Programs.Faying("analyze", scratch.Root, "--json", scratch.At("a.step")).ExitCode);
        Assert.Equal(File.ReadAllBytes(Junction), File.ReadAllBytes(scratch.At("a.step")));
    }

    [SkippableFact]
    public async Task ASignalEndsEvenARunThatWaitsForItsInput()
    {
        Skip.If(Programs.Find("mkfifo") is null, "needs mkfifo");
        Programs.Run("mkfifo", [scratch.At("pipe")]);
        using var process = Process.Start(new ProcessStartInfo(Programs.FayingPath, ["analyze", scratch.At("pipe"), "--json", scratch.Write("report.json", "earlier")])
        {
            RedirectStandardError = true,
        });
        // Opening the pipe returns once the run has opened it too.
        using var pipe = await Task.Run(() => new FileStream(scratch.At("pipe"), FileMode.Open, FileAccess.Write, FileShare.ReadWrite)).WaitAsync(TimeSpan.FromMinutes(1));
        Programs.Run("sh", ["-c", $"kill -TERM {process.Id}"]);
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        Assert.Equal((130, "faying: interrupted", "earlier"), (process.ExitCode, (await process.StandardError.ReadToEndAsync()).Trim(), File.ReadAllText(scratch.At("report.json"))));
    }

    [Fact]
    public void HelpHasExamplesAndTheVersionIsTheLibrarys()
    {
        Assert.Matches(@"Examples:\s+faying check pump\.step", Programs.Faying("check", "--help").Output);
        Assert.StartsWith(typeof(Analysis).Assembly.GetName().Version.ToString(3), Programs.Faying("--version").Output);
    }

    [Fact]
    public void CheckPassesAThreadAndFailsAClash()
    {
        Assert.Equal(new(0, $"No findings{Environment.NewLine}", ""), Programs.Faying("check", Junction));
        var run = Programs.Faying("check", Clash);
        Assert.Equal(1, run.ExitCode);
        Assert.Matches("^high clash: .* overlap by 210 mm³", run.Output);
    }

    [Fact]
    public void OnlyFindingsThatTheBaselineLacksFailACheck()
    {
        Assert.Equal(1, Programs.Faying("check", Clash, "--json", scratch.At("accepted.json")).ExitCode);
        var again = Programs.Faying("check", Clash, "--baseline", scratch.At("accepted.json"));
        Assert.Equal(0, again.ExitCode);
        Assert.Contains("0 new, 1 still there, 0 resolved", again.Output);
        var other = Programs.Faying("check", Repository.Case("placed-twice"), "--baseline", scratch.At("accepted.json"));
        Assert.Equal(1, other.ExitCode);
        Assert.Contains("1 new, 0 still there, 1 resolved", other.Output);
    }

    [Fact]
    public void ARequiredClearanceWidensTheSearch()
    {
        var run = Programs.Faying("check", Repository.Case("gap-ladder"), "--rules", scratch.Write("a.rules", "clearance 2.5 base block4"));
        Assert.Contains("tooClose: base and block4 are 2 mm apart, and line 1 of the rules requires 2.5 mm", run.Output);
    }
}
