using Faying.Geometry;
using Faying.Spatial;

namespace Faying.Breps;

/// <summary>A point where edges end. Edges share it by reference.</summary>
internal sealed class Vertex(Vector3D position)
{
    public Vector3D Position { get; } = position;
}

/// <summary>A stretch of a curve between two vertices. It always runs the way the parameter rises.</summary>
internal sealed class Edge(Curve curve, Interval range, Vertex start, Vertex end)
{
    private Polyline? samples;
    private Vector3D[]? controlPoints;

    public Curve Curve { get; } = curve;
    public Interval Range { get; } = range;
    public Vertex Start { get; } = start;
    public Vertex End { get; } = end;

    /// <summary>The curve's point at the start of the range. A file's vertex may lie off it.</summary>
    public Vector3D FirstPoint { get; } = curve.PointAt(range.Min);

    public Vector3D LastPoint { get; } = curve.PointAt(range.Max);

    /// <summary>Its place in its body's list of edges, or -1 if it is in none.</summary>
    public int Index { get; set; } = -1;

    /// <summary>Points on the curve at the standard fineness, made on first use.</summary>
    public Polyline Samples => samples ??= Sample(Fineness.Standard);

    /// <summary>Whether the edge borders a free-form face, which can twist along even a straight edge. Set it before sampling.</summary>
    public bool BordersFreeform { get; set; }

    /// <summary>The poles of the faces that the edge borders, past which its samples lie closer. Set them before sampling.</summary>
    public Axis[] Poles { get; set; } = [];

    /// <summary>The points that a mesher has chosen, which <see cref="Sample"/> then gives at any fineness.</summary>
    public Polyline? Division { get; init; }

    public Box Bounds => Curve is Circle or Line
        ? Box.Of(Along(Vector3D.UnitX), Along(Vector3D.UnitY), Along(Vector3D.UnitZ))
        : Box.Of(Samples.Points).Grown(Samples.Sag);

    public double Length => Curve.LengthOver(Range);

    /// <summary>An edge with vertices of its own, at the ends of a stretch of a curve.</summary>
    public static Edge Over(Curve curve, Interval range) => new(curve, range, new(curve.PointAt(range.Min)), new(curve.PointAt(range.Max)));

    public static Edge Straight(Vertex start, Vertex end) => new(new Line(start.Position, end.Position - start.Position), new(0, start.Position.DistanceTo(end.Position)), start, end);

    /// <summary>Points on the curve. Both faces of the edge get the same ones, which keeps meshes watertight.</summary>
    public Polyline Sample(Fineness fineness)
    {
        if (Division is not null)
            return Division;
        if (samples is not null && fineness == Fineness.Standard)
            return samples;
        var polyline = Polyline.Of(Curve, Range, fineness);
        if (BordersFreeform && polyline.Points.Length <= 4)
        {
            double[] parameters = Interval.Subdivided(polyline.Parameters, polyline.Points.Length == 2 ? 4 : 2);
            polyline = new(parameters, Array.ConvertAll(parameters, Curve.PointAt), Curve is Conic ? polyline.Sag / 2 : polyline.Sag);
        }
        foreach (var pole in Poles)
            polyline = polyline.SplitAbout(pole, Curve, fineness);
        return polyline;
    }

    /// <summary>A stretch of the same curve, between other vertices and with no samples yet.</summary>
    public Edge Piece(Interval stretch, Vertex first, Vertex last) =>
        new(Curve, stretch, first, last) { BordersFreeform = BordersFreeform, Poles = Poles };

    /// <summary>The points of <see cref="Samples"/>. Those of lines and circles go into some room, and are not kept.</summary>
    public ReadOnlySpan<Vector3D> Points(Span<Vector3D> room)
    {
        if (samples is not null || BordersFreeform || Poles.Length > 0
            || !(Curve is Line || (Curve is Circle && Range.Length < 1.001 * Math.Tau)))
            return Samples.Points;
        if (Curve is Circle circle)
            return Polyline.Place(circle, Range, room[..(Polyline.Pieces(circle, Range, Fineness.Standard) + 1)]);
        (room[0], room[1]) = (FirstPoint, LastPoint);
        return room[..2];
    }

