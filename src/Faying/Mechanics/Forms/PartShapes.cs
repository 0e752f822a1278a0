using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Meshes;

namespace Faying.Mechanics;

/// <summary>Rough measures of a part's shape, alike for exact solids and for meshes, and however the part is turned in its frame.</summary>
internal static class PartShapes
{
    /// <summary>A round wire has no more of its area on flat faces than this share, even with ground ends.</summary>
    private const double MostFlatOnWire = 0.15;

    /// <summary>A coil has more than this share of its area on its turns.</summary>
    private const double LeastBentOnWire = 0.7;

    /// <summary>The thickness of a sheet or a wall, or half the diameter of a wire.</summary>
    public static double WallThickness(this Part part) => part.Area > 0 ? 2 * part.Volume / part.Area : 0;

    /// <summary>The length that a part would have as a round wire.</summary>
    public static double WireLength(this Part part) => part.Area / (Math.Tau * part.WallThickness());

    /// <summary>Whether a part has hardly any flat faces, as a wire or a cord of round section.</summary>
    public static bool IsRoundWire(this Part part) => part.FlatFaces().Sum(face => face.Area) <= MostFlatOnWire * part.Area;

    /// <summary>Whether most of a part's area is curved both ways, as a coil's is and a tube's is not.</summary>
    public static bool IsBentWire(this Part part) =>
        Faces(part).Where(face => face.Surface is null or FreeformSurface or Torus).Sum(face => face.Area) > LeastBentOnWire * part.Area;

    /// <summary>The normal and the area of each flat face, in the part's frame.</summary>
    public static IEnumerable<(Vector3D Normal, double Area)> FlatFaces(this Part part) =>
        Faces(part).Where(face => face.Surface is Plane).Select(face => (((Plane)face.Surface!).Frame.ZAxis, face.Area));

    /// <summary>Three directions in the part's frame that its flat faces lie square to: that of the largest first.</summary>
    public static Vector3D[] MainDirections(this Part part)
    {
        Vector3D[] normals = [.. part.FlatFaces().OrderByDescending(face => (float)face.Area).Select(face => face.Normal)];
        var first = normals.FirstOrDefault(Vector3D.UnitZ);
        var frame = Transform.Frame(default, first, Array.Find(normals, normal => normal.IsSquareTo(first)));
        return [frame.ZAxis, frame.XAxis, frame.YAxis];
    }

    /// <summary>The sides of a box around the part, along its <see cref="MainDirections"/>.</summary>
    public static double[] Sides(this Part part) => Array.ConvertAll(part.MainDirections(), direction => part.Along(direction).Length);

    /// <summary>A mesh's face has no surface where none was recognised.</summary>
    private static IEnumerable<(Surface? Surface, double Area)> Faces(Part part) => part.Body is { } body
        ? body.Faces.Select(face => ((Surface?)face.Surface, face.Area))
        : FacetedPart.Of(part).Faces.Select(face => ((Surface?)face.Surface, face.Triangles.Sum(triangle => part.Mesh!.Facet(triangle).Area)));
}
