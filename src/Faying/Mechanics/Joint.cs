using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>The motion that a joint leaves.</summary>
public enum JointType
{
    /// <summary>Turning about the axis.</summary>
    Revolute,

    /// <summary>Sliding along the axis.</summary>
    Prismatic,

    /// <summary>Turning about the axis and sliding along it.</summary>
    Cylindrical,

    /// <summary>Turning and sliding together, as a thread does.</summary>
    Helical,

    /// <summary>Any turn about the axis's origin.</summary>
    Spherical,

    /// <summary>Sliding and turning in the plane that the axis is normal to.</summary>
    Planar,

    /// <summary>Anything but leaving the plane that the axis is normal to.</summary>
    PointOnPlane,

    /// <summary>As a planar joint, and rolling about the line of contact.</summary>
    LineOnPlane,

    /// <summary>Any turn, and sliding along the axis.</summary>
    SphereInCylinder,

    /// <summary>Any other motion.</summary>
    General,
}

/// <summary>The motion that the interfaces between two rigid classes leave, taken by themselves.</summary>
public sealed record Joint
{
    internal Joint(JointType type, Axis axis, Vector3D[] turns, Vector3D[] slides) => (Type, Axis, Turns, Slides) = (type, axis, turns, slides);

    /// <summary>The kind of motion.</summary>
    public JointType Type { get; }

    /// <summary>The lower of the two places in <see cref="Mechanism.Classes"/>.</summary>
    public int First { get; internal init; }

    /// <summary>The higher one.</summary>
    public int Second { get; internal init; }

    /// <summary>The joint's centre, and the direction that <see cref="Type"/> speaks of.</summary>
    public Axis Axis { get; }

    /// <summary>How many degrees of freedom it leaves.</summary>
    public int Freedoms => Turns.Length + Slides.Length;

    /// <summary>Whether it holds only while its supports stay closed, so that one class could be lifted off the other.</summary>
    public bool OneSided { get; internal set; }

    /// <summary>How many millimetres a helical joint advances in a turn. It is null where no standard thread fits and no hint gives it.</summary>
    public double? Pitch { get; internal init; }

    /// <summary>The interfaces that make it.</summary>
    public IReadOnlyList<ComponentInterface> Interfaces { get; internal init; } = [];

    /// <summary>Whether it rests on more than its interfaces: on a bearing's form or an absent pin, say. <see cref="Evidence"/> then says on what.</summary>
    public bool Assumed => Evidence.Count > 0;

    /// <summary>What was assumed about it and why, as sentences. It is empty where the interfaces alone leave just this motion.</summary>
    public IReadOnlyList<string> Evidence { get; internal init; } = [];

    /// <summary>The end stop at which it is drawn, if it cannot move backward from there.</summary>
    public JointLimit? Lower { get; internal init; }

    /// <summary>The end stop at which it is drawn, if it cannot move forward from there.</summary>
    public JointLimit? Upper { get; internal init; }

    /// <summary>What it forbids.</summary>
    internal IReadOnlyList<Restraint> Restraints { get; init; } = [];

    /// <summary>The directions about which it turns, at right angles to each other.</summary>
    internal Vector3D[] Turns { get; }

    /// <summary>The directions along which it slides without turning, at right angles to each other.</summary>
    internal Vector3D[] Slides { get; }
}

/// <summary>What a wheel meshes with.</summary>
public enum CouplingType
{
    /// <summary>Another wheel.</summary>
    Gear,

    /// <summary>A straight bar.</summary>
    Rack,
}

/// <summary>A wheel in mesh, which ties the motions of two classes together.</summary>
public sealed record Coupling
{
    internal Coupling(CouplingType type, Component wheel, Component mate, double ratio, Axis tangent) =>
        (Type, Wheel, Mate, Ratio, Tangent) = (type, wheel, mate, ratio, tangent);

    /// <summary>What the wheel meshes with.</summary>
    public CouplingType Type { get; }

    /// <summary>The gear.</summary>
    public Component Wheel { get; }

    /// <summary>The other gear, or the rack.</summary>
    public Component Mate { get; }

    /// <summary>For one turn of the wheel: the turns of the other gear, or the rack's travel in millimetres. It has no sign.</summary>
    public double Ratio { get; }

    /// <summary>The pitch point, and the direction in which the teeth push there.</summary>
    public Axis Tangent { get; }

    /// <summary>Whether the teeth are modelled, rather than drawn as pitch surfaces.</summary>
    public bool Toothed { get; internal init; }

    /// <summary>The interfaces between the two.</summary>
    public IReadOnlyList<ComponentInterface> Interfaces { get; internal init; } = [];
}
