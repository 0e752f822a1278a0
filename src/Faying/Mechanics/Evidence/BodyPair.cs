using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>All that lies between two bodies.</summary>
internal sealed class BodyPair(Reasoning reasoning, RigidBody first, RigidBody second)
{
    public RigidBody First { get; } = first;
    public RigidBody Second { get; } = second;

    /// <summary>Their interfaces, but for teeth in mesh and the faces of a bearing that turns within itself.</summary>
    public List<ComponentInterface> Interfaces { get; } = [];

    /// <summary>
    /// The gaps that are too wide to guide or block anything.
    /// Only a wide search finds any, and they are not among <see cref="Interfaces"/>.
    /// </summary>
    public List<ComponentInterface> WideGaps { get; } = [];

    /// <summary>The fits and stacks between a component of each.</summary>
    public List<Mate> Mates { get; } = [];

    /// <summary>The axles that both are on, directly or through other bodies.</summary>
    public List<Axle> Axles { get; } = [];

    /// <summary>Whether teeth are in mesh between them.</summary>
    public bool Meshes { get; set; }

    /// <summary>The joint that they have, if any.</summary>
    public MeantJoint? Joint { get; set; }

    /// <summary>Those of the mates that are a shank in a hole of its size, as a new list.</summary>
    public List<Mate> Fits() => Mates.FindAll(mate => mate.IsFit);

    /// <summary>Those of the interfaces that are neither gaps nor overlaps, as a new list.</summary>
    public List<ComponentInterface> Contacts() => Interfaces.FindAll(item => item.Kind == InterfaceKind.Contact);

    public RigidBody BodyOf(Component component) => IsInFirst(component) ? First : Second;
    public RigidBody Across(RigidBody body) => body == First ? Second : First;

    /// <summary>The direction in which the first body can push the second at an interface, if there is a single one.</summary>
    public Vector3D? Push(ComponentInterface item) => item.Push(IsInFirst(item.First) ? item.First : item.Second);

    /// <summary>A component of each body on an axle.</summary>
    public (Component First, Component Second) EndsOn(Axle axle) =>
        (axle.Components.First(IsInFirst), axle.Components.First(IsInSecond));

    /// <summary>Whether all the axles that they share are one line.</summary>
    public bool HasOneAxleAtMost => Axles.TrueForAll(axle => MeantJoint.AreOneLine(Axles[0].Axis, axle.Axis, axle.Radius));

    /// <summary>Whether they touch or overlap anywhere.</summary>
    public bool Touches => Interfaces.Exists(item => item.Kind != InterfaceKind.Clearance);

    /// <summary>Whether they have interfaces, and neither teeth in mesh nor more than a remote joint to account for them.</summary>
    public bool HasUnexplainedInterfaces => Interfaces.Count > 0 && !Meshes && (Joint is null || Joint.Weight == Weight.Remote);

    /// <summary>Whether the interfaces leave them no motion, so that nothing need be assumed.</summary>
    public bool IsLockedByInterfaces()
    {
        var restraints = Restraint.OfAll(reasoning, Interfaces);
        return restraints.Count > 0 && new ScrewSpace(restraints, reasoning.Graph.Tolerance).Basis.Count == 6;
    }

    private bool IsInFirst(Component component) => reasoning.AreLocked(component, First.Largest);
    private bool IsInSecond(Component component) => reasoning.AreLocked(component, Second.Largest);
}
