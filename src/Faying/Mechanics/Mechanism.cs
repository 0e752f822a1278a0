using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Findings;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>What an assembly's interfaces and components are for, and how it moves. Nothing in it but the check on names depends on a name.</summary>
public sealed class Mechanism
{
    private readonly ComponentRole?[] roles;
    private readonly Kinematics kinematics;

    internal Mechanism(Reasoning reasoning, ComponentRole?[] roles, IReadOnlyList<Fastener> fasteners, Kinematics kinematics)
    {
        (Facts, this.roles, Fasteners, this.kinematics) = (reasoning, roles, fasteners, kinematics);
        RoundIndex = new(reasoning.Rounds);
    }

    /// <summary>The interfaces that it was worked out from.</summary>
    public InterfaceGraph Graph => Facts.Graph;

    /// <summary>The bolted and riveted joints, in the order of their fasteners' ids.</summary>
    public IReadOnlyList<Fastener> Fasteners { get; }

    /// <summary>The screws and pivots that empty holes show, though they are not drawn.</summary>
    public IReadOnlyList<ImpliedFastener> ImpliedFasteners { get; internal init; } = [];

    /// <summary>The links that hold classes together, where the interfaces alone would let them move.</summary>
    public IReadOnlyList<AssumedLink> AssumedLinks { get; internal init; } = [];

    /// <summary>The sets of components that move as one body, in the order of their lowest ids.</summary>
    public IReadOnlyList<IReadOnlyList<Component>> Classes => kinematics.Classes;

    /// <summary>The class that stands still: the one that a hint names, or else a large one that carries the others and is no wheel.</summary>
    public int Frame => kinematics.Tree.Root;

    /// <summary>The joints, at most one for two classes.</summary>
    public IReadOnlyList<Joint> Joints => kinematics.Joints;

    /// <summary>The gears and racks in mesh.</summary>
    public IReadOnlyList<Coupling> Couplings => kinematics.Couplings;

    /// <summary>
    /// How many independent motions the joints and couplings leave in this position. Classes that nothing links count no motion against each other.
    /// It is null, with a warning, where the loops are too entangled to solve.
    /// </summary>
    public int? Mobility => kinematics.Mobility;

    /// <summary>What was found out on the way: the forms of the parts, their holes and shanks, and the bearings.</summary>
    internal Reasoning Facts { get; }

    internal RoundIndex RoundIndex { get; }
    internal Conventions Conventions => Facts.Conventions;
    internal Hints Hints { get; init; } = Hints.None;
    internal JointTree Tree => kinematics.Tree;
    internal IReadOnlyList<Finding> Findings => Facts.Findings;
    internal List<Warning> Warnings => Facts.Warnings;

    /// <summary>What an interface is for. It is null where <see cref="CandidatesOf"/> leaves the choice open, and where nothing explains the interface.</summary>
    public InterfaceFunction? FunctionOf(ComponentInterface item) => Facts.Functions.Chosen(item);

    /// <summary>The functions that an interface may still have, the likeliest first.</summary>
    public IReadOnlyList<InterfaceFunction> CandidatesOf(ComponentInterface item) => Facts.Functions.Listed(item);

    /// <summary>A component's designation with its evidence, or null if none fits.</summary>
    public ComponentRole? RoleOf(Component component) => roles[component.Id];

    /// <summary>The place in <see cref="Classes"/> of a component's class.</summary>
    public int ClassOf(Component component) => kinematics.ClassOf[component.Id];

    /// <summary>The named functional faces of a component that has a designation.</summary>
    public IEnumerable<FunctionalFace> FacesOf(Component component)
    {
        if (roles[component.Id] is null)
            yield break;
        foreach (var item in Graph.Around(component))
        {
            if (Facts.Functions.RoleAt(item, component) is { } role)
                yield return new(role, item, SourceFaces(component, item.First == component ? item.Local.FirstFaces : item.Local.SecondFaces, role));
        }
    }

    /// <summary>The flat faces that end a thread's overlap are no part of the thread.</summary>
    private static long[] SourceFaces(Component component, int[] faces, FaceRole role) => component.Part.Body is not { } body ? []
        : [.. faces.Where(face => role != FaceRole.Thread || body.Faces[face].Surface is not Plane).Select(face => body.Faces[face].Label.SourceId)];
}
