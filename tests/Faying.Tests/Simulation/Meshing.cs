using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Imprinting;
using Faying.Interfaces;
using Faying.Meshes;
using Faying.Simulation;
using Faying.Threading;

namespace Faying.Tests.Simulation;

/// <summary>Imprints and meshes assemblies that tests have built.</summary>
internal static class Meshing
{
    private const double Tolerance = 0.01;

    /// <summary>Every solid must come out closed and free of crossings, without a warning.</summary>
    public static (SurfaceMesh Mesh, SolidSurface[] Solids) Surfaces(Assembly assembly, double size)
    {
        var imprinted = Imprint(assembly);
        List<Warning> warnings = [];
        (var mesh, var solids) = new SurfaceMesher(part => MeshScales.Of(part, size), warnings, Workers.Single)
            .Mesh(imprinted.Assembly.Components, imprinted.Contacts, Tolerance);
        Assert.Empty(warnings);
        foreach (var solid in mesh.Solids)
        {
            var skin = mesh.SurfaceOf(solid, mesh.TrianglesBySolid()[solid]).Mesh;
            Assert.True(skin.IsClosed(), solid.Component.Name);
            Assert.Empty(SelfCrossings.Of(skin).Select(pair => $"{skin.Facet(pair.First).Centre} {skin.Facet(pair.Second).Centre}"));
        }
        return (mesh, solids);
    }

    public static MeshedAssembly Volumes(Assembly assembly, MeshSettings settings, List<Warning> warnings, Workers workers = null) =>
        AssemblyMesher.Mesh(assembly, Imprint(assembly), Tolerance, settings, warnings, workers ?? Workers.Single, null).Meshed;

    private static ImprintedAssembly Imprint(Assembly assembly) =>
        Imprinter.Imprint(InterfaceSearch.Find(assembly, new() { Clearance = 0, AreaContactsOnly = true }, Workers.Single), Workers.Single);
}
