using Faying.Diagnostics;
using Faying.Interfaces;
using Faying.Mechanics;
using Faying.Simulation;
using Faying.Threading;
using static System.FormattableString;

namespace Faying.Formats.Abaqus;

/// <summary>An interface with its surfaces. The tied nodes are those of the slave that follow the master.</summary>
internal sealed record Connection(ComponentInterface Interface, ConnectionKind Kind, MeshSurface? Slave = null, MeshSurface? Master = null, int[]? TiedNodes = null);

/// <summary>Chooses a tie or a contact pair for each interface, and its master and slave.</summary>
internal sealed class Connections(MeshedAssembly meshed, List<Warning> warnings)
{
    /// <summary>
    /// The nodes of the ties so far. None of them becomes a slave: that would either constrain it twice,
    /// or make an earlier master follow, which is how ties come to go round in a circle.
    /// </summary>
    private readonly HashSet<int> spoken = [];

    /// <summary>The clamped interfaces are those that a bolt's pretension has to press together.</summary>
    public Connection[] Choose(Mechanism mechanism, DeckJoining joining, IEnumerable<Fastener> pretensioned, Workers workers)
    {
        HashSet<ComponentInterface> stuck = [.. mechanism.Fasteners.SelectMany(fastener => fastener.LoadPath)
            .Except(pretensioned.SelectMany(fastener => fastener.LoadPath))];
        var wanted = mechanism.Graph.Interfaces.Select(found =>
            (Found: found, Tied: IsTied(found, mechanism.FunctionOf(found) ?? Likeliest(mechanism, found), joining, stuck.Contains(found))))
            .Where(wish => wish.Tied is not null).ToArray();
        var zones = Array.ConvertAll(wanted, wish => InterfaceZone.Of(wish.Found, meshed.Reach));
        var surfaces = workers.Map(wanted.Length, i => zones[i] is { } zone ? InterfaceSurfaces.Find(meshed, wanted[i].Found, zone) : default);
        var connections = new Connection[wanted.Length];
        // A small interface can least afford to lose nodes, so it chooses first.
        foreach (int i in Enumerable.Range(0, wanted.Length).OrderBy(i => surfaces[i].First?.Inside.Length + surfaces[i].Second?.Inside.Length))
            connections[i] = Connect(wanted[i].Found, wanted[i].Tied!.Value, zones[i], surfaces[i].First, surfaces[i].Second);
        return connections;
    }

    private static InterfaceFunction? Likeliest(Mechanism mechanism, ComponentInterface found) => mechanism.CandidatesOf(found) is [var first, ..] ? first : null;

    /// <summary>Null for a gap that carries no load.</summary>
    private static bool? IsTied(ComponentInterface found, InterfaceFunction? function, DeckJoining joining, bool stuck) => (found.Kind, function) switch
    {
        (InterfaceKind.Interference, _) or (_, InterfaceFunction.Thread or InterfaceFunction.PressFit) => true,
        (InterfaceKind.Clearance, InterfaceFunction.RunningFit) => joining == DeckJoining.Tie ? null : false,
        (InterfaceKind.Clearance, _) => null,
        _ => joining == DeckJoining.Auto ? stuck || function is InterfaceFunction.Adherence or InterfaceFunction.FormFit or InterfaceFunction.Spline
            : joining == DeckJoining.Tie,
    };

    private Connection Connect(ComponentInterface found, bool tied, InterfaceZone? zone, MeshSurface first, MeshSurface second)
    {
        void Warn(string cause) =>
            warnings.Add($"interface {found.Id} of {found.First.Path} [{found.First.Id}] and {found.Second.Path} [{found.Second.Id}]: {cause}");
        if (!meshed.Elements.Contains(found.First.Id) || !meshed.Elements.Contains(found.Second.Id))
            return new(found, ConnectionKind.Unjoined);
        if (zone is null)
        {
            Warn("the two overlap in a way that no tie describes, so the deck does not join them there");
            return new(found, ConnectionKind.Unjoined);
        }
        if (first.Faces.Count > 0 && first.Faces.TrueForAll(face => face.Beyond >= 0 && meshed.Owners[face.Beyond] == found.Second.Id)
            && first.Nodes.IsSubsetOf(second.Nodes))
            return new(found, ConnectionKind.SharedNodes, first, second);

        // The side with more nodes to offer is the finer one, and follows the other best.
        int[] Free(MeshSurface slave, MeshSurface master) =>
            tied ? [.. slave.Inside.Where(node => !spoken.Contains(node) && !master.Nodes.Contains(node))] : slave.Inside;
        (int[] ofFirst, int[] ofSecond) = (Free(first, second), Free(second, first));
        (var slave, var master, int[] nodes) = (ofFirst.Length, first.Faces.Count).CompareTo((ofSecond.Length, second.Faces.Count)) > 0
            ? (first, second, ofFirst) : (second, first, ofSecond);
        int held = nodes.Length + slave.Inside.Count(master.Nodes.Contains), least = zone.Area > 0 ? 3 : tied ? 1 : 0;
        if (first.Faces.Count == 0 || second.Faces.Count == 0 || held < least)
        {
            Warn($"the mesh is too coarse to hold it ({held} free nodes lie on it), so the deck does not join the two there");
            return new(found, ConnectionKind.TooCoarse);
        }
        if (zone.Area > 0 && Math.Max(first.Covered, second.Covered) / zone.Area is < 0.5 and var share)
            Warn(Invariant($"the mesh is coarse for it, as its element faces cover only {100 * share:F0}% of its area"));
        if (!tied)
            return new(found, ConnectionKind.ContactPair, slave, master);
        spoken.UnionWith(nodes);
        spoken.UnionWith(master.Nodes);
        return new(found, nodes.Length > 0 ? ConnectionKind.Tie : ConnectionKind.SharedNodes, slave, master, nodes);
    }
}
