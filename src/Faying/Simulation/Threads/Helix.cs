using Faying.Breps;
using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>An edge that winds about an axis at an even radius and an even rise.</summary>
/// <param name="Edge">The edge.</param>
/// <param name="Axis">Its axis.</param>
/// <param name="Turns">How many turns it makes.</param>
/// <param name="Lead">How far it advances in a turn. It is negative for a left hand.</param>
internal sealed record Helix(Edge Edge, Axis Axis, double Turns, double Lead)
{
    /// <summary>Some programs cut a thread's edges at every quarter turn.</summary>
    private const double LeastTurns = 0.2;

    /// <summary>
    /// The tangent of 35 degrees. A four-start lead screw rises at 25 at its root; knurls and helical gears rise at 45 or more.
    /// </summary>
    private const double SteepestRise = 0.7;

    /// <summary>A fine thread on a wide tube still rises by a tenth of a degree. A spline that is a circle does not.</summary>
    private const double LeastRise = 1e-3;

    /// <summary>How much the radius may vary, as a share of itself, and the height from an even rise, as a share of the lead.</summary>
    private const double Roundness = 0.02, Evenness = 0.03;

    /// <summary>How much the radius may grow with the height. Tapered pipe threads have 1 in 32.</summary>
    private const double Taper = 0.04;

    /// <summary>The helix of an edge, or null if it is none.</summary>
    public static Helix? Of(Edge edge, Body body)
    {
        if (edge.Curve is not SplineCurve || edge.Start == edge.End)
            return null;
        (var first, var second) = body.FacesOf(edge);
        if ((first.Surface as Cylinder ?? second?.Surface as Cylinder) is { } cylinder && About(edge, cylinder.Axis) is { } helix)
            return helix;
        return FitAxis([edge]) is { } axis ? About(edge, axis) : null;
    }

    /// <summary>
    /// The axis of some helical edges. A helix's unit tangents all have the same part along it, so their changes lie across it.
    /// Seen along it, each point's radius stands square to its tangent.
    /// </summary>
    public static Axis? FitAxis(IReadOnlyList<Edge> edges)
    {
        List<(Vector3D Position, Vector3D Tangent)> samples = [];
        SymmetricMatrix changes = default;
        foreach (var edge in edges)
        {
            var points = Array.ConvertAll(edge.Samples.Parameters, edge.Curve.Evaluate);
            samples.AddRange(points.Select(point => (point.Position, point.First.Normalized())));
            for (int i = 1; i < points.Length; i++)
                changes += SymmetricMatrix.Outer(points[i].First.Normalized() - points[i - 1].First.Normalized());
        }
        var frame = changes.PrincipalAxes() with { Origin = samples[0].Position };

        double xx = 0, xy = 0, yy = 0;
        Vector2D sum = default;
        foreach ((var position, var tangent) in samples)
        {
            Vector3D point = frame.ToLocal(position), along = frame.DirectionToLocal(tangent);
            (xx, xy, yy) = (xx + along.X * along.X, xy + along.X * along.Y, yy + along.Y * along.Y);
            sum += new Vector2D(along.X, along.Y) * (along.X * point.X + along.Y * point.Y);
        }
        double determinant = xx * yy - xy * xy;
        if (!(determinant > 1e-3 * (xx + yy) * (xx + yy)))
            return null;
        return new(frame.Apply(new Vector3D(sum.X * yy - sum.Y * xy, sum.Y * xx - sum.X * xy, 0) / determinant), frame.ZAxis);
    }

    private static Helix? About(Edge edge, Axis axis)
    {
        var points = edge.Samples.Points;
        var turns = new double[points.Length];
        for (int i = 1; i < points.Length; i++)
            turns[i] = turns[i - 1] + axis.AngleBetween(points[i - 1], points[i]) / Math.Tau;
        var radii = axis.Radii(points);
        double start = axis.Along(points[0]), rise = axis.Along(points[^1]) - start, lead = rise / turns[^1];
        double slope = Math.Abs(lead) / (Math.Tau * radii.Middle);
        if (Math.Abs(turns[^1]) < LeastTurns || !(slope is > LeastRise and < SteepestRise))
            return null;
        if (radii.Length > Roundness * radii.Middle + Taper * Math.Abs(rise))
            return null;
        for (int i = 1; i < points.Length; i++)
        {
            if (Math.Abs(axis.Along(points[i]) - start - lead * turns[i]) > Evenness * Math.Abs(lead))
                return null;
        }
        return new(edge, axis, Math.Abs(turns[^1]), lead);
    }
}
