using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Mechanics;
using Faying.Simulation;
using Faying.Threading;

namespace Faying.Formats.Abaqus;

/// <summary>A volume mesh with a set for each component, and surfaces and a tie or a contact pair for each interface, in millimetres and newtons.</summary>
public sealed class SolverDeck
{
    internal SolverDeck(Mechanism mechanism, VolumeMesh mesh, DeckOptions options, List<Warning> warnings, Workers workers)
        : this(mechanism, Match(mechanism, mesh, workers), options, warnings, workers)
    {
    }

    /// <summary>Joins a mesh whose elements' components are known. The mechanism's graph must have kept its geometry.</summary>
    internal SolverDeck(Mechanism mechanism, MeshedAssembly meshed, DeckOptions options, List<Warning> warnings, Workers workers)
    {
        if (meshed.Elements.Contains(-1))
            warnings.Add($"{meshed.Mesh.File}: {meshed.Elements[-1].Count()} elements lie in no component, and are in the set {DeckWriter.StraySet}");
        Bond? contacts = options.Joining switch { DeckJoining.Tie => Bond.Tied, DeckJoining.Contact => Bond.Sliding, _ => null };
        var settings = new JoinSettings(contacts, options.Bolts == DeckBolts.Beam, options.Pretension, options.ImpliedPretension);
        Model = new Joiner(mechanism, meshed, warnings, workers).Join(settings);
        ImpliedLeftOut = [.. mechanism.ImpliedFasteners.Except(ImpliedFasteners)];
        Connections = [.. Model.Connections.Select(connection => new DeckConnection(connection.Interface, (ConnectionKind)connection.Outcome))];
    }

    /// <summary>The nodes, elements and surfaces that the deck holds. <see cref="SetNames"/> has their sets' names.</summary>
    internal JoinedModel Model { get; }

    /// <summary>The groups of components that nothing joins to the largest group.</summary>
    public IReadOnlyList<IReadOnlyList<Component>> LooseGroups => Model.LooseGroups;

    /// <summary>
    /// The groups that are joined to the rest, but can still move: only pivots, or contact pairs without a pretension, hold them.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Component>> MovableGroups => Model.MovableGroups;

    /// <summary>The interfaces that carry load, in the order of their ids. Those of solids that became beams are left out.</summary>
    public IReadOnlyList<DeckConnection> Connections { get; }

    /// <summary>The bolts that have a pretension.</summary>
    public IReadOnlyList<Fastener> Pretensioned => [.. Model.Bolts.Where(bolt => bolt.Pretension is not null).Select(bolt => bolt.Fastener)];

    /// <summary>
    /// The assumed links, such as welds and press fits, that <see cref="DeckJoining.Auto"/> bonds where it otherwise would not.
    /// </summary>
    public IReadOnlyList<AssumedLink> BondedLinks => Model.BondedLinks;

    /// <summary>The screws and pivots that are not drawn, and that join components in the deck.</summary>
    public IReadOnlyList<ImpliedFastener> ImpliedFasteners => [.. Model.Implied.Select(bolt => bolt.Fastener)];

    /// <summary>Those of them that have a pretension.</summary>
    public IReadOnlyList<ImpliedFastener> ImpliedPretensioned =>
        [.. Model.Implied.Where(bolt => bolt.Pretension is not null).Select(bolt => bolt.Fastener)];

    /// <summary>
    /// Those that join nothing: a hint frees their components, these have no elements, or only what touches is to be tied.
    /// </summary>
    public IReadOnlyList<ImpliedFastener> ImpliedLeftOut { get; }

    /// <summary>Writes the deck in the input format of Abaqus and CalculiX, to be included after the materials and supports.</summary>
    public void Write(Stream stream) => Write(stream, null);

    /// <summary>Writes the deck with materials, sections and steps, so that it runs as it is.</summary>
    internal void Write(Stream stream, DeckCards? cards)
    {
        using var text = MeshText.Writer(stream);
        new DeckWriter(text, Model, cards).Write();
    }

    private static MeshedAssembly Match(Mechanism mechanism, VolumeMesh mesh, Workers workers)
    {
        var assembly = mechanism.Graph.Assembly;
        if (assembly.Components.FirstOrDefault(component => component.Part.Body is null) is { } faceted)
            throw new InputException(assembly.Files[0], $"a deck needs the exact faces of a STEP file, and {faceted.Path} has only triangles");
        return new(assembly, mesh, mechanism.Graph.Tolerance, workers);
    }
}
