using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Spatial;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>
/// Finds the shanks that lie in holes, and the holes that lie in a row. It goes by the parts' own cylinders and not by interfaces,
/// since an absent screw leaves none, and a sloppy fit may be wider than the clearance.
/// </summary>
internal sealed class MateSearch
{
    /// <summary>The cosine of 8 degrees. A shank that is mated to its hole by hand may be that far askew.</summary>
    private const double SkewFit = 0.99;

    /// <summary>The widest radial gap or overlap of a fit, over the shank's radius. A screw drawn at its root leaves 0.4 in a clearance hole.</summary>
    private const double WidestFit = 0.45;

    /// <summary>Large fits are not looser in proportion: printed parts leave up to this many millimetres, and a little for their size.</summary>
    private const double PrintedGap = 0.6, GapForSize = 0.02;

    /// <summary>The widest seat of a bearing, over its bore.</summary>
    private const double WidestSeat = 4.4;

    /// <summary>How far the axes of a fit may be apart: a share of the radius, and at most so many millimetres.</summary>
    private const double SloppyShare = 0.25, SloppyOffset = 1.5;

    /// <summary>The least and the greatest offset that two holes in a row are allowed, over the radius. Between these, their own play counts.</summary>
    private const double LeastStackOffset = 0.12, MostStackOffset = 0.35;

    /// <summary>The holes for one screw differ by up to this ratio: a clearance hole over a pilot hole in plastic, or a bore for an insert.</summary>
    private const double WidestStackRatio = 2.05;

    private readonly Reasoning reasoning;
    private readonly PlacedRound[] rounds;
    private readonly BoxTree tree;

    private MateSearch(Reasoning reasoning)
    {
        this.reasoning = reasoning;
        rounds = [.. reasoning.Components.Where(component => !IsSettledFastener(component)).SelectMany(reasoning.Rounds.Of)];
        tree = new(Array.ConvertAll(rounds, Reach));
    }

    public static List<Mate> Find(Reasoning reasoning, Workers workers)
    {
        var search = new MateSearch(reasoning);
        var found = workers.Map(search.rounds.Length, search.MatesOfHole, 256).SelectMany(mates => mates).ToList();
        var fits = FitTraits.Noted(reasoning, found.FindAll(mate => !mate.IsStack));
        return [.. fits, .. new StackFilling(reasoning, fits).Sorted(found.FindAll(mate => mate.IsStack), workers)];
    }

    /// <summary>The widest gap between two holes in a row: three diameters for washers, counterbores and absent spacers, but less for large bores.</summary>
    private static double WidestStackGap(double radius) => Math.Min(6 * radius, 20 + radius);

    private static Box Reach(PlacedRound round) =>
        round.World.AxisBounds(WidestStackGap(round.Radius) / 2).Grown(MostStackOffset * round.Radius);

    /// <summary>Most components of a large assembly are tightened screws, nuts and washers. Their own rounds can tell nothing more.</summary>
    private bool IsSettledFastener(Component component)
    {
        if (!reasoning.Has(component, Trait.Threaded | Trait.Headed) && !reasoning.Has(component, Trait.OfFastenerScale)
            && !reasoning.Has(component, Trait.AroundFastener | Trait.FlatRing))
            return false;
        var around = reasoning.Graph.Around(component);
        foreach (var item in around)
        {
            if (!reasoning.AreLocked(item.First, item.Second))
                return false;
        }
        return around.Count > 0;
    }

    private Mate[] MatesOfHole(int place)
    {
        var hole = rounds[place];
        if (!hole.Local.IsHole)
            return [];
        List<int> near = [];
        tree.Query(Reach(hole), near);
        near.Sort();
        return
        [
            .. near.Where(other => rounds[other].Component != hole.Component)
                .Select(other => !rounds[other].Local.IsHole ? Fit(rounds[other], hole) : other > place ? Stack(hole, rounds[other]) : null)
                .OfType<Mate>(),
        ];
    }

