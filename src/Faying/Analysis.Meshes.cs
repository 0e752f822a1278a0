using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats;
using Faying.Formats.Stl;
using Faying.Interfaces;
using Faying.Remeshing;

namespace Faying;

public sealed partial class Analysis
{
    /// <summary>Facets have less area than the curved faces they stand for, so a little is always missing.</summary>
    private const double LeastTwinShare = 0.95;

    private TwinMesh? twinMesh;

    private TwinMesh Twins => Once(ref twinMesh, () => Timed("remeshing", () =>
    {
        ReleaseMemory(Graph);
        var twins = TwinMesh.Build(Graph, workers);
        ReleaseMemory(Graph);
        var shared = twins.SharedAreas();
        foreach (var pair in Graph.Interfaces.Where(item => item.Area > 0)
            .GroupBy(item => (Math.Min(item.First.Id, item.Second.Id), Math.Max(item.First.Id, item.Second.Id))))
        {
            (var first, var second) = (Assembly.Components[pair.Key.Item1], Assembly.Components[pair.Key.Item2]);
            if (shared.GetValueOrDefault(pair.Key) / pair.Sum(item => item.Area!.Value) is < LeastTwinShare and var share)
                warnings.Add($"{first.Label} and {second.Label}: "
                    + $"twin triangles cover only {Wording.Number(Math.Floor(100 * share))}% of their contact");
        }
        return twins;
    }));

    /// <summary>Meshes the components so that both sides of every area contact have the same triangles. Exact bodies are tessellated.</summary>
    /// <param name="decimation">How many millimetres the surfaces may move so as to have fewer triangles. Contacts stay conformal.</param>
    public ConformalMesh Remesh(double decimation = 0)
    {
        CheckDecimation(decimation);
        return Timed(decimation > 0 ? "decimating" : "measuring twins", () => new ConformalMesh(Graph, decimation > 0 ? Twins.Decimated(decimation) : Twins));
    }

    /// <summary>Joins the components into one mesh without the contacts and without what lies inside others. It is closed if they all are.</summary>
    /// <param name="keepCavities">Whether to keep the walls of enclosed cavities, and the components that float in them.</param>
    /// <param name="decimation">How many millimetres the surface may move so as to have fewer triangles.</param>
    public Envelope BuildEnvelope(bool keepCavities = true, double decimation = 0)
    {
        CheckDecimation(decimation);
        return Timed("building the envelope", () =>
        {
            var envelope = EnvelopeBuilder.Build(Graph, Twins, keepCavities, decimation, workers);
            if (Assembly.Components.Where(component => !FacetedPart.Of(component.Part).IsClosed).ToList() is { Count: > 0 } open)
                warnings.Add($"the envelope is open, and is not cut where {Wording.Names(open)} overlap others, since their meshes are open");
            return envelope;
        });
    }

    /// <summary>The volumes that interfering components share, each as a closed mesh.</summary>
    public MeshModel CutInterferences() => Timed("cutting interferences", () => OverlapMeshes.Build(Graph, workers));

    /// <summary>Writes meshes in a format.</summary>
    public void WriteMesh(Stream stream, MeshModel model, MeshFormat format) => Timed("writing meshes", () => MeshFiles.Write(stream, format, model.Meshes));

    /// <summary>Writes each mesh as an STL file in a folder, which is made if it is missing. The files are named by number and name.</summary>
    /// <exception cref="InputException">A file cannot be written, or is one that <see cref="Save"/> refuses.</exception>
    public void SaveStlFolder(string folder, MeshModel model, bool text = false) => Timed("writing meshes", () =>
    {
        string[] names = [.. StlFolder.FileNames([.. model.Meshes.Select(mesh => mesh.Name)])];
        MakeStlFolder(folder, names);
        foreach ((string name, var mesh) in names.Zip(model.Meshes))
            Save(Path.Join(folder, name), stream => MeshFiles.Write(stream, text ? MeshFormat.TextStl : MeshFormat.Stl, [mesh]));
    });

    /// <summary>Each stage leaves large arrays behind, which the runtime would otherwise let pile up to twice what is in use.</summary>
    private static void ReleaseMemory(InterfaceGraph graph)
    {
        if (graph.Assembly.Components.Sum(component => (long)(component.Part.Mesh?.Triangles.Length ?? 0)) > 500_000)
            GC.Collect();
    }

    private static void CheckDecimation(double decimation)
    {
        if (decimation is not (>= 0 and < double.PositiveInfinity))
            throw new ArgumentOutOfRangeException(nameof(decimation), "The error of a decimation must be finite and not negative.");
    }
}
