using System.Runtime.CompilerServices;

namespace Faying.Geometry;

/// <summary>An affine map, given by the images of the three axes and of the origin. A rigid one is also a frame.</summary>
/// <param name="XAxis">The image of the x axis.</param>
/// <param name="YAxis">The image of the y axis.</param>
/// <param name="ZAxis">The image of the z axis.</param>
/// <param name="Origin">The image of the origin.</param>
public readonly record struct Transform(Vector3D XAxis, Vector3D YAxis, Vector3D ZAxis, Vector3D Origin)
{
    /// <summary>The map that moves nothing.</summary>
    public static Transform Identity => new(Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ, default);

    internal double Determinant => XAxis.Dot(YAxis.Cross(ZAxis));

    /// <summary>The factor on lengths, where the map keeps angles.</summary>
    internal double Scale => XAxis.Length;

    internal bool IsRigid =>
        Math.Abs(XAxis.LengthSquared - 1) + Math.Abs(YAxis.LengthSquared - 1) + Math.Abs(XAxis.Dot(YAxis)) + XAxis.Cross(YAxis).DistanceTo(ZAxis) < 1e-9;

    /// <summary>The map that applies <paramref name="inner"/> first, then <paramref name="outer"/>.</summary>
    public static Transform operator *(in Transform outer, in Transform inner) =>
        new(outer.ApplyToDirection(inner.XAxis), outer.ApplyToDirection(inner.YAxis), outer.ApplyToDirection(inner.ZAxis), outer.Apply(inner.Origin));

    /// <summary>The image of a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Apply(Vector3D point) => ApplyToDirection(point) + Origin;

    /// <summary>The image of a direction, which ignores the translation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D ApplyToDirection(Vector3D direction) => new(
        XAxis.X * direction.X + YAxis.X * direction.Y + ZAxis.X * direction.Z,
        XAxis.Y * direction.X + YAxis.Y * direction.Y + ZAxis.Y * direction.Z,
        XAxis.Z * direction.X + YAxis.Z * direction.Y + ZAxis.Z * direction.Z);

    /// <summary>The map that undoes this one.</summary>
    public Transform Inverse()
    {
        double determinant = Determinant;
        Vector3D a = YAxis.Cross(ZAxis) / determinant, b = ZAxis.Cross(XAxis) / determinant, c = XAxis.Cross(YAxis) / determinant;
        return new(new(a.X, b.X, c.X), new(a.Y, b.Y, c.Y), new(a.Z, b.Z, c.Z), new(-a.Dot(Origin), -b.Dot(Origin), -c.Dot(Origin)));
    }

    /// <summary>A right-handed orthonormal frame. A reference that is missing or along the axis is replaced.</summary>
    internal static Transform Frame(Vector3D origin, Vector3D axis, Vector3D reference = default)
    {
        Vector3D z = axis.Normalized(), x = reference.Normalized().Across(z);
        x = x.LengthSquared > 1e-20 ? x.Normalized().Across(z).Normalized() : z.Perpendicular();
        return new(x, z.Cross(x), z, origin);
    }

    internal static Transform Translation(Vector3D offset) => Identity with { Origin = offset };

    internal static Transform Scaling(double factor) => new(new(factor, 0, 0), new(0, factor, 0), new(0, 0, factor), default);

    /// <summary>A turn about an axis through the origin, in radians.</summary>
    internal static Transform Rotation(Vector3D axis, double angle)
    {
        var frame = Frame(default, axis);
        (double sin, double cos) = Math.SinCos(angle);
        return frame * new Transform(new(cos, sin, 0), new(-sin, cos, 0), Vector3D.UnitZ, default) * frame.Inverse();
    }

    /// <summary>A turn about any axis, in radians.</summary>
    internal static Transform RotationAbout(Axis axis, double angle)
    {
        var turn = Rotation(axis.Direction, angle);
        return turn with { Origin = axis.Origin - turn.ApplyToDirection(axis.Origin) };
    }

    /// <summary>The small turn from this map to another: a vector along its axis, as long as the sine of its angle.</summary>
    internal Vector3D TurnTo(in Transform other) => (XAxis.Cross(other.XAxis) + YAxis.Cross(other.YAxis) + ZAxis.Cross(other.ZAxis)) / 2;

    /// <summary>Undoes <see cref="Apply"/>, for rigid maps only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vector3D ToLocal(Vector3D point) => DirectionToLocal(point - Origin);

    /// <summary>Undoes <see cref="ApplyToDirection"/>, for rigid maps only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vector3D DirectionToLocal(Vector3D direction) => new(direction.Dot(XAxis), direction.Dot(YAxis), direction.Dot(ZAxis));
}
