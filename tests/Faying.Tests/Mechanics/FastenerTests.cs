using Faying.Assemblies;
using Faying.Findings;
using Faying.Geometry;
using Faying.Mechanics;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

public class FastenerTests
{
    private const double Minor = 6.647;

    private static Rig Tapped(Part screw, double hole = Minor) => new Rig().Add("base", Plate(-26, -6, hole)).Add("cover", Plate(-6, 0, 9)).Add("screw", screw);

    private static Rig Bolted(Part nut) => new Rig().Add("lower", Plate(-12, -6, 9)).Add("upper", Plate(-6, 0, 9)).Add("bolt", HexBolt(8, 26)).Add("end", nut);

    private static Part HexNut(double top, double bore = Minor, double height = 6.5) => Slab(Hexagon(13), top - height, top, Round(bore));

    [Theory]
    [InlineData("overlap", 8, Minor)]
    [InlineData("equal", 8, 8)]
    [InlineData("gap", 8, 8.2)]
    [InlineData("gap", 4.134, 5, "M5")]
    public void EachDrawingOfAThreadIsReadUnlessTheConventionsLeaveItOut(string drawing, double shank, double hole, string size = "M8")
    {
        var rig = Tapped(HexBolt(shank, 20), hole);
        var mechanism = rig.Reason();
        Assert.Equal(InterfaceFunction.Thread, mechanism.FunctionOf(Assert.Single(mechanism.Between("screw", "base"))));
        Assert.Equal(("1 0", size, 6), (mechanism.Motion(), mechanism.Role("screw").Size.Name, Math.Round(Assert.Single(mechanism.Fasteners).Grip, 9)));
        Assert.Empty(rig.Reason("threads " + "overlap equal gap helix head".Replace(drawing, "")).Fasteners);
    }

    [Fact]
    public void RidgesAreAThread()
    {
        var ridges = Enumerable.Range(0, 33).Select(i => (Round(i % 2 == 0 ? 6.5 : 8), -20 + 0.625 * i));
        var rig = Tapped(Chain([.. ridges, (Round(13), 0), (Round(13), 5)]), 6.8);
        var mechanism = rig.Reason();
        Assert.Equal(("screw capScrew", "1 0", "M8"), (mechanism.Roles(), mechanism.Motion(), mechanism.Role("screw").Size.Name));
        Assert.Empty(mechanism.FindingKinds());
        Assert.Contains(FindingKind.Clash, rig.Reason("threads overlap").FindingKinds());
    }

    [Fact]
    public void AHeadAloneHoldsTheStackUnderIt()
    {
        var rig = Tapped(Slab(Hexagon(13), 0, 5.3));
        Assert.Equal(("screw capScrew", "1 0"), (rig.Reason().Roles(), rig.Reason().Motion()));
        Assert.Equal("", rig.Reason("threads overlap").Roles());
    }

    [Fact]
    public void EquilibriumDropsTheFitAndKeepsTheTie()
    {
        var mechanism = Tapped(HexBolt(8, 20), 8).Reason();
        Assert.Equal([InterfaceFunction.Thread, InterfaceFunction.Adherence], mechanism.CandidatesOf(mechanism.Between("screw", "base")[0]));
    }

    [Fact]
    public void OfThreeBoresOfTheShanksSizeOnlyTheLastIsAThread()
    {
        var mechanism = new Rig().Add("a", Plate(-6, 0, 8)).Add("b", Plate(-12, -6, 8)).Add("c", Plate(-22, -12, 8)).Add("bolt", HexBolt(8, 20)).Reason();
        Assert.Equal(
            [InterfaceFunction.CylindricalFit, InterfaceFunction.CylindricalFit, InterfaceFunction.Thread],
            "abc".Select(plate => mechanism.FunctionOf(mechanism.Between("bolt", $"{plate}").Single(item => item.Radius is not null)).Value));
    }

    [Fact]
    public void ANutThatIsTooWideForItsBoltCannotBalance()
    {
        var mechanism = Bolted(HexNut(-12, bore: 8.9)).Reason(conventions: "threadGap 0.01");
        Assert.Contains(FindingKind.NoEquilibrium, mechanism.FindingKinds());
        Assert.Empty(mechanism.CandidatesOf(mechanism.Between("bolt", "end")[0]));
        Assert.Empty(mechanism.Fasteners);
    }

    [Theory]
    [InlineData(8, Minor, "M8")]
    [InlineData(8, 6.8, "M8")]
    [InlineData(8, 6.917, "M8x1")]
    [InlineData(7.9375, 6.411, "5/16-18 UNC")]
    [InlineData(4.826, 3.967, "#10-32 UNF")]
    [InlineData(2.93, 0, "M3")]
    [InlineData(7.3, 6, null)]
    public void SizesAreMatched(double major, double minor, string? name) => Assert.Equal(name, Conventions.Default.Sizes.Match(major, minor)?.Name);

