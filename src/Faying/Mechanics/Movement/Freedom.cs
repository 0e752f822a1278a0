using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>
/// One slide or one turn of a joint. Its position is zero as drawn, and is that of the joint's second class against its first.
/// </summary>
/// <param name="Joint">The joint's place in <see cref="Mechanism.Joints"/>.</param>
/// <param name="Axis">The line of the slide or turn, in the drawn position.</param>
/// <param name="Slides">Whether its position is in millimetres along the axis, and not in radians about it.</param>
internal readonly record struct Freedom(int Joint, Axis Axis, bool Slides)
{
    public Transform MotionTo(double position) =>
        Slides ? Transform.Translation(Axis.Direction * position) : Transform.RotationAbout(Axis, position);

    /// <summary>How far it moves a point for each millimetre or radian.</summary>
    public Vector3D VelocityAt(Vector3D point) => Slides ? Axis.Direction : Axis.Direction.Cross(point - Axis.Origin);
}

/// <summary>
/// A freedom, by its place in <see cref="Linkage.Freedoms"/>, times a factor. On a path the factor is 1, or -1 against the joint.
/// </summary>
internal readonly record struct FreedomTerm(int Freedom, double Factor);

/// <summary>
/// Freedoms that a thread or a mesh ties together, so that their terms add up to zero. The sum is the slip in millimetres.
/// </summary>
/// <param name="Terms">For a thread the slide and then the turn, and for a mesh from the wheel to its mate.</param>
/// <param name="Coupling">The mesh, or null for a thread.</param>
internal sealed record Relation(FreedomTerm[] Terms, Coupling? Coupling);
