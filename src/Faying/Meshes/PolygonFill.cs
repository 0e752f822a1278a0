using Faying.Diagnostics;
using Faying.Geometry;

namespace Faying.Meshes;

/// <summary>
/// Fills closed loops of directed edges with triangles whose border is exactly those edges, whatever the geometry. Sound loops are
/// triangulated properly; what rounding has crossed or flattened is zipped shut, so a mesh never opens here.
/// </summary>
internal static class PolygonFill
{
    private const int MostEars = 10;

    /// <summary>Fills one polygon, which may be concave or a little warped.</summary>
    public static void Fill(IReadOnlyList<int> corners, IReadOnlyList<Vector3D> positions, List<Triangle> triangles)
    {
        if (corners is [var a, var b, var c] && a != b && b != c && c != a)
        {
            triangles.Add(new(a, b, c));
            return;
        }
        Vector3D normal = default, origin = positions[corners[0]];
        for (int i = 2; i < corners.Count; i++)
            normal += (positions[corners[i - 1]] - origin).Cross(positions[corners[i]] - origin);
        Fill([.. corners.Select((corner, i) => (corner, corners[(i + 1) % corners.Count]))], positions, normal, triangles);
    }

    /// <summary>Fills the region to the left of the edges, seen against a normal. Where edges cross, a vertex is added if there is a way to.</summary>
    public static void Fill(List<(int From, int To)> border, IReadOnlyList<Vector3D> positions,
        Vector3D normal, List<Triangle> triangles, Func<Vector3D, int>? addVertex = null)
    {
        Cancel(border);
        if (border.Count == 0 || TryEars(border, positions, normal, triangles))
            return;
        if (normal.LengthSquared > 0)
        {
            foreach ((int a, int b, int c) in Triangulate(border, positions, normal, addVertex))
            {
                triangles.Add(new(a, b, c));
                border.AddRange((b, a), (c, b), (a, c));
            }
            Cancel(border);
        }
        if (border.Count > 0)
            Zipper.Close(border, positions, triangles);
    }

    /// <summary>The simple loops of edges that enter each vertex as often as they leave it.</summary>
    public static IEnumerable<List<int>> Loops(List<(int From, int To)> edges)
    {
        var onward = edges.GroupBy(edge => edge.From).ToDictionary(group => group.Key, group => new Stack<int>(group.Select(edge => edge.To)));
        foreach ((int start, _) in edges)
        {
            List<int> path = [start];
            HashSet<int> passed = [start];
            while (onward[path[^1]].TryPop(out int next))
            {
                if (passed.Add(next))
                {
                    path.Add(next);
                    continue;
                }
                int met = path.LastIndexOf(next);
                yield return path[met..];
                passed.ExceptWith(path[(met + 1)..]);
                path.RemoveRange(met + 1, path.Count - met - 1);
            }
        }
    }

    /// <summary>Removes edges without length, and pairs that run against each other.</summary>
    public static void Cancel(List<(int From, int To)> edges)
    {
        static long Key((int From, int To) edge) => (long)Math.Min(edge.From, edge.To) << 32 | (uint)Math.Max(edge.From, edge.To);
        edges.Sort(static (a, b) => Key(a).CompareTo(Key(b)));
        int kept = 0;
        for (int i = 0; i < edges.Count; i++)
        {
            if (kept > 0 && edges[kept - 1] == (edges[i].To, edges[i].From))
                kept--;
            else if (edges[i].From != edges[i].To)
                edges[kept++] = edges[i];
        }
        edges.RemoveRange(kept, edges.Count - kept);
    }

    /// <summary>Most polygons are one small loop. Cutting off the best-shaped ear again and again fills it far sooner than a triangulation.</summary>
    private static bool TryEars(List<(int From, int To)> border, IReadOnlyList<Vector3D> positions, Vector3D normal, List<Triangle> triangles)
    {
        if (border.Count is < 3 or > MostEars)
            return false;
        Span<int> loop = stackalloc int[border.Count];
        Span<Vector3D> points = stackalloc Vector3D[border.Count];
        for (int i = 0, vertex = border[0].From; i < loop.Length; i++)
        {
            if (loop[..i].Contains(vertex))
                return false;
            (loop[i], points[i]) = (vertex, positions[vertex]);
            foreach ((int from, int to) in border)
                vertex = from == loop[i] ? to : vertex;
        }
        int first = triangles.Count;
        for (int count = loop.Length; count > 3; count--)
        {
            int ear = BestEar(points[..count], normal);
            if (ear < 0)
            {
                triangles.RemoveRange(first, triangles.Count - first);
                return false;
            }
            triangles.Add(new(loop[(ear + count - 1) % count], loop[ear], loop[(ear + 1) % count]));
            loop[(ear + 1)..count].CopyTo(loop[ear..]);
            points[(ear + 1)..count].CopyTo(points[ear..]);
        }
        triangles.Add(new(loop[0], loop[1], loop[2]));
        if (loop.Length > 3 && BestEar(points[..3], normal) < 0)
            triangles.RemoveRange(first, triangles.Count - first);
        return triangles.Count > first;
    }

