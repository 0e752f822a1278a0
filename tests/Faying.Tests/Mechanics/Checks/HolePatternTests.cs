using Faying.Assemblies;
using Faying.Findings;
using Faying.Geometry;
using static Faying.Tests.Mechanics.Bolting;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

public class HolePatternTests
{
    /// <summary>An M6 screw has 0.3 mm of play in the cover, and none in the base.</summary>
    private static Rig Covered((double X, double Y)[] inCover, (double X, double Y)[] inBase, double shift = 0) =>
        new Rig().Add("cover", Drilled(-10, 0, 6.6, inCover), x: shift).Add("base", Drilled(-25, -10, 5, inBase));

    private static Rig Screwed(Rig rig, IEnumerable<(double X, double Y)> places)
    {
        var screw = CapScrew(6, 20);
        foreach (var (x, y) in places)
            rig.Add($"screw {x} {y}", screw, x, y);
        return rig;
    }

    [Theory, InlineData(1.5), InlineData(7)]
    public void AShiftedCoverIsOneFindingForAllItsHoles(double shift)
    {
        var fault = Covered(Corners, Corners, shift).Fault(FindingKind.MisalignedHoles);
        Assert.Equal(
            $"cover and base have 4 pairs of holes {shift} mm out of line, and the M6 screw that they suit has only 0.3 mm of play",
            fault.Message);
        Assert.Equal(shift - 0.3, fault.Size, 1e-6);
        Assert.Equal(-10, fault.Location.Z, 1e-6);
    }

    [Theory, InlineData(0), InlineData(0.3), InlineData(0.5), InlineData(15)]
    public void HolesWithinTheirPlayOrFarApartDoNotMiss(double shift) => Assert.Empty(Covered(Corners, Corners, shift).Faults());

    [Fact]
    public void OneHoleOfAPatternIsOutOfPlace()
    {
        var fault = Screwed(Covered(Corners, [.. Corners[..3], (-20, 22)]), Corners[..3]).Fault(FindingKind.MisalignedHoles);
        Assert.Equal("their holes are 2 mm out of line", fault.Cause);
    }

    [Fact]
    public void ALonePairMissesOnlyIfEachAxisIsNearTheOtherHole()
    {
        Covered([(0, 0)], [(2, 0)]).Fault(FindingKind.MisalignedHoles);
        Assert.Empty(Covered([(0, 0)], [(4, 0)]).Faults());
    }

    [Fact]
    public void SpareHolesThatOverlapByChanceDoNotMiss() =>
        Assert.Empty(Covered([.. Corners, (0, 0), (0, 35)], [.. Corners, (2, 0), (35, 0)]).Faults());

    [Fact]
    public void AnOversizeHoleTakesUpTheOffset() =>
        Assert.Empty(new Rig().Add("cover", Drilled(-10, 0, 10, Corners), x: 1.5).Add("base", Drilled(-25, -10, 5, Corners))
            .Faults());

    [Fact]
    public void PocketsForMagnetsNeedNotLineUp()
    {
        var turnedOver = Transform.Rotation(Vector3D.UnitX, Math.PI) with { Origin = new(1, 0, 0) };
        Assert.Empty(new Rig().Add("lid", Blind(0, 6, 3), turnedOver).Add("box", Blind(0, 6, 3)).Faults());
    }

    [Fact]
    public void ADrawnScrewCannotPassBothHoles()
    {
        var fault = Screwed(Covered([(1.5, 0)], [(0, 0)]), [(0, 0)]).Fault(FindingKind.MisalignedHoles);
        Assert.Equal("the holes in cover and base are 1.5 mm out of line, so the M6 screw screw 0 0 cannot pass both",
            fault.Message);
        Assert.Equal(["screw 0 0", "cover", "base"], fault.Components.Select(component => component.Name));
    }

    [Fact]
    public void AScrewOffTwoHolesThatLineUpIsOnlyAClash() =>
        Assert.Empty(Screwed(Covered([(0, 0)], [(0, 0)]), [(1.5, 0)]).Faults());

