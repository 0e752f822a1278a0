using Faying.Breps;
using Faying.Geometry;
using Faying.Imprinting;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>An edge of one solid, and whether it runs the same way as the others that it coincides with.</summary>
internal readonly record struct EdgeUse(MeshedSolid Solid, Edge Edge, bool IsAligned);

/// <summary>Which vertices, edges and faces of different solids are one in the mesh, because twin faces join them.</summary>
internal sealed class SharedTopology
{
    private readonly DisjointSets vertices;

    /// <summary>Each edge is here twice: forward at twice its number, and backward at the next place.</summary>
    private readonly DisjointSets directedEdges;

    private readonly double reach;

    public SharedTopology(MeshedSolid[] solids, IEnumerable<ImprintedContact> contacts, double tolerance)
    {
        reach = 2 * CornerPairs.TipReach * tolerance;
        vertices = new(solids.Sum(solid => solid.Part.VertexCount));
        directedEdges = new(2 * solids.Sum(solid => solid.Part.Body.Edges.Length));
        var twins = JoinTwins(solids, contacts);
        foreach (var solid in solids)
        {
            foreach ((var own, var other) in solid.Part.CoincidentEdges)
                Join(solid, own, solid, other);
            foreach (var face in solid.Part.Body.Faces)
            {
                var twin = twins.GetValueOrDefault((solid, face));
                if (twin is null || Precedence(solid).CompareTo(Precedence(twin)) < 0)
                    Patches.Add(new(solid, face, twin));
            }
        }
        var uses = solids.OrderBy(Precedence).SelectMany(solid =>
            solid.Part.Body.Edges.Where(edge => solid.Part.Divisions[edge.Index] is not null).Select(edge => UseOf(solid, edge)));
        Edges = [.. uses.GroupBy(use => SharedNumberOf(use.Solid, use.Edge)).Select(shared => shared.ToArray())];
    }

    public List<SurfacePatch> Patches { get; } = [];

    /// <summary>The sets of edges that coincide, each in the order of <see cref="Precedence"/>.</summary>
    public EdgeUse[][] Edges { get; }

    /// <summary>A number that vertices have in common if they coincide.</summary>
    public int SharedNumberOf(MeshedSolid solid, Vertex vertex) => vertices.Find(solid.NumberOf(vertex));

    /// <summary>A number that edges have in common if they coincide.</summary>
    public int SharedNumberOf(MeshedSolid solid, Edge edge) => directedEdges.Find(2 * solid.NumberOf(edge)) / 2;

    public EdgeUse UseOf(MeshedSolid solid, Edge edge) => new(solid, edge, directedEdges.Find(2 * solid.NumberOf(edge)) % 2 == 0);

    /// <summary>
    /// The finer part of two gives the mesh of their twins. That is the bolt and not the plate, so that all bolts come out alike.
    /// </summary>
    private static (double, int, int) Precedence(MeshedSolid solid) => (solid.Scales.Sliver, -solid.Part.Instances, solid.Component.Id);

    /// <summary>
    /// The solid beyond each twin face. A face whose edges do not pair up with its twin's is meshed apart, and later tied.
    /// </summary>
    private Dictionary<(MeshedSolid, Face), MeshedSolid> JoinTwins(MeshedSolid[] solids, IEnumerable<ImprintedContact> contacts)
    {
        var byId = solids.ToDictionary(solid => solid.Component.Id);
        Dictionary<(MeshedSolid, Face), MeshedSolid> beyond = [];
        foreach (var contact in contacts)
        {
            if (!byId.TryGetValue(contact.First.Id, out var first) || !byId.TryGetValue(contact.Second.Id, out var second))
                continue;
            var firstToSecond = second.Component.Placement.Inverse() * first.Component.Placement;
            foreach (var twin in contact.Twins)
            {
                Face own = first.Part.Body.Faces[twin.FirstPlace], other = second.Part.Body.Faces[twin.SecondPlace];
                // Where solids overlap, a face can have two twins.
                if (beyond.ContainsKey((first, own)) || beyond.ContainsKey((second, other)))
                    continue;
                if (Mates(own, other, firstToSecond, reach + twin.Mismatch) is not { } mates)
                    continue;
                (beyond[(first, own)], beyond[(second, other)]) = (second, first);
                for (int place = 0; place < mates.Length; place++)
                    Join(first, own.Coedges[place], second, other.Coedges[mates[place]].Reversed);
            }
        }
        return beyond;
    }

    private void Join(MeshedSolid first, Coedge own, MeshedSolid second, Coedge other)
    {
        vertices.Join(first.NumberOf(own.Start), second.NumberOf(other.Start));
        vertices.Join(first.NumberOf(own.End), second.NumberOf(other.End));
        int along = 2 * first.NumberOf(own.Edge) + (own.Forward ? 0 : 1);
        int mate = 2 * second.NumberOf(other.Edge) + (other.Forward ? 0 : 1);
        directedEdges.Join(along, mate);
        directedEdges.Join(along ^ 1, mate ^ 1);
    }

    /// <summary>
    /// For each coedge of a face, the place of the one that runs back along it on its twin. Null unless the loops agree.
    /// </summary>
    private static int[]? Mates(Face own, Face other, Transform toOther, double reach)
    {
        if (own.Coedges.Length != other.Coedges.Length)
            return null;
        var mates = new int[own.Coedges.Length];
        List<int> near = [];
        for (int place = 0; place < mates.Length; place++)
        {
            var coedge = own.Coedges[place];
            Vector3D start = toOther.Apply(coedge.Start.Position), end = toOther.Apply(coedge.End.Position);
            var middle = toOther.Apply(coedge.Edge.Curve.PointAt(coedge.Edge.Range.Middle));
            double Misfit(Coedge mate) =>
                mate.End.Position.DistanceTo(start) + mate.Start.Position.DistanceTo(end)
                + mate.Edge.Nearest(middle).DistanceTo(middle);
            near.Clear();
            other.CoedgesIn(new Box(middle, middle).Grown(reach), near);
            (double misfit, mates[place]) = near.Select(mate => (Misfit(other.Coedges[mate]), mate)).Append((2 * reach, -1)).Min();
            if (misfit >= 2 * reach)
                return null;
        }
        bool loopsAgree = Enumerable.Range(0, mates.Length).All(place => other.NextPlace(mates[own.NextPlace(place)]) == mates[place]);
        return loopsAgree && mates.Distinct().Count() == mates.Length ? mates : null;
    }
}
