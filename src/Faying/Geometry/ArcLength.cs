namespace Faying.Geometry;

/// <summary>Finds the places along a stretch of a curve by their share of its length.</summary>
internal sealed class ArcLength
{
    /// <summary>
    /// Pieces between two probes. The speed is taken as even along each, which places a point to about 1e-4 of the length.
    /// </summary>
    private const int PiecesPerProbe = 8;

    private readonly double[] parameters, lengths;

    public ArcLength(Curve curve, Interval range)
    {
        parameters = curve is Line or Circle ? [range.Min, range.Max] : Interval.Subdivided(curve.Probes(range), PiecesPerProbe);
        lengths = new double[parameters.Length];
        for (int i = 1; i < parameters.Length; i++)
            lengths[i] = lengths[i - 1] + curve.LengthOver(new(parameters[i - 1], parameters[i]));
    }

    public double Total => lengths[^1];

    /// <summary>The parameter at a share of the length, from 0 to 1.</summary>
    public double At(double share)
    {
        double length = share * Total;
        int place = Array.BinarySearch(lengths, length);
        if (place >= 0)
            return parameters[place];
        int next = Math.Clamp(~place, 1, lengths.Length - 1);
        return double.Lerp(parameters[next - 1], parameters[next], (length - lengths[next - 1]) / (lengths[next] - lengths[next - 1]));
    }
}
