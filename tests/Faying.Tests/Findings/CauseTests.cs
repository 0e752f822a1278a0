using Faying.Findings;
using Faying.Geometry;
using Faying.Mechanics;
using Faying.Tests.Mechanics;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Findings;

/// <summary>A finding says what is wrong and where, once, and the worst comes first.</summary>
public class CauseTests
{
    private static Rig Base() => new Rig().Add("base", Slab(Square(400), -10, 0));

    private static Finding Clash(Rig rig) => Assert.Single(rig.Reason().Reviewed().Findings, finding => finding.Kind == FindingKind.Clash);

    private static string CauseOf(Rig rig) => Clash(rig).Message.Split("; ", 2).ElementAtOrDefault(1);

    [Fact]
    public void AClashNamesTheMoveThatClearsIt()
    {
        var clash = Clash(Base().Add("block", Slab(Square(20), -1.5, 10)));
        Assert.Equal("base and block overlap by 600 mm³, 1.5 mm deep; moving block 1.5 mm along +z clears the clash", clash.Message);
        Assert.Equal(0, clash.Location.DistanceTo(new(0, 0, -0.75)), 1e-6);
    }

    [Fact]
    public void ASlantedMoveIsGivenInFull()
    {
        var tilt = Transform.Rotation(Vector3D.UnitY, Math.PI / 6);
        var rig = new Rig().Add("base", Slab(Square(100), -10, 0), tilt).Add("block", Slab(Square(20), -2, 10), tilt);
        Assert.Equal("moving block 2 mm along (0.5, 0, 0.866) clears the clash", CauseOf(rig));
    }

    [Fact]
    public void NoMoveIsNamedThatOnlyShiftsTheClash()
    {
        // Out of one wall of the channel, the block is in the other.
        var channel = Slab(Square(60), 0, 20, Rectangle(-10, 9.5, -20, 20));
        Assert.Null(CauseOf(new Rig().Add("channel", channel).Add("block", Slab(Rectangle(-10, 10.5, -5, 5), -10, 30))));
    }

    [Fact]
    public void ABarThatIsTurnedInItsHoleIsTurnedBack()
    {
        var rig = new Rig().Add("hub", Slab(Square(80), 0, 20, Square(20.2)))
            .Add("bar", Slab(Square(20), -20, 40), Solids.Turn(0, 0, 1, Math.PI / 6));
        Assert.Equal("turning bar 30 degrees about -z clears the clash", CauseOf(rig));
    }

    [Theory]
    [MemberData(nameof(Seeded.Seeds), 3, MemberType = typeof(Seeded))]
    public void AScrewIsOffTheAxisOfItsHoleHoweverItIsPlaced(int seed)
    {
        var rig = new Rig().Add("plate", Plate(-6, 0, 9)).Add("screw", HexBolt(8, 20), 1.2);
        Assert.Equal("the screw is 1.2 mm off the axis of its hole", CauseOf(rig.Shuffled(new(seed))));
    }

    [Theory]
    [InlineData(0.2, "")]
    [InlineData(0.9, "the screw is 0.9 mm off the axis of its hole")]
    public void AThreadExplainsANutOnlyOnTheAxis(double offset, string cause)
    {
        var rig = new Rig().Add("plate", Plate(-6, 0, 9)).Add("screw", HexBolt(8, 20)).Add("nut", Slab(Hexagon(13), -12.5, -6, Round(8)), offset);
        var mechanism = rig.Reason();
        Assert.Equal(InterfaceFunction.Thread, mechanism.FunctionOf(mechanism.Between("screw", "nut").Single(item => item.Volume > 0)));
        Assert.Equal(cause, mechanism.Reviewed().Findings.SingleOrDefault(finding => finding.Kind == FindingKind.Clash)?.Cause ?? "");
    }

    [Theory]
    [InlineData(40, "")]
    [InlineData(38.5, "the tips of their teeth cut into the roots, so their axes are too close")]
    public void GearsMayBeOutOfPhaseButNotTooClose(double distance, string cause)
    {
        // Twenty teeth of module 2, and both wheels point a tooth at the other.
        (double Radius, double Share)[] tooth = [(17.5, -0.33), (22, -0.12), (22, 0.12), (17.5, 0.33)];
        var rim = Enumerable.Range(0, 20).SelectMany(place => tooth.Select(corner => Polar(corner.Radius, (place + corner.Share) * Math.Tau / 20)));
        var gear = Slab(Polygon([.. rim]), 0, 8, Round(8));
        var mechanism = new Rig().Add("a", gear).Add("b", gear, distance).Reason();
        Assert.Single(mechanism.Couplings);
        Assert.Equal(cause, mechanism.Reviewed().Findings.SingleOrDefault(finding => finding.Kind == FindingKind.Clash)?.Cause ?? "");
    }

    [Fact]
    public void AShaftIsTiltedInItsBore()
    {
        var rig = new Rig().Add("housing", Plate(-10, 10, 10))
            .Add("shaft", Slab(Round(10), -30, 30), Solids.Turn(1, 0, 0, double.DegreesToRadians(4)));
        Assert.Equal("shaft is tilted by 4 degrees in its hole", CauseOf(rig));
    }

