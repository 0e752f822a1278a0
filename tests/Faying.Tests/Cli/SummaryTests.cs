using Faying.Findings;
using Faying.Formats;
using Faying.Mechanics;

namespace Faying.Tests.Cli;

public sealed class SummaryTests : IDisposable
{
    private const int Rows = 40, Columns = 120;
    private const string CamelCase = @"\b[a-z]+[A-Z][a-z]";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    private static string[] Lines(string text) => text.TrimEnd().Split(Environment.NewLine);

    /// <summary>The press brings its fasteners and joints, and the yard many findings and warnings.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(30)]
    public void ALargeAssemblyFitsOneScreenWithItsWarnings(int wordsInAName)
    {
        string name = string.Join(' ', Enumerable.Repeat("bracket", wordsInAName));
        var yard = new BlockYard();
        for (int i = 0; i < 25; i++)
            yard.NearMiss($"lid {i}", $"{name} {i}").Clash($"{name} arm {i}", $"{name} post {i}", 3 + 0.5 * i)
                .OpenMesh($"{name} decal {i}");
        var run = Programs.Faying("analyze", Repository.At("samples/press.step"), yard.Save(scratch), "--tolerance", "0.01");

        string[] summary = Lines(run.Output), warnings = Lines(run.Error);
        Assert.All(summary, line => Assert.InRange(line.Length, 0, Columns));
        Assert.InRange(summary.Length + warnings.Sum(line => (line.Length + Columns - 1) / Columns), Rows - 8, Rows);
        Assert.Matches(@"^warning: and \d+ more", warnings[^1]);

        Assert.Matches(@"^\d+ findings \(25 high, .*25 clashes, .*25 near misses", summary[0]);
        Assert.Matches("^  high[:,]", summary[1]);
        Assert.Matches(@"(?s)lists them all.*left unanalysed.*components of.*6 cap screws.*rigid classes, 2 joints", run.Output);
        Assert.Matches(@"^\d+ contacts .* --csv lists them$", summary[^1]);
        Assert.DoesNotMatch(CamelCase, run.Output);
    }

    [Fact]
    public void LongNamesLoseTheirMiddleInTables()
    {
        string name = new('x', 200);
        var run = Programs.Faying("analyze", new BlockYard().Clash($"left{name}1", $"right{name}2").Save(scratch));
        Assert.All(Lines(run.Output), line => Assert.InRange(line.Length, 0, Columns));
        Assert.Matches(@"leftx+\.\.\.x+1 +rightx+\.\.\.x+2 +interference +~?2000 mm³ +1", run.Output);
    }

    [Fact]
    public void WithoutASummaryMoreWarningsAreShown()
    {
        var yard = new BlockYard();
        for (int i = 0; i < 25; i++)
            yard.OpenMesh($"{new string('x', 200)} {i}");
        Assert.Equal(21, Lines(Programs.Faying("analyze", yard.Save(scratch), "--quiet").Error).Length);
    }

    [Fact]
    public void CountsReadAsEnglish() => Assert.Equal(
        ["6 cap screws", "1 rolling element", "2 near misses", "3 clashes", "2 screws that bottom out", "2 surface bodies"],
        [
            PlainWords.Count(6, Designation.CapScrew), PlainWords.Count(1, Designation.RollingElement),
            PlainWords.Count(2, FindingKind.NearMiss),
            PlainWords.Count(3, FindingKind.Clash), PlainWords.Count(2, FindingKind.BottomsOut),
            PlainWords.Count(2, Intent.SurfaceBody),
        ]);

    /// <summary>A value that is added later gets its plural by an "s", which this holds to be right.</summary>
    [Fact]
    public void NoPluralIsAKeyOrMisspelt()
    {
        static IEnumerable<string> Plurals<T>() where T : struct, Enum => Enum.GetValues<T>().Select(value => value.Plural());
        Assert.All(
            [.. Plurals<Designation>(), .. Plurals<FindingKind>(), .. Plurals<Intent>()],
            plural => Assert.DoesNotMatch("[A-Z]|(s|x|sh|ch|[^aeiou]y|ed)s$", plural));
    }
}
