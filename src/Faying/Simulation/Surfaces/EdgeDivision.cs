using Faying.Breps;
using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>Divides an edge into segments that each span the same share of the wanted size.</summary>
internal sealed class EdgeDivision
{
    /// <summary>No segment turns further than this, whatever the least size. Eight chords keep 90% of a circle's area.</summary>
    private const double MostTurn = Math.Tau / 8;

    /// <summary>
    /// An edge may be this share of a segment too long before it gets another, so that round figures do not sit on the limit.
    /// </summary>
    private const double Overrun = 0.23;

    private const int MostHalvings = 16;

    private readonly Curve curve;
    private readonly SizeField field;

    /// <summary>Rising parameters, and how many segments are wanted up to each.</summary>
    private readonly List<double> parameters = [], counts = [];

    public EdgeDivision(Edge edge, SizeField field)
    {
        (curve, this.field) = (edge.Curve, field);
        var last = StationAt(edge.Range.Min);
        parameters.Add(last.Parameter);
        counts.Add(0);
        foreach (double parameter in edge.Samples.Parameters.AsSpan(1))
        {
            var next = StationAt(parameter);
            Measure(last, next, 0);
            last = next;
        }
        bool isSliver = edge.Samples.Length < field.Scales.Sliver;
        Segments = Math.Max(edge.Start == edge.End ? 3 : 1, isSliver ? 1 : (int)Math.Ceiling(counts[^1] - Overrun));
    }

    /// <summary>How many segments this part wants. A twin may need more.</summary>
    public int Segments { get; }

    /// <summary>The parameters of the ends of some number of segments.</summary>
    public double[] Into(int segments)
    {
        var ends = new double[segments + 1];
        (ends[0], ends[^1]) = (parameters[0], parameters[^1]);
        for (int i = 1, station = 1; i < segments; i++)
        {
            double count = counts[^1] * i / segments;
            while (counts[station] < count)
                station++;
            double step = counts[station] - counts[station - 1];
            ends[i] = double.Lerp(parameters[station - 1], parameters[station], step > 0 ? (count - counts[station - 1]) / step : 0);
        }
        return ends;
    }

    private Station StationAt(double parameter)
    {
        var at = curve.Evaluate(parameter);
        return new(parameter, at.Position, at.First.Normalized(), field.At(at.Position));
    }

    private void Measure(Station from, Station to, int halvings)
    {
        double chord = from.Position.DistanceTo(to.Position);
        if (chord > Math.Min(from.Size, to.Size) / 2 && halvings < MostHalvings)
        {
            var middle = StationAt((from.Parameter + to.Parameter) / 2);
            Measure(from, middle, halvings + 1);
            Measure(middle, to, halvings + 1);
            return;
        }
        double turn = Math.Atan2(from.Tangent.Cross(to.Tangent).Length, from.Tangent.Dot(to.Tangent));
        parameters.Add(to.Parameter);
        // A fillet too small to have segments wider than slivers becomes a chamfer. A kink gets one point at most.
        double forTurn = Math.Clamp(chord / (2 * field.Scales.Sliver), turn / MostTurn / 2, turn / MostTurn);
        counts.Add(counts[^1] + Math.Max(2 * chord / (from.Size + to.Size), Math.Min(forTurn, 1)));
    }

    private readonly record struct Station(double Parameter, Vector3D Position, Vector3D Tangent, double Size);
}
