namespace Faying.Geometry;

/// <summary>How closely straight pieces follow curved geometry.</summary>
/// <param name="Deflection">The furthest that a piece may stray, in millimetres.</param>
/// <param name="LargestAngle">The most that a piece may turn, in radians.</param>
/// <param name="SmallestAngle">Pieces that turn less than this are never split, which bounds the work on large parts.</param>
internal readonly record struct Fineness(double Deflection, double LargestAngle, double SmallestAngle)
{
    public const int FinestLevel = 1;

    /// <summary>What the analysis uses. Its results come from the exact geometry, so this only has to lead it to the right place.</summary>
    public static Fineness Standard => new(0.02, Math.PI / 8, Math.PI / 48);

    /// <summary>The standard fineness, with pieces halved in length some times.</summary>
    public static Fineness AtLevel(int level) => new(Standard.Deflection / (1 << 2 * level), Standard.LargestAngle / (1 << level), Standard.SmallestAngle / (1 << level));

    /// <summary>The angle of one piece of a circle.</summary>
    public double AngleFor(double radius) => Math.Clamp(Math.Sqrt(8 * Deflection / radius), SmallestAngle, LargestAngle);

    /// <summary>Whether a chord may stand for a plain arc that strays from it by a sag.</summary>
    public bool Accepts(double chord, double sag) => sag <= Math.Max(1e-5, Math.Clamp(Deflection, chord * SmallestAngle / 8, chord * LargestAngle / 8));

    /// <summary>Whether something that departs from a plain arc of some sag is too slight to be a bump or a coil of its own.</summary>
    public bool Overlooks(double departure, double sag) => departure <= Math.Max(Deflection, sag / 4);
}

/// <summary>Points along a curve, with their rising parameters and a bound on how far the curve strays from the chords.</summary>
internal sealed record Polyline(double[] Parameters, Vector3D[] Points, double Sag)
{
    /// <summary>Room enough for the points of a circle at the standard fineness.</summary>
    public const int MostOnCircle = 100;

    /// <summary>How much further a curve can stray between its probes than at them. For a cubic, five even probes give 1.19.</summary>
    public const double BetweenProbes = 1.2;

    /// <summary>An arc of more radians than this gets two pieces at least.</summary>
    private const double ShortArc = 0.05;

    /// <summary>The length of the chords together.</summary>
    public double Length => LengthOf(Points);

    public static double LengthOf(ReadOnlySpan<Vector3D> points)
    {
        double length = 0;
        for (int i = 1; i < points.Length; i++)
            length += points[i].DistanceTo(points[i - 1]);
        return length;
    }

    public static Polyline Of(Curve curve, Interval range, Fineness fineness)
    {
        if (curve is Line)
            return new([range.Min, range.Max], [curve.PointAt(range.Min), curve.PointAt(range.Max)], 0);
        return curve is Circle circle ? OfCircle(circle, range, fineness) : new CurveSampler(curve, range, fineness).Sample();
    }

    /// <summary>The chords between given parameters, with the sag at their middles.</summary>
    public static Polyline Through(Curve curve, double[] parameters)
    {
        var points = Array.ConvertAll(parameters, curve.PointAt);
        double sag = 0;
        for (int i = 1; i < points.Length && curve is not Line; i++)
            sag = Math.Max(sag, DistanceToSegment(curve.PointAt((parameters[i - 1] + parameters[i]) / 2), points[i - 1], points[i]));
        return new(parameters, points, sag);
    }

    /// <summary>
    /// The same curve with no piece turning far about an axis. A line that is straight in space is strongly bent in the parameters of a
    /// surface whose pole it passes.
    /// </summary>
    public Polyline SplitAbout(Axis pole, Curve curve, Fineness fineness)
    {
        // The pieces of a circle about the axis pass as they are. As with a circle, a single piece would leave a sliver no area.
        const int MostRounds = 24;
        var polyline = this;
        for (int round = 0; round < MostRounds; round++)
        {
            var finer = polyline.HalveWhereTurning(pole, curve, polyline.Points.Length == 2 ? ShortArc : 1.5 * fineness.LargestAngle);
            if (finer is null)
                break;
            polyline = finer;
        }
        return polyline;
    }

