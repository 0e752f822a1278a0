using Faying.Assemblies;
using Faying.Geometry;
using Faying.Imprinting;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>How far apart, along each axis, the nodes of twins may lie and be merged by a mesher that goes by distance alone.</summary>
internal static class MergeReach
{
    /// <summary>Twins are measured at some points only, and another program reads them with small errors of its own.</summary>
    private const double Margin = 1.5, ReadingError = 1e-3;

    /// <summary>The share of the distance between two nodes of one solid that the reach may take.</summary>
    private const double SafeShare = 0.9;

    /// <summary>The reach that merges all twins.</summary>
    public static double Wanted(ImprintedAssembly imprinted)
    {
        const int Probes = 4;
        double widest = imprinted.Contacts.SelectMany(contact => contact.Twins).Select(twin => twin.Mismatch).DefaultIfEmpty().Max();
        foreach ((var first, var second) in TwinEdges.Of(imprinted, _ => true))
        {
            for (int i = 0; i < Probes; i++)
            {
                var point = first.PointAt(first.Edge.Range.At((i + 0.5) / Probes));
                double apart = point.DistanceTo(second.PointAt(second.Project(point)));
                widest = Math.Max(widest, Math.Min(apart, CornerPairs.Reach * Sketch.FinestSnap));
            }
        }
        return Margin * widest + ReadingError;
    }

    /// <summary>The wanted reach without its margins.</summary>
    public static double Needed(double wanted) => (wanted - ReadingError) / Margin;

    /// <summary>
    /// The greatest reach, up to the wanted one, that merges no two nodes of one solid, which would flatten the elements between
    /// them. Nodes crowd only at vertices and on the edges of narrow faces, and those are known beforehand.
    /// </summary>
    public static double Safe(double wanted, IEnumerable<Component> solids, List<EdgeCluster> clusters)
    {
        List<(Vector3D Position, int Solid)> nodes = [];
        foreach (var solid in solids)
        {
            var vertices = (solid.Part.Body?.Edges ?? []).SelectMany(edge => new[] { edge.Start, edge.End }).Distinct();
            nodes.AddRange(vertices.Select(vertex => (solid.Placement.Apply(vertex.Position), solid.Id)));
        }
        foreach ((var placed, int segments) in clusters.SelectMany(cluster => cluster.Edges))
        {
            var length = new ArcLength(placed.Edge.Curve, placed.Edge.Range);
            for (int i = 1; i < segments; i++)
                nodes.Add((placed.PointAt(length.At((double)i / segments)), placed.Component.Id));
        }

        var tree = new BoxTree([.. nodes.Select(node => new Box(node.Position, node.Position))]);
        double reach = wanted;
        List<int> near = [];
        foreach ((var position, _) in nodes)
        {
            near.Clear();
            tree.Query(new Box(position, position).Grown(reach / SafeShare), near);
            // Two nodes of a solid also become one if both are merged into a third.
            foreach (var ofSolid in near.Select(place => nodes[place]).GroupBy(node => node.Solid))
            {
                double second = ofSolid.Select(node => AlongAxes(node.Position - position)).Order().Skip(1)
                    .FirstOrDefault(double.MaxValue);
                // No reach keeps apart nodes that coincide, as they do where a solid touches itself.
                if (second > ReadingError / 100)
                    reach = Math.Min(reach, SafeShare * second);
            }
        }
        return reach;
    }

    private static double AlongAxes(Vector3D offset) => Math.Max(Math.Abs(offset.X), Math.Max(Math.Abs(offset.Y), Math.Abs(offset.Z)));
}
