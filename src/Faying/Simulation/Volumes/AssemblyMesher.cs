using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Imprinting;
using Faying.Meshes;
using Faying.Threading;
using static System.FormattableString;

namespace Faying.Simulation;

/// <summary>How to mesh an assembly.</summary>
/// <param name="Size">The size of the largest elements in millimetres, or null for one that suits a first run.</param>
/// <param name="Order">1 for linear tetrahedra, 2 for quadratic ones.</param>
/// <param name="Gmsh">The path of the Gmsh executable.</param>
internal sealed record MeshSettings(double? Size, int Order, string Gmsh);

/// <summary>A solid's closed surface in some surface mesh, and the tetrahedra inside it.</summary>
internal sealed record FilledSolid(SurfaceMesh Mesh, SolidSurface Surface, Filling Filling);

/// <summary>
/// Meshes the solids of an assembly with tetrahedra that share their nodes on twin faces. This class holds the whole policy for a solid
/// that fails: it is meshed again on its own, as it was before imprinting and in each of <see cref="Retries"/>, and then named.
/// </summary>
internal sealed class AssemblyMesher
{
    /// <summary>The factors on the size and on the width of a sliver. Meshing over less, or more, each cures some failures.</summary>
    private static readonly (double Size, double Sliver)[] Retries = [(0.9, 0.1), (0.6, 1.5), (0.35, 0.01)];

    /// <summary>Instances are alike if their surfaces agree to this share of a sliver.</summary>
    private const double Likeness = 1e-5;

    private readonly SolidFiller filler;
    private readonly double size, tolerance;
    private readonly int order;
    private readonly List<Warning> warnings;
    private readonly Workers workers;
    private readonly SortedDictionary<int, FilledSolid> filled = [];
    private readonly Dictionary<int, string> failures = [];

    private AssemblyMesher(SolidFiller filler, double size, int order, double tolerance, List<Warning> warnings, Workers workers) =>
        (this.filler, this.size, this.order, this.tolerance, this.warnings, this.workers) =
            (filler, size, order, tolerance, warnings, workers);

    /// <summary>The mesh, and the size that it was made with. The progress counts solids.</summary>
    public static (MeshedAssembly Meshed, double Size) Mesh(Assembly original, ImprintedAssembly imprinted, double tolerance,
        MeshSettings settings, List<Warning> warnings, Workers workers, Action<int, int>? progress)
    {
        Component[] solids = [.. imprinted.Assembly.Components.Where(component => component.Part is { IsSolid: true, Body: not null })];
        double size = settings.Size ?? MeshScales.DefaultSize(solids);
        string file = original.Files is [var first, ..] ? first : "";
        RefuseTooFine(file, solids, size);
        (var gate, int done) = (new Lock(), 0);
        void Count(int more)
        {
            lock (gate)
                progress?.Invoke(done += more, solids.Length);
        }

        var mesher = new AssemblyMesher(new(settings.Gmsh, workers, Count), size, settings.Order, tolerance, warnings, workers);
        mesher.Attempt(solids, imprinted.Contacts, (1, 1));
        mesher.Retry(solids, imprinted);
        (var mesh, int[] owners) = MeshJoining.Join(file, mesher.filled.Values, settings.Order, workers);
        return (new(original, mesh, tolerance, workers, owners), size);
    }

    /// <summary>A size given in the wrong unit would otherwise run until the memory is full.</summary>
    private static void RefuseTooFine(string file, Component[] solids, double size)
    {
        const double MostElements = 30e6, ElementsPerCube = 4.5, ElementsPerSquare = 3;
        double elements = solids.Sum(solid =>
            (ElementsPerCube * solid.Part.Volume / size + ElementsPerSquare * solid.Part.Area) / (size * size));
        if (elements > MostElements)
        {
            throw new InputException(file, Invariant(
                $"a size of {size} mm would give about {elements / 1e6:N0} million elements, and the limit is {MostElements / 1e6} million; choose a larger size"));
        }
    }

    private void Retry(Component[] solids, ImprintedAssembly imprinted)
    {
        Component[] Failed(IEnumerable<Component> among) => [.. among.Where(solid => !filled.ContainsKey(solid.Id))];
        var touching = imprinted.Contacts.SelectMany(contact => new[] { contact.First, contact.Second }).Distinct()
            .ToDictionary(solid => solid.Id);
        Component[] alone = [.. Failed(solids).Select(solid => touching.GetValueOrDefault(solid.Id, solid))];
        foreach (var factors in Retries.TakeWhile(_ => Failed(alone).Length > 0))
            Attempt(Failed(alone), [], factors);
        foreach (var solid in alone)
        {
            string subject = solid.Label;
            if (!filled.ContainsKey(solid.Id))
                warnings.Add($"{subject}: it could not be meshed, and has no elements ({failures.GetValueOrDefault(solid.Id, "it has no surface mesh")})");
            else if (touching.ContainsKey(solid.Id))
                warnings.Add(Warning.Note(
                    $"{subject}: it had to be meshed on its own, so its nodes do not match those of its neighbours"));
        }
    }

    private void Attempt(Component[] solids, IEnumerable<ImprintedContact> contacts, (double Size, double Sliver) factors)
    {
        MeshScales ScalesOf(Part part)
        {
            var usual = MeshScales.Of(part, size);
            return usual.Times(factors.Size) with { Sliver = usual.Sliver * factors.Sliver };
        }

        (var mesh, var surfaces) = new SurfaceMesher(ScalesOf, warnings, workers).Mesh(solids, contacts, tolerance);
        foreach (var solid in mesh.Solids.Where((_, i) => surfaces[i] is null))
            failures[solid.Component.Id] = "its surface is open or crosses itself";
        SolidSurface[] closed = [.. surfaces.OfType<SolidSurface>()];
        var alike = closed.Zip(WithLikeOnesShared(closed)).GroupBy(pair => pair.Second, pair => pair.First).ToArray();
        var results = filler.Fill([.. alike.Select(instances => (instances.Key, instances.Count()))]);
        var fillings = workers.Map(alike.Length, i => order == 2 && results[i].Filling is { } straight
            ? FillingRepair.WithoutFlatCorners(alike[i].Key, straight, (from, to) => mesh.MiddleOf(alike[i].First(), from, to))
            : results[i].Filling);
        for (int i = 0; i < alike.Length; i++)
        {
            foreach (var surface in alike[i])
            {
                if (fillings[i] is { } filling)
                    filled[surface.Solid.Component.Id] = new(mesh, surface, filling);
                else
                    failures[surface.Solid.Component.Id] = results[i].Failure!;
            }
        }
    }

    /// <summary>The mesh of each surface, or that of an earlier instance of its part that came out alike.</summary>
    private static TriangleMesh[] WithLikeOnesShared(SolidSurface[] surfaces)
    {
        Dictionary<(SizedPart Part, int Hash), List<TriangleMesh>> earlier = [];
        return Array.ConvertAll(surfaces, surface =>
        {
            var mesh = surface.Mesh;
            var key = (surface.Solid.Part, mesh.Triangles.Aggregate(0, HashCode.Combine));
            if (!earlier.TryGetValue(key, out var candidates))
                earlier[key] = candidates = [];
            double reach = Likeness * surface.Solid.Scales.Sliver;
            var like = candidates.Find(other => other.Triangles.AsSpan().SequenceEqual(mesh.Triangles)
                && other.Vertices.Zip(mesh.Vertices).All(pair => pair.First.DistanceTo(pair.Second) <= reach));
            if (like is null)
                candidates.Add(mesh);
            return like ?? mesh;
        });
    }
}
