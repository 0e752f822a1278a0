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

    /// <summary>The gaps that are too wide to guide or block anything. Only a wide search finds any, and they are not among <see cref="Interfaces"/>.</summary>
    public List<ComponentInterface> WideGaps { get; } = [];

    /// <summary>The fits and stacks between a component of each.</summary>
    public List<Mate> Mates { get; } = [];

    /// <summary>The axles that both are on, directly or through other bodies.</summary>
    public List<Axle> Axles { get; } = [];

    /// <summary>Whether teeth are in mesh between them.</summary>
    public bool Meshes { get; set; }

    /// <summary>The joint that they have, if any.</summary>
    public MeantJoint? Joint { get; set; }

    public bool IsInFirst(Component component) => reasoning.AreLocked(component, First.Largest);
    public RigidBody BodyOf(Component component) => IsInFirst(component) ? First : Second;
    public RigidBody Across(RigidBody body) => body == First ? Second : First;

    /// <summary>The direction in which the first body can push the second at an interface, if there is a single one.</summary>
    public Vector3D? Push(ComponentInterface item) => item.Push(IsInFirst(item.First) ? item.First : item.Second);

    /// <summary>A component of each body on an axle.</summary>
    public (Component, Component) EndsOn(Axle axle) =>
        (axle.Components.First(IsInFirst), axle.Components.First(component => reasoning.AreLocked(component, Second.Largest)));

    /// <summary>Whether all the axles that they share are one line.</summary>
    public bool HasOneAxleAtMost => Axles.TrueForAll(axle => MeantJoint.AreOneLine(Axles[0].Axis, axle.Axis, axle.Radius));

    /// <summary>Whether they touch or overlap anywhere.</summary>
    public bool Touches => Interfaces.Exists(item => item.Kind != InterfaceKind.Clearance);
}
