using Faying.Assemblies;
using Faying.Geometry;
using Faying.Mechanics;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

/// <summary>Each part is a class of its own, and each pivot is along z. In no case is the frame the largest.</summary>
public class FrameTests
{
    private static int FrameOf(Part[] parts, params (int First, int Second, double X)[] pivots)
    {
        var components = Solids.Assemble([.. parts.Select(part => (part, Transform.Identity))]).Components;
        Joint Pivot(double x) => new(JointType.Revolute, new(new(x, 0, 0), Vector3D.UnitZ), [Vector3D.UnitZ], []);
        Joint[] joints = [.. pivots.Select(pivot => Pivot(pivot.X) with { First = pivot.First, Second = pivot.Second })];
        int frame = FrameChoice.Of([.. components.Select(component => new[] { component })],
            [.. Enumerable.Range(0, parts.Length)], joints, Hints.None);
        Assert.NotEqual(parts.Max(part => part.Volume), parts[frame].Volume);
        return frame;
    }

    private static Part Bar(double from, double to, double bottom, double top) => Slab(Rectangle(from, to, -20, 20), bottom, top);

    [Fact]
    public void AFlywheelTurnsOnItsStand() => Assert.Equal(1, FrameOf([Slab(Round(100), 0, 10), Bar(-20, 60, -10, 0)], (0, 1, 0)));

    [Fact]
    public void ACrankDiscIsNoFrame() => Assert.Equal(1, FrameOf(
        [Slab(Round(100), 0, 10), Bar(-20, 120, -10, 0), Bar(30, 110, 10, 15), Bar(90, 110, 0, 10)],
        (0, 1, 0), (0, 2, 30), (2, 3, 105), (1, 3, 95)));

    [Fact]
    public void OneOfTwoLegsIsNoFrame() =>
        Assert.Equal(2, FrameOf([Bar(-150, -40, 0, 10), Bar(40, 150, 0, 10), Bar(-50, 50, -5, 0)], (0, 2, -45), (1, 2, 45)));

    [Fact]
    public void AnArmStandsOnItsRoundBase() => Assert.Equal(3, FrameOf(
        [Bar(190, 250, 30, 40), Bar(90, 200, 20, 30), Bar(-20, 100, 0, 20), Slab(Round(80), -10, 0)],
        (0, 1, 195), (1, 2, 95), (2, 3, 0)));

    [Fact]
    public void AStrayPlateIsNoFrame() =>
        Assert.Equal(1, FrameOf([Bar(200, 400, 0, 10), Bar(-20, 80, -10, 0), Bar(-10, 50, 0, 5)], (1, 2, 0)));
}
