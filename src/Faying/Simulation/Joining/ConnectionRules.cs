using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Interfaces;
using Faying.Mechanics;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>The settings of a joined model.</summary>
/// <param name="Contacts">The bond of every contact, or null to go by each one's function.</param>
/// <param name="Beams">Whether screws and rivets become beams.</param>
/// <param name="Pretension">The force in each bolt, or null for none.</param>
/// <param name="ImpliedPretension">The same for each screw that is not drawn.</param>
internal sealed record JoinSettings(
    Bond? Contacts, bool Beams, Func<Fastener, double?>? Pretension, Func<ImpliedFastener, double?>? ImpliedPretension = null);

/// <summary>Chooses what each interface is meant to do. docs/connections.md has the rules as a table.</summary>
internal sealed class ConnectionRules
{
    private readonly Mechanism mechanism;
    private readonly Bond? contacts;

    /// <summary>The supports that fasteners clamp, and those among them that a pretension is to press together.</summary>
    private readonly HashSet<ComponentInterface> clamped, pressed;

    private readonly ILookup<Component, Fastener> pretensioned;
    private readonly DisjointSets touching;
    private readonly AssumedBonds assumed;

    public ConnectionRules(Mechanism mechanism, Bond? contacts, IReadOnlyCollection<Fastener> pretensioned)
    {
        (this.mechanism, this.contacts, this.pretensioned) =
            (mechanism, contacts, pretensioned.ToLookup(fastener => fastener.Component));
        clamped = [.. mechanism.Fasteners.SelectMany(fastener => fastener.LoadPath)];
        pressed = [.. pretensioned.SelectMany(fastener => fastener.LoadPath)];
        assumed = new(mechanism);
        touching = new(mechanism.Graph.Assembly.Components.Count);
        foreach (var found in mechanism.Graph.Interfaces.Where(found => found.Kind != InterfaceKind.Clearance))
            touching.Join(found.First.Id, found.Second.Id);
    }

    /// <summary>To tie everything means what touches, so it joins no components that only gaps or empty holes connect.</summary>
    public bool MayJoin(Component first, Component second) =>
        contacts != Bond.Tied || touching.Find(first.Id) == touching.Find(second.Id);

    /// <summary>The interfaces that may carry load, in the order of their ids.</summary>
    public List<Connection> Choose(List<ImpliedBolt> implied, List<Warning> warnings)
    {
        clamped.UnionWith(implied.SelectMany(bolt => bolt.Clamped));
        pressed.UnionWith(implied.Where(bolt => bolt.Force > 0).SelectMany(bolt => bolt.Clamped));
        var hinted = Hinted(warnings);
        List<Connection> connections = [];
        foreach (var found in mechanism.Graph.Interfaces)
        {
            var function = mechanism.FunctionOf(found) ?? mechanism.CandidatesOf(found).Cast<InterfaceFunction?>().FirstOrDefault();
            bool isPressed = pressed.Contains(found)
                || (function == InterfaceFunction.Adherence && (IsClamp(found.First) || IsClamp(found.Second)));
            bool isHinted = hinted.TryGetValue(found, out var bond);
            if (!isHinted)
                bond = BondOf(found, function);
            var link = isHinted || contacts is not null || bond == Bond.Tied || isPressed || IsInGrip(found) ? null : assumed.At(found);
            if ((link is null ? bond : Bond.Tied) is { } chosen)
                connections.Add(new(found, chosen, function == InterfaceFunction.Thread) { IsPressed = isPressed, Link = link });
        }
        return connections;
    }

    private bool IsClamp(Component component) => mechanism.Graph.InterfacesOf(component).Any(pressed.Contains);

    /// <summary>Null for a gap that carries no load.</summary>
    private Bond? BondOf(ComponentInterface found, InterfaceFunction? function)
    {
        if (found.Kind == InterfaceKind.Clearance)
            return IsInGrip(found) ? null : BondOfGap(found, function);
        if (IsInGrip(found))
            return found.Kind == InterfaceKind.Contact && contacts != Bond.Tied ? Bond.Sliding : Bond.Free;
        if (function is InterfaceFunction.Thread or InterfaceFunction.PressFit)
            return Bond.Tied;
        if (found.Kind == InterfaceKind.Interference)
        {
            bool isMeant = found.Shape == InterfaceShape.Cylindrical || clamped.Contains(found)
                || function is not (null or InterfaceFunction.GearMesh);
            return isMeant || contacts == Bond.Tied ? Bond.Tied : Bond.Unknown;
        }
        bool sticks = function is InterfaceFunction.Adherence or InterfaceFunction.FormFit or InterfaceFunction.Spline
            || (clamped.Contains(found) && !pressed.Contains(found));
        return contacts ?? (sticks ? Bond.Tied : Bond.Sliding);
    }

    private Bond? BondOfGap(ComponentInterface found, InterfaceFunction? function) => function switch
    {
        InterfaceFunction.Thread or InterfaceFunction.PressFit when MayJoin(found.First, found.Second) => Bond.Tied,
        InterfaceFunction.RunningFit when contacts != Bond.Tied && found.Shape == InterfaceShape.Cylindrical => Bond.Sliding,
        InterfaceFunction.Play when contacts != Bond.Tied && assumed.IsIdleFit(found) => Bond.Sliding,
        _ => null,
    };

    /// <summary>Whether a pretensioned shank passes here through what it clamps. Bonded there, it could not stretch.</summary>
    private bool IsInGrip(ComponentInterface found) => pretensioned[found.First].Concat(pretensioned[found.Second]).Any(bolt =>
    {
        var other = found.Across(bolt.Component);
        double along = bolt.Axis.Along(found.Location);
        bool isThread = other == bolt.Holder && mechanism.FunctionOf(found) == InterfaceFunction.Thread;
        return (bolt.Clamped.Contains(other) || other == bolt.Holder) && !isThread && !bolt.LoadPath.Contains(found) && along > 0
            && along < bolt.Grip;
    });

    /// <summary>
    /// A hint speaks of where a pair touches or overlaps, and of its gaps only if it does neither. The last hint on a pair counts.
    /// </summary>
    private Dictionary<ComponentInterface, Bond?> Hinted(List<Warning> warnings)
    {
        Dictionary<ComponentInterface, Bond?> bonds = [];
        foreach (var hint in mechanism.Hints.Connections)
        {
            HashSet<Component> others = [.. hint.Others];
            var pairs = hint.Subjects.SelectMany(subject => mechanism.Graph.InterfacesOf(subject)
                .Where(found => others.Contains(found.Across(subject))))
                .GroupBy(found => Connection.PairOf(found.First.Id, found.Second.Id)).ToArray();
            bool SharesHoles(ImpliedFastener fastener) =>
                fastener.Components.Any(others.Contains) && fastener.Components.Any(hint.Subjects.Contains);
            if (pairs.Length == 0 && !mechanism.ImpliedFasteners.Any(SharesHoles))
                warnings.Add($"{mechanism.Hints.Place(hint)}: these components have no interface with each other, so the hint joins nothing");
            var bond = hint.Verb.AsBond();
            foreach (var pair in pairs)
            {
                bool touches = pair.Any(found => found.Kind != InterfaceKind.Clearance);
                foreach (var found in pair.Where(found => !touches || found.Kind != InterfaceKind.Clearance || bond == Bond.Free))
                    bonds[found] = bond;
            }
        }
        return bonds;
    }
}
