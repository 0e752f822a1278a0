using Faying.Findings;
using static Faying.Tests.Mechanics.Bolting;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

public class ScrewLengthTests
{
    /// <summary>An M6 screw through a cover of 10 mm into a hole that is 12 mm deep.</summary>
    private static Rig Tapped(double length, double hole = 5, double lift = 0) => new Rig()
        .Add("screw", CapScrew(6, length), z: lift).Add("cover", Plate(-10, 0, 6.6)).Add("base", Blind(-10, hole, 12));

    private static Rig Bolted(double length, double clearance = 6.6, double bore = 5) => new Rig()
        .Add("bolt", Bolt(6, length)).Add("cover", Plate(-10, 0, clearance)).Add("base", Plate(-20, -10, clearance))
        .Add("nut", Nut(6, bore, -20));

    [Theory, InlineData(16, 5), InlineData(20, 4.917), InlineData(20, 6), InlineData(20, 6.1), InlineData(22, 5)]
    public void AScrewOfTheRightLengthIsNoFaultHoweverItsThreadIsDrawn(double length, double hole) =>
        Assert.Empty(Tapped(length, hole).Faults());

    [Theory, InlineData(25, 5), InlineData(25, 6), InlineData(30, 5)]
    public void AScrewRunsIntoTheFloorOfItsHole(double length, double hole)
    {
        var fault = Tapped(length, hole).Fault(FindingKind.BottomsOut);
        Assert.Equal($"the M6 screw screw is {length - 22} mm too long for its hole in base", fault.Message);
        Assert.Equal(-22, fault.Location.Z, 1e-6);
    }

    [Fact]
    public void TheReviewTellsOfAScrewThatIsTooLongOnce()
    {
        var finding = Assert.Single(Tapped(25).Reason().Reviewed().Findings);
        Assert.Contains("3 mm too long for its hole", finding.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AScrewThatStandsOnTheFloorLeavesItsHeadInTheAir()
    {
        var fault = Tapped(25, lift: 3).Fault(FindingKind.BottomsOut);
        Assert.Equal("the M6 screw screw is 3 mm too long for its hole in base, so its head does not bear", fault.Message);
    }

    [Fact]
    public void AScrewThatIsOnlyDrawnLooseDoesNotBottomOut() => Assert.Empty(Tapped(20, lift: 3).Faults());

    [Fact]
    public void ABoltRunsIntoThePartBeyondItsNut()
    {
        var fault = Bolted(30).Add("floor", Slab(Square(60), -35, -28)).Fault(FindingKind.BottomsOut);
        Assert.Equal(("floor", 2), (fault.Components[1].Name, Math.Round(fault.Size, 6)));
    }

    [Fact]
    public void AScrewInAPartWithNoHoleIsNotTooLong() =>
        Assert.Empty(new Rig().Add("screw", CapScrew(6, 20)).Add("cover", Plate(-10, 0, 6.6))
            .Add("base", Slab(Square(60), -30, -10)).Faults());

    [Theory, InlineData(5), InlineData(6), InlineData(6.1)]
    public void AShortScrewEngagesTooLittle(double hole)
    {
        var fault = Tapped(11.5, hole).Fault(FindingKind.ShortEngagement);
        Assert.Equal("the M6 screw screw engages 1.5 mm of thread in base, and needs about 4.8 mm", fault.Message);
        Assert.Equal(3.3, fault.Size, 1e-6);
    }

    [Fact]
    public void TheConventionsSayHowMuchIsEnough()
    {
        Assert.Equal(12 - 6, Tapped(16).Fault(FindingKind.ShortEngagement, "leastEngagement 2").Size, 1e-6);
        Assert.Empty(Tapped(11.5).Faults("leastEngagement 0.25"));
        Assert.Empty(Bolted(25.2).Faults("leastEngagement 2"));
    }

    [Theory, InlineData(6.6, 5), InlineData(6, 6)]
    public void ABoltEndsInsideItsNut(double clearance, double bore)
    {
        Assert.Equal("nut", Bolted(22, clearance, bore).Fault(FindingKind.ShortEngagement).Components[1].Name);
        Assert.Empty(Bolted(25, clearance, bore).Faults());
    }

    [Fact]
    public void AScrewEndsBeforeItsThread()
    {
        var fault = Bolted(18).Fault(FindingKind.ShortEngagement);
        Assert.Equal(("the M6 screw bolt ends 2 mm before its thread in nut, and holds nothing", Severity.High),
            (fault.Message, fault.Severity));
        Assert.Equal("base", Tapped(8).Fault(FindingKind.ShortEngagement).Components[1].Name);
    }

    [Fact]
    public void AThinSheetIsTappedOnlyIfItsHoleIsATapDrill()
    {
        static Rig Sheet(double hole) =>
            new Rig().Add("screw", CapScrew(6, 20)).Add("cover", Plate(-10, 0, 6.6)).Add("sheet", Plate(-11, -10, hole));
        Assert.Equal(3.8, Sheet(5).Fault(FindingKind.ShortEngagement).Size, 1e-6);
        Assert.Empty(Sheet(6).Faults());
    }

    [Fact]
    public void AStudIsCheckedAtBothEnds()
    {
        static Rig Stud(double bottom) => new Rig().Add("stud", Slab(Round(6), bottom, 8))
            .Add("nut", Nut(6, 5, 5.2)).Add("cover", Plate(-10, 0, 6.6)).Add("base", Blind(-10, 5, 12));
        Assert.Equal("the M6 stud stud engages 2 mm of thread in base, and needs about 4.8 mm",
            Stud(-12).Fault(FindingKind.ShortEngagement).Message);
        Assert.Equal(2, Stud(-24).Fault(FindingKind.BottomsOut).Size, 1e-6);
        Assert.Empty(Stud(-22).Faults());
    }
}
