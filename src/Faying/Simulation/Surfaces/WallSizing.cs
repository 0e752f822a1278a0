using Faying.Breps;
using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Simulation;

/// <summary>Finds the thin walls of a part, by rays straight inward from points spread evenly over its faces.</summary>
internal static class WallSizing
{
    /// <summary>How many times wider than a wall is thick an element on it may be.</summary>
    private const double SizePerThickness = 4;

    /// <summary>Chords that sag by more than this share of a curved wall leave no room for quadratic elements to bow.</summary>
    private const double MostSag = 0.25;

    public static IEnumerable<SizeSource> Sources(Body body, MeshScales scales)
    {
        var coarse = new Fineness(scales.Sliver / 2, Math.PI / 4, Math.PI / 32);
        var faces = Array.ConvertAll(body.Faces, face => FaceTessellator.Tessellate(face, coarse).Mesh);
        var skin = MeshBuilder.Concatenate(faces);
        (int triangle, int rays, double owed) = (0, 0, 0);
        foreach (var face in body.Faces)
        {
            double spacing = face.Surface is Plane ? scales.LeastOnWalls : scales.LeastOnStrips;
            for (int end = triangle + faces[face.Index].Triangles.Length; triangle < end; triangle++)
            {
                var facet = skin.Facet(triangle);
                for (owed += facet.Area / (spacing * spacing); owed >= 1; owed--)
                {
                    var origin = Scattered(facet, ++rays);
                    if (Thickness(skin, triangle, origin, scales.Largest / SizePerThickness) is { } thickness)
                        yield return new(origin, SizeOn(thickness, SurfaceSpot.Near(face, origin).Radius, scales));
                }
            }
        }
    }

    private static double SizeOn(double thickness, double radius, MeshScales scales) => Math.Min(
        Math.Max(SizePerThickness * thickness, scales.LeastOnWalls),
        Math.Max(Math.Sqrt(8 * radius * MostSag * thickness), scales.LeastOnStrips));

    /// <summary>Null if the far side is beyond a reach.</summary>
    private static double? Thickness(TriangleMesh skin, int triangle, Vector3D origin, double reach)
    {
        var inward = -skin.Facet(triangle).Normal;
        List<int> near = [];
        skin.Tree.QueryRay(origin, inward, reach, near);
        return near.Where(other => other != triangle).Select(other => (double?)skin.Facet(other).Hit(origin, inward))
            .Where(distance => distance > 0 && distance < reach).Min();
    }

    /// <summary>Steps by the inverse powers of the plastic number fill a square evenly, and folding that fills a triangle.</summary>
    private static Vector3D Scattered(Facet facet, int number)
    {
        const double Plastic = 1.324717957244746;
        double u = number / Plastic % 1, v = number / (Plastic * Plastic) % 1;
        if (u + v > 1)
            (u, v) = (1 - u, 1 - v);
        return facet.A + (facet.B - facet.A) * u + (facet.C - facet.A) * v;
    }
}
