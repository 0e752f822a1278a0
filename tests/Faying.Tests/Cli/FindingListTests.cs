using System.Text.RegularExpressions;

namespace Faying.Tests.Cli;

public sealed class FindingListTests : IDisposable
{
    private const string Id = @"\[[0-9a-f]{16}\]";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    private static string[] Lines(ProgramResult run) => run.Output.TrimEnd().Split(Environment.NewLine);

    private static string IdOf(string path, string component) =>
        Analysis.Open(path).Findings.Single(finding => finding.Components.Any(item => item.Name == component)).Id;

    [Fact]
    public void RepeatsShareAnEntryAndTheWorstComesFirst()
    {
        var yard = new BlockYard().NearMiss("lid", "box");
        for (int i = 0; i < 7; i++)
            yard.Clash("arm", "post");
        string path = yard.Save(scratch);
        string place = $@"^    {Id} at \(1\d\d\d(\.\d+)?, [\d.]+, [\d.]+\)$";

        string[] expected =
        [
            @"^high clash: arm and post overlap by .*2000 mm³.* \(7 places\)$",
            place, place, place, place, "^    and 3 more, which --all lists$",
            "^low nearMiss: lid and box are 0.06 mm apart", place,
            "^$", @"^8 findings \(7 high, 1 low\) in 2 entries: 7 clashes, 1 near miss$",
        ];
        string[] lines = Lines(Programs.Faying("check", path));
        Assert.Equal(expected.Length, lines.Length);
        Assert.All(expected.Zip(lines), pair => Assert.Matches(pair.First, pair.Second));

        string all = Programs.Faying("check", path, "--all").Output;
        Assert.Equal(Analysis.Open(path).Findings.Select(finding => $"[{finding.Id}]"),
            Regex.Matches(all, Id).Select(id => id.Value));
        Assert.Equal(7, Regex.Count(all, "        /yard/post"));
    }

    [Fact]
    public void PlacesAreToldApartByTheNamesThatDiffer()
    {
        string[] lines = Lines(Programs.Faying("check", new BlockYard().Clash("left arm", "post").Clash("right arm", "post").Save(scratch)));
        Assert.EndsWith("(2 places)", lines[0]);
        Assert.Equal(["left arm", "right arm"], lines[1..3].Select(line => line.Split("): ")[1]).Order());
    }

    [Theory]
    [InlineData(true, "HIGH", 1, "The check fails on 1 finding of high severity, and lets 1 below that pass")]
    [InlineData(true, "Never", 0, "The check passes, since --fail-on never lets every finding pass")]
    [InlineData(false, "medium", 0, "The check passes, since no finding is of medium severity or above")]
    [InlineData(false, "low", 1, "1 finding (low): 1 near miss")]
    public void TheLastLineSaysWhatTheThresholdDid(bool clashes, string least, int exitCode, string last)
    {
        var yard = new BlockYard().NearMiss("lid", "box");
        var run = Programs.Faying("check", (clashes ? yard.Clash("arm", "post") : yard).Save(scratch), "--fail-on", least);
        Assert.Equal((exitCode, last), (run.ExitCode, Lines(run)[^1]));
    }

    [Fact]
    public void AStrictCheckThatFailsDoesNotSayThatItPasses()
    {
        var run = Programs.Faying("check", new BlockYard().NearMiss("lid", "box").OpenMesh("decal").Save(scratch),
            "--fail-on", "high", "--strict");
        Assert.Equal(1, run.ExitCode);
        Assert.StartsWith("The check fails only because something was left unanalysed", Lines(run)[^1]);
    }

    [Fact]
    public void AnUnknownSeverityIsBadUsage()
    {
        var run = Programs.Faying("check", "pump.step", "--fail-on", "severe");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("--fail-on takes low, medium, high or never, not 'severe'", run.Error);
    }

    [Fact]
    public void WhatIsExplainedIsCountedAndListedOnRequest()
    {
        string path = new BlockYard().Clash("arm", "post").Clash("arm", "post").Save(scratch);
        string[] ids = [.. Analysis.Open(path).Findings.Select(finding => finding.Id)];
        string rules = scratch.Write("a.rules", $"accept {ids[0]} \"ground off\"\naccept {ids[1]} \"bent aside\"");

        var counted = Programs.Faying("check", path, "--rules", rules);
        Assert.Equal(0, counted.ExitCode);
        Assert.Equal(
            ["2 places explained as meant: accepted in the rules (2); --explained gives the reasons", "No findings"], Lines(counted));

        string listed = Programs.Faying("check", path, "--rules", rules, "--explained").Output;
        Assert.Matches($@"accepted clash: arm and post .*\s+note: ground off\s+\[{ids[0]}\]", listed);
        Assert.Matches($@"accepted clash: arm and post .*\s+note: bent aside\s+\[{ids[1]}\]", listed);
    }

    [Fact]
    public void AgainstABaselineTheNewComeFirstAndTheAcceptedAreNotResolved()
    {
        var before = Analysis.Open(
            new BlockYard().Clash("old", "post").Clash("meant", "peg", 4).Clash("mended", "rod", 3).Save(scratch));
        before.Save(scratch.At("before.json"), before.WriteJson);
        string path = new BlockYard().Clash("old", "post").Clash("meant", "peg", 4).NearMiss("lid", "box").Save(scratch);
        string rules = scratch.Write("a.rules", $"accept {IdOf(path, "meant")} \"ground off\"");

        var run = Programs.Faying("check", path, "--baseline", scratch.At("before.json"),
            "--rules", rules, "--fail-on", "high", "--explained");
        Assert.Equal(0, run.ExitCode);
        Assert.Equal(
            ["new low nearMiss: lid", "still there high clash: old", "resolved clash: mended", "now accepted clash: meant"],
            Regex.Matches(run.Output, @"^[a-z][\w ]+: \w+", RegexOptions.Multiline).Select(heading => heading.Value));
        Assert.Equal(
            ["1 new, 1 still there, 1 resolved, 1 now accepted", "The check passes, since no new finding is of high severity"],
            Lines(run)[^2..]);
    }
}