    /// <summary>The range of the scalar product with a unit direction: exact for lines and circles, else slightly wide.</summary>
    public Interval Along(Vector3D direction)
    {
        var range = Interval.Empty.Including(FirstPoint.Dot(direction)).Including(LastPoint.Dot(direction));
        if (Curve is Line)
            return range;
        if (Curve is Circle circle)
        {
            var across = direction.Cross(circle.Frame.ZAxis);
            double centre = circle.Frame.Origin.Dot(direction), reach = circle.Radius * across.Length;
            if (Range.Length > Math.Tau - 1e-6 || reach < 1e-9)
                return new(centre - reach, centre + reach);
            // The slopes at the two ends tell which extremes lie between them.
            double leaving = (FirstPoint - circle.Frame.Origin).Dot(across), arriving = (LastPoint - circle.Frame.Origin).Dot(across);
            bool both = Range.Length > Math.PI && leaving > 0 == arriving > 0;
            range = both || (leaving > 0 && arriving <= 0) ? range.Including(centre + reach) : range;
            return both || (leaving <= 0 && arriving > 0) ? range.Including(centre - reach) : range;
        }
        foreach (var point in Samples.Points)
            range = range.Including(point.Dot(direction));
        range = range.Grown(Samples.Sag);
        if (Curve is not (SplineCurve or Conic))
            return range;
        // A curve that lies across the direction strays only within its own plane, as its control points show.
        var hull = Interval.Empty;
        foreach (var point in controlPoints ??= ControlPolygon.Of(Curve, Range).Points)
            hull = hull.Including(point.Dot(direction));
        return range.Intersection(hull);
    }

    /// <summary>The parameter of the edge's nearest point.</summary>
    public double Project(Vector3D point) =>
        Curve is Line or Circle ? Curve.Project(point, Range) : ProjectByChords(point, double.PositiveInfinity) ?? Range.Min;

    /// <summary>The edge's nearest point, if it is within a reach. The chords rule most edges out.</summary>
    public Vector3D? Nearest(Vector3D point, double reach)
    {
        if ((Curve is Line or Circle ? Project(point) : ProjectByChords(point, reach)) is not { } parameter)
            return null;
        var foot = Curve.PointAt(parameter);
        return foot.DistanceTo(point) <= reach ? foot : null;
    }

    /// <summary>The edge's nearest point.</summary>
    public Vector3D Nearest(Vector3D point) => Curve.PointAt(Project(point));

    /// <summary>Starts from the nearest chord, and from any other dip in the chords' distances that their sag leaves in doubt.</summary>
    private double? ProjectByChords(Vector3D point, double reach)
    {
        var points = Samples.Points;
        (double least, double second, int nearest) = (double.MaxValue, double.MaxValue, 0);
        foreach ((int chord, double squared) in new ChordDips(points, point))
            (least, second, nearest) = squared < least ? (squared, least, chord) : (least, Math.Min(second, squared), nearest);
        if (nearest == 0 || Math.Sqrt(least) > reach + 2 * Samples.Sag + 1e-5)
            return null;

        double best = DescendFrom(nearest, point);
        if (Math.Sqrt(second) >= Math.Sqrt(least) + 2 * Samples.Sag)
            return best;
        double distance = Curve.PointAt(best).DistanceTo(point);
        foreach ((int chord, double squared) in new ChordDips(points, point))
        {
            if (chord == nearest || Math.Sqrt(squared) - Samples.Sag >= distance)
                continue;
            double other = DescendFrom(chord, point), apart = Curve.PointAt(other).DistanceTo(point);
            if (apart < distance)
                (best, distance) = (other, apart);
        }
        return best;
    }

    private double DescendFrom(int chord, Vector3D point)
    {
        (var parameters, var points, _) = Samples;
        double guess = double.Lerp(parameters[chord - 1], parameters[chord], Polyline.ShareAlong(point, points[chord - 1], points[chord]));
        return Curve.ProjectNear(point, guess, Range);
    }
}

/// <summary>One use of an edge in a loop, along the edge or against it.</summary>
internal readonly record struct Coedge(Edge Edge, bool Forward)
{
    public Vertex Start => Forward ? Edge.Start : Edge.End;
    public Vertex End => Forward ? Edge.End : Edge.Start;
    public Coedge Reversed => new(Edge, !Forward);

    /// <summary>A loop run the other way round.</summary>
    public static Coedge[] Reverse(Coedge[] loop)
    {
        var reversed = Array.ConvertAll(loop, coedge => coedge.Reversed);
        Array.Reverse(reversed);
        return reversed;
    }
}
