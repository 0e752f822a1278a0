using Faying.Assemblies;
using Faying.Breps;
using Faying.Findings;
using Faying.Formats;
using Faying.Geometry;
using Faying.Tests.Mechanics;
using Faying.Tests.Simulation;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Findings;

/// <summary>Each thing that is meant is explained in its place, and is a finding out of it or with its kind switched off.</summary>
public class IntentTests
{
    /// <summary>For each scene: its kind of explanation, the two components that it is about, and the scene with one of them shifted.</summary>
    private static readonly Dictionary<string, (Intent Intent, string First, string Second, Func<double, Rig> Shifted)> Scenes = new()
    {
        ["split washer"] = (Intent.SpringWasher, "washer", "nut", shift => Bolted(SplitWasher(), shift)),
        ["dished washer"] = (Intent.SpringWasher, "washer", "nut", shift => Bolted(Turned((4.2, 1.6), (8, 0), (8, 1.6), (4.2, 3.2)), shift)),
        ["coil"] = (Intent.Clip, "coil", "cup", CoilInCup),
        ["circlip"] = (Intent.Clip, "circlip", "shaft", CirclipInGroove),
        ["strip clip"] = (Intent.Clip, "clip", "block", StripClip),
        ["O-ring"] = (Intent.Seal, "seal", "cylinder", ORing),
        ["lip seal"] = (Intent.Seal, "seal", "shaft", LipSeal),
        ["belt"] = (Intent.Belt, "belt", "pulley", BeltDrive),
        ["knurled insert"] = (Intent.Insert, "insert", "boss", KnurledInsert),
        ["tapered hole"] = (Intent.Insert, "insert", "boss", TaperedHole),
        ["belt in its clamp"] = (Intent.Belt, "belt", "clamp", ClampedBelt),
        ["wood screw"] = (Intent.SelfTapping, "screw", "base", WoodScrew),
        ["rivet nut"] = (Intent.Insert, "nut", "sheet", RivetNut),
        ["spline"] = (Intent.Insert, "shaft", "boss", shift => Boss(9.5).Add("shaft", Slab(Star(16, 4.4, 5), 2, 30), shift)),
        ["self-tapping screw"] = (Intent.SelfTapping, "screw", "boss", SelfTapping),
        ["modelled thread"] = (Intent.ModelledThread, "plug", "boss", ThreadedPlug),
        ["envelope"] = (Intent.Envelope, "space", "crate", Enclosure),
        ["graze"] = (Intent.Graze, "block", "base", shift => Base().Add("block", Slab(Square(20), -0.08 - shift, 10))),
        ["even gap"] = (Intent.EvenGap, "bar", "guide", SquareBar),
    };

    public static TheoryData<string> SceneNames => [.. Scenes.Keys];

    private static Part Turned(params (double Radius, double Height)[] profile) =>
        Solids.Turned(0, 1, [.. profile.Select(corner => new Vector2D(corner.Radius, corner.Height))]);

    private static Outline Star(int teeth, double root, double tip) =>
        Polygon([.. Enumerable.Range(0, 2 * teeth).Select(corner => Polar(corner % 2 == 0 ? tip : root, corner * Math.PI / teeth))]);

    private static Rig Base() => new Rig().Add("base", Slab(Square(400), -10, 0));

    private static Rig Boss(double hole) => new Rig().Add("boss", Plate(0, 10, hole));

    private static Part SplitWasher() => ThreadedSolids.Coil([new(4.2, 0), new(7.4, 0), new(7.4, 1.6), new(4.2, 1.6)], 1.7, 1);

    /// <summary>The nut stands where a washer of 1.6 mm would be flat.</summary>
    private static Rig Bolted(Part washer, double shift) => new Rig()
        .Add("plate", Plate(-6, 0, 9))
        .Add("bolt", Screw(8, 20, (Hexagon(13), 0), (Hexagon(13), 5.3)), Solids.At(0, 0, -6) * Solids.Turn(1, 0, 0, Math.PI))
        .Add("washer", washer, shift)
        .Add("nut", Slab(Hexagon(13), 1.6, 8.1, Round(6.647)));

    private static Rig CoilInCup(double shift) => new Rig()
        .Add("cup", Turned((0, -5), (10, -5), (10, 8), (5.8, 8), (5.8, 0), (0, 0)))
        .Add("coil", ThreadedSolids.Coil(Wire(), lead: 3, turns: 3), shift, 0, -1.5);

