using Faying.Formats.Abaqus;
using Faying.Geometry;
using Faying.Simulation;
using Faying.Tests.Formats.Writing;
using static Faying.Tests.Solids;

namespace Faying.Tests.Formats.Decks;

public sealed class GmshScriptTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public void ThePressMeshesWhole() => MeshWhole(Repository.At("samples/press.step"));

    [SkippableTheory]
    [InlineData(0.0, "100")]
    [InlineData(0.0, "1")]
    [InlineData(0.05, "100")]
    [InlineData(0.05, "1")]
    public void ARodSharesItsEndWithABarelyWiderOne(double offset, string size)
    {
        // The face that is left over is a ring 0.05 mm wide, or a crescent that ends in a cusp.
        var mesh = MeshWhole(
            scratch.Save("rods.step", Assemble((Rod(5.05, 4), At(0, 0, 0)), (Rod(5, 4, start: 1), At(0, offset, 4)))), "-clmax", size);
        AssertClose(25 * Math.PI, SharedArea(mesh), size == "1" ? 0.01 : 0.05);
    }

    [SkippableFact]
    public void TubesWhoseRimsRunOppositeWaysShareTheirEnds()
    {
        var mesh = MeshWhole(scratch.Save("tubes.step", Assemble((Tube(3, 6, 4), At(0, 0, 0)), (Tube(3, 6, 5), Turn(1, 0, 0, Math.PI)))));
        AssertClose(27 * Math.PI, SharedArea(mesh), 0.05);
    }

    [SkippableFact]
    public void TheTipOfAConeIsNotRefinedToNothing()
    {
        var tip = Turned(0, 1, new(0, 0), new(4, 0), new(4, 10), new(0, 12));
        Assert.InRange(MeshWhole(scratch.Save("tip.step", Assemble((tip, At(0, 0, 0))))).Elements.Count, 100, 3000);
    }

    [SkippableFact]
    public void AStepSmallerThanAGapElsewhereKeepsItsElements()
    {
        var stepped = Prism(5, new(0, 0), new(10, 0), new(10, 5), new(5, 5), new(5, 5.012), new(0, 5.012));
        MeshWhole(scratch.Save("step.step", Assemble((stepped, At(0, 0, 0)), (Block(4, 4, 5), At(-4.009, 0, 0)))));
    }

    /// <summary>Meshes by the script, and checks that each solid has its volume in elements that are not flat.</summary>
    private VolumeMesh MeshWhole(string step, params string[] options)
    {
        var analysis = Analysis.Open(step);
        analysis.Save(scratch.At("imprinted.step"), analysis.WriteImprintedStep);
        analysis.Save(scratch.At("imprinted.geo"), stream => analysis.WriteGmshScript(stream, "imprinted.step"));
        var mesh = InpReader.Read(scratch.Gmsh("imprinted.geo", options), []);
        var volumes = mesh.Elements.ToDictionary(element => element.Id, element => VolumeOf([.. element.Nodes.Select(node => mesh.Points[node])]));
        Assert.True(volumes.Values.Min() > 0);
        foreach (var component in analysis.Assembly.Components)
            AssertClose(component.Part.Volume, ElementsOf(mesh, component.Id).Sum(id => volumes[id]), 0.1);
        return mesh;
    }

    private static double VolumeOf(Vector3D[] corners) => (corners[1] - corners[0]).Cross(corners[2] - corners[0]).Dot(corners[3] - corners[0]) / 6;

    private static List<int> ElementsOf(VolumeMesh mesh, int component) =>
        mesh.ElementSets.Single(set => set.Key.StartsWith($"C{component}_", StringComparison.Ordinal)).Value;

    private static double SharedArea(VolumeMesh mesh)
    {
        HashSet<int> ids = [.. ElementsOf(mesh, 0)];
        HashSet<int> first = [.. Enumerable.Range(0, mesh.Elements.Count).Where(place => ids.Contains(mesh.Elements[place].Id))];
        return new MeshSkin(mesh).Of(first, first.Contains).Where(face => face.Beyond >= 0).Sum(face => face.VectorArea.Length);
    }
}
