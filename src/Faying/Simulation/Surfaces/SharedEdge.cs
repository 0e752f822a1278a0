using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>Edges that coincide, divided once: as finely as any of their parts wants, and again wherever a face finds that too coarse.</summary>
internal sealed class SharedEdge
{
    private double[] parameters = [];

    public SharedEdge(EdgeUse[] uses)
    {
        Master = uses.MaxBy(use => DivisionOf(use).Segments);
        Divide(DivisionOf(Master).Segments);
    }

    /// <summary>The edge that the points lie on.</summary>
    public EdgeUse Master { get; }

    public int Segments => parameters.Length - 1;

    public void Divide(int segments) => parameters = DivisionOf(Master).Into(segments);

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
