using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>Edges that coincide, divided once, as finely as any of their parts wants.</summary>
internal sealed class SharedEdge
{
    /// <summary>Points this near, as a share of their segment, are the same but for rounding.</summary>
    public const double SameShare = 1e-5;

    /// <summary>A point is moved by up to this share of its segment, which spares a new one.</summary>
    private const double MostMove = 0.42;

    /// <summary>The parameters of the points that lie opposite those of another edge.</summary>
    private readonly HashSet<double> pinned = [];

    private double[] parameters;

    public SharedEdge(EdgeUse[] uses)
    {
        Master = uses.MaxBy(use => DivisionOf(use).Segments);
        parameters = DivisionOf(Master).Into(DivisionOf(Master).Segments);
    }

    /// <summary>The edge that the points lie on.</summary>
    public EdgeUse Master { get; }

    public int Segments => parameters.Length - 1;

    public void Halve() => parameters = Interval.Subdivided(parameters, 2);

    /// <summary>Makes the edge have a point at the foot of one in the assembly's frame, and keep it.</summary>
    public void Pin(Vector3D point)
    {
        double wanted = Master.Edge.Project(Master.Solid.Component.Placement.ToLocal(point));
        int found = Array.BinarySearch(parameters, wanted), after = Math.Clamp(found < 0 ? ~found : found, 1, Segments);
        double share = (wanted - parameters[after - 1]) / (parameters[after] - parameters[after - 1]);
        (int nearest, double way) = share < 0.5 ? (after - 1, share) : (after, 1 - share);
        if (way < SameShare)
        {
            pinned.Add(parameters[nearest]);
            return;
        }
        bool canMove = way < MostMove && nearest > 0 && nearest < Segments && !pinned.Contains(parameters[nearest]);
        parameters = canMove
            ? [.. parameters[..nearest], wanted, .. parameters[(nearest + 1)..]]
            : [.. parameters[..after], wanted, .. parameters[after..]];
        pinned.Add(wanted);
    }

    /// <summary>A point in the assembly's frame, by its place along the master.</summary>
    public Vector3D PointAt(int place) => Master.Solid.Component.Placement.Apply(Master.Edge.Curve.PointAt(parameters[place]));

    /// <summary>The place along the master of a point that has some place along one of the edges.</summary>
    public int PlaceOf(in EdgeUse use, int place) => use.IsAligned == Master.IsAligned ? place : Segments - place;

    /// <summary>The parameters of the points along one of the edges.</summary>
    public double[] ParametersOn(in EdgeUse use)
    {
        if (use == Master)
            return parameters;
        var own = new double[parameters.Length];
        (own[0], own[^1]) = (use.Edge.Range.Min, use.Edge.Range.Max);
        for (int place = 1; place < Segments; place++)
        {
            own[place] = use.Edge.Project(use.Solid.Component.Placement.ToLocal(PointAt(PlaceOf(use, place))));
            // The tips of two sharp wedges lie apart, so the last points of one may be past the end of the other.
            if (own[place] <= own[place - 1] || own[place] >= own[^1])
                return DivisionOf(use).Into(Segments);
        }
        return own;
    }

    private static EdgeDivision DivisionOf(EdgeUse use) => use.Solid.Part.Divisions[use.Edge.Index]!;
}
