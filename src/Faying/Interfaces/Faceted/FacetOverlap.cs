using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Interfaces;

/// <summary>The convex polygon in which one facet faces another.</summary>
internal static class FacetOverlap
{
    /// <summary>The most corners that such a polygon has after two more cuts.</summary>
    public const int MostCorners = 12;

    /// <summary>The piece of a facet that lies over another one, seen along that one's normal, or nothing if no area comes within a reach.</summary>
    public static Span<Vector3D> Over(in Facet under, Vector3D normal, in Facet facet, double reach, Span<Vector3D> room)
    {
        if (facet.Above(under.A, normal) is var heights && (heights.Min > reach || heights.Max < -reach))
            return [];
        (room[0], room[1], room[2]) = (facet.A, facet.C, facet.B);
        Span<double> values = stackalloc double[MostCorners];
        int count = 3;
        for (int side = 0; side < 3 && count >= 3; side++)
        {
            var inward = normal.Cross(under[(side + 1) % 3] - under[side]);
            for (int i = 0; i < count; i++)
                values[i] = (room[i] - under[side]).Dot(inward);
            count = Clip(room, values, count);
        }
        heights = Interval.Empty;
        for (int i = 0; i < count; i++)
            heights = heights.Including((room[i] - under.A).Dot(normal));
        return count < 3 || heights.Min > reach || heights.Max < -reach ? [] : room[..count];
    }

    /// <summary>The piece of a polygon over which a linear function stays within a limit of zero.</summary>
    public static Span<Vector3D> Within(ReadOnlySpan<Vector3D> polygon, Func<Vector3D, double> function, double limit, Span<Vector3D> room)
    {
        polygon.CopyTo(room);
        Span<double> values = stackalloc double[MostCorners];
        int count = polygon.Length;
        for (int sign = -1; sign <= 1 && count >= 3; sign += 2)
        {
            for (int i = 0; i < count; i++)
                values[i] = limit + sign * function(room[i]);
            count = Clip(room, values, count);
        }
        return count < 3 ? [] : room[..count];
    }

    public static double Area(ReadOnlySpan<Vector3D> polygon, Vector3D normal)
    {
        double area = 0;
        for (int i = 2; i < polygon.Length; i++)
            area += (polygon[i - 1] - polygon[0]).Cross(polygon[i] - polygon[0]).Dot(normal) / 2;
        return area;
    }

    /// <summary>Keeps the side where the values are not negative, in place, and returns the new count.</summary>
    public static int Clip(Span<Vector3D> polygon, ReadOnlySpan<double> values, int count)
    {
        Span<Vector3D> kept = stackalloc Vector3D[MostCorners + 1];
        int length = 0;
        for (int i = 0; i < count && length < MostCorners; i++)
        {
            int next = i + 1 == count ? 0 : i + 1;
            if (values[i] >= 0)
                kept[length++] = polygon[i];
            if (values[i] * values[next] < 0)
                kept[length++] = Vector3D.Lerp(polygon[i], polygon[next], values[i] / (values[i] - values[next]));
        }
        kept[..Math.Min(length, MostCorners)].CopyTo(polygon);
        return Math.Min(length, MostCorners);
    }
}
