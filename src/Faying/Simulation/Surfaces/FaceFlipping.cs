using Faying.Geometry;
using static Faying.Simulation.FaceMetric;

namespace Faying.Simulation;

/// <summary>
/// Flips the edges of a face's mesh until it is a Delaunay triangulation in the face's metric, and as little folded as may be.
/// </summary>
internal sealed class FaceFlipping(EditableMesh mesh, FaceMetric metric)
{
    /// <summary>A flip must gain this much, so that rounding never decides between the diagonals of a rectangle.</summary>
    private const double LeastGain = 1e-4;

    /// <summary>Sizes differ from quad to quad, so flips could go round in a circle.</summary>
    private const int MostFlipsPerEdge = 60;

    private readonly Stack<(int From, int To)> suspects = new();

    /// <summary>Notes an edge for the next run.</summary>
    public void Suspect(int from, int to) => suspects.Push((from, to));

    public void RunOnAll()
    {
        mesh.ForEachEdge(Suspect);
        Run();
    }

    /// <summary>Tells of each new edge that it makes.</summary>
    public void Run(Action<int, int>? made = null)
    {
        long budget = (long)MostFlipsPerEdge * suspects.Count;
        while (suspects.TryPop(out var edge))
        {
            if (budget <= 0 || mesh.QuadOn(edge.From, edge.To) is not { } quad || !GainsByFlip(quad))
                continue;
            mesh.Flip(quad);
            budget--;
            foreach (int end in (ReadOnlySpan<int>)[quad.From, quad.To])
            {
                Suspect(end, quad.Left);
                Suspect(end, quad.Right);
            }
            made?.Invoke(quad.Left, quad.Right);
        }
    }

    private bool GainsByFlip(in Quad quad)
    {
        bool isDelaunay = IsDelaunay(quad);
        if (isDelaunay && metric.Face.Surface is Plane)
            return false;
        double before = metric.Upright(quad);
        if ((isDelaunay && before >= LeastUpright) || mesh.AreJoined(quad.Left, quad.Right))
            return false;
        // Between long triangles, the shorter diagonal can be one that cuts through a rod.
        if (metric.SquaredTurn(quad.Left, quad.Right) > Math.Max(metric.SquaredTurn(quad.From, quad.To), Longest * Longest))
            return false;
        double after = Math.Min(metric.Upright(quad.FlippedAtFrom), metric.Upright(quad.FlippedAtTo));
        return after >= LeastUpright || after > before + LeastGain;
    }

    /// <summary>Whether the two angles opposite the edge add up to no more than half a turn.</summary>
    private bool IsDelaunay(in Quad quad)
    {
        (int from, int to, var sizes) = (quad.From, quad.To, metric.Sizes);
        double size = (sizes[from] + sizes[to] + sizes[quad.Left] + sizes[quad.Right]) / 4;
        double diagonal = metric.SquaredSpan(from, to, size);
        double CosineAt(int corner)
        {
            double one = metric.SquaredSpan(corner, from, size), other = metric.SquaredSpan(corner, to, size);
            return (one + other - diagonal) / (2 * Math.Sqrt(one * other));
        }

        return !(CosineAt(quad.Left) + CosineAt(quad.Right) < -LeastGain);
    }
}
