using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Geometry;
using Faying.Meshes;
using Faying.Simulation;
using Faying.Tests.Formats.Decks;
using Faying.Threading;
using static Faying.Tests.Solids;

namespace Faying.Tests.Simulation;

public sealed class VolumeMesherTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly List<Warning> warnings = [];

    private static string Gmsh => Solvers.Installed("gmsh");

    private static Assembly RodOnBlock => Assemble((Block(40, 30, 10), Transform.Identity), (Rod(5, 20), At(20, 15, 10)));

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public void QuadraticElementsHaveTheirSkinOnTheExactSurfaces()
    {
        var meshed = Meshing.Volumes(Assemble((Ball(10), At(100, 0, 0)), (Tube(8, 10, 30), Transform.Identity)), new(6, 2, Gmsh), warnings);
        var mesh = meshed.Mesh;
        AssertClose(4 * Math.PI * 1000 / 3, meshed.Elements[0].Sum(mesh.VolumeOf), 0.002);
        AssertClose(Math.PI * 36 * 30, meshed.Elements[1].Sum(mesh.VolumeOf), 0.002);
        var skin = meshed.Skin.Of(meshed.Elements[0], element => meshed.Owners[element] == 0).SelectMany(face => mesh.NodesOf(face.Face));
        Assert.All(skin, node => AssertClose(10, mesh.Points[node].DistanceTo(new(100, 0, 0)), 1e-9));
        Assert.Empty(warnings);
    }

    [SkippableFact]
    public void NoElementOfAThinCurvedWallIsInsideOut()
    {
        var meshed = Meshing.Volumes(Assemble((Tube(19.7, 20, 40), Transform.Identity)), new(20, 2, Gmsh), warnings);
        Assert.All(meshed.Elements[0], element => Assert.False(meshed.Mesh.IsFlatOrInverted(element)));
        AssertClose(Math.PI * (400 - 19.7 * 19.7) * 40, meshed.Elements[0].Sum(meshed.Mesh.VolumeOf), 0.05);
    }

    [SkippableFact]
    public void AVoidStaysEmpty()
    {
        var assembly = Analysis.Open(Repository.Case("filled-void")).Assembly;
        var meshed = Meshing.Volumes(assembly, new(null, 2, Gmsh), warnings);
        Assert.All(assembly.Components, solid => AssertClose(solid.Part.Volume, meshed.Elements[solid.Id].Sum(meshed.Mesh.VolumeOf), 0.002));
    }

    [SkippableFact]
    public void TheMeshIsTheSameAtAnyThreadCount()
    {
        var assembly = Analysis.Open(Repository.Case("bolted-junction")).Assembly;
        VolumeMesh With(int threads) => Meshing.Volumes(assembly, new(null, 2, Gmsh), warnings, new(threads)).Mesh;
        (var one, var three) = (With(1), With(3));
        Assert.Equal(one.Points, three.Points);
        Assert.Equal(one.Elements.SelectMany(element => element.Nodes), three.Elements.SelectMany(element => element.Nodes));
    }

    [SkippableFact]
    public void LikePartsAreFilledOnce()
    {
        var pin = Rod(3, 12);
        var pins = Enumerable.Range(0, 8).Select(i => (pin, At(10 + 15 * i, 15, 10) * Turn(0, 0, 1, i)));
        string counting = Wrapper($"ls [0-9]*.msh >> '{scratch.At("sent")}'");
        var meshed = Meshing.Volumes(Assemble([(Block(130, 30, 10), Transform.Identity), .. pins]), new(8, 1, counting), warnings);
        Assert.Equal(2, File.ReadAllLines(scratch.At("sent")).Length);
        Assert.All(Enumerable.Range(1, 8), id => AssertClose(pin.Volume, meshed.Elements[id].Sum(meshed.Mesh.VolumeOf), 0.08));
    }

    [SkippableFact]
    public void ASolidThatOneAlgorithmFailsOnIsFilledByAnother()
    {
        var meshed = Meshing.Volumes(RodOnBlock, new(8, 1, Wrapper("grep -q 'Algorithm3D = 1;' \"$1\" && kill -KILL $$")), warnings);
        AssertClose(12000, meshed.Elements[0].Sum(meshed.Mesh.VolumeOf), 1e-9);
        Assert.True(meshed.Elements.Contains(1));
        Assert.Empty(warnings);
    }

    [SkippableFact]
    public void ASolidThatCannotBeFilledIsNamedAndSparesTheRest()
    {
        // Only the rod has a coordinate of -5, which ends in these bytes.
        string choosy = Wrapper("for f in [0-9]*.msh; do od -An -tx1 -v $f | tr -d '\\n' | grep -q ' 00 00 14 c0' && { echo 'Error   : no rods'; exit 1; }; done");
        var meshed = Meshing.Volumes(Assemble((Block(40, 30, 10), Transform.Identity), (Rod(5, 20, sectors: 2), At(20, 15, 10))), new(8, 1, choosy), warnings);
        AssertClose(12000, meshed.Elements[0].Sum(meshed.Mesh.VolumeOf), 1e-9);
        Assert.False(meshed.Elements.Contains(1));
        Assert.Equal("/root/part1 [1]: it could not be meshed, and has no elements (Gmsh says: no rods)", Assert.Single(warnings).Message);
    }

    [SkippableFact]
    public async Task CancellingStopsGmsh()
    {
        using var source = new CancellationTokenSource();
        string hanging = Wrapper($"pwd > '{scratch.At("folder")}'; mv '{scratch.At("folder")}' '{scratch.At("started")}'; sleep 600");
        var run = Task.Run(() => Meshing.Volumes(RodOnBlock, new(8, 1, hanging), warnings, new Workers(1, source.Token)));
        while (!File.Exists(scratch.At("started")) && !run.IsCompleted)
            await Task.Delay(20);
        await source.CancelAsync();
        await Assert.ThrowsAsync<OperationCanceledException>(() => run);
        Assert.False(Directory.Exists((await File.ReadAllTextAsync(scratch.At("started"))).Trim()));
    }

    [Fact]
    public void ASizeThatIsFarTooFineIsRefusedAtOnce()
    {
        var assembly = Analysis.Open(Repository.Case("blocks")).Assembly;
        var error = Assert.Throws<InputException>(() => Meshing.Volumes(assembly, new(0.005, 2, "unused"), warnings));
        Assert.Contains("the limit is 30 million", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ASliverAgainstTheSkinIsReplaced()
    {
        // A pyramid whose base is folded very slightly, with a flat tetrahedron in the fold.
        Vector3D[] points = [new(1, 0, 0), new(0, 1, 0.001), new(-1, 0, 0), new(0, -1, 0.001), new(0, 0, 1)];
        var skin = new TriangleMesh(points, [new(0, 2, 1), new(0, 3, 2), new(0, 1, 4), new(1, 2, 4), new(2, 3, 4), new(3, 0, 4)]);
        var mended = FillingRepair.WithoutSlivers(skin, new([], [new(0, 1, 2, 3), new(0, 1, 3, 4), new(2, 3, 1, 4)]));
        List<Vector3D> all = [.. points, .. mended.Inner];
        Assert.All(mended.Tetrahedra, tetrahedron => Assert.InRange(tetrahedron.LeastSine(all), 0.12, 1));
        AssertClose(skin.Measure().Volume, mended.Tetrahedra.Sum(tetrahedron => tetrahedron.Volume(all)), 1e-12);
    }

    [Fact]
    public void AQuarterPointElementHasNoJacobianAtItsTip()
    {
        List<Vector3D> points = [default, Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ];
        points.AddRange([.. QuadraticTetrahedron.Sides.Select(side => (points[side.From] + points[side.To]) / 2)]);
        int[] nodes = [.. Enumerable.Range(0, 10)];
        AssertClose(1, QuadraticTetrahedron.LeastJacobian(nodes, points), 1e-12);
        points[4] = Vector3D.UnitX / 4;
        AssertClose(0, QuadraticTetrahedron.LeastJacobian(nodes, points), 0);
    }

    /// <summary>A script that runs some shell commands in Gmsh's folder, and then Gmsh.</summary>
    private string Wrapper(string commands)
    {
        string path = scratch.Write("my gmsh", $"#!/bin/sh\n{commands}\nexec '{Gmsh}' \"$@\"\n");
        Skip.If(OperatingSystem.IsWindows(), "the stand-in for Gmsh is a shell script");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return path;
    }
}
