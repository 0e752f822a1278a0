using Faying.Geometry;
using Faying.Mechanics;

namespace Faying.Tests.Mechanics;

/// <summary>
/// A four-bar whose crank turns fully, with its closed forms. bar0 is the ground, bar1 the crank, bar2 the coupler and bar3 the
/// rocker.
/// </summary>
internal static class CrankAndRocker
{
    private const double Ground = 100, Crank = 25, Coupler = 90, Rocker = 70;

    /// <summary>The crank turns about the origin, and is drawn along +y.</summary>
    public static Mechanism Mechanism { get; } =
        MotionTests.Bars(new(Ground, 0), new(0, 0), new(0, Crank), new Vector2D(Ground, 0) + Workshop.Polar(Rocker, RockerAngle(0)))
            .Reason(hints: "frame bar0");

    /// <summary>How far the rocker has turned when the crank has turned by an angle.</summary>
    public static double RockerTurn(double crankTurn) => RockerAngle(crankTurn) - RockerAngle(0);

    /// <summary>How far the rocker has turned when the crank and the coupler lie in line, stretched out (1) or folded (-1).</summary>
    public static double DeadPoint(int sign) => Math.PI - Corner(Ground, Rocker, Coupler + sign * Crank) - RockerAngle(0);

    private static double RockerAngle(double crankTurn)
    {
        var pin = Workshop.Polar(Crank, Math.PI / 2 + crankTurn);
        double diagonal = (pin - new Vector2D(Ground, 0)).Length;
        return Math.PI - Math.Asin(pin.Y / diagonal) - Corner(diagonal, Rocker, Coupler);
    }

    /// <summary>The angle between two sides of a triangle.</summary>
    private static double Corner(double first, double second, double opposite) =>
        Math.Acos((first * first + second * second - opposite * opposite) / (2 * first * second));
}
