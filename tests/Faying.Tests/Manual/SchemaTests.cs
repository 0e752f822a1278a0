using System.Text.Json.Nodes;
using Faying.Findings;
using Faying.Formats;
using Faying.Interfaces;
using Faying.Mechanics;
using Json.Schema;

namespace Faying.Tests.Manual;

public class SchemaTests
{
    private static JsonNode Published => JsonNode.Parse(File.ReadAllText(Repository.At("docs/report.schema.json")));

    /// <summary>The published schema leaves room for later keys. This one does not, so that a key which it fails to describe is caught.</summary>
    private static JsonSchema Strict()
    {
        var schema = Published;
        foreach (var shape in schema["$defs"].AsObject().Select(entry => entry.Value).Append(schema).Where(shape => shape["properties"] is not null))
            shape["additionalProperties"] = false;
        return JsonSchema.FromText(schema.ToJsonString());
    }

    private static JsonNode Report(string input, bool sweep = false)
    {
        var stream = new MemoryStream();
        Analysis.Open(Repository.At(input), new() { Sweep = sweep }).WriteJson(stream);
        return JsonNode.Parse(stream.ToArray());
    }

    [Theory]
    [InlineData("samples/press.step")]
    [InlineData("tests/cases/bolted-junction.step")]
    [InlineData("tests/cases/gap-ladder.step")]
    [InlineData("tests/cases/cone-seat.step")]
    [InlineData("tests/cases/ball-bearing.step")]
    [InlineData("tests/cases/rivets.step")]
    [InlineData("tests/mesh-cases/slider.obj")]
    [InlineData("tests/cases/shaft-in-bore.step", true)]
    [InlineData("tests/cases/four-bar.step", true)]
    public void RealReportsFit(string input, bool sweep = false)
    {
        var result = Strict().Evaluate(Report(input, sweep), new() { OutputFormat = OutputFormat.List });
        Assert.True(result.IsValid, string.Join('\n', result.Details.Where(detail => detail.HasErrors).Select(detail => $"{detail.InstanceLocation}: {detail.Errors.First().Value}")));
    }

    [Fact]
    public void AReportWithAnUnknownKeyDoesNot()
    {
        var report = Report("tests/cases/blocks.step");
        report["interfaces"][0]["colour"] = "blue";
        Assert.False(Strict().Evaluate(report).IsValid);
    }

    [Fact]
    public void EveryWordThatCanBeWrittenIsListed()
    {
        static IEnumerable<string> Listed(string name) => Published["$defs"][name]["enum"].AsArray().GetValues<string>();
        Assert.Equal(Words.All<InterfaceKind>(), Listed("interfaceKind"));
        Assert.Equal(Words.All<InterfaceShape>(), Listed("interfaceShape"));
        Assert.Equal(Words.All<InterfaceFunction>(), Listed("interfaceFunction"));
        Assert.Equal(Words.All<Designation>(), Listed("designation"));
        Assert.Equal(Words.All<JointType>(), Listed("jointType"));
        Assert.Equal(Words.All<CouplingType>(), Listed("couplingType"));
        Assert.Equal(Words.All<TravelStop>(), Listed("travelStop"));
        Assert.Equal(Words.All<FindingKind>(), Listed("findingKind"));
    }
}
