using Faying.Meshes;
using Faying.Threading;

namespace Faying.Simulation;

/// <summary>
/// Chords on the two sides of a thin curved wall can pass through each other. The exact faces do not, so halving the sides
/// that stray furthest from them parts the two.
/// </summary>
internal static class CrossingRepair
{
    /// <summary>Each round quarters the sag.</summary>
    private const int MostRounds = 8;

    /// <summary>The surface of each solid, or null where it is open or still crosses itself.</summary>
    public static SolidSurface?[] Run(SurfaceMesh surface, Workers workers)
    {
        var solids = surface.Solids;
        var surfaces = new SolidSurface?[solids.Length];
        HashSet<MeshedSolid> changed = [.. solids];
        for (int round = 0; changed.Count > 0; round++)
        {
            var triangles = surface.TrianglesBySolid();
            var crossed = workers.Map(solids.Length, i => changed.Contains(solids[i]) ? Check(surface, solids[i], [.. triangles[solids[i]]], out surfaces[i]) : []);
            changed.Clear();
            if (round == MostRounds)
                break;
            foreach ((int from, int to) in crossed.SelectMany(sides => sides).Distinct())
            {
                changed.UnionWith(surface.Mesh.On(from, to).SelectMany(triangle => surface.PatchOf(triangle).Solids));
                surface.Split(from, to, surface.MiddleOf(from, to));
            }
        }
        return surfaces;
    }

    /// <summary>Returns the sides to split.</summary>
    private static (int From, int To)[] Check(SurfaceMesh surface, MeshedSolid solid, int[] triangles, out SolidSurface? sound)
    {
        sound = null;
        var own = surface.SurfaceOf(solid, triangles);
        if (!own.Mesh.IsClosed())
            return [];
        var crossings = SelfCrossings.Of(own.Mesh);
        if (crossings.Count == 0)
            sound = own;
        return [.. crossings.Select(pair => MostBowed(surface, triangles[pair.First], triangles[pair.Second])).OfType<(int, int)>()];
    }

    /// <summary>Null if no side of the two triangles strays enough to be the cause.</summary>
    private static (int From, int To)? MostBowed(SurfaceMesh surface, int first, int second)
    {
        const double LeastBow = 1e-3;
        var mesh = surface.Mesh;
        ((int, int)? side, double most) = (null, LeastBow * surface.PatchOf(first).Owner.Scales.Sliver);
        foreach (var corners in (ReadOnlySpan<Triangle>)[mesh.Triangles[first], mesh.Triangles[second]])
        {
            for (int corner = 0; corner < 3; corner++)
            {
                (int from, int to) = SurfaceMesh.Key(corners[corner], corners[(corner + 1) % 3]);
                double bow = surface.MiddleOf(from, to).DistanceTo((mesh.Points[from] + mesh.Points[to]) / 2);
                if (bow > most)
                    (side, most) = ((from, to), bow);
            }
        }
        return side;
    }
}
