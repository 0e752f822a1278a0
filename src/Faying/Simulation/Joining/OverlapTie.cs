using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Mechanics;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>Joins two components that share volume in no regular way: each skin node of one follows the element of the other that it lies in.</summary>
internal static class OverlapTie
{
    /// <summary>A node on an element's face has a weight of zero, or a little less where the two meshes cut a curve differently.</summary>
    private const double LeastWeight = -0.02;

    /// <summary>The skin nodes of one component that lie in the other, each with its displacements along X, Y and Z.</summary>
    public static List<(int Node, Term[][] Rows)> Follow(MeshedAssembly meshed, VolumeMesh mesh, ComponentInterface found, Component slave)
    {
        var master = found.Across(slave);
        var box = (found.Local.Mesh?.Bounds.Transformed(found.First.Placement) ?? slave.Bounds().Intersection(master.Bounds())).Grown(meshed.Reach);
        (int[] Nodes, Box Bounds)[] hosts = [.. meshed.Elements[master.Id]
            .Select(element => mesh.Elements[element].Nodes[..mesh.Elements[element].Block.Shape.CornerCount])
            .Select(corners => (Nodes: corners, Bounds: Box.Of([.. corners.Select(node => mesh.Points[node])]).Grown(meshed.Reach)))
            .Where(host => host.Bounds.Overlaps(box))];
        var tree = new BoxTree([.. hosts.Select(host => host.Bounds)]);

        List<(int, Term[][])> followers = [];
        foreach (int node in meshed.SkinIn(slave, box).SelectMany(face => mesh.NodesOf(face.Face)).Distinct())
        {
            var point = mesh.Points[node];
            List<int> places = [];
            if (box.Contains(point))
                tree.Query(new(point, point), places);
            var best = places.Order().Select(place => Weights(mesh, hosts[place].Nodes, point)).MaxBy(Least);
            if (best is null || !(Least(best) >= LeastWeight) || Array.Exists(best, corner => corner.Node == node))
                continue;
            followers.Add((node, [.. Enumerable.Range(0, 3).Select(direction =>
                Array.ConvertAll(best, corner => new Term(new(corner.Node, direction), corner.Weight)))]));
        }
        return followers;
    }

    private static double Least((int Node, double Weight)[] corners) => corners.Min(corner => corner.Weight);

    /// <summary>The weights of the linear field that fits an element's corners best. In a tetrahedron they are the barycentric coordinates.</summary>
    private static (int Node, double Weight)[] Weights(VolumeMesh mesh, int[] corners, Vector3D point)
    {
        var centre = corners.Aggregate(Vector3D.Zero, (sum, node) => sum + mesh.Points[node]) / corners.Length;
        SymmetricMatrix spread = default;
        foreach (int node in corners)
            spread += SymmetricMatrix.Outer(mesh.Points[node] - centre);
        var slope = spread.Solve(point - centre);

        // The matrix squares a flat element's aspect ratio. One step of refinement wins back the digits.
        var reached = corners.Aggregate(centre, (sum, node) => sum + (mesh.Points[node] - centre) * slope.Dot(mesh.Points[node] - centre));
        slope += spread.Solve(point - reached);
        return Array.ConvertAll(corners, node => (node, 1.0 / corners.Length + slope.Dot(mesh.Points[node] - centre)));
    }
}
