using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>Turns the stacks of empty holes into the screws and pivots that they were drilled for.</summary>
internal static class AbsentFasteners
{
    /// <summary>
    /// A wider hole, in millimetres across, is taken for a window or a port unless it is one of a pattern and suits a thread.
    /// </summary>
    public const double WidestLoneScrew = 13.5;

    /// <summary>
    /// The widest clearance hole, over its screw's diameter. The coarse series of ISO 273 has up to 1.3 for the small sizes.
    /// </summary>
    private const double WidestClearance = 1.3;

    /// <summary>
    /// The narrowest pilot hole, over its screw's diameter.
    /// A tap drill has 0.8, and a hole for a self-tapping screw a little less.
    /// </summary>
    private const double NarrowestPilot = 0.74;

    /// <summary>
    /// The narrowest hole that a screw passes, over its diameter. One that is drawn at that diameter may be rounded down.
    /// </summary>
    private const double NarrowestClearance = 0.99;

    /// <summary>Holes within this ratio of each other are drawn alike, so that neither is the tapped one.</summary>
    private const double Alike = 1.03;

    /// <summary>A fit that covers more than this share of a turn is a journal.</summary>
    private const double WholeTurn = 0.9;

    public static List<ImpliedFastener> Find(Reasoning reasoning, List<Mate> mates, Kinematics kinematics)
    {
        var stacks = Rows(mates.Where(mate => mate.Kind == MateKind.EmptyStack));
        // A linear bearing is there for a rod, and two pockets for a pair of magnets.
        bool IsInLinearBearing(Mate mate) => reasoning.BearingOf(mate.First.Component) is { IsLinear: true }
            || reasoning.BearingOf(mate.Second.Component) is { IsLinear: true };
        stacks.RemoveAll(stack => Array.Exists(stack, IsInLinearBearing) || Array.TrueForAll(stack, Pockets.FaceEachOther));
        var patterns = stacks.CountBy(Ends).ToDictionary();
        List<ImpliedFastener> found = [];
        foreach (var stack in stacks)
        {
            var (axis, holes) = Lined(stack);
            double diameter = 2 * holes.Min(hole => hole.Radius);
            double length = holes.Max(hole => hole.Span.Max);
            int[] classes = [.. holes.Select(hole => kinematics.ClassOf[hole.Component.Id]).Distinct()];
            if (classes.Length > 1)
            {
                if (HasPivot(kinematics, classes, axis, diameter))
                    found.Add(new(ImpliedFastenerKind.Pivot, axis, length, diameter, null, holes));
                continue;
            }
            var size = SizeFor(reasoning.Conventions.Sizes, diameter, 2 * holes.Max(hole => hole.Radius));
            bool isInPattern = patterns[Ends(stack)] > 1;
            if (diameter <= WidestLoneScrew || (size is not null && isInPattern))
                found.Add(new(ImpliedFastenerKind.Screw, axis, length, diameter, size, holes));
        }
        return found;
    }

    /// <summary>
    /// The thread that suits a narrowest and a widest hole. Where they differ, the narrow one may be tapped. Otherwise both are
    /// clearance holes, or are drawn at the thread's own diameter.
    /// </summary>
    public static ThreadSize? SizeFor(IReadOnlyList<ThreadSize> sizes, double narrowest, double widest)
    {
        static bool Passes(ThreadSize size, double hole) => hole / size.Diameter is > NarrowestClearance and < WidestClearance;
        bool TapsNarrowest(ThreadSize size) =>
            widest > Alike * narrowest && Passes(size, widest) && narrowest > NarrowestPilot * size.Diameter;
        // Holes overlap in range, so a common size goes before a rare one, and then the largest.
        return sizes.Where(size => Passes(size, narrowest) || TapsNarrowest(size)).MinBy(size => (IsRare(size), -size.Diameter));
    }

    /// <summary>Whether a size is an inch one, or a metric one that is not of the first choice, as M3.5 is not.</summary>
    private static bool IsRare(ThreadSize size) =>
        !size.Name.StartsWith('M') || size.Diameter is 1.4 or 3.5 or 14 or 18 or 22 or 27 or 33;

    /// <summary>
    /// One screw's holes follow each other. Those of one component that are on a line but far apart take a screw each.
    /// </summary>
    private static List<Mate[]> Rows(IEnumerable<Mate> stacks) => [.. Axle.Of(stacks).SelectMany(axle => Split(axle.Mates))];

    private static IEnumerable<Mate[]> Split(Mate[] mates)
    {
        var axis = mates[0].Axis;
        Interval SpanOf(Mate mate) => mate.First.World.SpanOn(axis).Union(mate.Second.World.SpanOn(axis));
        List<Mate> row = [];
        double end = double.NegativeInfinity;
        foreach (var mate in mates.OrderBy(mate => SpanOf(mate).Min))
        {
            if (row.Count > 0 && SpanOf(mate).Min > end + mate.Radius)
            {
                yield return [.. row];
                row.Clear();
            }
            row.Add(mate);
            end = Math.Max(end, SpanOf(mate).Max);
        }
        yield return [.. row];
    }

    /// <summary>The lowest and the highest id of a stack's components. The stacks of one pattern have the same.</summary>
    private static (int, int) Ends(Mate[] stack) =>
        (stack.Min(mate => mate.First.Component.Id), stack.Max(mate => mate.Second.Component.Id));

    /// <summary>The narrowest hole of each component, along an axis that starts at the first of them.</summary>
    private static (Axis Axis, StackedHole[] Holes) Lined(Mate[] stack)
    {
        var rounds = stack.SelectMany(mate => new[] { mate.First, mate.Second })
            .Select(UnderCounterbore)
            .DistinctBy(hole => (hole.Component, hole.Local));
        List<PlacedRound> holes = [];
        foreach (var own in rounds.GroupBy(hole => hole.Component))
        {
            double narrowest = own.Min(hole => hole.Radius);
            holes.AddRange(own.Where(hole => hole.Radius <= Alike * narrowest));
        }
        var line = stack.MinBy(mate => mate.Radius)!.Axis.Undirected();
        var axis = line with { Origin = line.At(holes.Min(hole => hole.World.SpanOn(line).Min)) };
        var stacked = holes.Select(hole => new StackedHole(hole.Component, hole.World.SpanOn(axis), hole.Radius));
        return (axis, [.. stacked.OrderBy(hole => hole.Span.Min)]);
    }

    /// <summary>The narrower hole that a counterbore leads to, or else the hole itself.</summary>
    private static PlacedRound UnderCounterbore(PlacedRound hole)
    {
        var adjoining = hole.Line.Where(other => other.IsHole && hole.Local.Reaches(other, hole.Radius));
        var narrowest = adjoining.MinBy(other => other.Radius);
        return narrowest.Radius < hole.Radius ? new(hole.Component, narrowest, hole.Line) : hole;
    }

    /// <summary>Whether any two of some classes turn against each other about an axis, with no shaft drawn between them.</summary>
    private static bool HasPivot(Kinematics kinematics, int[] classes, Axis axis, double diameter)
    {
        foreach (int one in classes)
        {
            foreach (int other in classes)
            {
                int place = kinematics.Tree.Between(one, other);
                if (place < 0)
                    continue;
                var joint = kinematics.Joints[place];
                bool hasShaft = joint.Interfaces.Any(item => item.IsBore(WholeTurn));
                if (joint.Type == JointType.Revolute && joint.Axis.Carries(axis, diameter) && !hasShaft)
                    return true;
            }
        }
        return false;
    }
}
