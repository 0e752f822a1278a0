using Faying.Geometry;
using static Faying.Simulation.FaceMetric;

namespace Faying.Simulation;

/// <summary>
/// Turns any triangulation of a face into a well-shaped one with the same rim, by splitting, flipping, collapsing and smoothing.
/// It measures in space, so seams, poles and uneven parameters do not matter.
/// </summary>
internal sealed class FaceRefiner
{
    private const int PolishRounds = 3;

    private readonly EditableMesh mesh;
    private readonly FaceMetric metric;
    private readonly FaceFlipping flipping;
    private readonly double mostPoints;

    /// <summary>Single precision makes lengths equal that differ only by rounding, so that like faces are refined alike.</summary>
    private readonly PriorityQueue<(int From, int To), (float, int, int)> longEdges = new();

    private FaceRefiner(EditableMesh mesh, FaceMetric metric)
    {
        (this.mesh, this.metric, flipping) = (mesh, metric, new(mesh, metric));
        // A damaged surface, whose normals point anywhere, would be refined without end. A sound one needs far fewer points than this.
        const double PointsPerFirstPoint = 100, PointsPerSquare = 10;
        double area = mesh.Triangles.Sum(corners => mesh.Facet(corners).Area);
        mostPoints = PointsPerFirstPoint * mesh.Points.Count + PointsPerSquare * area / Math.Pow(metric.Scales.LeastOnStrips, 2);
    }

    public static void Refine(EditableMesh mesh, FaceMetric metric)
    {
        var refiner = new FaceRefiner(mesh, metric);
        var polishing = new FacePolishing(mesh, metric, refiner.flipping);
        refiner.flipping.RunOnAll();
        polishing.Thin();
        refiner.SplitLongEdges();
        for (int round = 0; round < PolishRounds && mesh.Points.Count > metric.RimCount; round++)
        {
            polishing.Thin();
            polishing.Smooth();
            refiner.flipping.RunOnAll();
            if (round == 0)
                refiner.SplitLongEdges();
        }
    }

    private void QueueIfLong(int from, int to)
    {
        double span = metric.Span(from, to);
        if (span > Longest && mesh.Points[from].DistanceTo(mesh.Points[to]) > 2 * metric.Scales.Sliver)
            longEdges.Enqueue((from, to), ((float)-span, from, to));
    }

    /// <summary>The longest goes first. The flips after each split remove the long edges beside it, so new points stay apart.</summary>
    private void SplitLongEdges()
    {
        mesh.ForEachEdge(QueueIfLong);
        while (longEdges.TryDequeue(out var edge, out _))
        {
            if (mesh.Points.Count < mostPoints && mesh.QuadOn(edge.From, edge.To) is { } quad)
                Split(quad);
        }
    }

    private void Split(in Quad quad)
    {
        var sizes = metric.Sizes;
        // The new point goes a little toward the finer end.
        double share = (sizes[quad.From] / (sizes[quad.From] + sizes[quad.To]) + 0.5) / 2;
        var spot = SurfaceSpot.Between(metric.Face, metric.Spots[quad.From], metric.Spots[quad.To], share);
        if (!CanSplit(quad, spot))
            return;
        double size = metric.SizeAt(spot);
        foreach (int corner in (ReadOnlySpan<int>)[quad.From, quad.To, quad.Left, quad.Right])
            size = Math.Min(size, sizes[corner] + MeshScales.Grading * mesh.Points[corner].DistanceTo(spot.Position));

        int middle = mesh.Split(quad.From, quad.To, spot.Position);
        metric.Spots.Add(spot);
        sizes.Add(size);
        foreach (int triangle in mesh.Fan(middle))
        {
            (_, int second, int third) = mesh.Triangles[triangle].StartingAt(middle);
            flipping.Suspect(second, third);
            QueueIfLong(middle, second);
        }
        flipping.Run(made: QueueIfLong);
    }

    /// <summary>
    /// A split must shorten the edge, and fold nothing over. It would on a fillet smaller than the sag of the chords round it.
    /// </summary>
    private bool CanSplit(in Quad quad, in SurfaceSpot middle)
    {
        const double LongestHalf = 0.9;
        Vector3D from = mesh.Points[quad.From], to = mesh.Points[quad.To];
        if (!(Math.Max(middle.Position.DistanceTo(from), middle.Position.DistanceTo(to)) < LongestHalf * from.DistanceTo(to)))
            return false;
        double least = Math.Min(LeastUpright, metric.Upright(quad));
        ReadOnlySpan<int> ring = [quad.From, quad.Right, quad.To, quad.Left, quad.From];
        for (int i = 1; i < ring.Length; i++)
        {
            if (Upright(middle, metric.Spots[ring[i - 1]], metric.Spots[ring[i]]) < least)
                return false;
        }
        return true;
    }
}
