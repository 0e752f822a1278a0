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

    public static bool IsSeat(Reasoning reasoning, PlacedRound hole)
    {
        var seat = hole.Local;
        double diameter = 2 * seat.Radius;
        if (!seat.IsHole || !seat.IsWhole || diameter < Smallest)
            return false;
        bool IsShoulder(Round other) =>
            other.IsHole && other.Radius < 0.95 * seat.Radius && other.SpanOn(seat.Axis).Intersection(new(0, seat.Length)).Length > -0.1 * seat.Radius;
        bool Suits(RingSize size) =>
            diameter - size.Outside is > -0.1 * WidestAllowance and < WidestAllowance && seat.Length / size.Width is > Shallowest and < Deepest;
        return Array.Exists(hole.Line, IsShoulder) && reasoning.Conventions.Bearings.Any(Suits);
    }
}