    public static double DistanceToSegment(Vector3D point, Vector3D start, Vector3D end) =>
        point.DistanceTo(Vector3D.Lerp(start, end, ShareAlong(point, start, end)));

    /// <summary>Where a segment comes nearest to a point, from 0 at its start to 1 at its end.</summary>
    public static double ShareAlong(Vector3D point, Vector3D start, Vector3D end)
    {
        double length = start.DistanceSquaredTo(end);
        return length > 0 ? Math.Clamp((point - start).Dot(end - start) / length, 0, 1) : 0;
    }

    /// <summary>Where two segments come nearest to each other, as shares along each (Ericson, Real-Time Collision Detection, 5.1.9).</summary>
    public static (double First, double Second) NearestShares(Vector3D firstStart, Vector3D firstEnd, Vector3D secondStart, Vector3D secondEnd)
    {
        Vector3D first = firstEnd - firstStart, second = secondEnd - secondStart, offset = secondStart - firstStart;
        double both = first.Dot(second), determinant = first.LengthSquared * second.LengthSquared - both * both;
        double share = determinant > 1e-14 * both * both
            ? Math.Clamp((offset.Dot(first) * second.LengthSquared - offset.Dot(second) * both) / determinant, 0, 1) : 0.5;
        double other = ShareAlong(firstStart + first * share, secondStart, secondEnd);
        return (ShareAlong(secondStart + second * other, firstStart, firstEnd), other);
    }

    public static int Pieces(Circle circle, Interval range, Fineness fineness) =>
        Math.Max((int)Math.Ceiling(range.Length / fineness.AngleFor(circle.Radius) - 1e-6), range.Length > ShortArc ? 2 : 1);

    /// <summary>Spreads some points evenly over an arc.</summary>
    public static Span<Vector3D> Place(Circle circle, Interval range, Span<Vector3D> points)
    {
        (double y, double x) = Math.SinCos(range.Min);
        (double sin, double cos) = Math.SinCos(range.Length / (points.Length - 1));
        foreach (ref var point in points)
        {
            point = circle.Frame.Origin + (circle.Frame.XAxis * x + circle.Frame.YAxis * y) * circle.Radius;
            (x, y) = (x * cos - y * sin, x * sin + y * cos);
        }
        return points;
    }

    /// <summary>Halves the pieces that turn further than an angle about an axis. Null if there is none.</summary>
    private Polyline? HalveWhereTurning(Axis axis, Curve curve, double angle)
    {
        double leastCosine = Math.Cos(angle);
        List<double>? middles = null;
        var from = (Points[0] - axis.Origin).Across(axis.Direction);
        for (int i = 1; i < Points.Length; i++)
        {
            var to = (Points[i] - axis.Origin).Across(axis.Direction);
            bool isOffAxis = Math.Min(from.Length, to.Length) > Singularities.PoleReach;
            if (isOffAxis && from.Dot(to) < leastCosine * from.Length * to.Length)
                (middles ??= []).Add((Parameters[i - 1] + Parameters[i]) / 2);
            from = to;
        }
        if (middles is null)
            return null;
        double[] parameters = [.. Parameters, .. middles];
        Array.Sort(parameters);
        return new(parameters, Array.ConvertAll(parameters, curve.PointAt), Sag);
    }

    private static Polyline OfCircle(Circle circle, Interval range, Fineness fineness)
    {
        int count = Pieces(circle, range, fineness);
        var parameters = new double[count + 1];
        var points = new Vector3D[count + 1];
        for (int i = 0; i <= count; i++)
            parameters[i] = i == count ? range.Max : range.At((double)i / count);
        Place(circle, range, points);
        return new(parameters, points, circle.Radius * (1 - Math.Cos(range.Length / count / 2)));
    }
}
