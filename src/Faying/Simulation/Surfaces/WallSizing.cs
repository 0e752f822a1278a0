using Faying.Breps;
using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Simulation;

/// <summary>Finds the thin walls of a part, by rays straight inward from points spread evenly over its faces.</summary>
internal sealed class WallSizing
{
    /// <summary>How many times wider than a wall is thick an element on it should be.</summary>
    private const double SizePerThickness = 4;

    /// <summary>Any wider, and some of the wall's tetrahedra have angles under five degrees.</summary>
    private const double MostSizePerThickness = 6;

    /// <summary>
    /// A part may spend this many squares below the least size on its thinnest walls. That is enough for fins, but not for a
    /// whole sheet.
    /// </summary>
    private const double SpareSquares = 1500;

    /// <summary>Chords that sag by more than this share of a curved wall leave no room for quadratic elements to bow.</summary>
    private const double MostSag = 0.25;

    private readonly MeshScales scales;
    private readonly TriangleMesh[] faces;
    private readonly TriangleMesh skin;

    private WallSizing(Body body, MeshScales scales)
    {
        this.scales = scales;
        var coarse = new Fineness(scales.Sliver / 2, Math.PI / 4, Math.PI / 32);
        faces = Array.ConvertAll(body.Faces, face => FaceTessellator.Tessellate(face, coarse).Mesh);
        skin = MeshBuilder.Concatenate(faces);
    }

    public static IEnumerable<SizeSource> Sources(Body body, MeshScales scales)
    {
        var walls = new WallSizing(body, scales);
        var samples = Array.ConvertAll(body.Faces,
            face => walls.Sample(face, face.Surface is Plane ? scales.LeastOnWalls : scales.LeastOnStrips));
        bool IsVeryThin(WallSample sample) => MostSizePerThickness * sample.Thickness < scales.LeastOnWalls;
        double thinArea = samples.SelectMany(onFace => onFace).Where(IsVeryThin).Sum(sample => sample.Area);
        double least = Math.Clamp(Math.Sqrt(thinArea / SpareSquares), scales.LeastAtDetails, scales.LeastOnWalls);
        foreach (var face in body.Faces)
        {
            var onFace = samples[face.Index];
            // The size grows away from each source, so they must lie about as close as the size that they ask for.
            double spacing = onFace.Where(IsVeryThin).Select(sample => Math.Max(least, MostSizePerThickness * sample.Thickness))
                .Append(scales.LeastOnWalls).Min();
            spacing = Math.Max(spacing, Math.Sqrt(walls.faces[face.Index].Measure(closed: false).Area / SpareSquares));
            if (spacing < (face.Surface is Plane ? scales.LeastOnWalls : scales.LeastOnStrips))
                onFace = walls.Sample(face, spacing);
            foreach ((var point, double thickness, _) in onFace)
                yield return new(point, walls.SizeOn(thickness, SurfaceSpot.Near(face, point).Radius, least));
        }
    }

    private double SizeOn(double thickness, double radius, double least)
    {
        double wanted = Math.Max(SizePerThickness * thickness, scales.LeastOnWalls);
        double bearable = Math.Max(MostSizePerThickness * thickness, least);
        double forSag = Math.Max(Math.Sqrt(8 * radius * MostSag * thickness), scales.LeastOnStrips);
        return Math.Min(Math.Min(wanted, bearable), forSag);
    }

    /// <summary>The points of a face, some way apart, under which the wall is thin enough to matter.</summary>
    private List<WallSample> Sample(Face face, double spacing)
    {
        List<WallSample> samples = [];
        var mesh = faces[face.Index];
        double area = mesh.Measure(closed: false).Area, areaPerRay = area / Math.Ceiling(area / (spacing * spacing));
        (int rays, double owed) = (0, 0.5);
        for (int triangle = 0; triangle < mesh.Triangles.Length; triangle++)
        {
            var facet = mesh.Facet(triangle);
            for (owed += facet.Area / areaPerRay; owed >= 1; owed--)
            {
                var origin = Scattered(facet, ++rays);
                if (Thickness(origin, -facet.Normal) is { } thickness)
                    samples.Add(new(origin, thickness, areaPerRay));
            }
        }
        return samples;
    }

    /// <summary>The distance to where a ray from the skin leaves the solid, if that is near.</summary>
    private double? Thickness(Vector3D origin, Vector3D inward)
    {
        double reach = scales.Largest / SizePerThickness;
        List<int> near = [];
        skin.Tree.QueryRay(origin, inward, reach, near);
        return near.Select(skin.Facet).Where(facet => facet.Cross.Dot(inward) > 0).Select(facet => (double?)facet.Hit(origin, inward))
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

    /// <summary>A point of the skin, the thickness under it, and the area that it stands for.</summary>
    private readonly record struct WallSample(Vector3D Point, double Thickness, double Area);
}
