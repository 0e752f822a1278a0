using System.Collections.Concurrent;
using Faying.Assemblies;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>Finds a component's holes and shanks at one place, so that a skin with thousands of holes is not scanned for each clash.</summary>
internal sealed class RoundIndex(PartRounds rounds)
{
    private readonly ConcurrentDictionary<Part, (Round[] Rounds, BoxTree Tree)> known = [];

    /// <summary>The rounds that may reach into a box. Both are in the assembly's frame.</summary>
    public List<Round> Near(Component component, Box box)
    {
        var (all, tree) = known.GetOrAdd(component.Part, Index);
        List<int> near = [];
        tree.Query(box.Transformed(component.Placement.Inverse()), near);
        near.Sort();
        return near.ConvertAll(place => all[place].Transformed(component.Placement));
    }

    private (Round[], BoxTree) Index(Part part)
    {
        Round[] all = [.. rounds.LinesOf(part).SelectMany(line => line)];
        return (all, new(Array.ConvertAll(all, round => round.AxisBounds(0).Grown(round.Radius))));
    }
}
