using Faying.Assemblies;
using Faying.Breps;
using Faying.Geometry;
using Faying.Imprinting;
using Faying.Spatial;
using Faying.Threading;

namespace Faying.Simulation;

/// <summary>Edges that keep clear of each other with these numbers of even segments, or with any one multiple of them all.</summary>
internal sealed record EdgeCluster(List<(PlacedEdge Edge, int Segments)> Edges);

/// <summary>
/// Divides the edges that an outside mesher cannot be left to divide. Where the chords of a narrow face cross, it would split
/// them on one twin and not on the other. And where three components meet, it might divide two copies of an edge differently.
/// </summary>
internal sealed class ScriptDivisions
{
    /// <summary>The segments of a whole circle, where nothing asks for more.</summary>
    public const int PerTurn = 12;

    /// <summary>The segments of a circle that is too small for the least size.</summary>
    private const int LeastPerTurn = 6;

    /// <summary>Chords must keep clear even if they are this much longer, so that no triangle between them is flat.</summary>
    private const double Margin = 1.25;

    /// <summary>Edges that still cross with this many segments cross in the model itself.</summary>
    private const int MostSegments = 400;

    /// <summary>A mesher's longest segment, as a share of the model's size.</summary>
    private const double LongestShare = 0.1;

    /// <summary>A curved edge under this share of the least size gets one segment, where a mesher would crowd two into it.</summary>
    private const double TinyShare = 0.5;

    private readonly List<PlacedEdge> edges = [];
    private readonly Dictionary<PlacedEdge, int> places = [];
    private readonly DisjointSets twins = new(0), clusters = new(0);
    private readonly Dictionary<int, int> segments = [];
    private readonly Dictionary<Edge, (ArcLength Length, int Segments)> natural = [];

    private ScriptDivisions()
    {
    }

    /// <summary>
    /// The size under which curvature refines no further. A rod's volume over its area is a quarter of its diameter, so the
    /// thinnest rod can still have some thirty segments round it.
    /// </summary>
    public static double LeastSize(IEnumerable<Component> solids) =>
        0.4 * solids.Select(solid => solid.Part.Volume / solid.Part.Area).DefaultIfEmpty().Min();

    public static List<EdgeCluster> Of(ImprintedAssembly imprinted, Workers workers)
    {
        var divisions = new ScriptDivisions();
        Component[] solids = [.. imprinted.Assembly.Components.Where(component => component.Part is { IsSolid: true, Body: not null })];
        Body[] bodies = [.. solids.Select(solid => solid.Part.Body!).Distinct()];
        double size = solids.Aggregate(Box.Empty, (box, solid) => box.Union(solid.Part.Bounds.Transformed(solid.Placement))).Diagonal;
        var lengths = new Interval(LeastSize(solids), LongestShare * size);
        foreach (var measured in workers.Map(bodies.Length, i => Measure(bodies[i], lengths)))
            measured.ForEach(entry => divisions.natural[entry.Edge] = (entry.Length, entry.Segments));

        Face[] faces = [.. bodies.SelectMany(body => body.Faces)];
        var crossings = faces.Zip(workers.Map(faces.Length, i => divisions.PossibleCrossings(faces[i]), 16)).ToDictionary();
        List<(Component Solid, Face Face)> narrow =
            [.. solids.SelectMany(solid => solid.Part.Body!.Faces.Where(face => crossings[face].Count > 0).Select(face => (solid, face)))];

        var chosen = divisions.JoinTwins(imprinted);
        foreach ((var solid, var face) in narrow)
        {
            foreach ((var first, var second) in crossings[face])
            {
                (int one, int other) = (divisions.PlaceOf(new(solid, first)), divisions.PlaceOf(new(solid, second)));
                divisions.clusters.Join(one, other);
                chosen.AddRange(one, other);
            }
        }
        foreach (var solid in solids)
        {
            var tiny = solid.Part.Body!.Edges.Where(edge => edge.Curve is not Line && divisions.natural[edge].Segments == 1);
            chosen.AddRange(tiny.Select(edge => divisions.PlaceOf(new(solid, edge))));
        }
        divisions.StartFromNatural(chosen);
        while (divisions.RefineCrossings(narrow, workers))
            workers.Cancellation.ThrowIfCancellationRequested();
        return divisions.Clusters();
    }

    /// <summary>About the number of segments that a mesher gives each edge, from its curvature and that of its faces.</summary>
    private static List<(Edge Edge, ArcLength Length, int Segments)> Measure(Body body, Interval lengths)
    {
        const int Probes = 8;
        var joining = body.Edges.ToLookup(MiddleOfEnds);
        List<(Edge, ArcLength, int)> measured = [];
        foreach (var edge in body.Edges)
        {
            var length = new ArcLength(edge.Curve, edge.Range);
            double turn = 0;
            for (int i = 0; i < Probes; i++)
            {
                var point = edge.Curve.Evaluate(length.At((i + 0.5) / Probes));
                double speed = point.First.Length;
                turn += speed > 0 ? point.First.Cross(point.Second).Length / (speed * speed * speed) * length.Total / Probes : 0;
            }
            (var first, var second) = body.FacesOf(edge);
            double byCurvature = Math.Max(turn, length.Total * Math.Max(CurvatureOf(first), CurvatureOf(second))) * PerTurn / Math.Tau;
            double bySize = Math.Max(Math.Min(byCurvature, length.Total / lengths.Min), length.Total / lengths.Max);
            double count = Math.Ceiling(Math.Max(bySize, turn * LeastPerTurn / Math.Tau) - 1e-6);
            bool isTiny = length.Total < TinyShare * lengths.Min && joining[MiddleOfEnds(edge)].Count() == 1;
            int least = edge.Start == edge.End ? 3 : edge.Curve is Line || isTiny ? 1 : 2;
            measured.Add((edge, length, (int)Math.Clamp(count, least, MostSegments)));
        }
        return measured;
    }

