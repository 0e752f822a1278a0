using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>A rolling bearing or a linear ball bushing, however it is drawn.</summary>
/// <param name="Outer">The outer ring. Seals, cage and balls are locked to it.</param>
/// <param name="Inner">The inner ring. It is the same component in a bearing of one solid, and in a linear one.</param>
/// <param name="Members">All its components, the two rings included.</param>
/// <param name="Axis">Its axis in the assembly.</param>
/// <param name="Span">The stretch of that axis that it covers.</param>
/// <param name="BoreRadius">The radius of the shaft that it takes.</param>
/// <param name="OuterRadius">The radius of the seat that it takes, which leaves out any flange.</param>
/// <param name="Size">Its trade number, if it has a standard size.</param>
/// <param name="IsLinear">Whether it slides on its shaft.</param>
/// <param name="Evidence">Why it is taken for a bearing, as a sentence.</param>
internal sealed record Bearing(Component Outer, Component Inner, IReadOnlyList<Component> Members, Axis Axis, Interval Span,
    double BoreRadius, double OuterRadius, string? Size, bool IsLinear, string Evidence)
{
    /// <summary>
    /// Whether one solid stands for both rings. It then turns within itself, so it must not join what lies on the two.
    /// </summary>
    public bool TurnsWithin => !IsLinear && Outer == Inner;

    /// <summary>The radius on which the balls run.</summary>
    public double PitchRadius => 0.5 * (BoreRadius + OuterRadius);

    public Vector3D Centre => Axis.At(Span.Middle);
}
