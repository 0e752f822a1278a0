using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Interfaces;

/// <summary>What a review needs to know of a shared volume's form, in far less memory than its triangles take.</summary>
/// <param name="Points">Vertices from all over its boundary, among them the outermost along each of the <paramref name="Flats"/>.</param>
/// <param name="Flats">The normals of its largest facets, which are the likeliest directions to part the two along.</param>
/// <param name="Push">
/// The area vector of the first part's share of the boundary, which is how fast the volume grows as that part moves.
/// It is as long as that share's area where one part is sunk into the other, and zero where they squeeze each other all round.
/// </param>
/// <param name="Area">The area of the whole boundary.</param>
internal sealed record OverlapOutline(Vector3D[] Points, Vector3D[] Flats, Vector3D Push, double Area)
{
    /// <summary>So many points show how far round an axis an overlap goes, and how far from it.</summary>
    private const int MostSamples = 32;

    /// <summary>A box has three.</summary>
    private const int MostFlats = 3;

    /// <summary>The cosine of 2.5 degrees. Closer normals belong to one face, or to the facets of a curved one.</summary>
    private const double SameFlat = 0.999;

    /// <param name="boundary">The closed boundary of the volume, facing outward.</param>
    /// <param name="isOfFirst">Whether one of its triangles lies on the first part.</param>
    public static OverlapOutline Of(TriangleMesh boundary, Func<int, bool> isOfFirst)
    {
        Vector3D push = default;
        var areas = new Vector3D[boundary.Triangles.Length];
        for (int triangle = 0; triangle < areas.Length; triangle++)
        {
            areas[triangle] = boundary.Facet(triangle).Cross / 2;
            if (isOfFirst(triangle))
                push += areas[triangle];
        }

        var vertices = boundary.Vertices;
        var flats = LargestFlats(areas);
        int stride = 1 + vertices.Length / MostSamples;
        HashSet<Vector3D> points = [.. vertices.Where((_, place) => place % stride == 0)];
        foreach (var direction in (Vector3D[])[.. flats, push, Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ])
        {
            points.Add(vertices.MinBy(direction.Dot));
            points.Add(vertices.MaxBy(direction.Dot));
        }
        return new([.. points], [.. flats], push, areas.Sum(area => area.Length));
    }

    private static List<Vector3D> LargestFlats(Vector3D[] areas)
    {
        List<Vector3D> flats = [];
        while (flats.Count < MostFlats)
        {
            Vector3D largest = default;
            foreach (var area in areas)
            {
                if (area.LengthSquared > largest.LengthSquared && !IsAlongAny(area.Normalized(), flats))
                    largest = area;
            }
            if (largest == default)
                break;
            flats.Add(largest.Normalized());
        }
        return flats;
    }

    private static bool IsAlongAny(Vector3D normal, List<Vector3D> flats) => flats.Exists(flat => Math.Abs(flat.Dot(normal)) >= SameFlat);
}
