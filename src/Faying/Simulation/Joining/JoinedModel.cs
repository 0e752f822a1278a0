using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Mechanics;

namespace Faying.Simulation;

/// <summary>A volume mesh as the solver gets it, with what joins its components.</summary>
/// <param name="Components">All components of the assembly, by id.</param>
/// <param name="Mesh">The final nodes and solid elements. Components that slide on each other have separate nodes here.</param>
/// <param name="Owners">The component of each element of <paramref name="Mesh"/>, or -1 where it lies in none.</param>
internal sealed record JoinedModel(IReadOnlyList<Component> Components, VolumeMesh Mesh, int[] Owners)
{
    /// <summary>The interfaces that may carry load, in the order of their ids.</summary>
    public required IReadOnlyList<JoinedSurfaces> Connections { get; init; }

    /// <summary>Those of them that have surfaces.</summary>
    public IReadOnlyList<JoinedSurfaces> Surfaces =>
        [.. Connections.Where(joined => joined.Slave.Length > 0 && joined.Master.Length > 0)];

    /// <summary>The fasteners that have a pretension or are beams. Their nodes are places in <see cref="AllNodes"/>.</summary>
    public required IReadOnlyList<Bolt> Bolts { get; init; }

    /// <summary>The screws and pivots that are not drawn, and that join components here.</summary>
    public IReadOnlyList<ImpliedBolt> Implied { get; init; } = [];

    public IReadOnlyList<AssumedLink> BondedLinks { get; init; } = [];

    /// <summary>The screws and rivets that became beams, with their nuts and washers. They have no solid elements.</summary>
    public IReadOnlyList<Component> Replaced => [.. Bolts.SelectMany(bolt => bolt.Replaced)];

    /// <summary>The ids of the elements under each bolt's pressure cone, in the order of the fasteners.</summary>
    public required IReadOnlyList<(Fastener Fastener, int[] Elements)> Cones { get; init; }

    /// <summary>
    /// Every node that there has been, with those of the beams and the pretensions, which are not in <see cref="Mesh"/>.
    /// </summary>
    public required IReadOnlyList<(int Id, Vector3D Point)> AllNodes { get; init; }

    /// <summary>
    /// Sums that must be zero, over places in <see cref="AllNodes"/>. The first term of each is its dependent freedom.
    /// </summary>
    public required Term[][] Equations { get; init; }

    /// <summary>
    /// Three places in <see cref="AllNodes"/> for each bonded group that a static step would leave adrift,
    /// where weak springs hold it.
    /// </summary>
    public required int[] Anchors { get; init; }

    public required Component[][] LooseGroups { get; init; }
    public required Component[][] MovableGroups { get; init; }
}

/// <summary>The element faces that the two components turn to an interface, and what joins them.</summary>
/// <param name="Interface">The interface.</param>
/// <param name="Slave">The faces that follow. There are none where the mesh has no surface for the interface.</param>
/// <param name="Master">The faces that they follow.</param>
/// <param name="Outcome">What joins them.</param>
/// <param name="HasFriction">Whether it has friction, if it is a contact pair.</param>
/// <param name="Clearance">The gap that a contact pair assumes between matching nodes, or zero.</param>
internal sealed record JoinedSurfaces(
    ComponentInterface Interface, ElementFace[] Slave, ElementFace[] Master, Outcome Outcome, bool HasFriction, double Clearance);
