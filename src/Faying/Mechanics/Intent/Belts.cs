using Faying.Assemblies;
using Faying.Findings;
using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Mechanics;

/// <summary>
/// Explains a belt that runs into its pulleys. It is mostly drawn as a plain band along the pitch line, so the pulleys' teeth
/// stand in it. A belt that is in place keeps one distance from a pulley's axis over the arc that it wraps.
/// </summary>
internal sealed class Belts(Mechanism mechanism)
{
    /// <summary>A belt is at least this many times as long as it is thick,</summary>
    private const double LeastLength = 40;

    /// <summary>and at least this many times as long as it is wide.</summary>
    private const double LeastSlenderness = 6;

    /// <summary>A narrow toothed belt has this share of its area on its two edges.</summary>
    private const double MostOnEdges = 0.3;

    /// <summary>A pulley is rounder than this, with its teeth,</summary>
    private const double LeastRoundness = 0.8;

    /// <summary>and carries this share of the belt's width. An idler is often two bearings side by side.</summary>
    private const double LeastOnWheel = 0.3;

    /// <summary>The teeth of both together are as deep as this many mean thicknesses of the belt.</summary>
    private const double DeepestMesh = 2;

    /// <summary>A belt that runs into a flange is pushed along the axis by more than this share of its overlap.</summary>
    private const double MostSidePush = 0.3;

    /// <summary>The belt is sought in so many directions from the axis,</summary>
    private const int Directions = 36;

    /// <summary>and wraps the pulley where it keeps its distance in this many that follow each other: 50 degrees,</summary>
    private const int LeastWrap = 6;

    /// <summary>and in this share of all in which it cuts the pulley. In the others it runs on or off.</summary>
    private const double LeastSteady = 0.55;

    /// <summary>That distance may vary by this share of the belt's thickness, which takes in its facets.</summary>
    private const double SameDistance = 0.1;

    /// <summary>A belt's teeth are pressed flat by a clamp. They are about this share of its mean thickness high.</summary>
    private const double ClampedShare = 0.4;

    /// <summary>The first few round neighbours show whether a part is a belt. A skin has thousands.</summary>
    private const int MostWheels = 8;

    private readonly Dictionary<Component, Vector3D?> widths = [];
    private readonly Dictionary<Part, TriangleMesh> meshes = [];

    public IEnumerable<Explanation> Explain(Overlap overlap, Component belt, Component other)
    {
        double thickness = belt.Part.WallThickness();
        if (overlap.Depth > DeepestMesh * thickness || WidthOf(belt) is not { } across || Math.Abs(overlap.PushOf(belt).Dot(across)) > MostSidePush)
            yield break;
        if (WheelAxis(belt, other, across) is { } axis && Wraps(belt, axis, overlap.RadiiAbout(axis).Max))
            yield return new(Intent.Belt, "A belt is drawn without the shape that its pulley gives it, and wraps that pulley evenly.");
        else if (overlap.Reach <= ClampedShare * thickness)
            yield return new(Intent.Belt, "A belt is drawn without the shape that its clamp or its guide gives it.");
    }

    private Vector3D? WidthOf(Component belt)
    {
        if (!widths.TryGetValue(belt, out var across))
            widths[belt] = across = FindWidth(belt);
        return across;
    }

    /// <summary>
    /// The direction of a belt's width, or null if the part is no belt. A belt is a band that wraps one wheel and runs to another.
    /// Unlike a thin housing around its screws, it has no holes.
    /// </summary>
    private Vector3D? FindWidth(Component belt)
    {
        if (Array.Exists(mechanism.RoundIndex.HolesOf(belt.Part), hole => hole.IsWhole))
            return null;
        var wheels = mechanism.Graph.Around(belt).Select(item => item.Across(belt)).Distinct()
            .Select(wheel => (Component: wheel, Form: mechanism.Facts.FormOf(wheel)))
            .Where(wheel => wheel.Form is { Roundness: > LeastRoundness })
            .Select(wheel => (wheel.Component, Axis: wheel.Form!.AxisOn(wheel.Component), wheel.Form.Radius))
            .Take(MostWheels)
            .ToList();
        foreach (var (wheel, axis, radius) in wheels)
        {
            bool hasAnother = wheels.Exists(other => other.Axis.Direction.IsParallelTo(axis.Direction) && !axis.Carries(other.Axis, radius));
            if (hasAnother && IsBand(belt, axis.Direction, belt.SpanAlong(axis).Length)
                && WheelAxis(belt, wheel, axis.Direction) is { } middle && Wraps(belt, middle, radius))
                return axis.Direction;
        }
        return null;
    }

