using Faying.Assemblies;
using Faying.Breps;
using Faying.Geometry;
using Faying.Spatial;

namespace Faying.Imprinting;

/// <summary>An edge of an imprinted part, in one of the components that place the part.</summary>
internal readonly record struct PlacedEdge(Component Component, Edge Edge)
{
    public Vector3D PointAt(double parameter) => Component.Placement.Apply(Edge.Curve.PointAt(parameter));

    public Vector3D TangentAt(double parameter) => Component.Placement.ApplyToDirection(Edge.Curve.Evaluate(parameter).First);

    public double Project(Vector3D point) => Edge.Project(Component.Placement.ToLocal(point));
}

/// <summary>Pairs the edges of twin faces.</summary>
internal static class TwinEdges
{
    /// <summary>
    /// Thirds lie alike from either end, and unlike halves no two of them join the same vertices.
    /// </summary>
    private const int PiecesOfLoop = 3;

    /// <summary>The pairs among the edges that pass a test, contact by contact. The component of the lower id comes first.</summary>
    public static IEnumerable<(PlacedEdge Lower, PlacedEdge Higher)> Of(ImprintedAssembly imprinted, Func<Edge, bool> counts)
    {
        var components = imprinted.Assembly.Components;
        foreach (var contact in imprinted.Contacts)
        {
            (var first, var second) = (components[contact.First.Id], components[contact.Second.Id]);
            foreach (var twin in contact.Twins)
            {
                var pairs = Pair(EdgesOf(first, twin.FirstPlace, counts), EdgesOf(second, twin.SecondPlace, counts), twin.Mismatch);
                foreach ((var own, var other) in pairs)
                    yield return first.Id < second.Id ? (own, other) : (other, own);
            }
        }
    }

    /// <summary>
    /// The same solids, with each closed edge that runs against its twin cut into pieces. A mesher that pairs edges by their
    /// ends cannot tell which way round such an edge goes.
    /// </summary>
    public static ImprintedAssembly WithoutOpposedLoops(ImprintedAssembly imprinted)
    {
        var pairs = Of(imprinted, edge => edge.Start == edge.End).ToList();
        HashSet<Edge> opposed = [.. pairs.Where(pair => AreOpposed(pair.Lower, pair.Higher)).Select(pair => pair.Lower.Edge)];
        if (opposed.Count == 0)
            return imprinted;

        // An edge is cut in every instance of its part, so its twins in all of them must be cut too.
        var twins = pairs.SelectMany(pair => new[] { pair, (pair.Higher, pair.Lower) })
            .ToLookup(pair => pair.Item1.Edge, pair => pair.Item2.Edge);
        for (Queue<Edge> waiting = new(opposed); waiting.TryDequeue(out var edge);)
        {
            foreach (var twin in twins[edge].Where(opposed.Add))
                waiting.Enqueue(twin);
        }
        Part[] parts = [.. imprinted.Assembly.Components.Select(component => component.Part)];
        var cut = parts.Distinct().ToDictionary(part => part, part => WithEdgesCut(part, opposed));
        return new(TreeRewriting.WithParts(imprinted.Assembly, Array.ConvertAll(parts, part => cut[part])), imprinted.Contacts,
            imprinted.Log);
    }

    private static PlacedEdge[] EdgesOf(Component component, int face, Func<Edge, bool> counts) =>
    [
        .. component.Part.Body!.Faces[face].Loops.SelectMany(loop => loop).Select(coedge => coedge.Edge).Where(counts).Distinct()
            .Select(edge => new PlacedEdge(component, edge)),
    ];

    private static IEnumerable<(PlacedEdge, PlacedEdge)> Pair(PlacedEdge[] own, PlacedEdge[] others, double mismatch)
    {
        if (own.Length == 0 || others.Length == 0)
            yield break;
        var tree = new BoxTree(Array.ConvertAll(others, other => other.Edge.Bounds));
        var toOthers = others[0].Component.Placement.Inverse() * own[0].Component.Placement;
        List<int> near = [];
        foreach (var edge in own)
        {
            var middle = toOthers.Apply(edge.Edge.Curve.PointAt(edge.Edge.Range.Middle));
            near.Clear();
            tree.Query(new Box(middle, middle).Grown(CornerPairs.Reach * Math.Max(mismatch, Sketch.FinestSnap)), near);
            if (near.Count > 0)
                yield return (edge, others[near.Order().MinBy(place => others[place].Edge.Nearest(middle).DistanceTo(middle))]);
        }
    }

    private static bool AreOpposed(PlacedEdge first, PlacedEdge second)
    {
        double middle = first.Edge.Range.Middle;
        return first.TangentAt(middle).Dot(second.TangentAt(second.Project(first.PointAt(middle)))) < 0;
    }

    private static Part WithEdgesCut(Part part, HashSet<Edge> edges)
    {
        if (part.Body is not { } body || !body.Edges.Any(edges.Contains))
            return part;
        var pieces = Array.ConvertAll(body.Edges, edge => Cut(edge, edges.Contains(edge) ? PiecesOfLoop : 1));
        Coedge[] Copy(Coedge[] loop) =>
            [.. loop.SelectMany(coedge => coedge.Forward ? pieces[coedge.Edge.Index] : Coedge.Reverse(pieces[coedge.Edge.Index]))];

        var faces = Array.ConvertAll(body.Faces, face => face.With(face.SameSense, Array.ConvertAll(face.Loops, Copy)));
        return new(part.Name, new Body(faces, body.IsSolid, body.Mass)) { Colour = part.Colour };
    }

    /// <summary>New edges of equal length in the place of one.</summary>
    private static Coedge[] Cut(Edge edge, int count)
    {
        if (count == 1)
            return [new(edge.Piece(edge.Range, edge.Start, edge.End), true)];
        var length = new ArcLength(edge.Curve, edge.Range);
        var pieces = new Coedge[count];
        var start = edge.Start;
        for (int i = 0; i < count; i++)
        {
            var stretch = new Interval(length.At((double)i / count), length.At((i + 1.0) / count));
            var end = i == count - 1 ? edge.End : new(edge.Curve.PointAt(stretch.Max));
            pieces[i] = new(edge.Piece(stretch, start, end), true);
            start = end;
        }
        return pieces;
    }
}