    [Theory]
    [InlineData("socket")]
    [InlineData("pan")]
    [InlineData("countersunk")]
    [InlineData("square")]
    [InlineData("flanged")]
    public void AScrewThatTouchesNothingIsKnownByItsHead(string head)
    {
        var screw = Screw(8, 25, head switch
        {
            "socket" => [(Round(13), 0), (Round(13), 8), (Hexagon(6), 8), (Hexagon(6), 4)],
            "pan" => [(Round(16), 0), (Round(16), 3), (Round(12), 5), (Rectangle(-5, 5, -1, 1), 5), (Rectangle(-5, 5, -1, 1), 2.5)],
            "countersunk" => [(Round(16), 4), (Hexagon(5), 4), (Hexagon(5), 1)],
            "square" => [(Square(13), 0), (Square(13), 5)],
            _ => [(Round(17), 0), (Round(17), 1.2), (Hexagon(13), 1.2), (Hexagon(13), 8)],
        });
        var role = new Rig().Add("x", screw, Transform.Rotation(new(1, 2, 3), 2)).Reason().Role("x");
        Assert.Equal((Designation.CapScrew, "M8", true), (role.Designation, role.Size.Name, role.ByShape));
    }

    [Fact]
    public void LookalikesAreNoFasteners() => Assert.Equal("", new Rig()
        .Add("magnet", Slab(Round(6), 0, 3)).Add("tube", Slab(Round(4), 0, 14, Round(2)), 20).Add("cone", Chain([(Round(2), 0), (Round(14), 20)]), 50)
        .Add("roller", Slab(Round(22), 0, 8, Round(8)), 100).Add("guide", Slab(Square(16), 0, 8, Round(8)), 150)
        .Add("plunger", Screw(7, 20, (Round(11), 0), (Round(11), 3)), 200)
        .Add("shield", Slab(Round(19), 0, 0.3, Round(13)), 250).Reason().Roles());

    [Theory]
    [InlineData("hexagon", "end nut")]
    [InlineData("square", "end nut")]
    [InlineData("flanged", "end nut")]
    [InlineData("slot", "end nut")]
    [InlineData("base", "")]
    public void ANutIsOfItsFastenersScale(string kind, string wanted)
    {
        var mechanism = Bolted(kind switch
        {
            "hexagon" => HexNut(-12),
            "square" => Slab(Square(13), -16, -12, Round(8)),
            "flanged" => Chain([(Hexagon(13), -20), (Hexagon(13), -13), (Round(18), -13), (Round(18), -12)], Round(Minor)),
            "slot" => Slab(Rectangle(-6, 16, -7, 7), -19, -12, Round(8)),
            _ => Plate(-22, -12, Minor),
        }).Reason();
        Assert.Equal(("bolt capScrew, " + wanted).TrimEnd(',', ' '), mechanism.Roles());
        Assert.Equal(["upper", "lower"], Assert.Single(mechanism.Fasteners).Clamped.Select(member => member.Name));
    }

    [Fact]
    public void TheRingInALockingNutIsPartOfIt()
    {
        var mechanism = Bolted(Chain([(Round(10), -17), (Round(10), -20), (Hexagon(13), -20), (Hexagon(13), -12)], Round(Minor)))
            .Add("ring", Slab(Round(10), -19, -17, Round(7))).Reason();
        Assert.Equal(("bolt capScrew, end nut, ring nut", "1 0"), (mechanism.Roles(), mechanism.Motion()));
    }

    [Fact]
    public void WashersAndSpacersAreTheRingsOfTheStack()
    {
        var mechanism = new Rig().Add("bolt", HexBolt(8, 40)).Add("a", Slab(Round(24), -2, 0, Round(9.4))).Add("b", Plate(-8, -2, 12))
            .Add("c", Slab(Round(14), -22, -8, Round(8.4))).Add("d", HexNut(-22)).Add("e", HexNut(-28.5, height: 4)).Reason();
        Assert.Equal("bolt capScrew, a washer, c spacer, d nut, e lockNut", mechanism.Roles());
        Assert.Equal(22, Assert.Single(mechanism.Fasteners).Grip, 9);
    }

    [Fact]
    public void ALooseNutAndItsTwinAreStillNuts()
    {
        var nut = Slab(Rectangle(-10, 10, -7, 7), -22, -19, Round(8));
        var mechanism = Bolted(nut).Add("spare", nut, 200).Reason();
        Assert.Equal("bolt capScrew, end nut, spare nut", mechanism.Roles());
        Assert.True(mechanism.Role("spare").ByShape);
        Assert.Empty(mechanism.Fasteners);
    }

