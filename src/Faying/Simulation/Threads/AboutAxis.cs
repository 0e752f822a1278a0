using Faying.Breps;
using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>Measures edges and loops in cylindrical coordinates.</summary>
internal static class AboutAxis
{
    /// <summary>Axes are one if they part by less than this share of the radius, over a length of one radius.</summary>
    private const double SameAxis = 2e-3;

    /// <summary>Points along an edge. A straight one gets several, since it may pass nearer to the axis than its ends.</summary>
    public static Vector3D[] PointsOf(Edge edge) => edge.Curve is Line
        ? Array.ConvertAll(Interval.Subdivided([edge.Range.Min, edge.Range.Max], 8), edge.Curve.PointAt)
        : edge.Samples.Points;

    public static IEnumerable<Vector3D> PointsOf(IEnumerable<Coedge> coedges) => coedges.SelectMany(coedge => PointsOf(coedge.Edge));

    public static Interval Radii(this Axis axis, IEnumerable<Vector3D> points) =>
        points.Aggregate(Interval.Empty, (range, point) => range.Including(axis.DistanceTo(point)));

    public static Interval Heights(this Axis axis, IEnumerable<Vector3D> points) =>
        points.Aggregate(Interval.Empty, (range, point) => range.Including(axis.Along(point)));

    /// <summary>The angle from one point to the next, anticlockwise about the axis.</summary>
    public static double AngleBetween(this Axis axis, Vector3D from, Vector3D to)
    {
        Vector3D first = (from - axis.Origin).Across(axis.Direction), second = (to - axis.Origin).Across(axis.Direction);
        return Math.Atan2(first.Cross(second).Dot(axis.Direction), first.Dot(second));
    }

    /// <summary>How often some loops go anticlockwise round the axis, all together.</summary>
    public static int Winding(this Axis axis, IEnumerable<Coedge> loops)
    {
        double angle = 0;
        foreach ((var edge, bool forward) in loops)
        {
            var points = PointsOf(edge);
            for (int i = 1; i < points.Length; i++)
                angle += (forward ? 1 : -1) * axis.AngleBetween(points[i - 1], points[i]);
        }
        return (int)Math.Round(angle / Math.Tau);
    }

    public static bool IsSameLine(this Axis axis, Axis other, Vector3D near, double radius) =>
        axis.Direction.Cross(other.Direction).Length <= SameAxis && axis.DistanceTo(other.At(other.Along(near))) <= SameAxis * radius;

    public static bool IsAxisOfCylinder(this Axis axis, Face face) =>
        face.Surface is Cylinder cylinder && axis.IsSameLine(cylinder.Axis, face.Bounds.Centre, cylinder.Radius);

    public static bool Holds(this Interval range, Interval other) => range.Min <= other.Min && other.Max <= range.Max;
}
