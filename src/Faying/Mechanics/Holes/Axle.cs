using Faying.Assemblies;
using Faying.Geometry;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>
/// A line on which components are threaded: by a screw, a pin or a shaft, drawn or not. Two bodies on one axle can at most turn
/// about it, and two bodies on two axles cannot move at all.
/// </summary>
internal sealed class Axle
{
    private Axle(Mate[] mates)
    {
        (Mates, Axis, Radius) = (mates, mates[0].Axis, mates.Min(mate => mate.Radius));
        IsEmpty = Array.TrueForAll(mates, mate => mate.Kind == MateKind.EmptyStack);
        Components = [.. mates.SelectMany(mate => mate.Components()).Distinct()];
    }

    public Mate[] Mates { get; }
    public Component[] Components { get; }
    public Axis Axis { get; }
    public double Radius { get; }

    /// <summary>Whether no screw or pin is drawn on it.</summary>
    public bool IsEmpty { get; }

    /// <summary>Chains mates into axles, through the components that have several rounds on one line.</summary>
    public static List<Axle> Of(IEnumerable<Mate> mates)
    {
        Mate[] all = [.. mates];
        var chains = new DisjointSets(all.Length);
        Dictionary<(Component, Round[]), int> firstOnLine = [];
        for (int place = 0; place < all.Length; place++)
        {
            foreach (var round in (ReadOnlySpan<PlacedRound>)[all[place].First, all[place].Second])
            {
                if (!firstOnLine.TryAdd((round.Component, round.Line), place))
                    chains.Join(firstOnLine[(round.Component, round.Line)], place);
            }
        }
        var chained = Enumerable.Range(0, all.Length).GroupBy(chains.Find, place => all[place]);
        return [.. chained.Select(chain => new Axle([.. chain]))];
    }
}
