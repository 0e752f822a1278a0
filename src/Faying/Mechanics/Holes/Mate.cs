using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Mechanics;

internal enum MateKind
{
    /// <summary>A shank in a hole of about its size.</summary>
    Fit,

    /// <summary>A shank in a much wider hole on its axis, as where a bearing is left out.</summary>
    LooseFit,

    /// <summary>Two holes in a row, with nothing in them.</summary>
    EmptyStack,

    /// <summary>Two holes in a row, with one component through both.</summary>
    FilledStack,
}

/// <summary>Two coaxial rounds of different components that belong together.</summary>
/// <param name="Kind">How they lie.</param>
/// <param name="First">The shank of a fit, or one hole of a stack.</param>
/// <param name="Second">The hole of a fit, or the other one of a stack.</param>
/// <param name="Gap">The radial gap of a fit, or the axial one of a stack. It is negative where they overlap.</param>
internal sealed record Mate(MateKind Kind, PlacedRound First, PlacedRound Second, double Gap)
{
    /// <summary>A rod is slender where it has at least this many diameters of free length.</summary>
    private const double SlenderLength = 3;

    /// <summary>
    /// A shank that runs right through its hole stands out by this share of the radius.
    /// One that ends there may be a little proud.
    /// </summary>
    public const double LeastOverhang = 0.25;

    /// <summary>The first round, where this is no stack.</summary>
    public PlacedRound Shank => First;

    /// <summary>The second round, where this is no stack.</summary>
    public PlacedRound Bore => Second;

    /// <summary>Whether it is a shank in a hole of about its size. A loose fit is not.</summary>
    public bool IsFit => Kind == MateKind.Fit;

    public bool IsStack => Kind is MateKind.EmptyStack or MateKind.FilledStack;

    /// <summary>The smaller of the two radii.</summary>
    public double Radius => Math.Min(First.Radius, Second.Radius);

    public double Diameter => 2 * Radius;

    /// <summary>
    /// The stretch of the first round's axis that both cover. For a stack it is mostly empty, and runs from end to facing end.
    /// </summary>
    public Interval Overlap => First.World.OverlapWith(Second.World);

    /// <summary>The common axis, from the middle of the fit or of the gap.</summary>
    public Axis Axis => First.World.Axis with { Origin = First.World.Axis.At(Overlap.Middle) };

    /// <summary>Whether the shank is much longer than the hole.</summary>
    public bool IsOnSlenderShank => !IsStack && Shank.Length - Overlap.Length >= SlenderLength * Shank.Local.Diameter;

    /// <summary>How far the shank goes on past the hole, on the side where that is less.</summary>
    public double Overhang => Math.Min(Overlap.Min, Shank.Length - Overlap.Max);

    /// <summary>Whether an overlap, a slit or a hole for a set screw shows that the hole grips the shank.</summary>
    public bool IsGripped { get; init; }

    /// <summary>Whether the hole lies along a rod on which it has room to travel.</summary>
    public bool Slides { get; init; }

    public Component[] Components() => [First.Component, Second.Component];

    /// <summary>
    /// A fit's gap in steps of twice the tolerance, so that equal fits tie. A grip counts as tighter than any gap.
    /// </summary>
    public double Looseness(double tolerance) => IsGripped ? -1 : Math.Round(Gap / (2 * tolerance));
}
