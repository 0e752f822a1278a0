using System.Text.Json.Nodes;
using Faying.Assemblies;
using Faying.Mechanics;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

public class SweepTests
{
    private static JointTravel TravelOf(Mechanism mechanism, string first, string second, bool slides = false)
    {
        var linkage = new Linkage(mechanism);
        var (travel, warning) = Sweep.Of(new(linkage), FreedomOf(linkage, first, second, slides), default);
        Assert.Null(warning);
        return travel;
    }

    private static void AssertEnds(TravelEnd end, double position, double margin, TravelStop cause, string names = "")
    {
        Assert.Equal((cause, names), (end?.Cause, string.Join(' ', end?.Components.Select(component => component.Name) ?? [])));
        Assert.Equal(position, end.Position, margin);
    }

    /// <summary>An arm 10 mm wide along +x, on a stub in a base. Whatever is named "stop" belongs to the base.</summary>
    private static Mechanism Arm(Func<Rig, Rig> add, string hints = "fixed base stop*") => add(new Rig()
        .Add("base", Slab(Square(140), -10, 0, Round(8)))
        .Add("arm", Chain([(Round(8), -10), (Round(8), 0), (Rectangle(-5, 60, -5, 5), 0), (Rectangle(-5, 60, -5, 5), 8)])))
        .Reason(hints: $"{hints}\nturns arm base");

    /// <summary>A bar from x = 0 to 40 in the corner of a guide from -100 to 100.</summary>
    private static Mechanism Slide(Part stop) =>
        new Rig().Add("bed", Slab(Rectangle(-100, 100, -10, 20), -10, 0)).Add("bar", Slab(Rectangle(0, 40, 0, 10), 0, 10))
        .Add("fence", Slab(Rectangle(-100, 100, -10, 0), 0, 10)).Add("other fence", Slab(Rectangle(-100, 100, 10, 20), 0, 10))
        .Add("lid", Slab(Rectangle(-100, 100, -10, 20), 10, 12)).Add("stop", stop)
        .Reason(hints: "fixed bed *fence\nfixed bed lid\nfixed bed stop\nslides bar bed");

    [Fact]
    public void AnArmWithNothingInItsWayTurnsFully() => Assert.True(TravelOf(Arm(rig => rig, ""), "base", "arm").TurnsFully);

    [Fact]
    public void AnArmMeetsAPostFromBothSides()
    {
        var travel = TravelOf(Arm(rig => rig.Add("stop", Slab(Round(6), 0, 10), 0, 40)), "base", "arm");
        double shortOf = Math.Asin((5 + 3) / 40.0);
        AssertEnds(travel.Upper, Math.PI / 2 - shortOf, 1e-3, TravelStop.Clash, "arm stop");
        AssertEnds(travel.Lower, -3 * Math.PI / 2 + shortOf, 1e-3, TravelStop.Clash, "arm stop");
    }

    [Fact]
    public void AnEndStopIsALimitWithOrWithoutASweep()
    {
        var mechanism = Arm(rig => rig.Add("stop", Slab(Rectangle(40, 50, 5, 15), 0, 10)), "frame base\nfixed base stop");
        var travel = TravelOf(mechanism, "base", "arm");
        AssertEnds(travel.Upper, 0, 0, TravelStop.EndStop, "arm stop");
        // The arm comes round to the stop's corner at (40, 15).
        AssertEnds(travel.Lower, Math.Atan2(15, 40) + Math.Asin(5 / Math.Sqrt(40 * 40 + 15 * 15)) - Math.Tau, 1e-3,
            TravelStop.Clash, "arm stop");
        using var scratch = new ScratchFolder();
        Assert.Contains("""<limit lower="-6.28318531" upper="0" """, File.ReadAllText(scratch.Save(mechanism).Urdf),
            StringComparison.Ordinal);
    }

