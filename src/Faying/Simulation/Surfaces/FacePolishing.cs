using Faying.Geometry;
using static Faying.Simulation.FaceMetric;

namespace Faying.Simulation;

/// <summary>Evens out the vertices inside a face. Those of its rim, and its poles, stay where they are.</summary>
internal sealed class FacePolishing(EditableMesh mesh, FaceMetric metric, FaceFlipping flipping)
{
    /// <summary>Smoothing evens out an edge that a collapse has made this long.</summary>
    private const double LongestAfterCollapse = 1.8;

    private IEnumerable<int> FreeVertices => Enumerable.Range(metric.RimCount, mesh.Points.Count - metric.RimCount)
        .Where(vertex => metric.Spots[vertex].Normal != default && mesh.Fan(vertex).Count > 0);

    /// <summary>Removes the vertices that crowd a neighbour, and those that fold the mesh.</summary>
    public void Thin()
    {
        foreach (int vertex in FreeVertices)
        {
            if (NeighbourToJoin(vertex) is not { } nearest)
                continue;
            foreach (int triangle in mesh.Fan(vertex))
            {
                (_, int second, int third) = mesh.Triangles[triangle].StartingAt(vertex);
                flipping.Suspect(nearest, second);
                flipping.Suspect(second, third);
            }
            mesh.Collapse(vertex, nearest);
            flipping.Run();
        }
    }

    /// <summary>Moves each vertex to the middle of its neighbours, unless that makes its worst triangle worse.</summary>
    public void Smooth()
    {
        var spots = metric.Spots;
        foreach (int vertex in FreeVertices)
        {
            (Vector3D sum, double weights) = (default, 0);
            foreach (int triangle in mesh.Fan(vertex))
            {
                int neighbour = mesh.Triangles[triangle].StartingAt(vertex).B;
                double weight = 1 / (metric.Sizes[vertex] + metric.Sizes[neighbour]);
                (sum, weights) = (sum + mesh.Points[neighbour] * weight, weights + weight);
            }
            (var spot, double before) = (spots[vertex], WorstShapeAt(vertex));
            spots[vertex] = spot.Moved(metric.Face, sum / weights - spot.Position);
            if (!(WorstShapeAt(vertex) > before))
                spots[vertex] = spot;
            mesh.Points[vertex] = spots[vertex].Position;
        }
    }

    private int? NeighbourToJoin(int vertex)
    {
        double upright = metric.Face.Surface is Plane ? 1 : mesh.Fan(vertex).Min(triangle => metric.Upright(mesh.Triangles[triangle]));
        (int? nearest, double least) = (null, upright < LeastUpright ? double.MaxValue : Shortest);
        foreach (int triangle in mesh.Fan(vertex))
        {
            int neighbour = mesh.Triangles[triangle].StartingAt(vertex).B;
            double span = metric.Span(vertex, neighbour);
            if (span < least && CanCollapse(vertex, neighbour, upright))
                (nearest, least) = (neighbour, span);
        }
        return nearest;
    }

    private bool CanCollapse(int vertex, int onto, double uprightNow)
    {
        foreach (int triangle in mesh.Fan(vertex))
        {
            var corners = mesh.Triangles[triangle].StartingAt(vertex);
            if (corners.Has(onto))
                continue;
            if (metric.Upright(corners with { A = onto }) < Math.Min(LeastUpright, uprightNow))
                return false;
            double mostSquaredTurn = Math.Max(metric.SquaredTurn(vertex, corners.B), LongestAfterCollapse * LongestAfterCollapse);
            if (metric.SquaredTurn(onto, corners.B) > mostSquaredTurn)
                return false;
            // To undo a fold is worth a long edge.
            if (uprightNow >= LeastUpright && metric.Span(onto, corners.B) > LongestAfterCollapse)
                return false;
        }
        return mesh.KeepsTopology(vertex, onto, _ => true);
    }

    private double WorstShapeAt(int vertex)
    {
        double worst = double.MaxValue;
        foreach (int triangle in mesh.Fan(vertex))
            worst = Math.Min(worst, metric.Shape(mesh.Triangles[triangle], metric.Sizes[vertex]));
        return worst;
    }
}
