using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Simulation;

/// <summary>Four vertex indices. Seen from the last, the first three run anticlockwise.</summary>
internal readonly record struct Tetrahedron(int A, int B, int C, int D)
{
    public int this[int corner] => corner switch { 0 => A, 1 => B, 2 => C, _ => D };

    /// <summary>Which corner a vertex is, or -1.</summary>
    public int CornerOf(int vertex) => A == vertex ? 0 : B == vertex ? 1 : C == vertex ? 2 : D == vertex ? 3 : -1;

    public Tetrahedron Replacing(int old, int vertex) =>
        new(A == old ? vertex : A, B == old ? vertex : B, C == old ? vertex : C, D == old ? vertex : D);

    /// <summary>The face opposite a corner, facing outward.</summary>
    public Triangle Opposite(int corner) =>
        corner switch { 0 => new(B, C, D), 1 => new(A, D, C), 2 => new(A, B, D), _ => new(A, C, B) };

    public double Volume(List<Vector3D> points) =>
        (points[B] - points[A]).Cross(points[C] - points[A]).Dot(points[D] - points[A]) / 6;

    /// <summary>
    /// The least sine of the six dihedral angles, which is small both for needles and for flat elements, and negative inside out.
    /// </summary>
    public double LeastSine(List<Vector3D> points) => LeastSine(points[A], points[B], points[C], points[D]);

    public static double LeastSine(Vector3D a, Vector3D b, Vector3D c, Vector3D d)
    {
        Vector3D ab = b - a, ac = c - a, ad = d - a, bc = c - b, bd = d - b;
        var acrossD = ab.Cross(ac);
        double faceA = bc.Cross(bd).LengthSquared, faceB = ac.Cross(ad).LengthSquared, faceC = ab.Cross(ad).LengthSquared;
        double faceD = acrossD.LengthSquared;
        // The sine at an edge is six volumes times its length, over twice the area of each face there.
        double least = Math.Min(ab.LengthSquared / (faceC * faceD), c.DistanceSquaredTo(d) / (faceA * faceB));
        least = Math.Min(least, Math.Min(ac.LengthSquared / (faceB * faceD), bd.LengthSquared / (faceA * faceC)));
        least = Math.Min(least, Math.Min(ad.LengthSquared / (faceB * faceC), bc.LengthSquared / (faceA * faceD)));
        return double.IsFinite(least) ? acrossD.Dot(ad) * Math.Sqrt(least) : 0;
    }
}

/// <summary>The tetrahedra inside a closed surface. Their vertices are the surface's own, and then some inner points.</summary>
internal sealed record Filling(Vector3D[] Inner, Tetrahedron[] Tetrahedra);
