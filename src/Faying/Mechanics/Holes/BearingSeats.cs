namespace Faying.Mechanics;

/// <summary>Tells the seat of a bearing that is not drawn from other holes, by its shoulder and its size.</summary>
internal static class BearingSeats
{
    /// <summary>Smaller seats, in millimetres across, cannot be told from the counterbores of screws.</summary>
    private const double Smallest = 12.5;

    /// <summary>A seat is up to this many millimetres wider than its bearing, as printed parts need.</summary>
    private const double WidestAllowance = 0.55;

    /// <summary>Its depth over the bearing's width.</summary>
    private const double Shallowest = 0.8, Deepest = 1.3;

    /// <summary>A seat for a press fit is a little narrower than its bearing, by up to this many millimetres.</summary>
    private const double TightestPress = 0.1 * WidestAllowance;

    /// <summary>
    /// The hole through a shoulder has under this share of the seat's radius. A wider one leaves nothing to rest on.
    /// </summary>
    private const double WidestShoulder = 0.95;

    /// <summary>
    /// A chamfer or an undercut may part a shoulder's hole from the seat, by up to this share of the seat's radius.
    /// </summary>
    private const double FurthestShoulder = 0.1;

    public static bool IsSeat(Reasoning reasoning, PlacedRound hole)
    {
        var seat = hole.Local;
        if (!seat.IsWholeHole || seat.Diameter < Smallest)
            return false;
        bool IsShoulder(Round other) => other.IsHole
            && other.Radius < WidestShoulder * seat.Radius
            && seat.OverlapWith(other).Length > -FurthestShoulder * seat.Radius;
        bool Suits(RingSize size) =>
            seat.Diameter - size.Outside is > -TightestPress and < WidestAllowance
            && seat.Length / size.Width is > Shallowest and < Deepest;
        return Array.Exists(hole.Line, IsShoulder) && reasoning.Conventions.Bearings.Any(Suits);
    }
}
