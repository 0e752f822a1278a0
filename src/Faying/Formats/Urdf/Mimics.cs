using Faying.Mechanics;
using Faying.Simulation;

namespace Faying.Formats.Urdf;

/// <summary>
/// The relations that URDF can hold: those between two joints of its tree. Not every reader follows a chain of mimics, so none is
/// made.
/// </summary>
internal sealed class Mimics
{
    private readonly Dictionary<int, FreedomTerm> leaders = [];

    /// <summary>The ways are those in which the tree runs through its freedoms.</summary>
    public Mimics(Robot robot, Dictionary<int, double> ways)
    {
        FreedomTerm InFileUnits(FreedomTerm term) =>
            term with { Factor = term.Factor * ways[term.Freedom] / robot.UnitOf(term.Freedom) };
        foreach (var (terms, coupling) in robot.Linkage.Relations)
        {
            if (terms is not [var first, var second] || !ways.ContainsKey(first.Freedom) || !ways.ContainsKey(second.Freedom))
                continue;
            // A wheel leads its mate, and a thread's turn leads its slide.
            var (leader, follower) = coupling is null ? (second, first) : (first, second);
            if (TryTie(InFileUnits(leader), InFileUnits(follower)) && coupling is not null)
                Held.Add(coupling);
        }
    }

    public HashSet<Coupling> Held { get; } = [];

    /// <summary>The freedom that one follows, with the multiplier in metres and radians, or null.</summary>
    public FreedomTerm? LeaderOf(int freedom) => leaders.TryGetValue(freedom, out var leader) ? leader : null;

    private bool TryTie(FreedomTerm one, FreedomTerm other)
    {
        FreedomTerm Head(FreedomTerm term) =>
            LeaderOf(term.Freedom) is { } leader ? leader with { Factor = leader.Factor * term.Factor } : term;
        var (leader, follower) = leaders.ContainsKey(other.Freedom) ? (Head(other), Head(one)) : (Head(one), other);
        if (leader.Freedom == follower.Freedom)
            return false;
        double multiplier = -leader.Factor / follower.Factor;
        foreach ((int freedom, var old) in leaders.Where(entry => entry.Value.Freedom == follower.Freedom).ToList())
            leaders[freedom] = new(leader.Freedom, old.Factor * multiplier);
        leaders[follower.Freedom] = new(leader.Freedom, multiplier);
        return true;
    }
}
