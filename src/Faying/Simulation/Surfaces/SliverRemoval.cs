using Faying.Meshes;

namespace Faying.Simulation;

/// <summary>
/// Meshes over whatever is narrower than a sliver, across the borders of faces. A needle loses its short side. A flat triangle
/// has its long side drawn to the corner that nearly lies on it. Twins are the same triangles, so they stay twins.
/// </summary>
internal sealed class SliverRemoval(SurfaceMesh surface)
{
    private const int MostRounds = 6;

    /// <summary>A triangle tilted further than this cosine from its face is about to fold over.</summary>
    private const double LeastUpright = 0.4;

    /// <summary>
    /// A narrow triangle is left alone if it is small all over: it is part of a small hole or pin, which has a right to its
    /// shape.
    /// </summary>
    private const double LeastAspect = 5;

    /// <summary>
    /// Points within this share of a sliver are one. The triangles between them point anywhere, and must not hold up their own
    /// removal.
    /// </summary>
    private const double Speck = 0.01;

    private readonly EditableMesh mesh = surface.Mesh;

    /// <summary>
    /// How far each vertex is from the furthest of those that it stands for, so that a run of slivers cannot eat into a part.
    /// </summary>
    private readonly Dictionary<int, double> drift = [];

    private readonly Queue<int> changed = new();

    private EditGuard Guard => field ??= new(surface);

    public void Run()
    {
        for (int round = 0, removed = 1; round < MostRounds && removed > 0; round++)
        {
            int[] slivers = [.. Enumerable.Range(0, mesh.Triangles.Count).Where(IsSliver)];
            removed = slivers.Count(triangle => IsSliver(triangle) && RemoveNeedle(triangle));
            if (removed == 0 || round > 0)
                removed += slivers.Count(triangle => IsSliver(triangle) && RemoveCap(triangle));
            FlipChanged();
        }
    }

    private double LimitOf(int triangle) => surface.PatchOf(triangle).Owner.Scales.Sliver;

    private bool IsSliver(int triangle)
    {
        if (!mesh.Has(triangle))
            return false;
        var facet = mesh.Facet(triangle);
        double width = facet.Width, limit = LimitOf(triangle);
        return width < limit && (LeastAspect * width < facet.LongestSide || facet.LongestSide < limit);
    }

    private double SideLength(Triangle corners, int side) =>
        mesh.Points[corners[side]].DistanceTo(mesh.Points[corners[(side + 1) % 3]]);

    private bool RemoveNeedle(int triangle)
    {
        var corners = mesh.Triangles[triangle];
        foreach (int side in Enumerable.Range(0, 3).OrderBy(side => (float)SideLength(corners, side)))
        {
            (int one, int other) = (corners[side], corners[(side + 1) % 3]);
            // The vertex where more faces meet holds more of the shape, so it stays if it can.
            (int from, int onto) = FacesAt(one) <= FacesAt(other) ? (one, other) : (other, one);
            if (TryCollapse(from, onto) || TryCollapse(onto, from))
                return true;
        }
        return false;
    }

    private int FacesAt(int vertex) => mesh.Fan(vertex).Select(triangle => mesh.Patches[triangle]).Distinct().Count();

    private bool RemoveCap(int triangle)
    {
        var corners = mesh.Triangles[triangle];
        int side = Enumerable.Range(0, 3).MaxBy(side => (float)SideLength(corners, side));
        (int from, int to, int apex) = (corners[side], corners[(side + 1) % 3], corners[(side + 2) % 3]);
        if (TryFlip(from, to))
            return true;
        var foot = Facet.NearestOnSegment(mesh.Points[apex], mesh.Points[from], mesh.Points[to]);
        if (Math.Min(foot.DistanceTo(mesh.Points[from]), foot.DistanceTo(mesh.Points[to])) < LimitOf(triangle) / 2)
            return false;
        int middle = surface.Split(from, to, foot);
        if (TryCollapse(middle, apex) || TryCollapse(apex, middle))
            return true;
        surface.Collapse(middle, to);
        return false;
    }

    private bool TryCollapse(int from, int onto)
    {
        var solids = surface.SolidsAt(from);
        double moved = drift.GetValueOrDefault(from) + mesh.Points[from].DistanceTo(mesh.Points[onto]);
        double sliver = solids.Min(solid => solid.Scales.Sliver);
        bool isSpeck = moved < Speck * sliver;
        if (moved > EditGuard.MostDrift * sliver || !(isSpeck || StaysUpright(from, onto)))
            return false;
        if (!solids.TrueForAll(solid => mesh.KeepsTopology(from, onto, triangle => surface.PatchOf(triangle).Bounds(solid))))
            return false;
        if (!mesh.KeepsTopology(from, onto, _ => true)
            || (!isSpeck && solids.Exists(solid => Guard.ForbidsCollapse(solid, from, onto))))
            return false;
        surface.Collapse(from, onto);
        drift[onto] = Math.Max(drift.GetValueOrDefault(onto), moved);
        mesh.Fan(onto).ForEach(changed.Enqueue);
        return true;
    }

    private double Upright(int triangle, Triangle corners)
    {
        var facet = mesh.Facet(corners);
        return facet.Normal.Dot(surface.PatchOf(triangle).NormalNear(facet.Centre));
    }

    private bool StaysUpright(int from, int onto) => mesh.Fan(from).TrueForAll(triangle =>
    {
        var corners = mesh.Triangles[triangle];
        if (corners.Has(onto))
            return true;
        double after = Upright(triangle, corners.Replacing(from, onto));
        return after >= LeastUpright
            || (Upright(triangle, corners) < LeastUpright && mesh.Facet(corners.Replacing(from, onto)).Area > 0);
    });

    private void FlipChanged()
    {
        while (changed.TryDequeue(out int triangle))
        {
            var corners = mesh.Triangles[triangle];
            _ = mesh.Has(triangle) && (TryFlip(corners.A, corners.B) || TryFlip(corners.B, corners.C) || TryFlip(corners.C, corners.A));
        }
    }

    /// <summary>
    /// Flips a side within a face, if the worse of its two triangles gets clearly better and both stay close to the face.
    /// </summary>
    private bool TryFlip(int from, int to)
    {
        const double ClearGain = 1.2, Close = 0.9;
        if (mesh.QuadOn(from, to) is not { } quad || surface.IsOnEdge(from, to) || mesh.AreJoined(quad.Left, quad.Right))
            return false;
        Triangle left = mesh.Triangles[quad.LeftTriangle], right = mesh.Triangles[quad.RightTriangle];
        double Shape(Triangle corners) => mesh.Facet(corners).Width / mesh.Facet(corners).LongestSide;
        if (!(Math.Min(Shape(quad.FlippedAtFrom), Shape(quad.FlippedAtTo)) > ClearGain * Math.Min(Shape(left), Shape(right))))
            return false;
        double before = Math.Min(Upright(quad.LeftTriangle, left), Upright(quad.LeftTriangle, right));
        double after = Math.Min(Upright(quad.LeftTriangle, quad.FlippedAtFrom), Upright(quad.LeftTriangle, quad.FlippedAtTo));
        if (after < Math.Clamp(before, LeastUpright, Close))
            return false;
        if (Array.Exists(surface.PatchOf(quad.LeftTriangle).Solids, solid => Guard.ForbidsFlip(solid, quad)))
            return false;
        mesh.Flip(quad);
        changed.Enqueue(quad.LeftTriangle);
        changed.Enqueue(quad.RightTriangle);
        return true;
    }
}
