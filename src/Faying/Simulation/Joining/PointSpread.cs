using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>Picks points that lie far apart, to hold a body or to judge how well it is held.</summary>
internal static class PointSpread
{
    /// <summary>The places of three points that span a large triangle: two far apart, and the one furthest from their line.</summary>
    public static (int First, int Second, int Third) Triangle(IReadOnlyList<Vector3D> points)
    {
        int Furthest(Func<Vector3D, double> distance) => Enumerable.Range(0, points.Count).MaxBy(place => distance(points[place]));
        int first = Furthest(points[0].DistanceTo), second = Furthest(points[first].DistanceTo);
        return (first, second, Furthest(new Axis(points[first], (points[second] - points[first]).Normalized()).DistanceTo));
    }

    /// <summary>The longest side of that triangle, and its height.</summary>
    public static (double Length, double Width) Of(IReadOnlyList<Vector3D> points)
    {
        if (points.Count == 0)
            return (0, 0);
        (int first, int second, int third) = Triangle(points);
        var side = points[second] - points[first];
        return (side.Length, new Axis(points[first], side.Normalized()).DistanceTo(points[third]));
    }

    /// <summary>Adds nodes to some chosen ones, each as far from those before it as can be.</summary>
    public static void Extend(VolumeMesh mesh, List<int> chosen, IEnumerable<int> candidates, int most)
    {
        List<int> left = [.. candidates.Except(chosen)];
        while (chosen.Count < most && left.Count > 0)
        {
            chosen.Add(left.MaxBy(node => chosen.Min(other => mesh.Points[other].DistanceSquaredTo(mesh.Points[node]))));
            left.Remove(chosen[^1]);
        }
    }
}
