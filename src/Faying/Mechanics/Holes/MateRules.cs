using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>Tells whether two rounds that are near each other are a shank in its hole, or two holes in a row.</summary>
internal sealed class MateRules(Reasoning reasoning)
{
    /// <summary>The cosine of 8 degrees. A shank that is mated to its hole by hand may be that far askew.</summary>
    private const double SkewFit = 0.99;

    /// <summary>
    /// The widest radial gap or overlap of a fit, over the shank's radius.
    /// A screw drawn at its root leaves 0.4 in a clearance hole.
    /// </summary>
    private const double WidestFit = 0.45;

    /// <summary>
    /// Large fits are not looser in proportion: printed parts leave up to this many millimetres, and a little for their size.
    /// </summary>
    private const double PrintedGap = 0.6, GapForSize = 0.02;

    /// <summary>A shank enters its hole by at least this share of its radius. One that enters less only ends at the rim.</summary>
    private const double ShortestFit = 0.1;

    /// <summary>The widest seat of a bearing, over its bore.</summary>
    private const double WidestSeat = 4.4;

    /// <summary>How far the axes of a fit may be apart: a share of the radius, and at most so many millimetres.</summary>
    private const double SloppyShare = 0.25, WidestOffset = 1.5;

    /// <summary>
    /// The least and the greatest offset that two holes in a row are allowed, over the radius.
    /// Between these, their own play counts.
    /// </summary>
    private const double LeastStackOffset = 0.12, MostStackOffset = 0.35;

    /// <summary>
    /// The holes for one screw differ by up to this ratio:
    /// a clearance hole over a pilot hole in plastic, or a bore for an insert.
    /// </summary>
    private const double WidestStackRatio = 2.05;

    /// <summary>Two holes in a row may be this many radii apart, for washers, counterbores and absent spacers.</summary>
    private const double StackGapInRadii = 6;

    /// <summary>Large bores get no longer spacers in proportion: at most this many millimetres more than their radius.</summary>
    private const double LongestSpacer = 20;

    /// <summary>A hole that lies within another by more than this share of the shorter one's length is that of a bushing.</summary>
    private const double MostNested = 0.5;

    /// <summary>No wall is thinner than this many millimetres.</summary>
    private const double ThinnestWall = 0.3;

    /// <summary>
    /// A wall is looked for in the middle of a gap, and at these shares of it, since it may lie close to either hole.
    /// </summary>
    private const double NearProbe = 0.15, FarProbe = 0.85;

    /// <summary>A box round a round's axis. Only two rounds whose boxes overlap are tried as mates.</summary>
    public static Box Reach(PlacedRound round) =>
        round.World.AxisBounds(WidestStackGap(round.Radius) / 2).Grown(MostStackOffset * round.Radius);

    public Mate? Fit(PlacedRound shank, PlacedRound hole)
    {
        var (axis, bore) = (shank.World.Axis, hole.World.Axis);
        if (Math.Abs(axis.Direction.Dot(bore.Direction)) < SkewFit)
            return null;
        var mate = new Mate(MateKind.Fit, shank, hole, hole.Radius - shank.Radius);
        var overlap = mate.Overlap;
        // A motor's shaft is often drawn short of the hub that it turns.
        double leastOverlap = reasoning.Motors.IsOutput(shank) ? -shank.Local.Diameter : ShortestFit * shank.Radius;
        if (overlap.Length < leastOverlap || mate.Gap < -WidestFit * shank.Radius)
            return null;

        double offset = Math.Max(bore.DistanceTo(axis.At(overlap.Min)), bore.DistanceTo(axis.At(overlap.Max)));
        bool areWhole = shank.Local.IsWhole && hole.Local.IsWhole;
        double widestGap = Math.Min(WidestFit * shank.Radius, PrintedGap + GapForSize * shank.Radius);
        if (mate.Gap > widestGap)
        {
            bool isCentred = offset <= LeastStackOffset * shank.Radius && overlap.Length > 0;
            bool suitsBearing = areWhole && hole.Radius <= WidestSeat * shank.Radius;
            return isCentred && suitsBearing ? mate with { Kind = MateKind.LooseFit } : null;
        }
        if (offset > Math.Max(mate.Gap, Math.Min(SloppyShare * shank.Radius, WidestOffset)))
            return null;

        // Two arcs may lie on opposite sides of their axis, and the rim of a tube may pass outside a narrower hole.
        bool isOversize = mate.Gap < -reasoning.Graph.Tolerance;
        bool needsInterface = (!areWhole || isOversize) && !overlap.IsEmpty;
        return !needsInterface || Meet(mate, isOversize) ? mate : null;
    }

    /// <summary>Two holes in a row, as an empty stack. <see cref="StackFilling"/> says whether it really is empty.</summary>
    public Mate? Stack(PlacedRound one, PlacedRound other)
    {
        var axis = one.World.Axis;
        if (!axis.Direction.IsParallelTo(other.World.Axis.Direction))
            return null;
        // One of the two may be a slot. Two arcs in a row are only the same rounded edge on two like parts.
        if (!one.Local.IsWhole && !other.Local.IsWhole)
            return null;

        var (narrow, wide) = one.Radius <= other.Radius ? (one, other) : (other, one);
        var between = one.World.OverlapWith(other.World);
        double gap = -between.Length;
        if (gap > WidestStackGap(narrow.Radius) || gap < -MostNested * Math.Min(one.Length, other.Length))
            return null;
        double play = Math.Clamp(wide.Radius - narrow.Radius, LeastStackOffset * narrow.Radius, MostStackOffset * narrow.Radius);
        if (other.World.Axis.DistanceTo(axis.At(between.Middle)) > Math.Min(play, WidestOffset))
            return null;
        if (!SuitOneShank(narrow, wide) || IsWalledOff(one.Component, axis, between) || IsWalledOff(other.Component, axis, between))
            return null;
        return new(MateKind.EmptyStack, one, other, gap);
    }

    private static double WidestStackGap(double radius) => Math.Min(StackGapInRadii * radius, LongestSpacer + radius);

    /// <summary>
    /// The ridges of a modelled thread may clear those of its nut. Any other shank that is wider than its hole clashes with it.
    /// </summary>
    private bool Meet(Mate fit, bool isOversize)
    {
        bool mustClash = isOversize && reasoning.FormOf(fit.Shank.Component)?.IsRidged != true;
        return reasoning.Graph.InterfacesBetween(fit.Shank.Component, fit.Bore.Component)
            .Any(item => !mustClash || item.Kind == InterfaceKind.Interference);
    }

    /// <summary>Whether two holes could take one screw, or one shaft with a bearing in the wider of them.</summary>
    private bool SuitOneShank(PlacedRound narrow, PlacedRound wide) =>
        wide.Radius <= WidestStackRatio * narrow.Radius
        || (wide.Radius <= WidestSeat * narrow.Radius && BearingSeats.IsSeat(reasoning, wide));

    /// <summary>Whether a blind hole ends between the two, so that no screw could pass.</summary>
    private static bool IsWalledOff(Component component, Axis axis, Interval between)
    {
        bool IsSolidAt(double distance) => component.Holds(axis.At(distance));
        double gap = -between.Length;
        return gap > ThinnestWall
            && (IsSolidAt(between.At(NearProbe)) || IsSolidAt(between.Middle) || IsSolidAt(between.At(FarProbe)));
    }
}
