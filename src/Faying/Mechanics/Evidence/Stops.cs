using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>The ways in which an interface stands against a motion.</summary>
[Flags]
internal enum Blocked
{
    Backward = 1,
    Forward = 2,
    BothWays = Backward | Forward,
}

/// <summary>Works out whether an interface is in the way of a turn or a slide. A stop on one side is a limit, and stops on both are a lock.</summary>
internal static class Stops
{
    /// <summary>The sine of 10 degrees. A face that a motion meets more obliquely is slid along, and a turn of less is mere backlash.</summary>
    private const double LeastApproach = 0.17;

    /// <summary>How far a flat face is taken to reach from its centre, over the root of its area. A square has 0.5, and a strip less across.</summary>
    private const double FaceReach = 0.25;

    /// <summary>Which way the body that is pushed at an interface cannot turn about an axis.</summary>
    public static Blocked AgainstTurn(ComponentInterface item, Vector3D? push, Axis axis)
    {
        if (push is not { } normal || item.Shape == InterfaceShape.General || item.Kind == InterfaceKind.Interference)
            return 0;
        bool isCoaxial = item is { Shape: not (InterfaceShape.Planar or InterfaceShape.Linear), Axis: { } own } && MeantJoint.AreOneLine(axis, own, item.Radius ?? 0);
        double across = normal.Across(axis.Direction).Length;
        if (isCoaxial || across < LeastApproach)
            return 0;
        double arm = axis.Direction.Cross(item.Location - axis.Origin).Dot(normal);
        double reach = item.Shape == InterfaceShape.Planar ? FaceReach * across * Math.Sqrt(item.Area ?? 0) : 0;
        double least = Math.Max(item.Gap / LeastApproach, reach > 0 ? 0 : LeastApproach * axis.DistanceTo(item.Location));
        return (arm + reach > least ? Blocked.Backward : 0) | (arm - reach < -least ? Blocked.Forward : 0);
    }

    /// <summary>Which way the body that is pushed at an interface cannot slide.</summary>
    public static Blocked AgainstSlide(Vector3D? push, Vector3D direction) => push?.Dot(direction) switch
    {
        > LeastApproach => Blocked.Backward,
        < -LeastApproach => Blocked.Forward,
        _ => 0,
    };

    /// <summary>Which ways the second body of a pair cannot turn against the first, for some of their interfaces.</summary>
    public static Blocked AgainstTurn(BodyPair pair, IEnumerable<ComponentInterface> interfaces, Axis axis) =>
        interfaces.Aggregate(default(Blocked), (all, item) => all | AgainstTurn(item, pair.Push(item), axis));

    /// <summary>Which ways the second body of a pair cannot slide along the first, or only across a gap.</summary>
    public static Blocked AgainstSlide(BodyPair pair, Vector3D direction) => pair.Interfaces.Where(item => item.Shape != InterfaceShape.General)
        .Aggregate(default(Blocked), (all, item) => all | AgainstSlide(pair.Push(item), direction));
}
