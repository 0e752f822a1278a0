using Faying.Breps;
using Faying.Geometry;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>
/// The edges of one face as chords of even length, drawn straight in the surface's parameters as a surface mesher draws them.
/// </summary>
internal sealed class FaceChords(Face face)
{
    /// <summary>Ends that are this near, as a share of the shorter chord, are one vertex.</summary>
    private const double SameEnd = 1e-6;

    private readonly Surface surface = face.Surface is Plane ? face.Surface : face.Region.Surface;
    private readonly List<Chord> chords = [];

    /// <summary>Adds one way of dividing an edge. An edge may be added in several ways.</summary>
    public void Add(Coedge coedge, ArcLength length, int count)
    {
        var edge = coedge.Edge;
        var start = edge.Start.Position;
        var from = surface.Project(start);
        for (int i = 1; i <= count; i++)
        {
            var middle = edge.Curve.Evaluate(length.At((i - 0.5) / count));
            var end = i == count ? edge.End.Position : edge.Curve.PointAt(length.At((double)i / count));
            var halfway = surface.ProjectNear(middle.Position, from);
            var to = surface.ProjectNear(end, halfway);
            var sag = surface.PointAt(Vector2D.Lerp(from, to, 0.5)) - middle.Position;
            var normal = face.Surface is Plane ? face.NormalNear(start) : face.Region.NormalAt(halfway);
            var inward = normal.Cross(coedge.Forward ? middle.First : -middle.First).Normalized();
            if (!IsPole(from) && !IsPole(to))
                chords.Add(new(edge, start, end, from, to, sag.Dot(inward), Box.Of(start, end).Including(middle.Position)));
            (start, from) = (end, to);
        }
    }

    /// <summary>The pairs of edges whose chords cross. The first of a pair is the one whose chord cuts deeper into the face.</summary>
    public HashSet<(Edge Cutting, Edge Crossed)> Crossings()
    {
        // On a curved face a chord is no straight line in space, so its box has some room.
        const double Room = 0.1;
        Box[] boxes = [.. chords.Select(chord => chord.Bounds.Grown(Room * chord.Bounds.Diagonal))];
        var tree = new BoxTree(boxes);
        HashSet<(Edge, Edge)> crossings = [];
        List<int> near = [];
        for (int i = 0; i < chords.Count; i++)
        {
            near.Clear();
            tree.Query(boxes[i], near);
            foreach (int other in near)
            {
                (var first, var second) = (chords[i], chords[other]);
                if (other > i && first.Edge != second.Edge && Cross(first, second))
                    crossings.Add(first.Depth >= second.Depth ? (first.Edge, second.Edge) : (second.Edge, first.Edge));
            }
        }
        return crossings;
    }

    private bool IsPole(Vector2D at)
    {
        var point = surface.Evaluate(at);
        return Math.Min(point.AlongU.Length, point.AlongV.Length) < Singularities.PoleReach;
    }

    private bool Cross(Chord first, Chord second)
    {
        double reach = SameEnd * Math.Min(first.Bounds.Diagonal, second.Bounds.Diagonal);
        if (Math.Min(first.Start.DistanceTo(second.Start), first.Start.DistanceTo(second.End)) <= reach
            || Math.Min(first.End.DistanceTo(second.Start), first.End.DistanceTo(second.End)) <= reach)
            return false;
        var middle = Vector2D.Lerp(second.From, second.To, 0.5);
        var shift = surface.Near(middle, Vector2D.Lerp(first.From, first.To, 0.5)) - middle;
        return Separates(first.From, first.To, second.From + shift, second.To + shift)
            && Separates(second.From + shift, second.To + shift, first.From, first.To);
    }

    private static bool Separates(Vector2D from, Vector2D to, Vector2D one, Vector2D other) =>
        (to - from).Cross(one - from) * (to - from).Cross(other - from) < 0;

    /// <summary>Its depth is how far its middle lies inside the face, and is negative where it passes outside.</summary>
    private sealed record Chord(Edge Edge, Vector3D Start, Vector3D End, Vector2D From, Vector2D To, double Depth, Box Bounds);
}
