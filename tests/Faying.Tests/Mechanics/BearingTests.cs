using Faying.Assemblies;
using Faying.Formats;
using Faying.Mechanics;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

public class BearingTests
{
    private static Part Ring(double bore, double outside, double bottom, double top) => Slab(Round(outside), bottom, top, Round(bore));

    /// <summary>One solid with a recess of 0.3 mm in each face, over the middle half of its wall.</summary>
    private static Part Sealed(double bore, double outside, double width, Outline rim = null)
    {
        rim ??= Round(outside);
        Outline inner = Round(bore + (outside - bore) / 4), outer = Round(outside - (outside - bore) / 4);
        return Chain([(inner, 0), (inner, 0.3), (outer, 0.3), (outer, 0), (rim, 0), (rim, width), (outer, width),
            (outer, width - 0.3), (inner, width - 0.3), (inner, width)], Round(bore));
    }

    /// <summary>An M8 bolt that clamps 7 mm between two washers, on a plate.</summary>
    private static Rig Idler() =>
        new Rig().Add("bolt", HexBolt(8, 25)).Add("upper", Ring(8.4, 16, -1.6, 0)).Add("lower", Ring(8.4, 16, -10.2, -8.6))
        .Add("plate", Plate(-20, -10.2, 6.647));

    private static bool AreOne(Mechanism mechanism, string first, string second) =>
        mechanism.ClassOf(mechanism.Named(first)) == mechanism.ClassOf(mechanism.Named(second));

    [Theory]
    [InlineData(8, 22, 7, "bearing 608")]
    [InlineData(20, 32, 7, "bearing 6804")]
    [InlineData(30, 37, 4, "bearing 6706")]
    [InlineData(6.35, 15.875, 4.978, "bearing R4")]
    [InlineData(8, 15, 24, "linearBearing LM8UU")]
    [InlineData(12.7, 22.225, 31.75, "linearBearing LMB8UU")]
    [InlineData(8.2, 22, 7, "")]
    [InlineData(8, 23, 7, "")]
    public void APlainRingIsABearingOnlyAtAStandardSize(double bore, double outside, double width, string expected)
    {
        var role = new Rig().Add("ring", Ring(bore, outside, 0, width)).Reason().Role("ring");
        Assert.Equal(expected, role is null ? "" : $"{role.Designation.Word()} {role.SizeName}");
    }

    [Fact]
    public void TheConventionsAddSizes()
    {
        var mechanism = new Rig().Add("ring", Ring(8, 23, 0, 7)).Add("sleeve", Ring(9, 17, 0, 26), 50)
            .Reason("bearing Own 8 23 7\nlinearBearing L9 9 17 26");
        Assert.Equal(("ring bearing, sleeve linearBearing", "Own", "L9"),
            (mechanism.Roles(), mechanism.Role("ring").SizeName, mechanism.Role("sleeve").SizeName));
    }

    [Fact]
    public void RecessesForSealsMakeABearingOfAnySize()
    {
        var mechanism = new Rig().Add("odd", Sealed(11, 29, 8)).Add("wheel", Sealed(6, 60, 8), 100).Reason();
        Assert.Equal(("odd bearing", null), (mechanism.Roles(), mechanism.Role("odd").SizeName));
    }

    [Theory, InlineData(16), InlineData(48)]
    public void FacetsHideNoBearing(int segments)
    {
        Part Faceted(Part exact) => new("", MeshSamples.Faceted(exact, segments));
        var mechanism = new Rig().Add("plain", Faceted(Ring(8, 22, 0, 7))).Add("odd", Faceted(Sealed(11, 29, 8)), 100).Reason();
        Assert.Equal(("plain bearing, odd bearing", "608"), (mechanism.Roles(), mechanism.Role("plain").SizeName));
    }

    [Fact]
    public void AGearWithARecessedWebIsNoBearing()
    {
        var teeth = Polygon([.. Enumerable.Range(0, 120)
            .Select(corner => Polar(corner % 4 < 2 ? 14.5 : 13.3, corner * Math.Tau / 120))]);
        Assert.Equal("", new Rig().Add("gear", Sealed(11, 29, 8, teeth)).Reason().Roles());
    }

