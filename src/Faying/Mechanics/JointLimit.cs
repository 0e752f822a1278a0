using Faying.Assemblies;

namespace Faying.Mechanics;

/// <summary>One end of a joint's travel.</summary>
public sealed record JointLimit
{
    internal JointLimit(double position, Component first, Component second) => (Position, First, Second) = (position, first, second);

    /// <summary>
    /// How far the joint's second class has then moved against its first, from the drawn position: in millimetres along the axis
    /// for a prismatic joint, and otherwise in radians about it by the right-hand rule.
    /// </summary>
    public double Position { get; }

    /// <summary>One of the two components that meet there.</summary>
    public Component First { get; }

    /// <summary>The other one.</summary>
    public Component Second { get; }
}