    private static Vector2D[] Wire() => [.. Enumerable.Range(0, 8).Select(corner => new Vector2D(5, 0) + Polar(0.5, corner * Math.PI / 4))];

    private static Rig CirclipInGroove(double shift)
    {
        // Two arcs of 300 degrees, the inner one 0.3 mm inside the bottom of the groove.
        IEnumerable<Vector2D> Arc(double radius) => Enumerable.Range(0, 31).Select(step => Polar(radius, double.DegreesToRadians(10 * step)));
        return new Rig()
            .Add("shaft", Turned((0, -20), (10, -20), (10, 0), (9.5, 0), (9.5, 1.3), (10, 1.3), (10, 8), (0, 8)))
            .Add("circlip", Slab(Polygon([.. Arc(12), .. Arc(9.2).Reverse()]), 0, 1.2), shift, 0, shift);
    }

    /// <summary>A U of 0.3 mm strip whose tips are 0.25 mm too close for the block on each side.</summary>
    private static Rig StripClip(double shift) => new Rig()
        .Add("block", Slab(Rectangle(-5, 5, 0, 10), -5, 15))
        .Add("clip", Slab(Polygon(new(-5.6, -1), new(5.6, -1), new(5.6, 7), new(4.75, 8), new(4.75, 7.6), new(5.3, 6.9), new(5.3, -0.7),
            new(-5.3, -0.7), new(-5.3, 6.9), new(-4.75, 7.6), new(-4.75, 8), new(-5.6, 7)), 0, 8), shift);

    private static Rig ORing(double shift) => new Rig()
        .Add("cylinder", Solids.Tube(10, 14, 30), 0, 0, -15)
        .Add("piston", Turned((0, -10), (10, -10), (10, -1.3), (8.4, -1.3), (8.4, 1.3), (10, 1.3), (10, 10), (0, 10)))
        .Add("seal", Solids.Ring(9.4, 1), shift);

    private static Rig LipSeal(double shift) => new Rig()
        .Add("housing", Plate(0, 7, 32))
        .Add("seal", Turned((9.6, 5), (11, 1), (11, 0), (16, 0), (16, 7), (15, 7), (15, 1), (12, 1), (11, 6)))
        .Add("shaft", Slab(Round(20), -20, 30), shift);

    /// <summary>A plain band whose inner side lies at the roots of the pulleys' teeth.</summary>
    private static Rig BeltDrive(double shift)
    {
        static Outline Loop(double radius) => Polygon([.. Enumerable.Range(0, 50).Select(corner =>
            new Vector2D(corner < 25 ? 0 : -100, 0) + Polar(radius, (corner < 25 ? corner - 12 : corner - 13) * Math.PI / 24))]);
        var pulley = Slab(Star(20, 9.2, 10), -1, 7, Round(5));
        return new Rig().Add("belt", Slab(Loop(10.8), 0, 6, Loop(9.4))).Add("pulley", pulley, shift / 2, shift / 2).Add("other", pulley, -100);
    }

    private static Rig ClampedBelt(double shift) => BeltDrive(0).Add("clamp", Slab(Rectangle(-60, -40, 10.5 - shift / 2, 20), -3, 9));

    private static Rig KnurledInsert(double shift) => Boss(4.2).Add("insert", Slab(Star(20, 2.05, 2.35), 4, 10, Round(2.5)), shift);

    private static Rig RivetNut(double shift) => new Rig()
        .Add("sheet", Plate(-2, 0, 7.1))
        .Add("nut", Turned((2.1, -12), (3.5, -12), (3.5, -0.7), (4.2, 0), (4.2, 0.3), (2.1, 0.3)), shift);

    private static Rig TaperedHole(double shift) => new Rig()
        .Add("boss", Turned((1.9, 0), (9, 0), (9, 10), (2.3, 10)))
        .Add("insert", Solids.Tube(1.25, 2.5, 5), shift, 0, 5);

    private static Rig WoodScrew(double shift) => Base()
        .Add("bracket", Plate(0, 12, 9))
        .Add("screw", Chain([(Round(0.5), -20), (Round(8), -15), (Round(8), 0), (Hexagon(13), 0), (Hexagon(13), 5.3)]), shift, 0, 12 - shift);

    /// <summary>A printed pilot hole is a square, whose walls the screw cuts in four places.</summary>
    private static Rig SelfTapping(double shift) => new Rig()
        .Add("boss", Slab(Square(60), -20, 0, Square(6.6)))
        .Add("screw", HexBolt(8, 16), shift);

