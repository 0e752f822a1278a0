using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>What has a hole for a screw.</summary>
internal enum PassageKind
{
    /// <summary>A part that is joined.</summary>
    Part,
    Nut,

    /// <summary>A washer, or the ring that locks a nut.</summary>
    Washer,
    Bearing,
}

/// <summary>A hole on a screw's line.</summary>
/// <param name="Component">The component that has the hole.</param>
/// <param name="Kind">What that component is.</param>
/// <param name="Hole">The hole, in the assembly's frame.</param>
/// <param name="Span">The stretch of the screw's axis that it covers.</param>
/// <param name="Offset">How far its axis is from the screw's.</param>
/// <param name="Shank">The radius of the screw there, or at its tip if it ends before.</param>
/// <param name="Entered">The length of screw in it. That is negative where the screw ends before it.</param>
internal sealed record Passage(
    Component Component, PassageKind Kind, Round Hole, Interval Span, double Offset, double Shank, double Entered)
{
    /// <summary>A crest or a facet may take this share off a diameter that is drawn at its nominal size.</summary>
    public const double Rounding = 0.03;

    /// <summary>The hole's diameter over the screw's.</summary>
    public double Ratio => Hole.Radius / Shank;

    /// <summary>How far the screw can move sideways in it. In a thread it cannot.</summary>
    public double Play => Math.Max(0, Hole.Radius - Shank);

    /// <summary>Whether it is a round hole, and near enough to the axis to be meant for this screw.</summary>
    public bool IsCentred => Hole.IsWhole && Offset <= Play + Shank / 4;

    /// <summary>Whether the screw overlaps its wall, as it does that of a tapped hole or a pilot hole.</summary>
    public bool Bites => Ratio < 1 - Rounding;
}
