using Faying.Geometry;

namespace Faying.Meshes;

/// <summary>Finds where a mesh passes through itself, or is folded flat onto itself.</summary>
internal static class SelfCrossings
{
    /// <summary>Neighbours that close to under half a degree count as folded. Volume meshers take them for overlapping.</summary>
    private const double FoldedCosine = 0.99996;

    /// <summary>A corner this near to a plane, as a share of the triangles' size, lies in it.</summary>
    private const double Flatness = 1e-9;

    /// <summary>The pairs of triangles that cross, each once.</summary>
    public static List<(int First, int Second)> Of(TriangleMesh mesh)
    {
        List<(int, int)> pairs = [];
        List<int> near = [];
        for (int first = 0; first < mesh.Triangles.Length; first++)
        {
            near.Clear();
            mesh.Tree.Query(mesh.Facet(first).Bounds, near);
            foreach (int second in near)
            {
                if (second > first && Cross(mesh.Vertices, mesh.Triangles[first], mesh.Triangles[second]))
                    pairs.Add((first, second));
            }
        }
        pairs.Sort();
        return pairs;
    }

    /// <summary>Whether two triangles meet anywhere but in the corners and the side that they share.</summary>
    public static bool Cross(ReadOnlySpan<Vector3D> points, Triangle one, Triangle other)
    {
        Facet first = new(points[one.A], points[one.B], points[one.C]), second = new(points[other.A], points[other.B], points[other.C]);
        if (one.CornersSharedWith(other) >= 2)
            return WedgeCosine(points, one, other) > FoldedCosine;
        return SidePierces(points, one, other, second) || SidePierces(points, other, one, first);
    }

    /// <summary>
    /// The cosine of the angle between two triangles at the side that they share: -1 if they lie flat, and 1 if folded shut.
    /// </summary>
    public static double WedgeCosine(ReadOnlySpan<Vector3D> points, Triangle one, Triangle other)
    {
        (int tip, int from, int to) = one.StartingAt(!other.Has(one.A) ? one.A : !other.Has(one.B) ? one.B : one.C);
        int otherTip = other.A + other.B + other.C - from - to;
        var side = points[to] - points[from];
        return side.Cross(points[tip] - points[from]).Normalized().Dot(side.Cross(points[otherTip] - points[from]).Normalized());
    }

    /// <summary>Whether a side of one triangle, with no end in common with another, meets that one.</summary>
    private static bool SidePierces(ReadOnlySpan<Vector3D> points, Triangle piercing, Triangle pierced, in Facet facet)
    {
        var normal = facet.Normal;
        double flat = Flatness * facet.LongestSide;
        for (int corner = 0; corner < 3; corner++)
        {
            (int start, int end) = (piercing[corner], piercing[(corner + 1) % 3]);
            if (pierced.Has(start) || pierced.Has(end))
                continue;
            Vector3D from = points[start], to = points[end];
            double above = (from - facet.A).Dot(normal), below = (to - facet.A).Dot(normal);
            if (Math.Min(above, below) > flat || Math.Max(above, below) < -flat)
                continue;
            bool liesFlat = Math.Abs(above - below) <= 2 * flat;
            double share = Math.Clamp(above / (above - below), 0, 1);
            Interval inPlane = liesFlat ? new(0, 1) : new(share, share);
            if (Meets(facet, normal, Vector3D.Lerp(from, to, inPlane.Min), Vector3D.Lerp(from, to, inPlane.Max), flat))
                return true;
        }
        return false;
    }

    /// <summary>Whether a segment in a triangle's plane has a point in the triangle.</summary>
    private static bool Meets(in Facet facet, Vector3D normal, Vector3D from, Vector3D to, double slack)
    {
        (double enter, double leave) = (0, 1);
        for (int corner = 0; corner < 3; corner++)
        {
            var inward = normal.Cross(facet[(corner + 1) % 3] - facet[corner]).Normalized();
            double first = (from - facet[corner]).Dot(inward) + slack, last = (to - facet[corner]).Dot(inward) + slack;
            if (first < 0 && last < 0)
                return false;
            if (first < 0)
                enter = Math.Max(enter, first / (first - last));
            else if (last < 0)
                leave = Math.Min(leave, first / (first - last));
        }
        return enter <= leave;
    }
}
