using Faying.Breps;
using Faying.Geometry;
using Faying.Imprinting;

namespace Faying.Simulation;

/// <summary>How one end of a plain cylinder joins the rest of the solid.</summary>
/// <param name="Rim">The cylinder's loop at this end.</param>
/// <param name="Added">The new faces between that loop and the faces that stay.</param>
/// <param name="Removed">The faces beyond the thread's zone that they replace.</param>
internal sealed record ThreadEnd(Coedge Rim, Face[] Added, Face[] Removed);

/// <summary>Closes the ends of a thread's zone about a plain cylinder of some radius.</summary>
internal sealed class ThreadEnds(Body body, ModelledThread thread, ThreadZone zone, double radius)
{
    /// <summary>In depths. A shorter shank would be a sliver, so it becomes part of the plain cylinder.</summary>
    private const double LeastShank = 1;

    /// <summary>In depths: how far other edges must keep from the new rim.</summary>
    private const double Room = 0.1;

    /// <summary>
    /// In depths: how far along the axis the new rim may lie from the old one. Beyond that it is on another sheet of the surface.
    /// </summary>
    private const double FurthestRim = 4;

    /// <summary>How exactly the new rim lies on its two surfaces, in millimetres.</summary>
    private const double Precision = 1e-4;

    private const int RimPoints = 24;

    private readonly Axis axis = thread.Axis;
    private readonly Transform frame = Transform.Frame(thread.Axis.Origin, thread.Axis.Direction);

    /// <summary>
    /// The end at one rim of the zone, or null. The holes are the zone's other loops on that side, such as a pin's in the shank.
    /// </summary>
    public ThreadEnd? Close(Coedge[] rim, List<Coedge[]> holes)
    {
        // The low end of a screw runs anticlockwise, and that of a hole clockwise.
        bool anticlockwise = axis.Winding(rim) > 0, isHigh = anticlockwise != thread.IsOutside;
        Coedge[][] loops = [rim, .. holes];
        return OnShank(loops, anticlockwise, isHigh)
            ?? (holes.Count > 0 ? null : OnNeighbour(rim, anticlockwise) ?? OnCircle(rim, anticlockwise));
    }

    /// <summary>Where a plain shank or bore goes on beyond the ridges, it ends at a step.</summary>
    private ThreadEnd? OnShank(Coedge[][] loops, bool anticlockwise, bool isHigh)
    {
        Coedge[] coedges = [.. loops.SelectMany(loop => loop)];
        Face[] faces = [.. coedges.Select(coedge => zone.Within(coedge.Edge)).Distinct()];
        if (!faces.All(face => axis.IsAxisOfCylinder(face)) || faces.DistinctBy(body.MaximalFaceOf).Count() > 1)
            return null;
        var heights = axis.Heights(AboutAxis.PointsOf(coedges));
        double step = isHigh ? zone.Ridged.Max : zone.Ridged.Min, length = isHigh ? heights.Min - step : step - heights.Max;
        if (length < LeastShank * thread.Depth)
            return null;
        var start = CircleAt(step, ((Cylinder)faces[0].Surface).Radius, anticlockwise);
        var shank = faces[0].With(faces[0].SameSense, [.. loops, [start.Reversed]]);
        return Step([start], anticlockwise) is { } end ? end with { Added = [shank, .. end.Added] } : null;
    }