    /// <summary>The bar has the very section of what it meets, so no edge of either passes into the other.</summary>
    [Theory]
    [InlineData(20)]
    [InlineData(0.05)]
    [InlineData(0.005)]
    public void ASlideStopsAtAWallHoweverThinAndLeavesItsGuideTheOtherWay(double thickness)
    {
        var travel = TravelOf(Slide(Slab(Rectangle(71.3, 71.3 + thickness, 0, 10), 0, 10)), "bed", "bar", slides: true);
        AssertEnds(travel.Upper, 31.3, 1e-6, TravelStop.Clash, "bar stop");
        Assert.Equal((-140, TravelStop.GuideEnd), (Math.Round(travel.Lower.Position, 6), travel.Lower.Cause));
    }

    /// <summary>Each foil is a tenth of a step thick, and they meet face to face.</summary>
    [Fact]
    public void AFoilDoesNotPassThroughAFoil()
    {
        var mechanism = Arm(rig => rig.Add("vane", Slab(Rectangle(30, 60, 0, 0.05), 8, 20))
            .Add("stop", Slab(Rectangle(-0.1, -0.05, 35, 55), 10, 30)),
            "fixed base stop\nfixed arm vane");
        AssertEnds(TravelOf(mechanism, "base", "arm").Upper, Math.PI / 2, 1e-4, TravelStop.Clash, "vane stop");
    }

    [Fact]
    public void FacesThatAreDrawnIntoEachOtherRubWithoutStopping() =>
        Assert.True(TravelOf(Arm(rig => rig.Add("stop", Slab(Rectangle(20, 40, -20, 20), 7.8, 12))), "base", "arm").TurnsFully);

    /// <summary>
    /// A peg on the arm is drawn 3 mm into a block, and ploughs on through it. It meets the far side of the same block anew.
    /// </summary>
    [Fact]
    public void APairThatOverlapsStillStopsSomewhereElse()
    {
        var hook = Polygon(new(20, -15), new(60, -15), new(60, 70), new(-20, 70), new(-20, 30), new(0, 30), new(0, 62),
            new(55, 62), new(55, 15), new(20, 15));
        var mechanism = Arm(rig => rig.Add("peg", Slab(Rectangle(38, 42, -2, 2), 8, 15)).Add("stop", Slab(hook, 12, 30)),
            "fixed base stop\nfixed arm peg");
        AssertEnds(TravelOf(mechanism, "base", "arm").Upper, Math.PI / 2 - Math.Atan(2 / 38.0), 1e-3, TravelStop.Clash, "peg stop");
    }

    [Fact]
    public void AnOverlapStopsTheMotionOnceItIsMuchDeeper()
    {
        var travel = TravelOf(Slide(Slab(Rectangle(39, 70, -10, 20), -10, 20)), "bed", "bar", slides: true);
        AssertEnds(travel.Upper, 0.5, 0.15, TravelStop.Clash, "bar stop");
        Assert.Equal(TravelStop.GuideEnd, travel.Lower.Cause);
    }

    [Fact]
    public void ACrankTurnsFullyAndItsRockerSwingsBetweenDeadPoints()
    {
        Assert.True(TravelOf(CrankAndRocker.Mechanism, "bar0", "bar1").TurnsFully);
        var rocker = TravelOf(CrankAndRocker.Mechanism, "bar0", "bar3");
        AssertEnds(rocker.Lower, CrankAndRocker.DeadPoint(1), 1e-6, TravelStop.DeadPoint);
        AssertEnds(rocker.Upper, CrankAndRocker.DeadPoint(-1), 1e-6, TravelStop.DeadPoint);
    }

    [Fact]
    public void TheRockerFollowsTheCrankAllTheWayRound()
    {
        var linkage = new Linkage(CrankAndRocker.Mechanism);
        int crank = FreedomOf(linkage, "bar0", "bar1"), rocker = FreedomOf(linkage, "bar0", "bar3");
        var stroke = new Stroke(new(linkage), new(linkage, crank), crank, 1);
        while (stroke.Distance < Math.Tau)
        {
            Assert.True(stroke.Advance(Math.Tau));
            Assert.Equal(CrankAndRocker.RockerTurn(stroke.Distance), stroke.Positions[rocker], 1e-7);
        }
    }

