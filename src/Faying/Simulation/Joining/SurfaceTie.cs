using System.Runtime.InteropServices;
using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>
/// Works out how the nodes of one surface follow another surface, whose mesh is different and may lie a little way off.
/// </summary>
/// <remarks>
/// A node starts with the master's shape functions at its foot. That alone spreads a uniform stress unevenly over the master's
/// nodes. So each slave face also takes the integral of the master's displacement less its own, and shares that out among its
/// nodes. Both surfaces then have the same mean displacement, which is what a uniform stress needs, as in a mortar method. The
/// correction vanishes where the meshes match. Last, the node rides on an arm from the point that its weights describe, and the arm
/// turns with the master's face. So any rigid motion satisfies the equations exactly.
/// </remarks>
internal sealed class SurfaceTie(VolumeMesh mesh, List<SkinFace> master)
{
    /// <summary>A shorter arm, in millimetres, is rounding noise.</summary>
    private const double LeastArm = 1e-11;

    /// <summary>Smaller weights come from rounding in the mesh file, and would only lengthen the equations.</summary>
    private const double LeastWeight = 1e-7;

    private readonly FaceIndex index = new(master);

    /// <summary>
    /// Each node's displacements along X, Y and Z, with and without the correction. Only the given faces of the slave get that.
    /// </summary>
    public (int Node, Term[][] Corrected, Term[][] Plain)[] Follow(int[] nodes, IEnumerable<SkinFace> corrected)
    {
        var under = Array.ConvertAll(nodes, node => index.Nearest(mesh.Points[node]));
        var atFeet = nodes.Zip(under).ToDictionary(pair => pair.First, pair => AtFoot(pair.Second, mesh.Points[pair.First]));
        Dictionary<int, double> areas = [];
        Dictionary<int, Dictionary<int, double>> corrections = [];
        foreach (var face in corrected)
        {
            var slave = new CurvedFace(mesh, face.Face);
            foreach ((int node, double area) in slave.Nodes.Zip(slave.NodalAreas()))
                areas[node] = areas.GetValueOrDefault(node) + area;
            int[] takers = [.. slave.Loaded.Select(place => slave.Nodes[place]).Where(atFeet.ContainsKey)];
            var shortfall = takers.Length > 0 ? Shortfall(face, slave, atFeet) : [];
            foreach (int node in takers)
                Add(CollectionsMarshal.GetValueRefOrAddDefault(corrections, node, out _) ??= [], shortfall, 1.0 / takers.Length);
        }
        return [.. nodes.Zip(under, (node, face) =>
        {
            var plain = OnArm(mesh.Points[node], atFeet[node], face);
            if (!corrections.TryGetValue(node, out var correction) || areas[node] <= 0)
                return (node, plain, plain);
            Add(atFeet[node], correction, 1 / areas[node]);
            return (node, OnArm(mesh.Points[node], atFeet[node], face), plain);
        })];
    }

    private static void Add(Dictionary<int, double> sum, Dictionary<int, double> weights, double factor)
    {
        foreach ((int node, double weight) in weights)
            sum[node] = sum.GetValueOrDefault(node) + factor * weight;
    }

    private static void Add(Dictionary<int, double> sum, CurvedFace face, Vector2D at, double factor)
    {
        foreach ((int node, double weight) in face.Nodes.Zip(face.Weights(at)))
            sum[node] = sum.GetValueOrDefault(node) + factor * weight;
    }

    private Dictionary<int, double> AtFoot(SkinFace under, Vector3D point)
    {
        var face = new CurvedFace(mesh, under.Face);
        Dictionary<int, double> weights = [];
        Add(weights, face, face.Locate(point), 1);
        return weights;
    }

    /// <summary>
    /// The integral of the master's displacement less the slave's, over as much of a slave face as the master covers.
    /// </summary>
    private Dictionary<int, double> Shortfall(SkinFace face, CurvedFace slave, Dictionary<int, Dictionary<int, double>> atFeet)
    {
        Dictionary<int, double> shortfall = [], own = [];
        foreach ((var opposite, var piece) in index.Overlaps(mesh, face))
        {
            foreach ((var at, double area) in slave.Quadrature(piece))
            {
                Add(shortfall, opposite, opposite.Locate(slave.PointAt(at)), area);
                Add(own, slave, at, area);
            }
        }
        foreach ((int node, double area) in own)
            Add(shortfall, atFeet.GetValueOrDefault(node) ?? AtFoot(index.Nearest(mesh.Points[node]), mesh.Points[node]), -area);
        return shortfall;
    }

    private Term[][] OnArm(Vector3D point, Dictionary<int, double> weights, SkinFace under)
    {
        var kept = weights.Where(entry => Math.Abs(entry.Value) > LeastWeight).ToArray();
        double total = kept.Sum(entry => entry.Value);
        Vector3D arm = default;
        foreach ((int node, double weight) in kept)
            arm += (point - mesh.Points[node]) * (weight / total);

        // A sliver cannot steer an arm that is longer than it is wide, but its element can.
        (_, var block, int[] nodes) = mesh.Elements[under.Face.Element];
        var fit = new RigidFit(mesh, PointSpread.Of(under.Corners).Width > arm.Length
            ? block.Shape.FaceCorners[under.Face.Side].Select(place => nodes[place])
            : nodes.Take(block.Shape.CornerCount));
        return [.. Equations.Directions.Select((along, direction) => (Term[])
        [
            .. kept.Select(entry => new Term(new(entry.Key, direction), entry.Value / total)),
            .. arm.Length > LeastArm ? fit.Rotation(arm.Cross(along)) : [],
        ])];
    }
}
