using Faying.Assemblies;
using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Mechanics;

/// <summary>A part's triangles, as the search for clashes needs them.</summary>
internal sealed class SweptPart
{
    /// <summary>So many points are enough to tell whether an overlap lasts.</summary>
    private const int MostPoints = 32;

    public SweptPart(Part part, double tolerance)
    {
        (Mesh, IsSolid) = (part.Triangles(), part.IsSolid);
        Normals = [.. Enumerable.Range(0, Mesh.Triangles.Length).Select(triangle => Mesh.Facet(triangle).Normal)];
        // The tolerance of a mesh already allows for its facets.
        Skin = tolerance + (part.Body?.Faces.Select(face => face.Mesh.Deviation).DefaultIfEmpty().Max() ?? 0);
        Inset = IsSolid && part.Area > 0 ? Math.Min(Skin, part.Volume / part.Area) : 0;
    }

    public TriangleMesh Mesh { get; }
    public Vector3D[] Normals { get; }
    public bool IsSolid { get; }

    /// <summary>How deep under the triangles a point must be to lie in the true part, by more than the tolerance.</summary>
    public double Skin { get; }

    /// <summary>How far its triangles are moved inward to probe another part. A foil has no room for a whole skin.</summary>
    public double Inset { get; }

    /// <summary>Whether a point lies in the material, at least some way from the surface.</summary>
    public bool Holds(Vector3D point, double depth = 0) =>
        IsSolid && Mesh.Bounds.Contains(point) && !(depth > 0 && Mesh.ComesWithin(point, depth)) && Mesh.Contains(point);

    /// <summary>
    /// Whether turning it about an axis leaves it as it was. The angles are no simple share of a turn, so no pattern of teeth or
    /// holes passes.
    /// </summary>
    public bool IsRoundAbout(Axis axis)
    {
        foreach (double angle in (ReadOnlySpan<double>)[1, 2.4])
        {
            var turn = Transform.RotationAbout(axis, angle);
            var points = Mesh.Vertices.Concat(Enumerable.Range(0, Normals.Length).Select(triangle => Mesh.Facet(triangle).Centre));
            if (!points.All(point => Mesh.ComesWithin(turn.Apply(point), Skin)))
                return false;
        }
        return true;
    }

    /// <summary>Some points just under its surface that lie in another part, under a map to that one's frame.</summary>
    public Vector3D[] PointsIn(SweptPart other, Transform placement)
    {
        List<int> near = [];
        Mesh.Tree.Query(other.Mesh.Bounds.Transformed(placement.Inverse()), near);
        List<Vector3D> points = [];
        foreach (int triangle in near)
        {
            var facet = Mesh.Facet(triangle);
            // Close to a corner, and not on it, where a flush face would leave the answer to chance.
            var point = Vector3D.Lerp(facet[triangle % 3], facet.Centre, 0.1) - Normals[triangle] * Inset;
            if (other.Holds(placement.Apply(point)))
                points.Add(point);
        }
        return [.. points.Chunk(1 + points.Count / MostPoints).Select(chunk => chunk[0])];
    }
}
