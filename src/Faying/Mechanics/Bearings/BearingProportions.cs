namespace Faying.Mechanics;

/// <summary>
/// The proportions that all the standard series of radial bearings keep to. A bearing of no standard size must have them.
/// </summary>
internal static class BearingProportions
{
    /// <summary>The outside diameter over the bore: from a thin section to a 633, which is 3 by 13 mm.</summary>
    private const double Thinnest = 1.08, Thickest = 4.4;

    /// <summary>The width over the wall: from a 16004, which is 8 mm wide with a wall of 11, to a double row.</summary>
    private const double Narrowest = 0.6, Widest = 2.6;

    /// <summary>A flange stands out by up to this share of the wall. Those of plain bushings are wider.</summary>
    private const double HighestFlange = 0.65;

    public static bool Fit(double boreRadius, double outerRadius, double width) =>
        outerRadius / boreRadius is > Thinnest and < Thickest && width / (outerRadius - boreRadius) is > Narrowest and < Widest;

    /// <summary>Whether a ring is round, and has no more of a flange than a bearing with that bore would.</summary>
    public static bool FitsOutside(RingSection ring, double boreRadius) =>
        ring.Form is { Roundness: > 0.9, Flats: 0 } && ring.Form.Radius - ring.Outside < HighestFlange * (ring.Outside - boreRadius);
}
