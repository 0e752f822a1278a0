using Faying.Breps;
using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>
/// The divided boundary of a face. To the tessellator it can be shown moved outward, which opens a neck of no width,
/// or inward, which opens a slit.
/// </summary>
internal sealed class FaceRim
{
    private readonly Face face;
    private readonly double outset;
    private readonly Dictionary<Vertex, Vertex> shownVertices = [];
    private readonly Dictionary<Edge, Edge> shownEdges = [];
    private readonly Dictionary<Vector3D, int> numbers = [];

    /// <summary>The divisions are the parameters along the edge of each of the face's coedges.</summary>
    public FaceRim(Face face, double[][] divisions, double outset)
    {
        (this.face, this.outset) = (face, outset);
        var ends = face.Coedges.SelectMany(coedge => new[]
        {
            (Vertex: coedge.Edge.Start, Shift: ShiftAt(coedge, coedge.Edge.Range.Min)),
            (Vertex: coedge.Edge.End, Shift: ShiftAt(coedge, coedge.Edge.Range.Max)),
        });
        foreach ((var vertex, var shift) in ends.AggregateBy(end => end.Vertex, default(Vector3D), (sum, end) => sum + end.Shift / 2))
            shownVertices[vertex] = outset == 0 ? vertex : new(vertex.Position + shift);
        for (int place = 0; place < face.Coedges.Length; place++)
            Add(place, divisions[place]);
    }

    /// <summary>For each point, its coedge's place in the face and its own place along that coedge's edge.</summary>
    public List<(int Coedge, int Point)> Places { get; } = [];

    /// <summary>Where the points really are.</summary>
    public List<Vector3D> Points { get; } = [];

    /// <summary>They have the face on their left.</summary>
    public List<(int From, int To, int Coedge)> Segments { get; } = [];

    /// <summary>The face as the tessellator is to see it.</summary>
    public Face Shown => face.With(face.SameSense,
        Array.ConvertAll(face.Boundary, loop => Array.ConvertAll(loop, coedge => coedge with { Edge = shownEdges[coedge.Edge] })));

    /// <summary>The number of each point, by where it is shown.</summary>
    public IReadOnlyDictionary<Vector3D, int> Numbers => numbers;

    /// <summary>Whether two different points are shown at one place, so that the triangles cannot tell them apart.</summary>
    public bool HasCollision => Points.Count < shownVertices.Count + shownEdges.Values.Sum(edge => edge.Division!.Points.Length - 2);

    /// <summary>The mean length of the two segments at each point.</summary>
    public double[] Spacing()
    {
        var spacing = new double[Points.Count];
        foreach ((int from, int to, _) in Segments)
        {
            double half = Points[from].DistanceTo(Points[to]) / 2;
            spacing[from] += half;
            spacing[to] += half;
        }
        return spacing;
    }

    private Vector3D ShiftAt(Coedge coedge, double parameter)
    {
        if (outset == 0)
            return default;
        var at = coedge.Edge.Curve.Evaluate(parameter);
        return at.First.Cross(face.NormalNear(at.Position)).Normalized() * (coedge.Forward ? outset : -outset);
    }

    private void Add(int place, double[] parameters)
    {
        var coedge = face.Coedges[place];
        var edge = coedge.Edge;
        var division = Polyline.Through(edge.Curve, parameters);
        if (!shownEdges.TryGetValue(edge, out var shown))
            shownEdges[edge] = shown = Show(coedge, division);
        int last = parameters.Length - 1;
        for (int i = 0, before = -1; i <= last; i++)
        {
            var position = i == 0 ? shown.Start.Position : i == last ? shown.End.Position : shown.Division!.Points[i];
            if (numbers.TryAdd(position, Points.Count))
            {
                Places.Add((place, i));
                Points.Add(i == 0 ? edge.Start.Position : i == last ? edge.End.Position : division.Points[i]);
            }
            int number = numbers[position];
            if (i > 0 && number != before)
                Segments.Add(coedge.Forward ? (before, number, place) : (number, before, place));
            before = number;
        }
    }

    private Edge Show(Coedge coedge, Polyline division)
    {
        var edge = coedge.Edge;
        (var start, var end) = (shownVertices[edge.Start], shownVertices[edge.End]);
        if (outset != 0)
        {
            var inner = division.Points.Select((point, i) => point + ShiftAt(coedge, division.Parameters[i])).Take(1..^1);
            division = division with { Points = [start.Position, .. inner, end.Position] };
        }
        // Given the poles, an edge is not sampled more closely near them.
        return new(edge.Curve, edge.Range, start, end) { Division = division, Poles = Singularities.PolesOf(face.Surface) };
    }
}