    [Fact]
    public void AParallelogramPassesThroughItsFlatPositions()
    {
        var linkage = new Linkage(MotionTests.Bars(new(100, 0), new(0, 0), new(0, 30), new(100, 30)).Reason(hints: "frame bar0"));
        int crank = FreedomOf(linkage, "bar0", "bar1");
        var stroke = new Stroke(new(linkage), new(linkage, crank), crank, -1);
        while (stroke.Distance < Math.Tau)
            Assert.True(stroke.Advance(Math.Tau));
        Assert.Equal(-Math.Tau, stroke.Positions[FreedomOf(linkage, "bar0", "bar3")], 1e-6);
    }

    [Fact]
    public void TheOtherCrankOfAFiveBarStaysStill()
    {
        var linkage = new Linkage(MotionTests.Bars(new(100, 0), new(0, 0), new(0, 30), new(50, 100), new(100, 30))
            .Reason(hints: "frame bar0"));
        int crank = FreedomOf(linkage, "bar0", "bar1");
        var stroke = new Stroke(new(linkage), new(linkage, crank), crank, 1);
        while (stroke.Distance < 1)
            Assert.True(stroke.Advance(1));
        Assert.Equal(0, stroke.Positions[FreedomOf(linkage, "bar0", "bar4")]);
        Assert.NotEqual(0, stroke.Positions[FreedomOf(linkage, "bar3", "bar4")]);
    }

