using Faying.Geometry;
using Faying.Meshes;
using Faying.Threading;

namespace Faying.Simulation;

/// <summary>
/// Parts the triangles of a solid that pass through each other. Chords do that on a thin curved wall, and halving those that cut
/// into the wall cures it. Where the exact solid touches itself, as at a hole tangent to a side, no halving can, so the vertices
/// there are moved apart by up to a sliver's width.
/// </summary>
internal sealed class CrossingRepair(SurfaceMesh surface, Workers workers)
{
    /// <summary>Each round of halving quarters the sag.</summary>
    private const int HalvingRounds = 6, NudgingRounds = 8;

    /// <summary>A side that sags by less than this share of a sliver is better nudged than halved.</summary>
    private const double LeastSag = 0.05;

    /// <summary>A triangle narrower than this share of a sliver has no normal to speak of.</summary>
    private const double Flat = 1e-3;

    /// <summary>The steps to try, in slivers.</summary>
    private static readonly double[] Nudges = [0.15, 0.4, 1];

    private readonly EditableMesh mesh = surface.Mesh;
    private readonly SolidSurface?[] sound = new SolidSurface?[surface.Solids.Length];
    private readonly Crossing[][] crossings = new Crossing[surface.Solids.Length][];
    private readonly HashSet<MeshedSolid> changed = [.. surface.Solids];

    /// <summary>Where each nudged vertex was at first.</summary>
    private readonly Dictionary<int, Vector3D> homes = [];

    private IEnumerable<Crossing> All => crossings.SelectMany(ofSolid => ofSolid);

    /// <summary>The surface of each solid, or null where it is open or still crosses itself.</summary>
    public SolidSurface?[] Run()
    {
        Check();
        for (int round = 0; round < HalvingRounds && Halve(); round++)
            Check();
        for (int round = 0; round < NudgingRounds && Nudge(); round++)
            Check();
        return sound;
    }

    private void Check()
    {
        var triangles = surface.TrianglesBySolid();
        workers.For(sound.Length, i =>
        {
            var solid = surface.Solids[i];
            if (!changed.Contains(solid))
                return;
            int[] own = [.. triangles[solid]];
            var skin = surface.SurfaceOf(solid, own);
            bool isClosed = skin.Mesh.IsClosed();
            var pairs = isClosed ? SelfCrossings.Of(skin.Mesh) : [];
            crossings[i] = [.. pairs.Select(pair => new Crossing(solid, own[pair.First], own[pair.Second]))];
            sound[i] = isClosed && crossings[i].Length == 0 ? skin : null;
        });
        changed.Clear();
    }

    private bool Halve()
    {
        (int From, int To)[] sides = [.. All.Select(WorstSide).OfType<(int, int)>().Distinct()];
        foreach ((int from, int to) in sides)
            changed.UnionWith(surface.SolidsAt(surface.Split(from, to, surface.MiddleOf(from, to))));
        return sides.Length > 0;
    }

    /// <summary>The side of either triangle whose exact middle lies furthest from the other face, compared with its chord's.</summary>
    private (int From, int To)? WorstSide(Crossing crossing)
    {
        ((int, int)? worst, double most) = (null, LeastSag * crossing.Solid.Scales.Sliver);
        ReadOnlySpan<(int, int)> bothWays = [(crossing.First, crossing.Second), (crossing.Second, crossing.First)];
        foreach ((int own, int other) in bothWays)
        {
            var beyond = surface.PatchOf(other);
            for (int corner = 0; corner < 3; corner++)
            {
                (int from, int to) = SurfaceMesh.Key(mesh.Triangles[own][corner], mesh.Triangles[own][(corner + 1) % 3]);
                Vector3D exact = surface.MiddleOf(from, to), bow = exact - (mesh.Points[from] + mesh.Points[to]) / 2;
                var away = exact - beyond.FootOf(exact);
                // A side that bows along the other face, or lies on the same surface, may be the cause too.
                double gain = bow.Dot(away.Normalized()) < -bow.Length / 2 && away.Length > most ? 0 : bow.Length;
                if (gain > most)
                    (worst, most) = ((from, to), gain);
            }
        }
        return worst;
    }

    private bool Nudge()
    {
        if (!All.Any())
            return false;
        var guard = new EditGuard(surface);
        var corners = All.SelectMany(crossing => new[] { mesh.Triangles[crossing.First], mesh.Triangles[crossing.Second] })
            .SelectMany(triangle => new[] { triangle.A, triangle.B, triangle.C });
        // The vertex that is in most crossings is the likeliest cause.
        foreach ((int vertex, _) in corners.CountBy(vertex => vertex).OrderByDescending(counted => counted.Value))
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            if (TryNudge(vertex, guard))
                changed.UnionWith(surface.SolidsAt(vertex));
        }
        return changed.Count > 0;
    }

    /// <summary>Takes the step that leaves fewest crossings, and the shortest of those.</summary>
    private bool TryNudge(int vertex, EditGuard guard)
    {
        double sliver = surface.SolidsAt(vertex).Min(solid => solid.Scales.Sliver);
        var count = guard.CrossingCounter(vertex, sliver);
        Vector3D start = mesh.Points[vertex], home = homes.GetValueOrDefault(vertex, start), best = start;
        Vector3D[] normals = [.. mesh.Fan(vertex).Select(triangle => mesh.Facet(triangle))
            .Select(facet => facet.Width > Flat * sliver ? facet.Normal : default)];
        var mean = normals.Aggregate((sum, normal) => sum + normal).Normalized();
        Vector3D[] ways = [.. normals.Prepend(mean)
            .DistinctBy(normal => (Math.Round(4 * normal.X), Math.Round(4 * normal.Y), Math.Round(4 * normal.Z)))];
        int least = count();
        foreach (var step in Nudges.SelectMany(share =>
            ways.SelectMany(way => new[] { way * (share * sliver), way * (-share * sliver) })))
        {
            if (least == 0)
                break;
            mesh.Points[vertex] = start + step;
            bool turnsOver = mesh.Fan(vertex).Where((triangle, i) => mesh.Facet(triangle).Normal.Dot(normals[i]) < 0).Any();
            int left = turnsOver || home.DistanceTo(start + step) > EditGuard.MostDrift * sliver ? least : count();
            if (left < least)
                (best, least) = (start + step, left);
        }
        (mesh.Points[vertex], homes[vertex]) = (best, home);
        return best != start;
    }

    private readonly record struct Crossing(MeshedSolid Solid, int First, int Second);
}
