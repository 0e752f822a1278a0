using Faying.Assemblies;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>Sorts the meshed components into groups by what holds them together.</summary>
internal sealed class Groups
{
    private readonly Component[] meshedComponents;
    private readonly DisjointSets bonded, held, linked;

    public Groups(MeshedAssembly meshed, IReadOnlyList<Component> components, List<Connection> connections, List<Bolt> bolts,
        List<ImpliedBolt> implied)
    {
        HashSet<Component> replaced = [.. bolts.SelectMany(bolt => bolt.Replaced)];
        meshedComponents = [.. components.Where(component => meshed.Elements.Contains(component.Id) && !replaced.Contains(component))];
        (bonded, held, linked) = (new(components.Count), new(components.Count), new(components.Count));
        DisjointSets[] all = [bonded, held, linked];
        static void Join(ReadOnlySpan<DisjointSets> kinds, int first, int second)
        {
            foreach (var kind in kinds)
                kind.Join(first, second);
        }

        foreach (var connection in connections)
        {
            (int first, int second) = connection.Pair;
            if (connection.Outcome is Outcome.Tie or Outcome.SharedNodes)
                Join(all, first, second);
            else if (connection.Outcome == Outcome.ContactPair)
                Join(connection.IsPressed ? [held, linked] : [linked], first, second);
        }
        foreach (var beam in bolts.Select(bolt => bolt.Beam).OfType<Beam>())
            Join(all, beam.First.Id, beam.Second.Id);
        foreach (var bolt in implied)
        {
            // Under a pretension, only contact holds the middle of a stack along the screw.
            foreach (var pair in bolt.Pairs)
            {
                DisjointSets[] kinds = bolt.Turns(pair) ? [linked] : bolt.Force > 0 ? [held, linked] : all;
                Join(kinds, pair.First.Component.Id, pair.Second.Component.Id);
            }
            if (bolt.Force > 0)
                bonded.Join(bolt.Pairs[0].First.Component.Id, bolt.Pairs[^1].Second.Component.Id);
        }
    }

    /// <summary>The groups that move as one body even with every contact pair open.</summary>
    public IEnumerable<Component[]> Bonded => Of(bonded, meshedComponents);

    /// <summary>Those of them that contact pairs join to others.</summary>
    public IEnumerable<Component[]> Resting =>
        Of(linked, meshedComponents).Select(group => Of(bonded, group).ToArray()).Where(parts => parts.Length > 1)
            .SelectMany(parts => parts);

    /// <summary>The groups that nothing joins to the largest.</summary>
    public Component[][] Loose => [.. Of(linked, meshedComponents).Skip(1)];

    /// <summary>The groups that only pivots, or contact pairs without a pretension, join to a larger one.</summary>
    public Component[][] Movable => [.. Of(linked, meshedComponents).SelectMany(group => Of(held, group).Skip(1))];

    /// <summary>The largest by volume comes first.</summary>
    private static IEnumerable<Component[]> Of(DisjointSets sets, Component[] components) => components
        .GroupBy(component => sets.Find(component.Id)).Select(group => group.ToArray())
        .OrderByDescending(group => group.Sum(component => component.Part.Volume));
}