    [Fact]
    public void NutsThatTouchNothingAreKnownByTheirShape() => Assert.Equal("hexagon nut, square nut", new Rig()
        .Add("hexagon", HexNut(0)).Add("square", Slab(Square(5.5), 0, 1.8, Round(2.459)), 50)
        .Add("cap", Chain([(Round(5), -12), (Round(10), -10), (Round(12.4), -6), (Round(12.4), 0), (Hexagon(13), 0), (Hexagon(13), 6), (Round(Minor), 6),
            (Round(Minor), -5)]), 100).Reason().Roles());

    [Fact]
    public void ADomedHeadIsARivetUnlessItCarriesANut()
    {
        var domed = Screw(8, 20, (Round(14), 0), (Round(11), 3), (Round(4), 4.8));
        Rig Sheets(double bottom) => new Rig().Add("upper", Plate(-6, 0, 8)).Add("lower", Plate(bottom, -6, 8)).Add("x", domed);
        Assert.Equal(("x rivet", "1 0"), (Sheets(-20).Reason().Roles(), Sheets(-20).Reason().Motion()));
        Assert.Equal("x capScrew, y nut", Sheets(-12).Add("y", HexNut(-12)).Reason().Roles());
    }

    [Fact]
    public void ABlindRivetIsTwoSolids()
    {
        var sleeve = Chain([(Round(4), -8), (Round(4), 0), (Round(8), 0), (Round(5), 1.2)], Round(2.4));
        var mandrel = Chain([(Round(4), -10), (Round(4), -8), (Round(2.4), -8), (Round(2.4), 0)]);
        Assert.Equal("a rivet, b rivet", new Rig().Add("sheet", Plate(-2, 0, 4.2)).Add("a", sleeve).Add("b", mandrel).Reason().Roles());
    }

    [Fact]
    public void ATipThatClosesNoLoopIsAStop()
    {
        var mechanism = new Rig().Add("frame", Plate(-16, -6, Minor)).Add("screw", HexBolt(8, 25)).Add("slide", Slab(Square(30), -35, -25)).ReasonStrictly();
        Assert.Equal(("screw stopScrew", "2 planar 3"), (mechanism.Roles(), mechanism.Motion()));
    }

    [Fact]
    public void ARingInAGrooveTightensNothing()
    {
        var pin = Chain([(Round(8), -15), (Round(8), -13), (Round(7), -13), (Round(7), -12), (Round(8), -12), (Round(8), 0), (Round(12), 0), (Round(12), 3)]);
        var mechanism = new Rig().Add("a", Plate(-6, 0, 8)).Add("b", Plate(-12, -6, 8)).Add("axle", pin)
            .Add("clip", Slab(Round(12), -13, -12, Round(7))).Reason();
        Assert.Equal(("axle pin, clip retainingRing", "2 revolute 1"), (mechanism.Roles(), mechanism.Motion()));
    }

    [Theory]
    [InlineData("M8 washer", true)]
    [InlineData("SplitWasher_8", true)]
    [InlineData("Sechskant-Mutter", false)]
    [InlineData("screw nut", false)]
    [InlineData("washer plate", false)]
    [InlineData("pinion", false)]
    [InlineData("Washer DIN 125 A2 v3", true)]
    [InlineData("screw terminal", false)]
    [InlineData("clamp for M8 bolt", false)]
    [InlineData("rivet M8", false)]
    public void ANameIsCheckedAndNeverBelieved(string name, bool contradicts)
    {
        var mechanism = new Rig().Add("cover", Plate(-6, 0, 9)).Add("x", HexBolt(8, 20)).Add(name, HexNut(-6)).Reason();
        Assert.Equal(Designation.Nut, mechanism.Role(name).Designation);
        Assert.Equal(contradicts, mechanism.FindingKinds().Contains(FindingKind.NameMismatch));
    }

    [Fact]
    public void EachBoltOfACrowdedPlateFindsItsOwnStack()
    {
        Outline[] holes = [.. Enumerable.Range(0, 200).Select(i => Round(8, 30 * (i % 20), 30 * (i / 20)))];
        var (skin, bolt, nut) = (Slab(Rectangle(-15, 585, -15, 285), -3, 0, holes), HexBolt(8, 20), HexNut(-6, bore: 8));
        var mechanism = holes.Aggregate(new Rig().Add("upper", skin).Add("lower", skin, z: -3),
            (rig, hole) => rig.Add("bolt", bolt, hole.X, hole.Y).Add("nut", nut, hole.X, hole.Y)).Reason();
        Assert.Equal(holes.Length, mechanism.Fasteners.Count);
        Assert.All(mechanism.Fasteners, fastener => Assert.Equal((fastener.Component.Id + 1, 2), (fastener.Holder.Id, fastener.Clamped.Count)));
    }
}
