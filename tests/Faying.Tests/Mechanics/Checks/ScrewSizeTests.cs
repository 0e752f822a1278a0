using Faying.Findings;
using static Faying.Tests.Mechanics.Bolting;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

public class ScrewSizeTests
{
    private static Rig Tapped(double screw, double clearance, double hole) => new Rig()
        .Add("screw", CapScrew(screw, 20)).Add("cover", Plate(-10, 0, clearance)).Add("base", Blind(-10, hole, 15));

    private static Rig Bolted(double screw, double clearance, double nut, double bore) => new Rig()
        .Add("bolt", Bolt(screw, 30)).Add("cover", Plate(-10, 0, clearance)).Add("base", Plate(-20, -10, 9))
        .Add("nut", Nut(nut, bore, -20));

    [Theory]
    [InlineData(8, 9, 5, "the M8 screw screw is too thick for the M6 thread in base")]
    [InlineData(6, 6.6, 4.2, "the M6 screw screw is too thick for the M5 thread in base")]
    [InlineData(6, 6.6, 3, "the M6 screw screw is too thick for the 3 mm hole in base")]
    [InlineData(4, 6.6, 5, "the M4 screw screw is too thin for the M6 thread in base")]
    [InlineData(5, 6.6, 5, "the M5 screw screw is too thin for the M6 thread in base")]
    [InlineData(4, 8, 3.3, "the M4 screw screw is too thin for the 8 mm hole in cover, and its head of 7 mm falls through")]
    public void AScrewDoesNotFitItsHole(double screw, double clearance, double hole, string message) =>
        Assert.Equal(message, Tapped(screw, clearance, hole).Fault(FindingKind.WrongSize).Message);

    /// <summary>
    /// A tap drill, a pilot hole, a hole at the nominal size, the seat of an insert that is not drawn, and an oversize hole.
    /// </summary>
    [Theory, InlineData(6.6, 5), InlineData(6.6, 4.5), InlineData(6, 6), InlineData(6.6, 8), InlineData(8, 5), InlineData(5.8, 5)]
    public void TheUsualHolesFitAnM6Screw(double clearance, double hole) => Assert.Empty(Tapped(6, clearance, hole).Faults());

    [Theory]
    [InlineData(8, 6, 5, "thick for the M6")]
    [InlineData(6, 5, 5, "thick for the M5")]
    [InlineData(5, 6, 5, "thin for the M6")]
    [InlineData(5, 6, 4.917, "thin for the M6")]
    [InlineData(6, 8, 8, "thin for the M8")]
    public void ABoltDoesNotFitItsNut(double screw, double nut, double bore, string words)
    {
        var fault = Bolted(screw, 1.1 * screw, nut, bore).Fault(FindingKind.WrongSize);
        Assert.Equal($"the M{screw} screw bolt is too {words} nut nut", fault.Message);
        Assert.Equal(Math.Abs(screw - nut), fault.Size, 1e-9);
    }

    [Theory, InlineData(4.917), InlineData(5), InlineData(6), InlineData(6.4)]
    public void ANutFitsHoweverItsBoreIsDrawn(double bore) => Assert.Empty(Bolted(6, 6.6, 6, bore).Faults());

    [Fact]
    public void ABoltThatIsDrawnAtItsRootIsKnownByItsHead() => Assert.Empty(new Rig()
        .Add("bolt", Screw(5, 30, (Hexagon(10), 0), (Hexagon(10), 4))).Add("cover", Plate(-20, 0, 6.6)).Add("nut", Nut(6, 5, -20))
        .Faults());

    [Fact]
    public void AnOversizeNutMayBeASpacer() => Assert.Empty(new Rig().Add("screw", CapScrew(5, 25))
        .Add("cover", Plate(-10, 0, 5.5)).Add("spacer", Nut(6, 6, -10)).Add("base", Blind(-15.2, 4.2, 15)).Faults());

    [Fact]
    public void AClearanceHoleOrAWasherIsTooNarrow()
    {
        Assert.Equal("the M8 screw is too thick for the 6.4 mm hole", Bolted(8, 6.4, 8, 6.8).Fault(FindingKind.WrongSize).Cause);
        var washed = new Rig().Add("screw", CapScrew(8, 20)).Add("washer", Slab(Round(12), -1.6, 0, Round(6.4)))
            .Add("cover", Plate(-10, -1.6, 9)).Add("base", Blind(-10, 6.8, 15));
        Assert.Equal("the M8 screw screw is too thick for the 6.4 mm bore of washer", washed.Fault(FindingKind.WrongSize).Message);
    }

    [Fact]
    public void TheOtherScrewsOfAPatternShowTheSizeOfItsThreads()
    {
        static Rig Pattern(double others)
        {
            var rig = new Rig().Add("cover", Drilled(-10, 0, 6.6, Corners)).Add("base", Drilled(-25, -10, 6, Corners));
            foreach (var (place, (x, y)) in Corners.Index())
                rig.Add($"screw{place}", CapScrew(place == 0 ? 5 : others, 20), x, y);
            return rig;
        }
        Assert.Equal("the M5 screw screw0 is too thin for the M6 thread in base", Pattern(6).Fault(FindingKind.WrongSize).Message);
        Assert.Empty(Pattern(5).Faults());
    }

    [Fact]
    public void AWoodScrewTakesANarrowPilotHole()
    {
        var pointed = Chain([(Round(0.2), -20), (Round(4), -15), (Round(4), 0), (Hexagon(7), 0), (Hexagon(7), 3)]);
        Assert.Empty(new Rig().Add("screw", pointed).Add("cover", Plate(-5, 0, 4.5)).Add("base", Blind(-5, 2.5, 20)).Faults());
        Tapped(4, 4.5, 2.5).Fault(FindingKind.WrongSize);
    }

    [Theory, InlineData(0), InlineData(0.5)]
    public void AShoulderIsNotTheSizeOfItsThread(double lift)
    {
        var screw = Chain([(Round(6), -48), (Round(6), -40), (Round(8), -40), (Round(8), 0), (Hexagon(13), 0), (Hexagon(13), 5)]);
        Assert.Empty(new Rig().Add("screw", screw, z: lift).Add("lever", Plate(-39, -1, 8.1)).Add("base", Blind(-40, 5, 12))
            .Faults());
    }
}