    private static Rig ThreadedPlug(double shift) => new Rig()
        .Add("boss", Turned((9.4, 0), (16, 0), (16, 9), (9.4, 9), (10.2, 8), (9.4, 7), (10.2, 6), (9.4, 5), (10.2, 4), (9.4, 3), (10.2, 2)))
        .Add("plug", new ThreadedSolids(ThreadedSolids.Metric(20, 2.5), 2.5, 7.5).Rod(), shift, 0, 1);

    /// <summary>Shifted, the crate only pokes into the space.</summary>
    private static Rig Enclosure(double shift) => new Rig()
        .Add("space", Slab(Square(100), 0, 100))
        .Add("table", Slab(Square(60), 10, 20))
        .Add("lamp", Slab(Round(10, 20), 20, 50))
        .Add("crate", Slab(Square(20), 20, 30), 39 * shift);

    /// <summary>Shifted, the bar clashes with one wall.</summary>
    private static Rig SquareBar(double shift) => new Rig()
        .Add("guide", Slab(Square(60), 0, 20, Square(20.1)))
        .Add("bar", Slab(Square(20), -30, 50), shift);

    private static bool IsAbout(Finding finding, string first, string second) =>
        finding.Kind is FindingKind.Clash or FindingKind.NearMiss
        && finding.Components.Select(component => component.Name).Order().SequenceEqual(new[] { first, second }.Order());

    /// <summary>What becomes of a pair: the kind of its explanation, or of its finding.</summary>
    private static string Outcome(Rig rig, string first, string second, string conventions = "")
    {
        var verdict = rig.Reason(conventions).Reviewed();
        return verdict.Findings.FirstOrDefault(finding => IsAbout(finding, first, second))?.Kind.Word()
            ?? verdict.Explained.FirstOrDefault(item => IsAbout(item.Finding, first, second))?.Intent.Word();
    }

    [Theory]
    [MemberData(nameof(SceneNames))]
    public void WhatIsMeantIsExplainedHoweverItIsPlaced(string scene)
    {
        var (intent, first, second, shifted) = Scenes[scene];
        Assert.Equal(intent.Word(), Outcome(shifted(0), first, second));
        Assert.Equal(intent.Word(), Outcome(shifted(0).Shuffled(new(3)), first, second));
    }

    [Theory]
    [MemberData(nameof(SceneNames))]
    public void OutOfPlaceItIsAClash(string scene)
    {
        var (_, first, second, shifted) = Scenes[scene];
        Assert.Equal("clash", Outcome(shifted(1.5), first, second));
    }

    [Theory]
    [MemberData(nameof(SceneNames))]
    public void EachKindCanBeSwitchedOff(string scene)
    {
        var (intent, first, second, shifted) = Scenes[scene];
        Assert.NotEqual(intent.Word(), Outcome(shifted(0), first, second, $"explain {intent.Word()} off"));
        Assert.Contains(Outcome(shifted(0), first, second, "Explain ALL off"), (string[])["clash", "nearMiss"]);
    }

    [Theory]
    [InlineData("dished washer")]
    [InlineData("strip clip")]
    [InlineData("O-ring")]
    [InlineData("belt")]
    [InlineData("rivet nut")]
    [InlineData("self-tapping screw")]
    [InlineData("envelope")]
    [InlineData("graze")]
    public void MeshesAreJudgedAlike(string scene)
    {
        var (intent, first, second, shifted) = Scenes[scene];
        Assert.Equal(intent.Word(), Outcome(shifted(0).Faceted(), first, second));
        Assert.Equal("clash", Outcome(shifted(1.5).Faceted(), first, second));
    }

    [Fact]
    public void AnExplainedFindingKeepsTheIdThatItWouldHave()
    {
        var rig = ORing(0);
        var explained = Assert.Single(rig.Reason().Reviewed().Explained);
        Assert.Equal(Assert.Single(rig.Reason("explain seal off").Reviewed().Findings).Id, explained.Finding.Id);
    }

    [Fact]
    public void AFlatWasherThatIsSunkIsNoSpringWasher() =>
        Assert.Equal("clash", Outcome(Bolted(Slab(Round(16), 0, 2.4, Round(8.4)), 0), "washer", "nut"));

