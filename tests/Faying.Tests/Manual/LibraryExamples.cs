using System.Diagnostics;
using System.Text.RegularExpressions;
using Faying.Assemblies;
using Faying.Formats.Abaqus;
using Faying.Interfaces;

namespace Faying.Tests.Manual;

/// <summary>The examples of docs/library.md, word for word.</summary>
public sealed class LibraryExamples : IDisposable
{
    private StringWriter Console { get; } = new();

    public void Dispose() => Console.Dispose();

    [Fact]
    public void ThePageShowsOnlyTheseExamples()
    {
        string source = Regex.Replace(File.ReadAllText(Repository.At("tests/Faying.Tests/Manual/LibraryExamples.cs")), @"\s", "");
        Assert.Equal([true, true, true, true, true, true], ManualTests.Blocks("docs/library.md", "csharp").Select(block => source.Contains(Regex.Replace(block, @"\s", ""), StringComparison.Ordinal)));
    }

    [Fact]
    public void Interfaces()
    {
        var analysis = Analysis.Open("samples/bolted-junction.step");
        foreach (var found in analysis.Graph.Interfaces.Where(found => found.Kind == InterfaceKind.Contact))
            Console.WriteLine($"{found.First.Name} / {found.Second.Name}: {found.Shape}, {found.Area:F0} mm²");

        Assert.StartsWith("plate1 / plate2: Planar, 1543 mm²", Console.ToString());
    }

    [Fact]
    public void WalkingTheGraph()
    {
        var graph = Analysis.Open("samples/bolted-junction.step").Graph;
        var bolt = graph.Assembly.Components.Single(component => component.Name == "bolt");
        var nut = graph.Assembly.Components.Single(component => component.Name == "nut");

        var neighbours = graph.Neighbours(bolt);
        var stack = graph.ShortestPath(bolt, nut, follow: found => found.Kind == InterfaceKind.Contact);
        var groups = graph.ConnectedSets();

        Assert.Equal(["plate3", "nut"], neighbours.Select(component => component.Name));
        Assert.Equal(["bolt", "plate3", "plate2", "plate1", "washer", "nut"], stack.Select(component => component.Name));
        Assert.Single(groups);
    }

    [SkippableFact]
    public void AFiniteElementModel()
    {
        Skip.If(Programs.Find("gmsh") is null, "gmsh is not installed");
        var analysis = Analysis.Open("samples/bolted-junction.step");
        var model = analysis.MakeModel(new() { Order = 1, Deck = new() { Joining = DeckJoining.Tie }, Modes = 12 });
        analysis.Save("junction.inp", model.WriteInp);

        foreach (var entry in model.Components)
            Console.WriteLine($"{entry.Component.Name}: {entry.MeshVolume:F0} of {entry.Component.Part.Volume:F0} mm³");

        Assert.Contains("*FREQUENCY", File.ReadAllText("junction.inp"));
        File.Delete("junction.inp");
        Assert.Matches(@"^plate1: 7\d{3} of 7716 mm³", Console.ToString());
    }

    [Fact]
    public void HowFarJointsMove()
    {
        var analysis = Analysis.Open("samples/press.step", new() { Sweep = true });
        foreach (var travel in analysis.Travels.Where(travel => !travel.TurnsFully))
            Console.WriteLine($"{travel.Joint.Type}: {travel.Lower?.Position:F3} to {travel.Upper?.Position:F3}, {travel.Upper?.Cause}");
        analysis.SaveMjcf("press.xml");

        Assert.Contains("limited=\"true\"", File.ReadAllText("press.xml"));
        File.Delete("press.xml");
        Directory.Delete("press-meshes", recursive: true);
        Assert.Matches(@"^Prismatic: -27.77\d to 25.59\d, Clash", Console.ToString());
    }

    [Fact]
    public void OptionsProgressAndCancellation()
    {
        var options = new AnalysisOptions
        {
            Search = new() { Tolerance = 0.02, Clearance = 1, Threads = 2 },
            RulesFile = "samples/bolted-junction.rules",
        };
        var progress = new Progress<AnalysisProgress>(step => Trace.WriteLine($"{step.Stage} {step.Done}/{step.Total}"));
        using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(5));

        var analysis = Analysis.Open("samples/bolted-junction.step", options, progress, timeout.Token);
        foreach (var finding in analysis.Findings)
            Console.WriteLine($"{finding.Kind}: {finding.Message}");

        Assert.Contains("TooClose: plate1 and bolt are 0.25 mm apart", Console.ToString());
    }

    [Fact]
    public void WritingFilesAndErrors()
    {
        try
        {
            var analysis = Analysis.Open("samples/bolted-junction.step");
            analysis.Save("junction.json", analysis.WriteJson);
            analysis.Save("samples/bolted-junction.step", analysis.WriteInterfaceStep);
        }
        catch (InputException error)
        {
            Console.WriteLine(error.Message);
        }

        Assert.StartsWith("{\"schema\":1", File.ReadAllText("junction.json"));
        File.Delete("junction.json");
        Assert.Contains("this is an input", Console.ToString());
    }
}
