using Faying.Geometry;
using Faying.Spatial;

namespace Faying.Meshes;

/// <summary>Questions about a mesh's shape.</summary>
internal static class MeshQueries
{
    public static Facet Facet(this TriangleMesh mesh, int triangle)
    {
        var corners = mesh.Triangles[triangle];
        return new(mesh.Vertices[corners.A], mesh.Vertices[corners.B], mesh.Vertices[corners.C]);
    }

    /// <summary>How far a vertex may be from where it was meant to be, after single precision or six printed digits.</summary>
    public static double Noise(this TriangleMesh mesh) => mesh.Bounds.IsEmpty ? 0
        : Math.Min(1e-5 * mesh.Bounds.Diagonal, 2e-3) + 2e-7 * Vector3D.Max(mesh.Bounds.Min.Abs(), mesh.Bounds.Max.Abs()).Length;

    /// <summary>The nearest point within a reach, and its triangle, which is -1 if there is none.</summary>
    public static (int Triangle, Vector3D Point) Nearest(this TriangleMesh mesh, Vector3D point, double reach = 1e18)
    {
        var search = new NearestSearch(mesh, point, reach);
        mesh.Tree.VisitNearest(point, ref search);
        return (search.Triangle, search.Point);
    }

    /// <summary>Whether any point of the mesh is within a reach. It is quicker to tell than which is nearest.</summary>
    public static bool ComesWithin(this TriangleMesh mesh, Vector3D point, double reach)
    {
        var search = new AnySearch(mesh, point, reach);
        mesh.Tree.VisitNearest(point, ref search);
        return search.IsFound;
    }

    /// <summary>Whether a closed mesh of either orientation winds round a point that is not on it.</summary>
    public static bool Contains(this TriangleMesh mesh, Vector3D point)
    {
        // No edge of a designed shape lines up with this direction.
        var direction = new Vector3D(0.5403023, 0.7456241, 0.3900251);
        List<int> near = [];
        mesh.Tree.QueryRay(point, direction, 2 * (mesh.Bounds.Diagonal + point.DistanceTo(mesh.Bounds.Centre)), near);
        int winding = 0;
        foreach (int triangle in near)
        {
            var facet = mesh.Facet(triangle);
            winding += facet.Hit(point, direction) > 0 ? Math.Sign(facet.Cross.Dot(direction)) : 0;
        }
        return winding != 0;
    }

    public static TriangleMesh Reversed(this TriangleMesh mesh) => new(mesh.Vertices, Array.ConvertAll(mesh.Triangles, t => t.Reversed));

    /// <summary>The loops whose filling would close a mesh whose triangles agree in their orientation.</summary>
    public static IEnumerable<List<int>> Holes(this TriangleMesh mesh)
    {
        var sides = mesh.Sides;
        return PolygonFill.Loops([.. Enumerable.Range(0, sides.Count).Where(side => sides.Edge(side) == side).SelectMany(side =>
            Enumerable.Repeat(sides.Surplus(side) > 0 ? (sides.To(side), sides.From(side)) : (sides.From(side), sides.To(side)), Math.Abs(sides.Surplus(side))))]);
    }

    /// <summary>The mesh without the pairs of triangles that lie back to back. That leaves a closed mesh closed.</summary>
    public static TriangleMesh WithoutTwins(this TriangleMesh mesh)
    {
        var sides = mesh.Sides;
        var gone = new bool[mesh.Triangles.Length];
        for (int side = 0; side < sides.Count; side += 3)
        {
            for (int other = sides.Around(side); other != side && !gone[side / 3]; other = sides.Around(other))
            {
                if (!gone[other / 3] && sides.AreBackToBack(side, other))
                    gone[side / 3] = gone[other / 3] = true;
            }
        }
        return gone.Contains(true) ? MeshBuilder.Compact(mesh.Vertices, [.. mesh.Triangles.Where((_, triangle) => !gone[triangle])]) : mesh;
    }

    private struct AnySearch(TriangleMesh mesh, Vector3D from, double reach) : INearestVisitor
    {
        public bool IsFound;

        public readonly double Reach => IsFound ? 0 : reach;

        public void Visit(int item) => IsFound = IsFound || mesh.Facet(item).Nearest(from).DistanceSquaredTo(from) <= reach * reach;
    }

    private struct NearestSearch(TriangleMesh mesh, Vector3D from, double reach) : INearestVisitor
    {
        public int Triangle = -1;
        public Vector3D Point;

        public double Reach { get; private set; } = reach;

        public void Visit(int item)
        {
            var nearest = mesh.Facet(item).Nearest(from);
            if (nearest.DistanceTo(from) is var distance && (distance < Reach || (distance == Reach && Triangle < 0)))
                (Triangle, Point, Reach) = (item, nearest, distance);
        }
    }
}
