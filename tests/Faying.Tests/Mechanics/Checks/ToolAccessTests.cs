using Faying.Assemblies;
using Faying.Findings;
using static Faying.Tests.Mechanics.Bolting;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

public class ToolAccessTests
{
    private static readonly Outline Arm = Rectangle(-20, 80, -20, 20);

    /// <summary>A part from z = -10 up to 8, with a pocket down to 0 round its hole.</summary>
    private static Part Pocketed(Outline pocket, Outline outside = null) =>
        Chain([(outside ?? Arm, -10), (outside ?? Arm, 8), (pocket, 8), (pocket, 0)], Round(6.6));

    /// <summary>A box with its floor from z = -10 to 0, and a window in its roof.</summary>
    private static Part Boxed(double room, Outline window) => Chain(
        [(Square(100), -10), (Square(100), room + 3), (window, room + 3), (window, room), (Square(80), room), (Square(80), 0)],
            Round(6.6));

    private static Rig Tapped(Part screw, Part cover) =>
        new Rig().Add("screw", screw).Add("cover", cover).Add("base", Blind(-10, 5, 15));

    private static Rig Bolted(Part screw, Part cover) =>
        new Rig().Add("screw", screw).Add("cover", cover).Add("nut", Nut(6, 5, -10));

    /// <summary>A bolt from below, whose nut is on z = 0.</summary>
    private static Rig Nutted(Part cover) =>
        new Rig().Add("screw", Bolt(6, 18), Solids.At(0, 0, -10) * Solids.Turn(1, 0, 0, Math.PI)).Add("cover", cover)
            .Add("nut", Nut(6, 5, 5.2));

    [Fact]
    public void AHexagonHeadInATightCounterboreTakesNoSocket()
    {
        var fault = Tapped(Bolt(6, 20), Pocketed(Round(12))).Fault(FindingKind.NoToolAccess);
        Assert.Equal("no tool can turn the head of the M6 screw screw: cover is 6 mm from its axis, and a socket needs about 6.6 mm",
            fault.Message);
        Assert.Equal(Severity.Medium, fault.Severity);
    }

    [Fact]
    public void AWideCounterboreTakesASocketAndATightOneAKey()
    {
        Assert.Empty(Tapped(Bolt(6, 20), Pocketed(Round(16))).Faults());
        Assert.Empty(Tapped(CapScrew(6, 20), Pocketed(Round(10.5))).Faults());
    }

    [Fact]
    public void TheClampedPartOverhangsTheHead()
    {
        var low = Tapped(CapScrew(6, 20), Boxed(room: 10, Round(30, x: 22)));
        Assert.EndsWith("cover leaves 4 mm over it, and a key needs about 12 mm", low.Fault(FindingKind.NoToolAccess).Message,
            StringComparison.Ordinal);
        Assert.Empty(low.Faults("toolRoom 0.5"));
        Assert.Empty(Tapped(CapScrew(6, 20), Boxed(room: 10, Round(12))).Faults());
    }

    [Fact]
    public void ASpannerGoesInFromTheSide() => Assert.Empty(Tapped(Bolt(6, 20), Boxed(room: 10, Round(30, x: 22))).Faults());

    [Fact]
    public void ANutIsShutInABox()
    {
        var fault = Nutted(Boxed(room: 30, Round(1, 31, 7))).Fault(FindingKind.NoToolAccess);
        Assert.Equal(("no tool can hold the nut nut on the M6 screw screw: cover shuts it in", Severity.Low),
            (fault.Message, fault.Severity));
    }

    [Fact]
    public void ALidThatGoesOnLaterIsNoObstacle() =>
        Assert.Empty(Tapped(CapScrew(6, 20), Pocketed(Round(11))).Add("lid", Slab(Arm, 8, 10)).Faults());

    [Fact]
    public void OneEndMayBeCaptiveIfTheOtherTurns()
    {
        Assert.Empty(Nutted(Pocketed(Hexagon(10.3))).Faults());
        Assert.Empty(Bolted(Bolt(6, 18), Pocketed(Hexagon(10.3))).Faults());
        Assert.Equal("nut", Nutted(Pocketed(Round(12))).Fault(FindingKind.NoToolAccess).Components[0].Name);
    }

    [Fact]
    public void ACaptiveHeadCannotGoIntoATappedHoleUnlessItIsInAKnob()
    {
        Tapped(Bolt(6, 20), Pocketed(Hexagon(10.3))).Fault(FindingKind.NoToolAccess);
        Assert.Empty(Tapped(Bolt(6, 20), Pocketed(Hexagon(10.3), outside: Round(40))).Faults());
    }
}
