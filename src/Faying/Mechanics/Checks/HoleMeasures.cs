namespace Faying.Mechanics;

/// <summary>Compares holes with each other and with threads.</summary>
internal static class HoleMeasures
{
    /// <summary>Holes that were drawn alike differ by rounding, or on a mesh by the error of a fit: at most this share.</summary>
    private const double Alike = 0.01;

    /// <summary>
    /// Drills go by tenths of a millimetre, so a tap drill is within half of that,
    /// and for small threads within this share of a pitch.
    /// </summary>
    private const double DrillStep = 0.051, DrillStepInPitches = 0.06;

    /// <summary>The same round, longer at both ends.</summary>
    public static Round Extended(this Round round, double by) =>
        round with { Axis = round.Axis with { Origin = round.Axis.At(-by) }, Length = round.Length + 2 * by };

    public static bool IsLike(this Round round, Round other) => AreAlike(round.Radius, other.Radius);

    public static bool AreAlike(double size, double other) => Math.Abs(size - other) <= Alike * Math.Max(size, other);

    /// <summary>Whether a diameter is a thread's tap drill or its minor diameter.</summary>
    public static bool IsTappedBy(this ThreadSize size, double hole) =>
        size.Misfit(hole) <= Math.Min(DrillStep, DrillStepInPitches * size.Pitch);
}
