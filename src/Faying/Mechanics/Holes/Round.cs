using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Meshes;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>A cylindrical stretch of a part, however many faces it is drawn as: a hole, or a shank or boss.</summary>
/// <param name="Axis">From the middle of one end toward the other.</param>
/// <param name="Length">Its length along the axis.</param>
/// <param name="Radius">Its radius.</param>
/// <param name="IsHole">Whether the material is outside it.</param>
/// <param name="Cover">The share of the whole cylinder that its faces cover. The end of a slot has a half.</param>
internal readonly record struct Round(Axis Axis, double Length, double Radius, bool IsHole, double Cover)
{
    /// <summary>Fillets cover a quarter of a turn, and the end of a slot a half.</summary>
    private const double LeastCover = 0.4;

    /// <summary>The faces of one cylinder differ by rounding alone, or on a mesh by the error of a fit.</summary>
    private const double SameRadius = 0.005;

    /// <summary>Slits, keyways and flats leave at least this much of a round that is still a whole one.</summary>
    private const double WholeCover = 0.7;

    /// <summary>Whether it goes all the way round, unlike the end of a slot or half of a split bore.</summary>
    public bool IsWhole => Cover >= WholeCover;

    public bool IsWholeHole => IsHole && IsWhole;
    public double Diameter => 2 * Radius;
    public Vector3D Start => Axis.Origin;
    public Vector3D Middle => Axis.At(Length / 2);
    public Vector3D End => Axis.At(Length);

    /// <summary>The stretch of its own axis that it covers.</summary>
    public Interval Span => new(0, Length);

    /// <summary>A box that holds all of it.</summary>
    public Box Bounds => AxisBounds(0).Grown(Radius);

    /// <summary>The box of its axis, drawn out at both ends.</summary>
    public Box AxisBounds(double beyond) => Box.Of(Axis.At(-beyond), Axis.At(Length + beyond));

    public Round Transformed(in Transform rigid) => this with { Axis = Axis.Transformed(rigid) };

    /// <summary>The stretch of another axis that it covers.</summary>
    public Interval SpanOn(Axis other) => Interval.Empty.Including(other.Along(Start)).Including(other.Along(End));

    /// <summary>
    /// The stretch of its axis that another round covers too. Where they are apart, its length is minus their gap.
    /// </summary>
    public Interval OverlapWith(Round other) => other.SpanOn(Axis).Intersection(Span);

    /// <summary>How far another round's axis is from its own, where the two overlap or face each other.</summary>
    public double OffsetOf(Round other) => other.Axis.DistanceTo(Axis.At(OverlapWith(other).Middle));

    /// <summary>Whether another round comes within some margin of it, measured along its axis.</summary>
    public bool Reaches(Round other, double margin) => !other.SpanOn(Axis).Intersection(Span.Grown(margin)).IsEmpty;

    /// <summary>A part's holes, shanks and bosses, in its own frame.</summary>
    public static Round[] Of(Part part)
    {
        List<Round> faces = [.. part.Body is null ? OfFacets(part) : OfFaces(part)];
        var cylinders = Groups([.. faces.Select(face => face.AxisBounds(0).Grown(SameRadius * face.Radius))],
            (one, other) => faces[one].Continues(faces[other]));
        for (int i = 0; i < faces.Count; i++)
        {
            int first = cylinders.Find(i);
            if (first != i)
                faces[first] = faces[first].With(faces[i]);
        }
        return [.. faces.Where((round, place) => cylinders.Find(place) == place && round.Cover >= LeastCover)];
    }

    /// <summary>Groups the items whose boxes overlap and that pass a test, directly or through others.</summary>
    public static DisjointSets Groups(Box[] boxes, Func<int, int, bool> belongTogether)
    {
        var (groups, tree) = (new DisjointSets(boxes.Length), new BoxTree(boxes));
        List<int> near = [];
        for (int one = 0; one < boxes.Length; one++)
        {
            near.Clear();
            tree.Query(boxes[one], near);
            foreach (int other in near)
            {
                if (other > one && belongTogether(one, other))
                    groups.Join(one, other);
            }
        }
        return groups;
    }

    private static IEnumerable<Round> OfFaces(Part part)
    {
        foreach (var face in part.Body!.Faces)
        {
            if (face.Surface is Cylinder cylinder && face.Along(cylinder.Axis.Direction) is { Length: > 0 } reach)
                yield return OfFace(cylinder, reach, face.SameSense, face.Area);
        }
    }

    private static IEnumerable<Round> OfFacets(Part part)
    {
        foreach (var face in FacetedPart.Of(part).Faces)
        {
            if (face.Surface is not Cylinder cylinder)
                continue;
            var (reach, area, direction) = (Interval.Empty, 0.0, cylinder.Axis.Direction);
            foreach (var facet in face.Triangles.Select(part.Mesh!.Facet))
            {
                reach = reach.Including(facet.A.Dot(direction)).Including(facet.B.Dot(direction)).Including(facet.C.Dot(direction));
                area += facet.Area;
            }
            if (reach.Length > 0)
                yield return OfFace(cylinder, reach, face.SameSense, area);
        }
    }

    private static Round OfFace(Cylinder cylinder, Interval reach, bool isConvex, double area)
    {
        var axis = cylinder.Axis;
        var start = axis.At(reach.Min - axis.Origin.Dot(axis.Direction));
        double cover = area / (Math.Tau * cylinder.Radius * reach.Length);
        return new(axis with { Origin = start }, reach.Length, cylinder.Radius, IsHole: !isConvex, cover);
    }

    private bool Continues(Round other) =>
        IsHole == other.IsHole
        && Math.Abs(Radius - other.Radius) <= SameRadius * Radius
        && Axis.Direction.IsParallelTo(other.Axis.Direction)
        && Axis.DistanceTo(other.Middle) <= SameRadius * Radius
        && Reaches(other, SameRadius * Radius);

    private Round With(Round other)
    {
        var span = other.SpanOn(Axis).Union(Span);
        double cover = (Cover * Length + other.Cover * other.Length) / span.Length;
        return new(Axis with { Origin = Axis.At(span.Min) }, span.Length, Radius, IsHole, cover);
    }
}