    [Fact]
    public void ABearingInItsShoulderIsNeitherASealNorAnInsert()
    {
        var housing = Turned((9, -5), (20, -5), (20, 7), (11.1, 7), (11.1, 0), (9, 0));
        Assert.Equal("clash", Outcome(new Rig().Add("housing", housing).Add("bearing", Solids.Tube(4, 11, 7), 0, 0, -0.6), "housing", "bearing"));
    }

    [Fact]
    public void AThinTubeThatIsSunkIsNoCoil() =>
        Assert.Equal("clash", Outcome(Base().Add("tube", Solids.Tube(1, 2, 14), 0, 0, -1), "tube", "base"));

    [Fact]
    public void AThinHousingAroundItsScrewsIsNoBelt()
    {
        var wall = Slab(Square(200), 0, 30, Square(192), Round(2.2, 98), Round(2.2, -98));
        var rig = new Rig().Add("wall", wall).Add("pin", Slab(Round(2.2), 0, 40), 98).Add("other", Slab(Round(2.2), 0, 40), -98)
            .Add("block", Slab(Rectangle(-5, 5, 99, 120), -5, 35));
        Assert.Equal("clash", Outcome(rig, "wall", "block"));
    }

    [Fact]
    public void PostsThatAreSunkInALedgeAreNoKnurl()
    {
        Part[] posts = [.. Enumerable.Range(0, 10).Select(place => Polar(48, place * Math.Tau / 10))
            .Select((at, place) => Slab(Round(12, at.X, at.Y), -0.8, 15).Named($"post{place}"))];
        Assert.Equal("clash", Outcome(new Rig().Add("ledge", Slab(Round(140), -5, 0, Round(100))).AddProduct("posts", posts), "post0", "ledge"));
    }

    [Fact]
    public void AHexagonInARoundHoleIsNoKnurl() =>
        Assert.Equal("clash", Outcome(Boss(10.4).Add("bar", Slab(Hexagon(10), -20, 30)), "bar", "boss"));

    [Fact]
    public void AFoilThroughABlockIsNoGraze() =>
        Assert.Equal("clash", Outcome(Base().Add("foil", Slab(Rectangle(0, 0.05, 0, 30), -5, 30)), "foil", "base"));

    [Fact]
    public void TheDepthOfAGrazeIsAConvention()
    {
        var rig = Base().Add("block", Slab(Square(20), -0.3, 10));
        Assert.Equal(("clash", "graze"), (Outcome(rig, "block", "base"), Outcome(rig, "block", "base", "grazeDepth 0.4")));
    }

    [Fact]
    public void AShapeThatTheConventionsCallAClashIsNeverExplained() =>
        Assert.Equal("clash", Outcome(ORing(0), "seal", "cylinder", "interference general"));

    [Fact]
    public void MagnetsWithoutPocketsMakeNoEnvelope()
    {
        var rig = Enumerable.Range(0, 6).Aggregate(Base(), (plate, place) => plate.Add($"magnet{place}", Slab(Square(8), -6, -2), 20 * place));
        Assert.Equal("clash", Outcome(rig, "magnet0", "base"));
    }

    [Theory]
    [InlineData(0.02, "graze")]
    [InlineData(0.06, "nearMiss")]
    public void AFlatGapOnOneSideIsANearMiss(double gap, string outcome) =>
        Assert.Equal(outcome, Outcome(Base().Add("block", Slab(Square(20), gap, 10)), "block", "base"));

    [Theory]
    [InlineData(1.6, "solderGap", 0)]
    [InlineData(8, "nearMiss", 4)]
    public void ChipsStandOffTheirBoard(double thickness, string outcome, int loose)
    {
        var board = new Rig().Add("board", Slab(Square(50), -thickness, 0));
        var rig = Enumerable.Range(0, 3).Aggregate(board, (all, place) => all.Add($"chip{place}", Slab(Square(3), 0.05, 1), 6 * place));
        Assert.Equal(outcome, Outcome(rig, "chip1", "board"));
        Assert.Equal(loose, rig.Reason().FindingKinds().Count(kind => kind == FindingKind.Floating));
    }

    /// <summary>The shaft of a motor is drawn 5 mm into its solid case.</summary>
    private static Part[] Motor() => [Slab(Square(40), 0, 40).Named("case"), Slab(Round(5), 35, 50).Named("shaft")];

    [Fact]
    public void TheInsideOfABoughtPartIsItsVendors()
    {
        Assert.Equal("boughtPart", Outcome(Base().AddProduct("motor", Motor()), "case", "shaft"));
        Assert.Equal("clash", Outcome(Base().AddProduct("motor", Motor()), "case", "shaft", "explain boughtPart off"));
    }