    /// <summary>Where the thread runs out of one face, that face is trimmed or extended to the cylinder.</summary>
    private ThreadEnd? OnNeighbour(Coedge[] rim, bool anticlockwise)
    {
        int[] beyond = [.. rim.Select(coedge =>
            body.MaximalFaceOf(ThreadZone.Across(body, zone.Within(coedge.Edge), coedge.Edge)!)).Distinct()];
        if (beyond is not [int maximal])
            return null;
        Face[] faces = [.. body.Faces.Where(face => body.MaximalFaceOf(face) == maximal).Except(zone.Faces)];
        HashSet<Edge> edges = [.. rim.Select(coedge => coedge.Edge)];
        if (ThreadZone.Outline(body, faces) is not { } loops)
            return null;
        loops.RemoveAll(loop => loop.All(coedge => edges.Contains(coedge.Edge)));

        Vector3D[] points = [.. AboutAxis.PointsOf(rim)];
        if (Intersection(faces[0].Surface, axis.Heights(points).Middle, anticlockwise) is not { } cut)
            return null;
        if (!axis.Heights(points).Grown(FurthestRim * thread.Depth).Holds(axis.Heights(AboutAxis.PointsOf(cut.Edge))))
            return null;
        Interval swept = axis.Radii(points).Including(radius + Room * thread.Depth).Including(radius - Room * thread.Depth);
        var heights = axis.Heights([.. points, .. AboutAxis.PointsOf(cut.Edge)]).Grown(thread.Depth);
        if (loops.Any(loop => AboutAxis.PointsOf(loop)
            .Any(point => swept.Contains(axis.DistanceTo(point)) && heights.Contains(axis.Along(point)))))
            return null;
        return new(cut, [faces[0].With(faces[0].SameSense, [.. loops, [cut.Reversed]])], faces);
    }

    private ThreadEnd? OnCircle(Coedge[] rim, bool anticlockwise)
    {
        Vector3D[] points = [.. AboutAxis.PointsOf(rim)];
        return axis.Heights(points).Length + axis.Radii(points).Length <= 10 * Precision ? Step(rim, anticlockwise) : null;
    }

    /// <summary>A flat ring from a circle to the cylinder.</summary>
    private ThreadEnd? Step(Coedge[] circle, bool anticlockwise)
    {
        double height = axis.Along(circle[0].Start.Position), width = axis.DistanceTo(circle[0].Start.Position) - radius;
        if (Math.Abs(width) < Room * thread.Depth)
            return null;
        var rim = CircleAt(height, radius, anticlockwise);
        var plane = new Plane(frame with { Origin = axis.At(height) });
        return new(rim, [new(plane, anticlockwise == width > 0, [circle, [rim.Reversed]]) { Label = thread.Flanks[0].Label }], []);
    }

    private Coedge CircleAt(double height, double size, bool anticlockwise)
    {
        var circle = new Circle(frame with { Origin = axis.At(height) }, size);
        var vertex = new Vertex(circle.PointAt(0));
        return new(new(circle, Interval.FullTurn, vertex, vertex), anticlockwise);
    }

    /// <summary>The loop in which a surface cuts the cylinder near some height, if it cuts it all the way round.</summary>
    private Coedge? Intersection(Surface surface, double height, bool anticlockwise)
    {
        double[] angles = Interval.Subdivided([0, Math.Tau], RimPoints);
        Vector3D Path(double angle) => Pierce(surface, frame.Apply(new(radius * Math.Cos(angle), radius * Math.Sin(angle), height)));
        var points = Array.ConvertAll(angles, Path);
        if (!Array.TrueForAll(points, point => point.IsFinite))
            return null;
        var heights = axis.Heights(points);
        if (heights.Length <= Precision)
            return CircleAt(heights.Middle, radius, anticlockwise);
        var vertex = new Vertex(points[0]);
        return new(CurveFitting.Along(Path, angles, vertex, vertex, Precision), anticlockwise);
    }

    /// <summary>
    /// Moves a point along the axis onto a surface, by Newton steps. It is not finite if the surface is not in its way.
    /// </summary>
    private Vector3D Pierce(Surface surface, Vector3D point)
    {
        // The sine of ten degrees. A surface that is steeper still would put the rim far from the thread.
        const double LeastSlant = 0.17;
        const int MostSteps = 20;
        for (int i = 0; i < MostSteps; i++)
        {
            var at = surface.Project(point);
            Vector3D offset = surface.PointAt(at) - point, normal = surface.NormalAt(at);
            if (offset.Length <= Precision / 100)
                return point;
            double slant = normal.Dot(axis.Direction);
            if (Math.Abs(slant) < LeastSlant)
                break;
            point += axis.Direction * (offset.Dot(normal) / slant);
        }
        return new(double.NaN, double.NaN, double.NaN);
    }
}