    [Fact]
    public void AHoleOfAFilledPatternIsEmpty()
    {
        var fault = Screwed(Covered(Corners, Corners), Corners[1..]).Fault(FindingKind.EmptyHole);
        Assert.Equal("1 of the 4 holes that join cover to base is empty, and the others have M6 screws", fault.Message);
        Assert.Equal(0, fault.Location.DistanceTo(new(-20, -20, -5)), 1e-6);
    }

    [Theory, InlineData(0), InlineData(1), InlineData(2), InlineData(4)]
    public void APatternThatIsFullOrOnlyHintedAtHasNoEmptyHole(int screws) =>
        Assert.Empty(Screwed(Covered(Corners, Corners), Corners[..screws]).Faults());

    [Fact]
    public void AHoleWithADowelOrWithNoPartnerIsNotEmpty()
    {
        Assert.Empty(Screwed(Covered(Corners, Corners), Corners[1..]).Add("dowel", Slab(Round(5), -20, -2), -20, -20).Faults());
        Assert.Empty(Screwed(Covered(Corners, Corners[1..]), Corners[1..]).Faults());
    }

    [Fact]
    public void BoltsFromBothSidesMakeOnePatternAndANutAloneFillsNoHole()
    {
        Part plate = Drilled(-10, 0, 6.6, Corners), bolt = Bolt(6, 30), nut = Nut(6, 5, -20);
        var rig = new Rig().Add("upper", plate).Add("lower", plate, z: -10);
        foreach (var (place, (x, y)) in Corners.Index())
        {
            var placement = place == 1 ? Transform.Rotation(Vector3D.UnitX, Math.PI) with { Origin = new(x, y, -20) }
                : Transform.Translation(new(x, y, 0));
            rig.Add($"nut{place}", nut, placement);
            if (place > 0)
                rig.Add($"bolt{place}", bolt, placement);
        }
        Assert.StartsWith("1 of the 4 holes that join upper to lower", rig.Fault(FindingKind.EmptyHole).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void WhereTheScrewsLeadIntoNothingTheSpacingShowsThePattern()
    {
        static Rig Bracket((double, double) spare) =>
            Screwed(new Rig().Add("bracket", Drilled(-10, 0, 6.6, [spare, .. Corners[1..]])), Corners[1..]);
        Assert.Equal("1 of the 4 like holes in bracket is empty, and the others have M6 screws",
            Bracket(Corners[0]).Fault(FindingKind.EmptyHole).Message);
        Assert.Empty(Bracket((-3, 5)).Faults());
    }

    [Fact]
    public void AFlangeLacksOneOfItsStuds()
    {
        Part flange = Drilled(-10, 0, 6.6, Corners), stud = Slab(Round(6), -28, 8), nut = Nut(6, 5, 0);
        var rig = new Rig().Add("upper", flange).Add("lower", flange, z: -10);
        foreach (var (x, y) in Corners[1..])
            rig.Add("stud", stud, x, y).Add("nut", nut, x, y, 5.2).Add("nut", nut, x, y, -20);
        Assert.EndsWith("is empty, and the others have M6 studs", rig.Fault(FindingKind.EmptyHole).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void APatternThatMissesMattersLessWhereAnotherHoldsTheParts()
    {
        static Part Plate(double top, double small, double x) =>
            Slab(Square(100), top - 10, top,
                [.. Corners.Select(at => Round(6.6, at.X, at.Y)), Round(small, x, 5), Round(small, x, -5)]);
        var fault = new Rig().Add("cover", Plate(0, 3.4, 1)).Add("base", Plate(-10, 2.5, 0)).Fault(FindingKind.MisalignedHoles);
        Assert.Equal(Severity.Medium, fault.Severity);
    }

    [Fact]
    public void HeadsThatAreDrawnWithNoShankFillTheirHoles()
    {
        static Rig Headed(int count)
        {
            var (rig, head) = (Covered(Corners, Corners), Slab(Hexagon(10), 0, 4));
            foreach (var (x, y) in Corners[..count])
                rig.Add($"head {x} {y}", head, x, y);
            return rig;
        }
        Assert.EndsWith("is empty, and the others have screws", Headed(3).Fault(FindingKind.EmptyHole).Message,
            StringComparison.Ordinal);
        Assert.Empty(Headed(4).Faults());
    }
}