    private Mate? Fit(PlacedRound shank, PlacedRound hole)
    {
        var (axis, bore) = (shank.World.Axis, hole.World.Axis);
        if (Math.Abs(axis.Direction.Dot(bore.Direction)) < SkewFit)
            return null;
        var mate = new Mate(MateKind.Fit, shank, hole, hole.Radius - shank.Radius);
        var overlap = mate.Overlap;
        // A motor's shaft is often drawn short of the hub that it turns.
        double leastOverlap = reasoning.Motors.IsOutput(shank) ? -2 * shank.Radius : 0.1 * shank.Radius;
        if (overlap.Length < leastOverlap || mate.Gap < -WidestFit * shank.Radius)
            return null;
        double offset = Math.Max(bore.DistanceTo(axis.At(overlap.Min)), bore.DistanceTo(axis.At(overlap.Max)));
        bool areWhole = shank.Local.IsWhole && hole.Local.IsWhole;
        if (mate.Gap > Math.Min(WidestFit * shank.Radius, PrintedGap + GapForSize * shank.Radius))
        {
            bool isCentred = offset <= LeastStackOffset * shank.Radius && overlap.Length > 0;
            return isCentred && areWhole && hole.Radius <= WidestSeat * shank.Radius ? mate with { Kind = MateKind.LooseFit } : null;
        }
        if (offset > Math.Max(mate.Gap, Math.Min(SloppyShare * shank.Radius, SloppyOffset)))
            return null;
        // Two arcs may lie on opposite sides of their axis, and the rim of a tube may pass outside a narrower hole.
        bool overlaps = mate.Gap < -reasoning.Graph.Tolerance;
        return (areWhole && !overlaps) || overlap.IsEmpty || Meet(mate, overlaps) ? mate : null;
    }

    /// <summary>The ridges of a modelled thread may clear those of its nut. Any other shank that is wider than its hole clashes with it.</summary>
    private bool Meet(Mate fit, bool overlaps) => reasoning.Graph.InterfacesBetween(fit.First.Component, fit.Second.Component)
        .Any(item => !overlaps || item.Kind == InterfaceKind.Interference || reasoning.FormOf(fit.First.Component)?.IsRidged == true);

    private Mate? Stack(PlacedRound one, PlacedRound other)
    {
        var axis = one.World.Axis;
        // One of the two may be a slot. Two arcs in a row are only the same rounded edge on two like parts.
        if (!axis.Direction.IsParallelTo(other.World.Axis.Direction) || !(one.Local.IsWhole || other.Local.IsWhole))
            return null;
        var (narrow, wide) = one.Radius <= other.Radius ? (one, other) : (other, one);
        var between = other.World.SpanOn(axis).Intersection(new(0, one.Length));
        double gap = -between.Length;
        // A hole that lies mostly within another is that of a bushing.
        if (gap > WidestStackGap(narrow.Radius) || gap < -0.5 * Math.Min(one.Length, other.Length))
            return null;
        double play = Math.Clamp(wide.Radius - narrow.Radius, LeastStackOffset * narrow.Radius, MostStackOffset * narrow.Radius);
        if (other.World.Axis.DistanceTo(axis.At(between.Middle)) > Math.Min(play, SloppyOffset))
            return null;
        if (wide.Radius > WidestStackRatio * narrow.Radius && !(wide.Radius <= WidestSeat * narrow.Radius && BearingSeats.IsSeat(reasoning, wide)))
            return null;
        return IsWalledOff(one.Component, axis, between) || IsWalledOff(other.Component, axis, between) ? null : new(MateKind.EmptyStack, one, other, gap);
    }

    /// <summary>Whether a blind hole ends between the two, so that no screw could pass.</summary>
    private static bool IsWalledOff(Component component, Axis axis, Interval between)
    {
        // No wall is thinner than this many millimetres.
        const double ThinnestWall = 0.3;
        return between.Length < -ThinnestWall
            && (component.Holds(axis.At(between.At(0.15))) || component.Holds(axis.At(between.Middle)) || component.Holds(axis.At(between.At(0.85))));
    }
}
