using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Imprinting;
using Faying.Threading;

namespace Faying.Simulation;

/// <summary>Meshes the surfaces of solids for analysis, with each edge divided once and each pair of twins meshed once.</summary>
internal sealed class SurfaceMesher(Func<Part, MeshScales> scalesOf, List<Warning> warnings, Workers workers)
{
    /// <summary>Each round quarters the sag of the chords that crossed.</summary>
    private const int MostDivisionRounds = 3;

    /// <summary>The mesh, and each solid's closed surface in it. That is null where it is open or crosses itself.</summary>
    public (SurfaceMesh Surface, SolidSurface?[] Solids) Mesh(IReadOnlyList<Component> components,
        IEnumerable<ImprintedContact> contacts, double tolerance)
    {
        var solids = Size(components);
        var surface = MeshFaces(solids, new SharedTopology(solids, contacts, tolerance));
        new SliverRemoval(surface).Run();
        VolumeRefinement.Run(surface);
        return (surface, new CrossingRepair(surface, workers).Run());
    }

    private MeshedSolid[] Size(IReadOnlyList<Component> components)
    {
        var instances = components.CountBy(component => component.Part).ToArray();
        var results = workers.Map<(SizedPart? Part, Exception? Error)>(instances.Length, i =>
        {
            try
            {
                return (new(instances[i].Key, scalesOf(instances[i].Key), instances[i].Value), null);
            }
            catch (Exception error) when (Recovery.SparesTheRest(error))
            {
                return (null, error);
            }
        });
        var parts = instances.Zip(results).ToDictionary(pair => pair.First.Key, pair => pair.Second);
        List<MeshedSolid> solids = [];
        (int vertices, int edges) = (0, 0);
        foreach (var component in components)
        {
            if (parts[component.Part].Part is not { } part)
            {
                warnings.Add(Recovery.Describe(parts[component.Part].Error!, "its edges could not be divided").About(component.Label));
                continue;
            }
            solids.Add(new(component, part, vertices, edges));
            (vertices, edges) = (vertices + part.VertexCount, edges + part.Body.Edges.Length);
        }
        return [.. solids];
    }

    /// <summary>Validates, then escalates: where the chords round a narrow face cross, its edges are divided more finely.</summary>
    private SurfaceMesh MeshFaces(MeshedSolid[] solids, SharedTopology topology)
    {
        var edges = new DividedEdges(topology);
        var faces = new FacePatches(workers);
        for (int round = 1; ; round++)
        {
            RimAlignment.Run(topology.Patches, edges, workers);
            var patches = faces.Mesh(topology.Patches,
                workers.Map(topology.Patches.Count, i => edges.Round(topology.Patches[i]), batch: 64));
            var stitching = new SurfaceStitching(solids, topology, edges, patches);
            var tooCoarse = stitching.TooCoarse;
            foreach ((var patch, var made) in topology.Patches.Zip(patches))
                tooCoarse.UnionWith(made.TooCoarse.Select(place => edges.Of(patch.Owner, patch.Face.Coedges[place].Edge)));
            if (tooCoarse.Count == 0 || round == MostDivisionRounds)
            {
                warnings.AddRange(faces.Faults.DistinctBy(fault => fault.Message));
                return stitching.Surface;
            }
            foreach (var edge in tooCoarse)
                edge.Halve();
        }
    }
}
