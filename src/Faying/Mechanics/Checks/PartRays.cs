using Faying.Assemblies;
using Faying.Breps;
using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Mechanics;

/// <summary>Casts single rays at components. Only the curved faces that lie in a ray's way are tessellated.</summary>
internal static class PartRays
{
    /// <summary>A ray at a smaller sine than this to a face runs along it.</summary>
    private const double Grazing = 1e-6;

    /// <summary>How far a ray goes until it enters a component's material. It is infinite if it does not within a length.</summary>
    public static double Entry(this Component component, Axis ray, double length)
    {
        var (part, placement) = (component.Part, component.Placement);
        var local = new Axis(placement.ToLocal(ray.Origin), placement.DirectionToLocal(ray.Direction));
        if (!part.IsSolid || part.Bounds.Clip(local.Origin, local.At(length)).IsEmpty)
            return double.PositiveInfinity;
        if (part.Body is not { } body)
            return Entry(part.Mesh!, local, length);
        List<int> faces = [];
        body.FaceTree.QueryRay(local.Origin, local.Direction, length, faces);
        double nearest = double.PositiveInfinity;
        foreach (int face in faces)
            nearest = Math.Min(nearest, Entry(body.Faces[face], local, length));
        return nearest;
    }

    private static double Entry(Face face, Axis ray, double length)
    {
        if (face.Surface is Cylinder cylinder && cylinder.Axis.Direction.Cross(ray.Direction).Length < Grazing)
            return double.PositiveInfinity;
        if (face.Surface is not Plane plane)
            return Entry(face.Mesh.Mesh, ray, length);
        var normal = face.NormalNear(ray.Origin);
        double approach = normal.Dot(ray.Direction);
        if (approach > -Grazing)
            return double.PositiveInfinity;
        double distance = (plane.Frame.Origin - ray.Origin).Dot(normal) / approach;
        bool hits = distance >= 0 && distance <= length && face.Region.Contains(plane.Project(ray.At(distance)));
        return hits ? distance : double.PositiveInfinity;
    }

    private static double Entry(TriangleMesh mesh, Axis ray, double length)
    {
        List<int> triangles = [];
        mesh.Tree.QueryRay(ray.Origin, ray.Direction, length, triangles);
        double nearest = double.PositiveInfinity;
        foreach (int triangle in triangles)
        {
            var facet = mesh.Facet(triangle);
            double distance = facet.Hit(ray.Origin, ray.Direction);
            if (distance >= 0 && distance <= length && facet.Cross.Dot(ray.Direction) < 0)
                nearest = Math.Min(nearest, distance);
        }
        return nearest;
    }
}
