using Faying.Geometry;
using Faying.Spatial;

namespace Faying.Meshes;

/// <summary>Three vertex indices, anticlockwise seen from outside.</summary>
internal readonly record struct Triangle(int A, int B, int C)
{
    public int this[int corner] => corner == 0 ? A : corner == 1 ? B : C;

    public Triangle Reversed => new(A, C, B);

    public (int From, int To)[] Sides => [(A, B), (B, C), (C, A)];

    public bool Has(int vertex) => A == vertex || B == vertex || C == vertex;

    public bool HasRepeatedCorner => A == B || B == C || C == A;

    public int CornersSharedWith(Triangle other) => (other.Has(A) ? 1 : 0) + (other.Has(B) ? 1 : 0) + (other.Has(C) ? 1 : 0);

    /// <summary>The same triangle, with one of its vertices first.</summary>
    public Triangle StartingAt(int vertex) => A == vertex ? this : B == vertex ? new(B, C, A) : new(C, A, B);

    public Triangle Replacing(int old, int vertex) => new(A == old ? vertex : A, B == old ? vertex : B, C == old ? vertex : C);
}

/// <summary>An indexed triangle mesh. Its arrays never change once it is made.</summary>
internal sealed class TriangleMesh(Vector3D[] vertices, Triangle[] triangles)
{
    private BoxTree? tree;
    private HalfEdges? sides;

    public Vector3D[] Vertices { get; } = vertices;
    public Triangle[] Triangles { get; } = triangles;
    public Box Bounds { get; } = Box.Of(vertices);

    /// <summary>A hierarchy over the triangles, built on first use.</summary>
    public BoxTree Tree => tree ??= new BoxTree(Array.ConvertAll(Triangles, t => Box.Of(Vertices[t.A], Vertices[t.B]).Including(Vertices[t.C])));

    /// <summary>The triangles' neighbours, found on first use.</summary>
    public HalfEdges Sides => sides ??= new(Triangles, Vertices.Length);

    /// <summary>Whether every edge is used as often in one direction as in the other.</summary>
    public bool IsClosed()
    {
        for (int side = 0; side < Sides.Count; side++)
        {
            if (Sides.Around(side) <= side && Sides.From(side) != Sides.To(side) && Sides.Surplus(side) != 0)
                return false;
        }
        return Triangles.Length > 0;
    }

    /// <summary>The measures, taking the mesh as closed or as an open shell.</summary>
    public MassProperties Measure(bool closed = true)
    {
        Vector3D centre = Bounds.Centre, volumeMoment = default, areaMoment = default;
        double volume = 0, area = 0;
        foreach (var triangle in Triangles)
        {
            Vector3D a = Vertices[triangle.A] - centre, b = Vertices[triangle.B] - centre, c = Vertices[triangle.C] - centre;
            var normal = (b - a).Cross(c - a);
            double cone = a.Dot(normal) / 6, patch = normal.Length / 2;
            volume += cone;
            area += patch;
            volumeMoment += (a + b + c) * (cone / 4);
            areaMoment += (a + b + c) * (patch / 3);
        }
        return closed && volume != 0 ? new(volume, area, centre + volumeMoment / volume) : new(0, area, area > 0 ? centre + areaMoment / area : centre);
    }

    /// <summary>The mesh under a map. A mirror leaves it facing outward.</summary>
    public TriangleMesh Transformed(Transform map) => new(
        Array.ConvertAll(Vertices, map.Apply),
        map.Determinant < 0 ? Array.ConvertAll(Triangles, t => t.Reversed) : Triangles);
}
