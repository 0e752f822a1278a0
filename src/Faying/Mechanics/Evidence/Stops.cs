using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>The ways in which an interface stands against a motion.</summary>
[Flags]
internal enum Blocked
{
    None = 0,
    Backward = 1,
    Forward = 2,
    BothWays = Backward | Forward,
}

/// <summary>
/// Works out whether an interface is in the way of a turn or a slide.
/// A stop on one side is a limit, and stops on both are a lock.
/// </summary>
internal static class Stops
{
    /// <summary>
    /// The sine of 10 degrees. A face that a motion meets more obliquely is slid along, and a turn of less is mere backlash.
    /// </summary>
    private const double LeastApproach = 0.17;

    /// <summary>
    /// How far a flat face is taken to reach from its centre, over the root of its area.
    /// A square has 0.5, and a strip less across.
    /// </summary>
    private const double FaceReach = 0.25;

    /// <summary>Which way the body that is pushed at an interface cannot turn about an axis.</summary>
    public static Blocked AgainstTurn(ComponentInterface item, Vector3D? push, Axis axis)
    {
        if (push is not { } normal || item.Shape == InterfaceShape.General || item.Kind == InterfaceKind.Interference)
            return Blocked.None;
        double across = normal.Across(axis.Direction).Length;
        if (across < LeastApproach || IsRoundAbout(item, axis))
            return Blocked.None;
        // The moment arm of the push about the axis. Over a flat face it varies by the reach, each way from that at the centre.
        double arm = axis.Direction.Cross(item.Location - axis.Origin).Dot(normal);
        double reach = item.Shape == InterfaceShape.Planar ? FaceReach * across * Math.Sqrt(item.Area ?? 0) : 0;
        // The arm must close the gap within the backlash. Where there is no face, it must not be met too obliquely either.
        double leastForGap = item.Gap / LeastApproach;
        double leastForAngle = reach > 0 ? 0 : LeastApproach * axis.DistanceTo(item.Location);
        double least = Math.Max(leastForGap, leastForAngle);
        var backward = arm + reach > least ? Blocked.Backward : Blocked.None;
        var forward = arm - reach < -least ? Blocked.Forward : Blocked.None;
        return backward | forward;
    }

    /// <summary>Which way the body that is pushed at an interface cannot slide.</summary>
    public static Blocked AgainstSlide(Vector3D? push, Vector3D direction) => push?.Dot(direction) switch
    {
        > LeastApproach => Blocked.Backward,
        < -LeastApproach => Blocked.Forward,
        _ => Blocked.None,
    };

    /// <summary>Which ways the second body of a pair cannot turn against the first, for some of their interfaces.</summary>
    public static Blocked AgainstTurn(BodyPair pair, IEnumerable<ComponentInterface> interfaces, Axis axis) =>
        interfaces.Aggregate(Blocked.None, (all, item) => all | AgainstTurn(item, pair.Push(item), axis));

    /// <summary>Which ways the second body of a pair cannot slide along the first, or only across a gap.</summary>
    public static Blocked AgainstSlide(BodyPair pair, Vector3D direction) => pair.Interfaces
        .Where(item => item.Shape != InterfaceShape.General)
        .Aggregate(Blocked.None, (all, item) => all | AgainstSlide(pair.Push(item), direction));

    /// <summary>Whether the two bodies of a pair press on each other along an axis.</summary>
    public static bool HasThrustContact(BodyPair pair, Axis axis) =>
        pair.Contacts().Exists(item => AgainstSlide(pair.Push(item), axis.Direction) != Blocked.None);

    /// <summary>Whether they neither do that nor overlap within some distance of the axis.</summary>
    public static bool AreClear(BodyPair pair, Axis axis, double radius) =>
        !HasThrustContact(pair, axis)
        && !pair.Interfaces.Exists(item => item.Kind == InterfaceKind.Interference && axis.DistanceTo(item.Location) <= radius);

    private static bool IsRoundAbout(ComponentInterface item, Axis axis) =>
        item.Shape is not (InterfaceShape.Planar or InterfaceShape.Linear)
        && item.Axis is { } own
        && MeantJoint.AreOneLine(axis, own, item.Radius ?? 0);
}
