using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>A loop of preload: tension in a shank, and compression through a stack from one of its anchors to another.</summary>
/// <param name="Shank">The component that is stretched.</param>
/// <param name="Start">What presses on the stack: the shank itself by a head or a tip, or a nut on it.</param>
/// <param name="Holder">What takes the load back into the shank: a tapped part, a nut, or the shank itself by a second head.</param>
/// <param name="Stack">The components between the two.</param>
/// <param name="Supports">The interfaces from the start, through the stack, to the holder.</param>
/// <param name="Axis">From where the start bears, the way that it pushes.</param>
/// <param name="Grip">The length of the stack.</param>
/// <param name="Radius">The shank's radius.</param>
internal sealed record Load(Component Shank, Component Start, Component Holder, Component[] Stack, ComponentInterface[] Supports, Axis Axis, double Grip,
    double Radius)
{
    /// <summary>Whether the supports make one chain. On a tie rod they make two, one from each nut, and a frame lies between.</summary>
    public bool IsClosed => Supports.Length > Stack.Length;
}
