using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Mechanics;
using Faying.Simulation;
using Faying.Threading;

namespace Faying.Formats.Abaqus;

/// <summary>A volume mesh with a set for each component, and surfaces and a tie or a contact pair for each interface, in millimetres and newtons.</summary>
public sealed class SolverDeck
{
    private readonly MeshedAssembly meshed;
    private readonly IReadOnlyList<Component> components;
    private readonly Connection[] connections;
    private readonly List<BoltCut> cuts = [];

    internal SolverDeck(Mechanism mechanism, VolumeMesh mesh, DeckOptions options, List<Warning> warnings, Workers workers)
        : this(mechanism, Match(mechanism, mesh, workers), options, warnings, workers)
    {
    }

    /// <summary>Joins a mesh whose elements' components are known. The mechanism's graph must have kept its geometry.</summary>
    internal SolverDeck(Mechanism mechanism, MeshedAssembly meshed, DeckOptions options, List<Warning> warnings, Workers workers)
    {
        var mesh = meshed.Mesh;
        (this.meshed, components) = (meshed, mechanism.Graph.Assembly.Components);
        warnings.AddRange(components.Where(component => !meshed.Elements.Contains(component.Id))
            .Select(component => new Warning($"{component.Path} [{component.Id}]: the mesh has no elements for it, so the deck leaves its interfaces out")));
        if (meshed.Elements[-1].Count() is > 0 and var strays)
            warnings.Add($"{mesh.File}: {strays} elements lie in no component, and are in the set {DeckWriter.StraySet}");

        var forces = mechanism.Fasteners.Where(fastener => fastener is { Grip: > 0, Holder: not null } && meshed.Elements.Contains(fastener.Component.Id))
            .Select(fastener => (Fastener: fastener, Force: options.Pretension?.Invoke(fastener) ?? 0)).Where(bolt => bolt.Force != 0).ToArray();
        if (!Array.TrueForAll(forces, bolt => bolt.Force is > 0 and < double.PositiveInfinity))
            throw new ArgumentOutOfRangeException(nameof(options), "A pretension must be positive and finite.");
        if (options.Pretension is not null && forces.Length == 0)
            warnings.Add("no recognised bolt gets a pretension");
        connections = new Connections(meshed, warnings).Choose(mechanism, options.Joining, forces.Select(bolt => bolt.Fastener), workers);
        HashSet<int> tied = [.. connections.Where(connection => connection.Kind == ConnectionKind.Tie).SelectMany(tie => tie.TiedNodes!)];
        foreach ((var fastener, double force) in forces)
        {
            if (BoltCut.Find(meshed, fastener, force, tied) is { } cut)
                cuts.Add(cut);
            else
                warnings.Add(
                    $"{fastener.Component.Path} [{fastener.Component.Id}]: no cut through its shank is clear of ties and shared nodes, so it gets no pretension");
        }
        Connections = Array.ConvertAll(connections, connection => new DeckConnection(connection.Interface, connection.Kind));
        Model = new(components, mesh, meshed.Owners)
        {
            Surfaces = [.. connections.Where(connection => connection.Slave is not null).Select(connection => new JoinedSurfaces(
                connection.Interface, [.. connection.Slave!.Faces.Select(face => face.Face)], [.. connection.Master!.Faces.Select(face => face.Face)]))],
        };
    }

    /// <summary>The nodes, elements and surfaces that the deck holds. <see cref="SetNames"/> has their sets' names.</summary>
    internal JoinedModel Model { get; }

    /// <summary>The groups of components that nothing joins to the largest group.</summary>
    public IReadOnlyList<IReadOnlyList<Component>> LooseGroups { get; } = [];

    /// <summary>The groups that are joined to the rest, but can still move: only contact pairs hold them.</summary>
    public IReadOnlyList<IReadOnlyList<Component>> MovableGroups { get; } = [];

    /// <summary>The interfaces that carry load, in the order of their ids.</summary>
    public IReadOnlyList<DeckConnection> Connections { get; }

    /// <summary>The bolts that have a pretension.</summary>
    public IReadOnlyList<Fastener> Pretensioned => [.. cuts.Select(cut => cut.Fastener)];

    /// <summary>Writes the deck in the input format of Abaqus and CalculiX, to be included after the materials and supports.</summary>
    public void Write(Stream stream) => Write(stream, null);

    /// <summary>Writes the deck with materials, sections and steps, so that it runs as it is.</summary>
    internal void Write(Stream stream, DeckCards? cards)
    {
        using var text = MeshText.Writer(stream);
        new DeckWriter(text, meshed, cuts).Write(components, connections, cards);
    }

    private static MeshedAssembly Match(Mechanism mechanism, VolumeMesh mesh, Workers workers)
    {
        var assembly = mechanism.Graph.Assembly;
        if (assembly.Components.FirstOrDefault(component => component.Part.Body is null) is { } faceted)
            throw new InputException(assembly.Files[0], $"a deck needs the exact faces of a STEP file, and {faceted.Path} has only triangles");
        return new(assembly, mesh, mechanism.Graph.Tolerance, workers);
    }
}
