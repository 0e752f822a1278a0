using Faying.Assemblies;

namespace Faying.Simulation;

/// <summary>A volume mesh as the solver gets it, with what joins its components.</summary>
/// <param name="Components">All components of the assembly, by id.</param>
/// <param name="Mesh">The final nodes and solid elements. Components that slide on each other have separate nodes here.</param>
/// <param name="Owners">The component of each element of <paramref name="Mesh"/>, or -1 where it lies in none.</param>
internal sealed record JoinedModel(IReadOnlyList<Component> Components, VolumeMesh Mesh, int[] Owners)
{
    /// <summary>The interfaces that carry load, in the order of their ids, with their surfaces.</summary>
    public IReadOnlyList<JoinedSurfaces> Surfaces { get; init; } = [];

    /// <summary>The screws and rivets that became beams, with their nuts and washers. They have no solid elements.</summary>
    public IReadOnlyList<Component> Replaced { get; init; } = [];
}

/// <summary>The element faces that the two components turn to an interface.</summary>
internal sealed record JoinedSurfaces(Interfaces.ComponentInterface Interface, ElementFace[] Slave, ElementFace[] Master);
