using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>What a stack of empty holes was drilled for.</summary>
public enum ImpliedFastenerKind
{
    /// <summary>A screw, a rivet or a dowel, which holds the components together.</summary>
    Screw,

    /// <summary>A pin about which the components turn.</summary>
    Pivot,
}

/// <summary>A screw or a pin that is not drawn, and that a stack of empty, coaxial holes shows.</summary>
public sealed class ImpliedFastener
{
    internal ImpliedFastener(ImpliedFastenerKind kind, Axis axis, double length, double diameter, ThreadSize? size, IReadOnlyList<StackedHole> holes)
    {
        (Kind, Axis, Length, Diameter, Size, Holes) = (kind, axis, length, diameter, size, holes);
        Components = [.. holes.Select(hole => hole.Component).Distinct()];
    }

    /// <summary>Whether it holds or is a pivot.</summary>
    public ImpliedFastenerKind Kind { get; }

    /// <summary>The line of the holes, from the start of the first one.</summary>
    public Axis Axis { get; }

    /// <summary>From the start of the first hole to the end of the last, in millimetres.</summary>
    public double Length { get; }

    /// <summary>The diameter of the narrowest hole, in millimetres.</summary>
    public double Diameter { get; }

    /// <summary>The standard thread that the holes suit, if any does. A pivot has none.</summary>
    public ThreadSize? Size { get; }

    /// <summary>The components that it passes through, in the order of <see cref="Axis"/>.</summary>
    public IReadOnlyList<Component> Components { get; }

    /// <summary>The holes, in the order of <see cref="Axis"/>.</summary>
    internal IReadOnlyList<StackedHole> Holes { get; }
}

/// <summary>One component's hole in a stack.</summary>
/// <param name="Component">The component that has the hole.</param>
/// <param name="Span">The stretch of the stack's axis that the hole covers.</param>
/// <param name="Radius">The radius of its narrowest stretch.</param>
internal readonly record struct StackedHole(Component Component, Interval Span, double Radius);
