using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats;
using Faying.Formats.Csv;
using Faying.Formats.Dot;
using Faying.Formats.Json;
using Faying.Mechanics;
using Faying.Tests.Findings;
using Faying.Threading;
using Microsoft.VisualBasic.FileIO;

namespace Faying.Tests.Formats;

public sealed class ReportFormatTests : IDisposable
{
    private const string Awkward = "Düse \"8\", <b>&amp; \\N";

    private readonly ScratchFolder scratch = new();
    private readonly MockUp mockUp = new MockUp().With("=1+1", Awkward, "c").Overlap(0, 1, 2.5).Gap(1, 2, 0.25);

    public void Dispose() => scratch.Dispose();

    private static byte[] Bytes(MockUp mockUp, Action<Stream, Report> write)
    {
        var (stream, graph) = (new MemoryStream(), mockUp.Graph());
        var verdict = new Verdict(FindingGroups.Of(Review.Run(graph, _ => false, [])), []);
        write(stream, new(graph, Reasoning.Run(graph, Conventions.Default, Hints.None, Workers.Single), verdict, []));
        return stream.ToArray();
    }

    private static void WriteDot(Stream stream, Report report) => DotGraph.Write(stream, report.Graph);

    [Fact]
    public void CsvKeepsNamesAsText()
    {
        byte[] bytes = Bytes(mockUp, CsvReport.Write);
        Assert.Equal(Encoding.UTF8.GetPreamble(), bytes[..3]);
        Assert.Equal(3, bytes.AsSpan().Count("\r\n"u8));
        using var parser = new TextFieldParser(new MemoryStream(bytes)) { Delimiters = [","] };
        var row = parser.ReadFields().Zip(parser.ReadFields()).ToDictionary();
        Assert.Equal(("'=1+1", Awkward, "interference", "2.5", ""), (row["first name"], row["second name"], row["kind"], row["volume (mm3)"], row["area (mm2)"]));
    }

    [Fact]
    public void CsvWithoutInterfacesStillHasItsHeadings() =>
        Assert.StartsWith("\uFEFFid,first id,", Encoding.UTF8.GetString(Bytes(new MockUp().With("a"), CsvReport.Write)), StringComparison.Ordinal);

    [SkippableFact]
    public void GraphvizDrawsNamesAsTheyAre()
    {
        Skip.If(Programs.Find("dot") is null, "needs Graphviz");
        File.WriteAllBytes(scratch.At("graph.dot"), Bytes(mockUp, WriteDot));
        var drawing = XDocument.Parse(Programs.Run("dot", ["-Tsvg", scratch.At("graph.dot")]).Output);
        Assert.Superset(new HashSet<string> { "=1+1", Awkward, "0.25 mm gap" }, drawing.Descendants().Where(node => node.Name.LocalName == "text").Select(node => node.Value).ToHashSet());
    }

    [Fact]
    public void TheCultureChangesNoByte()
    {
        Action<Stream, Report>[] writers = [JsonReport.Write, CsvReport.Write, WriteDot];
        byte[][] invariant = [.. writers.Select(write => Bytes(mockUp, write))];
        var (usual, odd) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "−");
        CultureInfo.CurrentCulture = odd;
        byte[][] local = [.. writers.Select(write => Bytes(mockUp, write))];
        CultureInfo.CurrentCulture = usual;
        Assert.Equal(invariant, local);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void ABaselineSortsFindingsIntoNewStillThereAndResolved(string encoding)
    {
        var report = JsonNode.Parse(Bytes(new MockUp().With("a", "b", "c", "d").Overlap(0, 1).Overlap(1, 2).Touch(2, 3), JsonReport.Write));
        File.WriteAllText(scratch.At("earlier.json"), "// accepted\n" + report.ToString().Replace(@"\u00B3", "³"), Encoding.GetEncoding(encoding));
        var changes = new FindingChanges(BaselineReader.Read(scratch.At("earlier.json")), new MockUp().With("d", "c", "b", "a").Overlap(0, 1).Touch(1, 2).Overlap(2, 3).Reviewed());
        Assert.StartsWith("d and c", Assert.Single(changes.New).Message);
        Assert.StartsWith("b and a", Assert.Single(changes.StillThere).Message);
        Assert.StartsWith("b and c", Assert.Single(changes.Resolved).Message);
    }

    [Theory]
    [InlineData("", "line 1: this is no report")]
    [InlineData("{\"schema\": 1,\n\"findings\": [{\"kind\": \"clash\"}]}", "line 2: this is no report")]
    [InlineData("{\"schema\": 1, \"findings\": [null]}", "no report")]
    [InlineData("{}", "no report")]
    [InlineData("{\"schema\": 2}", "later version")]
    public void ABaselineThatIsNoReportIsRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => BaselineReader.Read(scratch.Write("earlier.json", text))).Message);
}