    /// <summary>The axis of a wheel that a belt runs on, from the middle of the belt's width.</summary>
    private Axis? WheelAxis(Component belt, Component wheel, Vector3D across)
    {
        if (mechanism.Facts.FormOf(wheel) is not { Roundness: > LeastRoundness } form)
            return null;
        var axis = form.AxisOn(wheel);
        var span = belt.SpanAlong(axis);
        bool carries = axis.Direction.IsParallelTo(across) && span.Intersection(new(0, form.Length)).Length >= LeastOnWheel * span.Length;
        return carries ? axis with { Origin = axis.At(span.Middle) } : null;
    }

    /// <summary>Whether a part is a long band of some width. Unlike a plate, it has most of its area on the faces that run along.</summary>
    private static bool IsBand(Component belt, Vector3D across, double width)
    {
        double thickness = belt.Part.WallThickness(), length = belt.Part.Volume / (thickness * width);
        var local = belt.Placement.DirectionToLocal(across);
        double edges = belt.Part.FlatFaces().Where(face => face.Normal.IsParallelTo(local)).Sum(face => face.Area);
        return length >= LeastLength * thickness && length >= LeastSlenderness * width && edges <= MostOnEdges * belt.Part.Area;
    }

    /// <summary>One side of a belt is smooth: the outer one on a pulley, and the inner one on an idler.</summary>
    private bool Wraps(Component belt, Axis axis, double tips)
    {
        if (!meshes.TryGetValue(belt.Part, out var mesh))
            meshes[belt.Part] = mesh = belt.Part.Triangles();
        var frame = belt.Placement.Inverse() * Transform.Frame(axis.Origin, axis.Direction);
        double thickness = belt.Part.WallThickness(), reach = tips + 2 * DeepestMesh * thickness;
        var crossings = new Interval[Directions];
        for (int step = 0; step < Directions; step++)
        {
            (double sine, double cosine) = Math.SinCos(step * Math.Tau / Directions);
            crossings[step] = Crossing(mesh, frame.Origin, frame.ApplyToDirection(new(cosine, sine, 0)), reach);
        }
        // What closes round a wheel is its housing.
        if (!Array.Exists(crossings, crossing => crossing.IsEmpty))
            return false;
        int wrap = Math.Max(LeastWrap, (int)(LeastSteady * crossings.Count(crossing => crossing.Min < tips)));
        bool IsSteady(int start, Func<Interval, double> side)
        {
            Interval[] arc = [.. Enumerable.Range(start, wrap).Select(step => crossings[step % Directions])];
            return !Array.Exists(arc, crossing => crossing.IsEmpty) && arc.Max(side) - arc.Min(side) <= SameDistance * thickness;
        }
        return Enumerable.Range(0, Directions).Any(start => IsSteady(start, crossing => crossing.Min) || IsSteady(start, crossing => crossing.Max));
    }

    /// <summary>The distances within a reach at which a ray first and last meets a mesh.</summary>
    private static Interval Crossing(TriangleMesh mesh, Vector3D origin, Vector3D direction, double reach)
    {
        List<int> near = [];
        mesh.Tree.QueryRay(origin, direction, reach, near);
        return near.Select(triangle => mesh.Facet(triangle).Hit(origin, direction))
            .Where(distance => distance > 0 && distance <= reach)
            .Aggregate(Interval.Empty, (range, distance) => range.Including(distance));
    }
}
