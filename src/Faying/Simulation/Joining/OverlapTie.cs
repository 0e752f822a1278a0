using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Mechanics;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>
/// Joins two components that share volume in no regular way: each skin node of one follows the element
/// of the other that it lies in.
/// </summary>
internal static class OverlapTie
{
    /// <summary>A node may lie this share of an element's size outside it, as two meshes cut a curve differently.</summary>
    private const double Leeway = 0.02;

    /// <summary>Beside a flat element the weights grow, and the node would ride on a long lever.</summary>
    private const double MostWeight = 1.5;

    /// <summary>The skin nodes of one component that lie in the other, each with its displacements along X, Y and Z.</summary>
    public static List<(int Node, Term[][] Rows)> Follow(MeshedAssembly meshed, VolumeMesh mesh, ComponentInterface found,
        Component slave)
    {
        var master = found.Across(slave);
        var box = (found.Local.Mesh?.Bounds.Transformed(found.First.Placement) ?? slave.Bounds().Intersection(master.Bounds()))
            .Grown(meshed.Reach);
        List<(int, Term[][])> followers = [];
        foreach (int node in meshed.SkinIn(slave, box).SelectMany(face => mesh.NodesOf(face.Face)).Distinct())
        {
            var point = mesh.Points[node];
            int[] hosts = box.Contains(point) ? [.. meshed.ElementsIn(master, new Box(point, point).Grown(meshed.Reach))] : [];
            if (hosts.Length == 0)
                continue;
            int element = hosts.MinBy(host => Height(mesh, host, point));
            if (Height(mesh, element, point) > Leeway * meshed.BoundsOf(element).Diagonal
                || mesh.Elements[element].Nodes.Contains(node))
                continue;
            var best = Weights(mesh, Corners(mesh, element), point);
            if (Array.Exists(best, corner => Math.Abs(corner.Weight) > MostWeight))
                continue;
            followers.Add((node, [.. Enumerable.Range(0, 3).Select(direction =>
                Array.ConvertAll(best, corner => new Term(new(corner.Node, direction), corner.Weight)))]));
        }
        return followers;
    }

    private static int[] Corners(VolumeMesh mesh, int element) =>
        mesh.Elements[element].Nodes[..mesh.Elements[element].Block.Shape.CornerCount];

    /// <summary>The greatest height of a point over an element's faces, which is negative inside.</summary>
    private static double Height(VolumeMesh mesh, int element, Vector3D point) =>
        Enumerable.Range(0, mesh.Elements[element].Block.Shape.FaceCorners.Length)
        .Select(side => new SkinFace(new(element, side), mesh.CornersOf(new(element, side)), -1))
        .Max(face => (point - face.Centre).Dot(face.VectorArea.Normalized()));

    /// <summary>
    /// The weights of the linear field that fits an element's corners best. In a tetrahedron they are the barycentric coordinates.
    /// </summary>
    private static (int Node, double Weight)[] Weights(VolumeMesh mesh, int[] corners, Vector3D point)
    {
        var centre = corners.Aggregate(Vector3D.Zero, (sum, node) => sum + mesh.Points[node]) / corners.Length;
        SymmetricMatrix spread = default;
        foreach (int node in corners)
            spread += SymmetricMatrix.Outer(mesh.Points[node] - centre);
        var slope = spread.Solve(point - centre);

        // The matrix squares a flat element's aspect ratio. One step of refinement wins back the digits.
        var reached = corners.Aggregate(centre, (sum, node) =>
            sum + (mesh.Points[node] - centre) * slope.Dot(mesh.Points[node] - centre));
        slope += spread.Solve(point - reached);
        return Array.ConvertAll(corners, node => (node, 1.0 / corners.Length + slope.Dot(mesh.Points[node] - centre)));
    }
}
