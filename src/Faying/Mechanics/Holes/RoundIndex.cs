using System.Collections.Concurrent;
using Faying.Assemblies;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>
/// Finds a part's holes and shanks at one place, so that a skin with thousands of holes is not scanned for each screw or clash.
/// A part is indexed once, however often it is placed.
/// </summary>
internal sealed class RoundIndex(PartRounds rounds)
{
    /// <summary>Fewer rounds than this are quicker to look through than to index.</summary>
    private const int FewestIndexed = 8;

    private readonly ConcurrentDictionary<Part, Entry> known = [];

    /// <summary>A part's holes and the ends of its slots, in its own frame.</summary>
    public Round[] HolesOf(Part part) => EntryOf(part).Holes;

    /// <summary>The rounds of a part that may reach into a box. Both are in the part's frame.</summary>
    public List<Round> In(Part part, Box box)
    {
        var (all, _, tree) = EntryOf(part);
        if (tree is null)
            return [.. all.Where(round => round.Bounds.Overlaps(box))];
        List<int> places = [];
        tree.Query(box, places);
        places.Sort();
        return places.ConvertAll(place => all[place]);
    }

    /// <summary>The same of a component, in the assembly's frame.</summary>
    public List<Round> Near(Component component, Box box) =>
        In(component.Part, box.Transformed(component.Placement.Inverse())).ConvertAll(round => round.Transformed(component.Placement));

    private Entry EntryOf(Part part) => known.GetOrAdd(part, Index, rounds);

    private static Entry Index(Part part, PartRounds rounds)
    {
        Round[] all = [.. rounds.LinesOf(part).SelectMany(line => line)];
        var tree = all.Length < FewestIndexed ? null : new BoxTree(Array.ConvertAll(all, round => round.Bounds));
        return new(all, Array.FindAll(all, round => round.IsHole), tree);
    }

    private sealed record Entry(Round[] All, Round[] Holes, BoxTree? Tree);
}