    [Fact]
    public void AFlangeDoesNotCountTowardTheSize()
    {
        var flanged = Chain([(Round(13), 0), (Round(13), 3), (Round(15), 3), (Round(15), 4)], Round(5));
        Assert.Equal("695", new Rig().Add("ring", flanged).Reason().Role("ring").SizeName);
    }

    [Fact]
    public void ARingOfABearingsSizeBetweenTwoPlatesIsASpacer()
    {
        var mechanism = new Rig().Add("bolt", HexBolt(8, 25)).Add("cover", Plate(-3, 0, 9)).Add("ring", Ring(8, 22, -10, -3))
            .Add("base", Plate(-20, -10, 6.647)).Reason();
        Assert.Equal(("bolt capScrew, ring spacer", "1 0"), (mechanism.Roles(), mechanism.Motion()));
    }

    [Theory]
    [InlineData(8, 22, true, "608")]
    [InlineData(8, 22, false, "608")]
    [InlineData(9, 23, true, "")]
    public void RingsWithoutBallsAreABearing(double bore, double outside, bool hasSeal, string size)
    {
        var rig = new Rig().Add("inner", Ring(bore, 12, 0, 7)).Add("outer", Ring(19, outside, 0, 7));
        var mechanism = (hasSeal ? rig.Add("seal", Ring(12, 19, 0.3, 0.8)) : rig).Reason();
        Assert.All(mechanism.Graph.Assembly.Components, ring => Assert.Equal((Designation.BearingRing, size),
            (mechanism.RoleOf(ring).Designation, mechanism.RoleOf(ring).SizeName ?? "")));
        Assert.False(AreOne(mechanism, "inner", "outer"));
        Assert.True(!hasSeal || AreOne(mechanism, "seal", "outer"));
    }

    [Fact]
    public void ARollerOnItsBushingIsNoBearing() =>
        Assert.DoesNotContain("bearing", new Rig().Add("bush", Ring(9, 13, 0, 9)).Add("roller", Ring(13, 21, 0, 9)).Reason().Roles());

    [Fact]
    public void ABoltClampsTheInnerRingAlone()
    {
        var mechanism = Idler().Add("inner", Ring(8, 11, -8.6, -1.6)).Add("filler", Ring(11, 15, -8.6, -1.6))
            .Add("outer", Ring(15, 22, -8.6, -1.6)).Reason();
        Assert.Equal(["upper", "inner", "lower"], Assert.Single(mechanism.Fasteners).Clamped.Select(member => member.Name));
        Assert.Equal("2 revolute 1", mechanism.Motion());
        Assert.True(AreOne(mechanism, "inner", "plate") && AreOne(mechanism, "filler", "outer"));
    }

    [Fact]
    public void PreloadPassesThroughABearingOfOneSolidAndLeavesItsWheelFree()
    {
        var mechanism = Idler().Add("bearing", Ring(8, 22, -8.6, -1.6)).Add("wheel", Ring(22, 50, -8.6, -1.6)).Reason();
        Assert.Equal(["upper", "bearing", "lower"], Assert.Single(mechanism.Fasteners).Clamped.Select(member => member.Name));
        Assert.True(AreOne(mechanism, "upper", "plate"));
        Assert.False(AreOne(mechanism, "wheel", "plate"));
    }

    [Fact]
    public void AWheelStaysFreeWhereThePreloadCrossesItsWeb()
    {
        var web = Chain([(Round(50), -10.6), (Round(50), -1.6), (Round(22), -1.6), (Round(22), -8.6)], Round(14));
        var mechanism = new Rig().Add("bolt", HexBolt(8, 32)).Add("washer", Ring(8.4, 16, -1.6, 0)).Add("first", Ring(8, 22, -8.6, -1.6))
            .Add("wheel", web).Add("second", Ring(8, 22, -17.6, -10.6)).Add("shim", Ring(8.4, 16, -19.2, -17.6))
            .Add("plate", Plate(-30, -19.2, 6.647)).Reason();
        Assert.Contains(mechanism.Named("wheel"), Assert.Single(mechanism.Fasteners).Clamped);
        Assert.False(AreOne(mechanism, "wheel", "plate"));
    }
}