    [Fact]
    public void ACircuitBoardWithItsPartsIsBought()
    {
        Outline[] leadHoles = [Round(1, 20), Round(1, 22.5), Round(1, 25)];
        Part[] module = [Slab(Square(60), 0, 1.6, leadHoles).Named("board"), Slab(Square(16), 0.6, 17).Named("relay"),
            Slab(Round(14, -20), 1.6, 30).Named("capacitor")];
        Assert.Equal("boughtPart", Outcome(Base().AddProduct("module", module), "board", "relay"));
    }

    [Fact]
    public void AMachineThatWasExportedAsOneProductIsChecked()
    {
        Assert.Equal("clash", Outcome(new Rig().AddProduct("machine", Motor()), "case", "shaft"));
        Part[] frame = [Slab(Square(20), 0, 150).Named("post"), Slab(Rectangle(8, 150, -10, 10), 130, 150).Named("beam")];
        Assert.Equal("clash", Outcome(Base().AddProduct("frame", frame), "post", "beam"));
    }

    [Theory]
    [InlineData(0, "boughtPart")]
    [InlineData(1.5, "clash")]
    public void AMemberOfABoughtSubassemblyMustBeInItsPlace(double shift, string outcome)
    {
        var servo = new Rig().Add("case", Slab(Square(40), 0, 30)).Add("lid", Slab(Square(40), 30, 34, Round(3, 15), Round(3, -15)))
            .Add("label", Slab(Square(10), 34, 34.5))
            .Add("peg", Slab(Round(3), 26, 34), 15 + shift, 0, -shift).Add("other peg", Slab(Round(3), 26, 34), -15);
        Assert.Equal(outcome, Outcome(Base().AddAssembly("servo", servo), "case", "peg"));
    }

    /// <summary>A rod that stands on z = 0, and a cosmetic thread inside it.</summary>
    private static Part[] RodWithSleeve(double bottom)
    {
        var wall = Slab(Round(8), bottom, 8).Body.Faces.Single(face => face.Surface is Cylinder);
        var sleeve = new Body([wall], isSolid: false, new(0, wall.Area, new(0, 0, (bottom + 8) / 2)));
        return [Slab(Round(10), bottom, 20).Named("rod"), new("sleeve", sleeve)];
    }

    [Fact]
    public void ASurfaceDoesNotClashWithItsOwnSolid()
    {
        var bodies = RodWithSleeve(0);
        Assert.Equal("surfaceBody", Outcome(Base().AddProduct("stud", bodies), "sleeve", "rod"));
        Assert.Equal("clash", Outcome(Base().Add("rod", bodies[0]).Add("sleeve", bodies[1]), "sleeve", "rod"));
    }

    [Fact]
    public void ASurfaceIsInTheEntryOfItsSolid()
    {
        var entry = Assert.Single(Base().AddProduct("stud", RodWithSleeve(-2)).Reason().Reviewed().Groups);
        Assert.Equal(["rod", "sleeve"], entry.Findings.Select(finding => finding.Components[1].Name));
    }

    private static Rig Standing() => Base().Add("post", Slab(Round(10), 0, 50));

    [Fact]
    public void APartInAFitIsHeldThoughItTouchesNothing()
    {
        var verdict = Standing().Add("sleeve", Slab(Square(20), 10, 30, Round(10.4))).Reason().Reviewed();
        Assert.Empty(verdict.Findings);
        Assert.Equal(Intent.HeldWithPlay, Assert.Single(verdict.Explained).Intent);
    }

    [Fact]
    public void OfLoosePartsThatHoldEachOtherTheLargestIsTheFinding()
    {
        var rig = Standing().Add("axle", Slab(Round(10, 100), 20, 40)).Add("wheel", Slab(Round(60, 100), 25, 35, Round(10.4, 100)));
        Assert.Equal("wheel touches nothing; axle is 0.2 mm away", Assert.Single(rig.Reason().Reviewed().Findings).Message);
    }

    [Fact]
    public void AScrewThatBearsOnNothingIsLoose()
    {
        var rig = Standing().Add("shelf", Slab(Square(200), 50, 56, Round(8.6, 60))).Add("screw", HexBolt(8, 20), 60, 0, 59);
        Assert.Contains(FindingKind.Floating, rig.Reason().FindingKinds());
    }
}