    [Fact]
    public void ALinkageThatIsDrawnFlatCanStillStart()
    {
        var linkage = new Linkage(MotionTests.Bars(new(100, 0), new(0, 0), new(-30, 0), new(70, 0)).Reason(hints: "frame bar0"));
        int crank = FreedomOf(linkage, "bar0", "bar1");
        var stroke = new Stroke(new(linkage), new(linkage, crank), crank, 1);
        while (stroke.Distance < 1)
            Assert.True(stroke.Advance(1));
        var coupler = stroke.Poses[linkage.Mechanism.ClassOf(linkage.Mechanism.Named("bar2"))];
        Assert.Equal(30, coupler.Apply(new(70, 0, 0)).DistanceTo(new(100, 0, 0)), 1e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void TeethInMeshStopNothing(double offset)
    {
        var mechanism = MotionTests.Gearbox(MotionTests.Toothed(15, Math.Tau / 15 * offset), MotionTests.Toothed(30, Math.PI / 30))
            .Reason();
        Assert.True(TravelOf(mechanism, "frame", "a").TurnsFully);
    }

    /// <summary>The wheel turns half as fast, and its lug meets the stop after three quarters of a turn.</summary>
    [Fact]
    public void APinionIsFollowedForMoreThanOneTurn()
    {
        var mechanism = MotionTests.Gearbox(Round(30), Round(60)).Add("lug", Slab(Rectangle(50, 70, 0, 2), 8, 20))
            .Add("stop", Slab(Rectangle(45, 47, 10, 20), 12, 30)).Reason(hints: "fixed frame stop\nfixed b lug");
        AssertEnds(TravelOf(mechanism, "frame", "a").Upper, 3 * Math.PI, 2e-3, TravelStop.Clash, "lug stop");
    }

    [Fact]
    public void AScrewGoesInUntilItsHeadSeatsAndOutUntilItLeavesItsNut()
    {
        var mechanism = new Rig().Add("nut", Plate(-15, -5, 6.647)).Add("screw", HexBolt(8, 20)).Reason(hints: "turns screw nut");
        var travel = TravelOf(mechanism, "nut", "screw");
        AssertEnds(travel.Lower, -5 / 1.25 * Math.Tau, 0.01, TravelStop.Clash, "nut screw");
        AssertEnds(travel.Upper, 15 / 1.25 * Math.Tau, 1e-6, TravelStop.GuideEnd, "nut screw");
    }

    /// <summary>The carriage is drawn 3 mm above the base, on a guide rod that ends 4 mm above its bottom.</summary>
    [Fact]
    public void ALeadScrewAndItsCarriageHaveOneTravel()
    {
        var mechanism = new Rig().Add("base", Slab(Rectangle(-20, 150, -20, 20), -10, 0, Round(8)))
            .Add("rod", Slab(Round(10, 130), 0, 7))
            .Add("screw", Chain([(Round(8), -10), (Round(8), 0), (Round(12), 0), (Round(12), 40)]))
            .Add("carriage", Slab(Rectangle(-10, 140, -10, 10), 3, 13, Round(10.106), Round(10, 130)))
            .ReasonStrictly(hints: "fixed base rod\nturns screw base");
        JointTravel slide = TravelOf(mechanism, "base", "carriage", slides: true), turn = TravelOf(mechanism, "base", "screw");
        AssertEnds(slide.Lower, -3, 1e-4, TravelStop.Clash, "base carriage");
        AssertEnds(slide.Upper, 4, 1e-4, TravelStop.GuideEnd, "rod carriage");
        // Turning a right-hand screw forward draws its nut back.
        AssertEnds(turn.Upper, 3 / 1.75 * Math.Tau, 1e-3, TravelStop.Clash, "base carriage");
    }

    [Fact]
    public void MeshesSweepAsTheirSolidsDo()
    {
        var exact = Analysis.Open(Repository.Case("four-bar")).Travels[0];
        var faceted = MeshSamples.Open("four-bar").Travels[0];
        // The coupler lies down on the frame when the crank of 30 mm holds it 10 mm up.
        AssertEnds(exact.Upper, Math.Acos(10 / 30.0), 2e-3, TravelStop.Clash, "frame coupler");
        Assert.Equal(exact.Upper.Position, faceted.Upper.Position, 0.01);
    }

    [Fact]
    public void TheReportHasTheTravelOnlyWhenItIsAskedFor()
    {
        static JsonNode Joint(bool sweep)
        {
            var stream = new MemoryStream();
            Analysis.Open(Repository.Case("slider"), new() { Sweep = sweep }).WriteJson(stream);
            return JsonNode.Parse(stream.ToArray())["kinematics"]["joints"][0];
        }

        Assert.Null(Joint(sweep: false)["upper"]);
        Assert.Equal("""{"position":50,"cause":"guideEnd","components":[0,1]}""", Joint(sweep: true)["upper"].ToJsonString());
    }

    [Fact]
    public void ASweepReportsProgressAndCanBeCancelled()
    {
        using var cancellation = new CancellationTokenSource();
        var options = new AnalysisOptions { Search = new() { Threads = 1 } };
        var analysis = Analysis.Open(Repository.Case("four-bar"), options, new CancelAtFirstJoint(cancellation), cancellation.Token);
        Assert.Equal(4, analysis.Mechanism.Joints.Count);
        Assert.Throws<OperationCanceledException>(() => analysis.Travels);
    }

    private static int FreedomOf(Linkage linkage, string first, string second, bool slides = false)
    {
        var mechanism = linkage.Mechanism;
        int own = mechanism.ClassOf(mechanism.Named(first));
        return linkage.Across(mechanism.Tree.Between(own, mechanism.ClassOf(mechanism.Named(second))), own)
            .Single(step => linkage.Freedoms[step.Freedom].Slides == slides).Freedom;
    }

    private sealed class CancelAtFirstJoint(CancellationTokenSource source) : IProgress<AnalysisProgress>
    {
        public void Report(AnalysisProgress value)
        {
            if (value is { Stage: "sweeping joints", Done: 1, Total: 4 })
                source.Cancel();
        }
    }
}