    [Fact]
    public void AShaftIsTooThickForItsBore() => Assert.Equal("shaft is 10 mm thick, in a hole of 6 mm",
        CauseOf(new Rig().Add("housing", Plate(0, 20, 6)).Add("shaft", Slab(Round(10), -30, 30))));

    [Fact]
    public void AShoulderThatIsSunkIsNotTooThick()
    {
        var shaft = Chain([(Round(6), -20), (Round(6), -1), (Round(14), -1), (Round(14), 30)]);
        Assert.Equal("moving shaft 1 mm along +z clears the clash", CauseOf(new Rig().Add("housing", Plate(-10, 0, 6.2)).Add("shaft", shaft)));
    }

    [Fact]
    public void AScrewHasNoHole() => Assert.Equal("base has no hole for the screw",
        CauseOf(Base().Add("cover", Plate(0, 6, 9)).Add("screw", HexBolt(8, 14), 0, 0, 6)));

    [Fact]
    public void APartIsBuried() => Assert.Equal("magnet lies wholly inside base", CauseOf(Base().Add("magnet", Slab(Square(8), -6, -2))));

    [Fact]
    public void ACopyIsNearlyInPlace()
    {
        var bar = Slab(Square(10), 0, 100);
        Assert.Equal("2 components named bar overlap by 8000 mm³, 8 mm deep; they are the same shape, 2 mm apart",
            Clash(new Rig().Add("bar", bar).Add("bar", bar, 2)).Message);
    }

    [Fact]
    public void NamesakesWithOnePathAreToldByTheirPlaces() => Assert.Equal("moving the one at (0, 0, 4.5) 1 mm along +z clears the clash",
        CauseOf(Base().Add("base", Slab(Square(20), -1, 10))));

    [Fact]
    public void APartIsNamedByTheShortestPathThatTellsItFromItsNamesakes()
    {
        var graph = new MockUp().With("left/arm/Body1", "right/arm/Body1", "right/hand/Body1", "right/hand/cover", "right/Body2", "Body2").Graph();
        Assert.Equal(["left/arm/Body1", "right/arm/Body1", "hand/Body1", "cover", "right/Body2", "top/Body2"],
            graph.Assembly.Components.Select(graph.Assembly.NameOf));
    }

    [Fact]
    public void ASolidGoesByItsProductToo() => Assert.StartsWith("base and bracket/Body1 overlap",
        Clash(Base().AddProduct("bracket", Slab(Square(20), -1, 10).Named("Body1"), Slab(Square(20), 10, 12).Named("Body2"))).Message);

    [Fact]
    public void RepeatsAreOneEntryAndTheWorstComesFirst()
    {
        var rig = Base().Add("spare", Slab(Square(30), 50, 60));
        double[] depths = [0.3, 1, 1, 4, 1.05];
        foreach (var (place, depth) in depths.Index())
            rig.Add($"foot{place}", Slab(Square(20), 0, 30), 40 * place - 100, 0, -depth);

        foreach (var placed in (Rig[])[rig, rig.Shuffled(new(5))])
        {
            var entries = placed.Reason().Reviewed().Groups.Select(group => $"{group.Severity} {group.Kind} {group.Findings.Count}");
            Assert.Equal(["High Clash 1", "High Clash 3", "Medium Clash 1", "Medium Floating 1"], entries);
        }
    }

    [Fact]
    public void TheSolidsOfOneBoughtPartAreOneEntry()
    {
        var rig = Base().AddProduct("servo",
            Slab(Square(30), 0, 30).Named("case"),
            Slab(Rectangle(15, 19, -5, 5), -2, 8).Named("lug"),
            Slab(Rectangle(-18, -15, -5, 5), -1, 8).Named("plug"));
        Assert.Equal(2, Assert.Single(rig.Reason().Reviewed().Groups).Findings.Count);
    }

    [Theory]
    [InlineData("keyed-hub", true)]
    [InlineData("slider", false)]
    public void AHubIsMeantToStayAndABarInItsGuideToSlide(string name, bool isFinding) =>
        Assert.Equal(isFinding, Analysis.Open(Repository.Case(name)).Findings.Any(finding => finding.Kind == FindingKind.FreeTranslation));

    [Fact]
    public void APairThatClashesHasNoNearMissAsWell()
    {
        var table = Slab(Polygon(new(-20, -1), new(-10, -1), new(-10, 5), new(10, 5), new(10, 0.06), new(20, 0.06), new(20, 10), new(-20, 10)), 0, 10);
        var rig = Base().Add("table", table, Solids.Turn(1, 0, 0, Math.PI / 2));
        Assert.Equal([FindingKind.Clash], rig.Reason().FindingKinds());

        // A baseline that has the near miss must not call it resolved.
        var mechanism = rig.Reason();
        var earlier = Review.Run(mechanism.Graph, _ => false, []).Select(finding => new RecordedFinding(finding.Id, "", ""));
        var changes = new FindingChanges([.. earlier], mechanism.Reviewed());
        Assert.Equal((0, 2, 0), (changes.New.Count, changes.StillThere.Count, changes.Resolved.Count));
    }
}
