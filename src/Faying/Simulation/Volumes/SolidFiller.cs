using System.Globalization;
using System.Text;
using Faying.Geometry;
using Faying.Meshes;
using Faying.Threading;

namespace Faying.Simulation;

/// <summary>The tetrahedra in a surface, or else why there are none.</summary>
internal sealed record FillResult(Filling? Filling, string? Failure);

/// <summary>Has Gmsh fill closed surfaces with tetrahedra, several processes at a time, and checks all that comes back.</summary>
internal sealed class SolidFiller(string gmsh, Workers workers, Action<int>? filled)
{
    /// <summary>Gmsh takes as long to start as to fill a few thousand triangles, so small solids share a process.</summary>
    private const int LeastTrianglesPerProcess = 3000;

    /// <summary>
    /// More processes than cores balance the load. The number is fixed, since the mesh must not depend on the machine.
    /// </summary>
    private const int MostProcesses = 16;

    /// <summary>
    /// An element whose dihedral angles have a lower sine is flat: its volume would not survive the digits of a deck.
    /// </summary>
    private const double LeastSine = 1e-6;

    /// <summary>Gmsh's numbers for Delaunay refinement, and for its other implementation of that, HXT.</summary>
    private static readonly int[] Algorithms = [1, 10];

    /// <summary>Each surface comes with the number of solids that it stands for, which the progress counts.</summary>
    public FillResult[] Fill((TriangleMesh Surface, int Instances)[] surfaces)
    {
        var instances = surfaces.ToDictionary();
        var batches = Batches([.. instances.Keys]);
        var results = workers.Map(batches.Count, i =>
        {
            var batch = Run(batches[i], Algorithms[0]);
            for (int k = 0; k < batch.Length; k++)
            {
                // A crash takes the rest of its batch with it, so each failure is first tried alone.
                foreach (int algorithm in Algorithms.Skip(batch.Length == 1 ? 1 : 0).TakeWhile(_ => batch[k].Filling is null))
                    batch[k] = Run([batches[i][k]], algorithm)[0];
            }
            filled?.Invoke(batches[i].Zip(batch).Where(pair => pair.Second.Filling is not null).Sum(pair => instances[pair.First]));
            return batch;
        });
        var bySurface = batches.SelectMany(batch => batch).Zip(results.SelectMany(batch => batch)).ToDictionary();
        return [.. surfaces.Select(pair => bySurface[pair.Surface])];
    }

    /// <summary>Batches of about equal work, the largest surfaces first.</summary>
    private static List<List<TriangleMesh>> Batches(TriangleMesh[] surfaces)
    {
        long total = surfaces.Sum(surface => (long)surface.Triangles.Length);
        // An even number keeps two cores busy to the end.
        long count = total < LeastTrianglesPerProcess ? 1 : Math.Min(MostProcesses, 2 * (1 + total / (10 * LeastTrianglesPerProcess)));
        List<List<TriangleMesh>> batches = [];
        PriorityQueue<int, (long Load, int Batch)> lightest = new(Enumerable.Range(0, (int)count).Select(batch => (batch, (0L, batch))));
        foreach (var surface in surfaces.OrderByDescending(surface => surface.Triangles.Length))
        {
            lightest.TryDequeue(out int batch, out var before);
            if (batch == batches.Count)
                batches.Add([]);
            batches[batch].Add(surface);
            lightest.Enqueue(batch, (before.Load + surface.Triangles.Length, batch));
        }
        return batches;
    }

    private FillResult[] Run(List<TriangleMesh> surfaces, int algorithm)
    {
        var folder = Directory.CreateTempSubdirectory("faying-");
        try
        {
            var script = new StringBuilder($"Mesh.Algorithm3D = {algorithm};\nMesh.MshFileVersion = 2.2;\nMesh.Binary = 1;\n");
            for (int i = 0; i < surfaces.Count; i++)
            {
                int shells = GmshExchange.WriteSurface(Path.Join(folder.FullName, $"{i}.msh"), surfaces[i]);
                script.Append(CultureInfo.InvariantCulture,
                    $"Merge \"{i}.msh\";\nSurface Loop(1) = {{1:{shells}}};\nVolume(1) = {{1}};\nPhysical Volume(1) = {{1}};\n");
                script.Append(CultureInfo.InvariantCulture, $"Mesh 3;\nSave \"{i}-filled.msh\";\nDelete Model;\n");
            }
            File.WriteAllText(Path.Join(folder.FullName, "fill.geo"), script.ToString());
            string? error = GmshProgram.Run(gmsh, folder.FullName, "fill.geo", Patience(surfaces), workers.Cancellation);
            return [.. surfaces.Select((surface, i) =>
                Checked(surface, GmshExchange.ReadFilling(Path.Join(folder.FullName, $"{i}-filled.msh"), surface), error))];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>
    /// Gmsh can hang. It makes tens of thousands of elements a second, and gets a hundred times as long as that would take.
    /// </summary>
    private static TimeSpan Patience(List<TriangleMesh> surfaces)
    {
        const double LeastSeconds = 30, SecondsPerElement = 3e-3;
        // A bulky solid has more elements than triangles, by the square root of their number.
        double elements = surfaces.Sum(surface => surface.Triangles.Length * (2 + Math.Sqrt(surface.Triangles.Length) / 20));
        return TimeSpan.FromSeconds(Math.Min(LeastSeconds + SecondsPerElement * elements, TimeSpan.SecondsPerDay));
    }

    private static FillResult Checked(TriangleMesh surface, Filling? filling, string? error)
    {
        if (filling is null || filling.Tetrahedra.Length == 0)
            return new(null, error ?? "Gmsh made no elements");
        if (!HasSkin(filling, surface))
            return new(null, error ?? "Gmsh did not keep its surface");
        filling = FillingRepair.WithoutSlivers(surface, filling);
        List<Vector3D> points = [.. surface.Vertices, .. filling.Inner];
        bool isFlat = Array.Exists(filling.Tetrahedra, tetrahedron => !(tetrahedron.LeastSine(points) > LeastSine));
        return isFlat ? new(null, "Gmsh left flat elements in it") : new(filling, null);
    }

    /// <summary>Whether the faces that only one element has are exactly the surface's triangles.</summary>
    private static bool HasSkin(Filling filling, TriangleMesh surface)
    {
        static Triangle Lowest(Triangle corners) => corners.StartingAt(Math.Min(corners.A, Math.Min(corners.B, corners.C)));
        HashSet<Triangle> open = new(2 * surface.Triangles.Length);
        foreach (var tetrahedron in filling.Tetrahedra)
        {
            for (int corner = 0; corner < 4; corner++)
            {
                var face = Lowest(tetrahedron.Opposite(corner));
                if (!open.Remove(face.Reversed) && !open.Add(face))
                    return false;
            }
        }
        return open.Count == surface.Triangles.Length
            && Array.TrueForAll(surface.Triangles, triangle => open.Contains(Lowest(triangle)));
    }
}
