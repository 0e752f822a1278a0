using Faying.Assemblies;
using Faying.Geometry;
using Faying.Spatial;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>Tells the stacks of holes that are empty from those with a screw or a pin in them.</summary>
internal sealed class StackFilling(Reasoning reasoning, List<Mate> fits)
{
    /// <summary>
    /// With this many like stacks that are left out, two components are the plug and the shell of a lock, or the like.
    /// </summary>
    private const int FewestTumblers = 3;

    private readonly ILookup<PlacedRound, Mate> fitsIn = fits.Where(fit => fit.IsFit).ToLookup(fit => fit.Bore);
    private readonly Lazy<BoxTree> components =
        new(() => new([.. reasoning.Components.Select(component => component.Bounds())]));

    /// <summary>
    /// The empty stacks, and those that one component fills. Two holes that each have a pin of their own, as in a lock, are
    /// left out, and so are two along a guide rod. Where several stacks between two components are like that, an empty one is
    /// just a further such hole.
    /// </summary>
    public IEnumerable<Mate> Sorted(List<Mate> stacks, Workers workers)
    {
        var sorted = workers.Map(stacks.Count, place => Sort(stacks[place]), 256);
        var leftOut = stacks.Where((_, place) => sorted[place] is null).CountBy(Pattern).ToDictionary();
        bool IsSpareTumblerHole(Mate stack) =>
            stack.Kind == MateKind.EmptyStack && leftOut.GetValueOrDefault(Pattern(stack)) >= FewestTumblers;
        return sorted.OfType<Mate>().Where(stack => !IsSpareTumblerHole(stack));
    }

    /// <summary>Like stacks are between the same components, and have one radius to a tenth of a millimetre.</summary>
    private static (Component, Component, float) Pattern(Mate stack) =>
        (stack.First.Component, stack.Second.Component, (float)Math.Round(stack.Radius, 1));

    /// <summary>A stack with its true kind, or null if it is left out.</summary>
    private Mate? Sort(Mate stack)
    {
        var (one, other) = (FillerOf(stack.First, stack), FillerOf(stack.Second, stack));
        if (one is null && other is null)
            return stack;
        bool slides = fitsIn[stack.First].Concat(fitsIn[stack.Second]).Any(fit => fit.Slides);
        return one == other && !slides ? stack with { Kind = MateKind.FilledStack } : null;
    }

    /// <summary>What lies in a hole, just inside the end that faces the other hole.</summary>
    private Component? FillerOf(PlacedRound hole, Mate stack)
    {
        var axis = hole.World.Axis;
        double depth = Math.Min(hole.Radius, hole.Length / 2);
        var point = axis.At(new Interval(depth, hole.Length - depth).Clamp(axis.Along(stack.Axis.Origin)));
        // A tube fills a hole, though it has no material on the axis.
        foreach (var fit in fitsIn[hole])
        {
            if (fit.Shank.Local.Span.Grown(depth).Contains(fit.Shank.World.Axis.Along(point)))
                return fit.Shank.Component;
        }
        List<int> near = [];
        components.Value.Query(Box.Of(point, point), near);
        near.Sort();
        return near.Select(id => reasoning.Components[id])
            .FirstOrDefault(other => other != stack.First.Component && other != stack.Second.Component && Fills(other, point));
    }

    /// <summary>A screw's form spares a search among its faces.</summary>
    private bool Fills(Component component, Vector3D point)
    {
        if (reasoning.FormOf(component) is not { HasShank: true } form)
            return component.Part.IsSolid && component.Holds(point);
        var axis = form.AxisOn(component);
        return axis.DistanceTo(point) < form.Shank && axis.Along(point) / form.Length is > 0 and < 1;
    }
}