    /// <summary>An ear must keep clear of all other corners, so that corners in a line never end up as a triangle.</summary>
    private static int BestEar(ReadOnlySpan<Vector3D> points, Vector3D normal)
    {
        (int best, double bestShape) = (-1, 0);
        for (int i = 0; i < points.Length; i++)
        {
            Vector3D a = points[(i + points.Length - 1) % points.Length], b = points[i], c = points[(i + 1) % points.Length];
            double area = (b - a).Cross(c - a).Dot(normal), size = a.DistanceSquaredTo(b) + b.DistanceSquaredTo(c) + c.DistanceSquaredTo(a),
                margin = -1e-6 * size * normal.Length;
            bool isEar = area > -margin && area > bestShape * size;
            for (int k = 2; k < points.Length - 1 && isEar; k++)
                isEar = points[(i + k) % points.Length] is var p
                    && Math.Min((b - a).Cross(p - a).Dot(normal), Math.Min((c - b).Cross(p - b).Dot(normal), (a - c).Cross(p - c).Dot(normal))) < margin;
            (best, bestShape) = isEar ? (i, area / size) : (best, bestShape);
        }
        return best;
    }

    private static IEnumerable<Triangle> Triangulate(List<(int From, int To)> border,
        IReadOnlyList<Vector3D> positions, Vector3D normal, Func<Vector3D, int>? addVertex)
    {
        var frame = Transform.Frame(positions[border[0].From], normal);
        List<int> vertices = [.. border.Select(edge => edge.From).Distinct().Order()];
        Vector2D[] points = [.. vertices.Select(vertex => frame.ToLocal(positions[vertex])).Select(local => new Vector2D(local.X, local.Y))];
        var edges = border.ConvertAll(edge => (From: vertices.BinarySearch(edge.From), To: vertices.BinarySearch(edge.To)));
        if (edges.Exists(edge => edge.To < 0))
            throw new DamagedGeometryException("a solid's faces leave a hole where it is cut");
        var triangulation = new ConstrainedTriangulation(points);
        edges.ForEach(edge => triangulation.Constrain(edge.From, edge.To));
        Dictionary<int, int> crossings = [];
        int Vertex(int point) => point < vertices.Count ? vertices[point] : crossings[point];
        foreach ((int point, int from, int to) in triangulation.Crossings)
        {
            double share = (triangulation[point] - triangulation[from]).Length / (triangulation[to] - triangulation[from]).Length;
            crossings[point] = addVertex?.Invoke(Vector3D.Lerp(positions[Vertex(from)], positions[Vertex(to)], share)) ?? Vertex(share < 0.5 ? from : to);
        }
        int Winding(Vector2D at) => edges.Sum(edge => points[edge.From].Y <= at.Y == points[edge.To].Y <= at.Y ? 0
            : PlanarPredicates.Orientation(points[edge.From], points[edge.To], at) > 0 == points[edge.From].Y <= at.Y ? (points[edge.From].Y <= at.Y ? 1 : -1) : 0);
        // Where rounding has crossed two loops, the sliver between them winds backward or twice. It is filled just as often.
        Dictionary<Vector2D, int> windings = [];
        var filled = triangulation.Triangles(at => (windings[at] = Winding(at)) == 1);
        foreach (int winding in windings.Values.Where(winding => winding is not (0 or 1)).Distinct().Order())
        {
            foreach (var t in triangulation.Triangles(at => windings[at] == winding))
                filled.AddRange(Enumerable.Repeat(winding > 0 ? t : t.Reversed, Math.Abs(winding)));
        }
        return filled.Select(t => new Triangle(Vertex(t.A), Vertex(t.B), Vertex(t.C))).Where(t => t.A != t.B && t.B != t.C && t.C != t.A);
    }
}
