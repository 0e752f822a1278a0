using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>Some interferences taken together, in the assembly's frame.</summary>
internal sealed class Overlap
{
    /// <summary>So many points around each rim stand for a tube.</summary>
    private const int RimPoints = 8;

    /// <summary>An overlap is even where no more than this share of it pushes one way, and its centre is this share of a radius off.</summary>
    private const double Even = 0.2;

    public Overlap(IReadOnlyList<ComponentInterface> pieces)
    {
        Pieces = pieces;
        Volume = pieces.Sum(piece => piece.Volume ?? 0);
        Depth = pieces.Max(piece => piece.Depth ?? 0);
        Reach = Math.Max(Depth, pieces.Max(piece => piece.Penetration() ?? 0));
        Centre = Volume > 0 ? Sum(piece => piece.Location * (piece.Volume ?? 0)) / Volume : pieces[0].Location;
    }

    public IReadOnlyList<ComponentInterface> Pieces { get; }

    /// <summary>Points on its boundary. They are placed on first use, since a graze is told without them.</summary>
    public Vector3D[] Points => field ??= [.. Pieces.SelectMany(PointsOf)];

    public double Volume { get; }
    public Vector3D Centre { get; }

    /// <summary>The diameter of the largest ball in it.</summary>
    public double Depth { get; }

    /// <summary>How far the two reach into each other. Through a thin wall, that is more than the depth.</summary>
    public double Reach { get; }

    public Box Bounds => Box.Of(Points);

    /// <summary>Whether its form is known. Of an open shell or a damaged solid, only one deep point is.</summary>
    public bool IsMeasured => Pieces.All(piece => piece.Local.Outline is not null || piece.Shape == InterfaceShape.Cylindrical);

    /// <summary>The normals of its largest facets, those of the largest piece first.</summary>
    public IEnumerable<Vector3D> Flats => Pieces.OrderByDescending(piece => piece.Volume)
        .SelectMany(piece => (piece.Local.Outline?.Flats ?? []).Select(piece.First.Placement.ApplyToDirection));

    /// <summary>
    /// The direction in which one of the two presses into the other, as long as the share of the boundary that does so unopposed.
    /// Its length is near 1 for a face that is sunk into another, and near 0 for a squeeze from all sides.
    /// </summary>
    public Vector3D PushOf(Component component)
    {
        double area = Pieces.Sum(piece => piece.Local.Outline?.Area ?? 0);
        var push = Sum(piece => piece.First.Placement.ApplyToDirection(piece.Local.Outline?.Push ?? default) * (piece.First == component ? 1 : -1));
        return area > 0 ? push / (area / 2) : default;
    }

    /// <summary>The least and the greatest distance of its points from an axis.</summary>
    public Interval RadiiAbout(Axis axis) => RangeOf(axis.DistanceTo);

    public Interval SpanAlong(Axis axis) => RangeOf(axis.Along);

    public bool IsCentredOn(Axis axis) => axis.DistanceTo(Centre) <= Even * RadiiAbout(axis).Max;

    /// <summary>Whether it squeezes toward an axis from all sides alike.</summary>
    public bool SurroundsEvenly(Axis axis) => IsCentredOn(axis) && PushOf(Pieces[0].First).Length <= Even;

    private Interval RangeOf(Func<Vector3D, double> measure) =>
        Points.Aggregate(Interval.Empty, (range, point) => range.Including(measure(point)));

    private Vector3D Sum(Func<ComponentInterface, Vector3D> term) => Pieces.Aggregate(Vector3D.Zero, (sum, piece) => sum + term(piece));

    private static IEnumerable<Vector3D> PointsOf(ComponentInterface piece)
    {
        if (piece.Local.Outline is { } outline)
            return outline.Points.Select(piece.First.Placement.Apply);
        if (piece is not { Axis: { } axis, Radius: { } inner, OuterRadius: { } outer })
            return [piece.Location];

        var frame = Transform.Frame(axis.Origin, axis.Direction);
        return
            from step in Enumerable.Range(0, RimPoints)
            let angle = step * Math.Tau / RimPoints
            from radius in new[] { inner, outer }
            from height in new[] { piece.Local.Span.Min, piece.Local.Span.Max }
            select frame.Apply(new(radius * Math.Cos(angle), radius * Math.Sin(angle), height));
    }
}
