using Faying.Assemblies;
using Faying.Spatial;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>
/// Finds the shanks that lie in holes, and the holes that lie in a row. It goes by the parts' own cylinders and not by interfaces,
/// since an absent screw leaves none, and a sloppy fit may be wider than the clearance.
/// </summary>
internal sealed class MateSearch
{
    private readonly MateRules rules;
    private readonly PlacedRound[] rounds;
    private readonly BoxTree tree;

    private MateSearch(Reasoning reasoning)
    {
        rules = new(reasoning);
        var unsettled = reasoning.Components.Where(component => !IsSettledFastener(reasoning, component));
        rounds = [.. unsettled.SelectMany(reasoning.Rounds.Of)];
        tree = new(Array.ConvertAll(rounds, MateRules.Reach));
    }

    public static List<Mate> Find(Reasoning reasoning, Workers workers)
    {
        var search = new MateSearch(reasoning);
        var found = workers.Map(search.rounds.Length, search.MatesOfHole, 256).SelectMany(mates => mates).ToList();
        var fits = FitTraits.Noted(reasoning, found.FindAll(mate => !mate.IsStack));
        return [.. fits, .. new StackFilling(reasoning, fits).Sorted(found.FindAll(mate => mate.IsStack), workers)];
    }

    /// <summary>
    /// Most components of a large assembly are tightened screws, nuts and washers. Their own rounds can tell nothing more.
    /// </summary>
    private static bool IsSettledFastener(Reasoning reasoning, Component component)
    {
        bool isFastener = reasoning.Has(component, Trait.Threaded | Trait.Headed)
            || reasoning.Has(component, Trait.OfFastenerScale)
            || reasoning.Has(component, Trait.AroundFastener | Trait.FlatRing);
        if (!isFastener)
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
        tree.Query(MateRules.Reach(hole), near);
        near.Sort();
        List<Mate> mates = [];
        foreach (int otherPlace in near)
        {
            var other = rounds[otherPlace];
            // Two holes find each other, and their stack is left to the first of them.
            if (other.Component == hole.Component || (other.Local.IsHole && otherPlace < place))
                continue;
            if ((other.Local.IsHole ? rules.Stack(hole, other) : rules.Fit(other, hole)) is { } mate)
                mates.Add(mate);
        }
        return [.. mates];
    }
}
