using Faying.Assemblies;

namespace Faying.Mechanics;

/// <summary>
/// Preload passes through one ring of a bearing only. This says which members of a stack stay free to turn on the other.
/// </summary>
internal sealed class BearingLoads(Reasoning reasoning, NearInterfaces near)
{
    /// <summary>
    /// Whether a push along a shank may go on from one component into another. It enters a bearing by the ring on the shank's side.
    /// </summary>
    public bool MayPass(Shank shank, Component from, Component into)
    {
        if (reasoning.BearingOf(into) is not { IsLinear: false, TurnsWithin: false } bearing)
            return true;
        return reasoning.BearingOf(from) != bearing && into == ClampedRing(shank, bearing);
    }

    /// <summary>
    /// The bearings in a loop's stack, and those on its shank within the grip, where the push may have gone through a flush hub.
    /// </summary>
    public List<Bearing> Clamped(Shank shank, Load load)
    {
        List<Bearing> clamped = [];
        if (reasoning.Bearings.Count == 0)
            return clamped;
        foreach (var member in load.Stack)
        {
            if (reasoning.BearingOf(member) is { IsLinear: false } bearing)
                clamped.Add(bearing);
            foreach (var item in near.Of(member, shank.Bounds))
            {
                if (reasoning.BearingOf(item.Across(member)) is { IsLinear: false } seated
                    && shank.Axis.Carries(seated.Axis, seated.BoreRadius)
                    && load.Axis.Along(seated.Centre) > 0 && load.Axis.Along(seated.Centre) < load.Grip)
                    clamped.Add(seated);
            }
        }
        return clamped;
    }

    /// <summary>The ring that a shank's preload holds: the inner one if the shank runs through the bore.</summary>
    public static Component ClampedRing(Shank shank, Bearing bearing) => RunsThrough(shank, bearing) ? bearing.Inner : bearing.Outer;

    /// <summary>Whether a member of the stack is a bearing of one solid, or sits on the ring that is not clamped.</summary>
    public bool Turns(Shank shank, List<Bearing> clamped, Component member) => clamped.Exists(bearing => Turns(shank, bearing, member));

    private bool Turns(Shank shank, Bearing bearing, Component member)
    {
        if (reasoning.BearingOf(member) == bearing)
            return bearing.TurnsWithin;
        if (reasoning.BearingOf(member) is not null)
            return false;
        bool isInside = RunsThrough(shank, bearing);
        var free = isInside ? bearing.Outer : bearing.Inner;
        foreach (var item in reasoning.Graph.InterfacesBetween(member, free))
        {
            if (item.IsBore(reasoning.Conventions.LeastWrap) && (item.Radius > bearing.PitchRadius) == isInside)
                return true;
        }
        // A shim between two outer rings.
        return isInside && shank.RingSpan(member) is not null && reasoning.FormOf(member)!.Bore > bearing.PitchRadius;
    }

    private static bool RunsThrough(Shank shank, Bearing bearing) =>
        shank.Axis.Direction.IsParallelTo(bearing.Axis.Direction) && shank.Axis.DistanceTo(bearing.Centre) < bearing.PitchRadius;
}