    /// <summary>It is the same for two edges that join the same vertices, which one segment each would make one.</summary>
    private static Vector3D MiddleOfEnds(Edge edge) => (edge.Start.Position + edge.End.Position) / 2;

    private static double CurvatureOf(Face? face) => face?.Surface switch
    {
        Cylinder cylinder => 1 / cylinder.Radius,
        Sphere sphere => 1 / sphere.Radius,
        Torus torus => 1 / torus.MinorRadius,
        _ => 0,
    };

    /// <summary>The pairs of edges that cross under some division, from a rather coarse one to one that follows the curve.</summary>
    private HashSet<(Edge Cutting, Edge Crossed)> PossibleCrossings(Face face)
    {
        if (face.Surface is Plane && face.Coedges.All(coedge => coedge.Edge.Curve is Line))
            return [];
        var chords = new FaceChords(face);
        foreach (var coedge in face.Loops.SelectMany(loop => loop).DistinctBy(coedge => coedge.Edge))
        {
            (var length, int count) = natural[coedge.Edge];
            bool isFixed = coedge.Edge.Curve is Line || count == 1;
            int[] counts = isFixed ? [count] : [Math.Max(2, 2 * count / 3), count, count + 1, 5 * count];
            foreach (int trial in counts)
                chords.Add(coedge, length, trial);
        }
        return chords.Crossings();
    }

    /// <summary>
    /// Joins each edge with its twins, and returns those that are to be a copy of two edges which are not copies of one.
    /// </summary>
    private List<int> JoinTwins(ImprintedAssembly imprinted)
    {
        Dictionary<int, int> sources = [];
        List<(int Source, int Copy)> pairs = [];
        foreach ((var lower, var higher) in TwinEdges.Of(imprinted, natural.ContainsKey))
        {
            (int source, int copy) = (PlaceOf(lower), PlaceOf(higher));
            twins.Join(source, copy);
            clusters.Join(source, copy);
            sources[copy] = source;
            pairs.Add((source, copy));
        }
        int Original(int place) => sources.TryGetValue(place, out int source) ? Original(source) : place;
        return [.. pairs.Where(pair => Original(pair.Source) != Original(pair.Copy)).Select(pair => pair.Copy)];
    }

    private int PlaceOf(PlacedEdge edge)
    {
        if (places.TryGetValue(edge, out int place))
            return place;
        edges.Add(edge);
        twins.Add();
        return places[edge] = clusters.Add();
    }

    private void StartFromNatural(List<int> chosen)
    {
        HashSet<int> sets = [.. chosen.Select(twins.Find)];
        for (int place = 0; place < edges.Count; place++)
        {
            int set = twins.Find(place);
            if (sets.Contains(set))
                segments[set] = Math.Max(segments.GetValueOrDefault(set), natural[edges[place].Edge].Segments);
        }
    }

    /// <summary>Gives more segments to each edge whose chords cut across another's. Returns whether there was any.</summary>
    private bool RefineCrossings(List<(Component Solid, Face Face)> faces, Workers workers)
    {
        Dictionary<PlacedEdge, int> counts = [];
        for (int place = 0; place < edges.Count; place++)
        {
            if (segments.TryGetValue(twins.Find(place), out int count))
                counts[edges[place]] = count;
        }
        var crossings = workers.Map(faces.Count, i => Crossings(faces[i].Solid, faces[i].Face, counts));
        var cutting = faces.Zip(crossings)
            .SelectMany(found => found.Second.Select(pair => new PlacedEdge(found.First.Solid, pair.Cutting)));
        int[] sets = [.. cutting.Select(edge => twins.Find(places[edge])).Distinct().Where(set => segments[set] < MostSegments)];
        foreach (int set in sets)
            segments[set] = (int)Math.Ceiling(Margin * segments[set]);
        return sets.Length > 0;
    }

    private HashSet<(Edge Cutting, Edge Crossed)> Crossings(Component solid, Face face, Dictionary<PlacedEdge, int> counts)
    {
        var chords = new FaceChords(face);
        foreach (var coedge in face.Loops.SelectMany(loop => loop).DistinctBy(coedge => coedge.Edge))
        {
            if (!counts.TryGetValue(new(solid, coedge.Edge), out int count))
                continue;
            chords.Add(coedge, natural[coedge.Edge].Length, count);
            if (count > 2 && coedge.Edge.Curve is not Line)
                chords.Add(coedge, natural[coedge.Edge].Length, (int)(count / Margin));
        }
        return chords.Crossings();
    }

    private List<EdgeCluster> Clusters() =>
    [
        .. Enumerable.Range(0, edges.Count).Where(place => segments.ContainsKey(twins.Find(place))).GroupBy(clusters.Find)
            .Select(cluster => new EdgeCluster([.. cluster.Select(place => (edges[place], segments[twins.Find(place)]))])),
    ];
}
