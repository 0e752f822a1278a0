using Faying.Assemblies;
using Faying.Findings;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// The mechanical reference state (Shahwan et al. 2012, section 5.2) for one loop of preload. The forces and moments on each member must
/// be able to cancel. Rather than try every combination of candidates, it asks of each candidate whether the member can balance with it
/// and any of the others, and goes round until nothing changes.
/// </summary>
internal sealed class Equilibrium(Reasoning reasoning)
{
    private readonly List<MemberBalance> members = [], braced = [];

    /// <summary>Drops the functions under which the loop cannot balance. Returns whether the shank can be tightened at all.</summary>
    public bool Settle(Shank shank, Load load)
    {
        if (!NarrowSupports(load))
            return false;
        ListMembers(shank, load);
        braced.Clear();
        foreach (var balance in members)
        {
            var outcome = balance.Try();
            if (outcome == Balance.Unopposed)
                return Fail(load, balance.Member, shank.HoldOf(balance.Member)?.Interfaces ?? []);
            // A tip that would tilt or shift what it presses is there to adjust it.
            if (outcome == Balance.Upset && load.Grip == 0)
                return false;
            if (outcome == Balance.Upset)
                Report(load, balance.Member, "nothing balances the moment or the cross force on it", load.Supports);
            if (outcome == Balance.Braced)
                braced.Add(balance);
        }
        foreach (var balance in members)
            ReviseHolds(shank, balance);
        // Braced members may lean on each other, so what one of them drops can decide for the next.
        for (bool changed = true; changed;)
        {
            changed = false;
            foreach (var balance in braced)
            {
                foreach (var item in reasoning.Graph.Around(balance.Member))
                    changed |= DropUnbalanced(balance, item);
            }
        }
        return true;
    }

    /// <summary>Each support must carry the load: along its own normal or axis, or across the axis of a bore.</summary>
    private bool NarrowSupports(Load load)
    {
        for (int place = 0; place < load.Supports.Length; place++)
        {
            var support = load.Supports[place];
            bool isSquare = support.Axis is not { } axis || support.Normal is not null
                || axis.Direction.IsParallelTo(load.Axis.Direction);
            // An overlap that stands for a seat has no function of its own.
            if (!reasoning.Functions.Narrow(support, isSquare ? FunctionScrews.Thrusting : FunctionScrews.Guiding)
                && support.Kind == InterfaceKind.Contact && !reasoning.Functions[support].IsEmpty)
                return Fail(load, place < load.Stack.Length ? load.Stack[place] : load.Holder, [support]);
        }
        return true;
    }

    private void ListMembers(Shank shank, Load load)
    {
        members.Clear();
        members.Add(new(reasoning, shank, load, load.Holder, load.Supports[^1]));
        members.Add(new(reasoning, shank, load, load.Start, load.Supports[0]));
        // The two ends of a tie rod's stack do not meet. What joins them takes the load, and is no member of the loop.
        for (int i = 0; i < load.Stack.Length && load.IsClosed; i++)
            members.Add(new(reasoning, shank, load, load.Stack[i], load.Supports[i]));
    }

    private void ReviseHolds(Shank shank, in MemberBalance balance)
    {
        foreach (var hold in shank.Holds)
        {
            if (!balance.IsAnchoredBy(hold))
                continue;
            foreach (var item in hold.Interfaces)
                DropUnbalanced(balance, item);
        }
    }

    private bool DropUnbalanced(in MemberBalance balance, ComponentInterface item)
    {
        var candidates = reasoning.Functions[item];
        if (candidates.Only is not null)
            return false;
        FunctionSet kept = default;
        for (var left = candidates; left.First is { } function; left &= ~(FunctionSet)function)
        {
            if (balance.Try(item, function) is Balance.InLine or Balance.Braced)
                kept |= function;
        }
        return kept != candidates && reasoning.Functions.Narrow(item, kept);
    }

    private bool Fail(Load load, Component member, IReadOnlyList<ComponentInterface> interfaces)
    {
        foreach (var item in interfaces)
            reasoning.Functions[item] = default;
        Report(load, member, "no function of their interfaces can carry that load", interfaces);
        return false;
    }

    private void Report(Load load, Component member, string fault, IReadOnlyList<ComponentInterface> interfaces)
    {
        var assembly = reasoning.Graph.Assembly;
        string message = $"{assembly.NameOf(load.Shank)} is tightened against {assembly.NameOf(member)}, but {fault}";
        Component[] components = member == load.Shank ? [member] : [member, load.Shank];
        reasoning.Findings.Add(new(FindingKind.NoEquilibrium, components, message) { Interfaces = [.. interfaces] });
    }
}
