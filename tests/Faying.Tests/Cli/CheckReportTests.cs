using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats.Csv;
using nietras.SeparatedValues;

namespace Faying.Tests.Cli;

public sealed class CheckReportTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    private static XDocument JUnit(Analysis analysis, CheckOptions options = null)
    {
        var stream = new MemoryStream();
        analysis.WriteJUnit(stream, analysis.Check(options));
        return XDocument.Load(new MemoryStream(stream.ToArray()));
    }

    private static List<Dictionary<string, string>> Csv(Analysis analysis, CheckOptions options = null)
    {
        var stream = new MemoryStream();
        analysis.WriteFindingsCsv(stream, analysis.Check(options));
        string text = Encoding.UTF8.GetString(stream.ToArray()).TrimStart('\uFEFF');
        using var table = Sep.New(',').Reader(reading => reading with { Unescape = true }).FromText(text);
        List<Dictionary<string, string>> rows = [];
        foreach (var row in table)
            rows.Add(table.Header.ColNames.Zip(row[..].ToStringsArray()).ToDictionary());
        return rows;
    }

    private static string[] Names(XDocument report) =>
        [.. report.Descendants("testcase")
            .Select(test => $"{test.Attribute("classname").Value}: {test.Attribute("name").Value}").Order()];

    private string Baseline(BlockYard yard)
    {
        var analysis = Analysis.Open(yard.Save(scratch));
        analysis.Save(scratch.At("before.json"), analysis.WriteJson);
        return scratch.At("before.json");
    }

    [Theory]
    [InlineData(Severity.Low, false, false, 2)]
    [InlineData(Severity.Medium, false, false, 1)]
    [InlineData(Severity.High, false, true, 2)]
    [InlineData(null, false, false, 0)]
    [InlineData(null, false, true, 1)]
    [InlineData(Severity.Low, true, false, 1)]
    [InlineData(Severity.High, true, false, 0)]
    [InlineData(Severity.High, true, true, 1)]
    public void TestsAndRowsFailExactlyWhereTheCheckDoes(Severity? failOn, bool knowsTheClash, bool strict, int failures)
    {
        string baseline = knowsTheClash ? Baseline(new BlockYard().Clash("arm", "post")) : null;
        var analysis = Analysis.Open(new BlockYard().Clash("arm", "post").NearMiss("lid", "box").OpenMesh("decal").Save(scratch));
        var options = new CheckOptions { FailOn = failOn, BaselineFile = baseline, Strict = strict };
        int failingFindings = failures - (strict ? 1 : 0);

        var report = JUnit(analysis, options);
        Assert.Equal(failures == 0, analysis.Check(options).Passes);
        Assert.Equal(
            (3, failures, 2 - failingFindings),
            (report.Descendants("testcase").Count(), report.Descendants("failure").Count(), report.Descendants("skipped").Count()));
        var suite = report.Root.Element("testsuite");
        Assert.Equal((3, failures, 2 - failingFindings),
            ((int)suite.Attribute("tests"), (int)suite.Attribute("failures"), (int)suite.Attribute("skipped")));
        Assert.Equal(failingFindings, Csv(analysis, options).Count(row => row["fails"] == "TRUE"));
    }

    [Fact]
    public void ASoundAssemblyHasOnePassingTestAndNoRow()
    {
        var analysis = Analysis.Open(new BlockYard().Save(scratch, "pump.v2.obj"));
        var test = Assert.Single(JUnit(analysis, new() { Strict = true }).Descendants("testcase"));
        Assert.Equal(("pump_v2.analysis", "system-out"),
            (test.Attribute("classname").Value, Assert.Single(test.Elements()).Name.LocalName));
        Assert.Empty(Csv(analysis));
    }

    [Fact]
    public void TestsKeepTheirNamesWhenAClashGrowsAndTheFileIsReordered()
    {
        string[] before = Names(JUnit(Analysis.Open(new BlockYard().Clash("arm", "post", 3).NearMiss("lid", "box").Save(scratch))));
        string[] after = Names(JUnit(Analysis.Open(new BlockYard().NearMiss("box", "lid").Clash("post", "arm", 8).Save(scratch))));
        Assert.Equal(before, after);
        Assert.Matches(@"^yard\.clash: arm and post \[[0-9a-f]{16}\]$", before[1]);
    }

    [Fact]
    public void RepeatsAndFoldersHaveNamesOfTheirOwn()
    {
        Directory.CreateDirectory(scratch.At("pump"));
        new BlockYard().Clash("arm", "post").Clash("arm", "post").Save(scratch, "pump/yard.obj");
        string[] names = Names(JUnit(Analysis.Open(scratch.At("pump") + Path.DirectorySeparatorChar)));
        Assert.Equal(3, names.Distinct().Count(name => name.StartsWith("pump.", StringComparison.Ordinal)));
    }

    [Fact]
    public void NamesThatXmlForbidsLeaveItWellFormed()
    {
        var report = JUnit(Analysis.Open(new BlockYard().Clash("a\u0001b\uFFFFc", "<&\"]]>Ø𝛑").Save(scratch)));
        var failure = Assert.Single(report.Descendants("failure"));
        Assert.StartsWith("a b c and <&\"]]>Ø𝛑 overlap", failure.Attribute("message").Value);
        Assert.Contains("/yard/<&\"]]>Ø𝛑", failure.Value);
    }

    [Fact]
    public void RowsHaveTheirGroupPlaceAndMeasures()
    {
        var rows = Csv(Analysis.Open(new BlockYard().Clash("arm", "post").Clash("arm", "post").NearMiss("lid", "box").Save(scratch)));
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        Assert.Equal(
            ["1 2 high clash open /yard/arm /yard/post", "1 2 high clash open /yard/arm /yard/post",
            "2 1 low nearMiss open /yard/lid /yard/box"],
            rows.Select(row => $"{row["group"]} {row["places"]} {row["severity"]} {row["kind"]} {row["state"]} "
                + $"{row["first path"]} {row["second path"]}"));
        Assert.Equal(2000, Number(rows[0]["volume (mm3)"]), 1.0);
        Assert.Equal(5, Number(rows[0]["depth (mm)"]), 0.05);
        Assert.Equal(1017.5, rows.Min(row => Number(row["x (mm)"])), 2.5);
        Assert.Equal(0.06, Number(rows[2]["gap (mm)"]), 1e-6);
        Assert.Equal(("", ""), (rows[0]["gap (mm)"], rows[2]["volume (mm3)"]));
    }

    [Fact]
    public void RowsHaveTheirStateAndKeepUsersTextAsText()
    {
        string baseline = Baseline(new BlockYard().Clash("old", "post").Clash("=meant", "peg", 4).Clash("@mended", "rod", 3));
        string path = new BlockYard().Clash("old", "post").Clash("=meant", "peg", 4).NearMiss("lid", "box").Save(scratch);
        string meant = Analysis.Open(path).Findings.Single(finding => finding.Components[0].Name == "=meant").Id;
        var analysis = Analysis.Open(path,
            new() { RulesFile = scratch.Write("a.rules", $"accept {meant} \"+1, \"\"ground\"\" off\"") });

        var rows = Csv(analysis, new() { BaselineFile = baseline });
        Assert.Equal(
            ["still there FALSE old", "new TRUE lid", "accepted FALSE '=meant", "resolved FALSE '@mended"],
            rows.Select(row => $"{row["state"]} {row["fails"]} {row["message"].Split(' ')[0]}"));
        Assert.Equal(("", "'=meant", "'+1, \"ground\" off"), (rows[2]["severity"], rows[2]["first name"], rows[2]["reason"]));
    }

    [Theory]
    [InlineData("1234567890123456", "'1234567890123456")]
    [InlineData("1234567890123e05", "'1234567890123e05")]
    [InlineData("f6dfa3cf6f31cb6e", "f6dfa3cf6f31cb6e")]
    public void AnIdIsNeverReadAsANumber(string id, string cell) => Assert.Equal(cell, CsvTable.Id(id));

    [Fact]
    public void TheLibraryDoesNotReplaceABaseline()
    {
        string baseline = Baseline(new BlockYard());
        var analysis = Analysis.Open(scratch.At("yard.obj"));
        var check = analysis.Check(new() { BaselineFile = baseline });
        Assert.Throws<InputException>(() => analysis.Save(baseline, stream => analysis.WriteJUnit(stream, check)));
    }

    [Fact]
    public void TheCommandWritesThemWhenItFailsAndGuardsModels()
    {
        string path = new BlockYard().Clash("arm", "post").Save(scratch), earlier = scratch.Write("a.xml", "<testsuites/>");
        var run = Programs.Faying("check", path, "--junit", earlier, "--csv", "-");
        Assert.Equal(1, run.ExitCode);
        Assert.Single(XDocument.Load(earlier).Descendants("failure"));
        Assert.Matches("^\uFEFF?group,places,[^\n]*\n1,1,high,clash,[^\n]*\n$", run.Output);

        string model = new BlockYard().Save(scratch, "other.obj"), before = File.ReadAllText(model);
        Assert.Equal(2, Programs.Faying("check", "--junit", model, path).ExitCode);
        Assert.Equal(2, Programs.Faying("check", "--csv", model, path).ExitCode);
        Assert.Equal(before, File.ReadAllText(model));
    }

    [SkippableFact]
    public void APageChangesNothingInTheList()
    {
        string path = Repository.Case("corner-clash");
        var run = Programs.Faying("check", path, "--html", scratch.At("a.html"));
        Skip.If(run.Error.Contains("Node.js", StringComparison.Ordinal), "built without the viewer");
        Assert.Equal(Programs.Faying("check", path), run);
        Assert.Contains("corner-clash.step", File.ReadAllText(scratch.At("a.html")));
    }
}
