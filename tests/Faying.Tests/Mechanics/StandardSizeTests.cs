using Faying.Assemblies;
using Faying.Formats;
using Faying.Mechanics;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

/// <summary>Parts that touch nothing, so that only the tables of sizes can tell what they are.</summary>
public class StandardSizeTests
{
    private static string Alone(Part part, string conventions = "") =>
        new Rig().Add("x", part).Reason(conventions).Role("x") is { } role ? $"{role.Designation.Word()} {role.SizeName}".Trim() : "";

    [Theory]
    [InlineData(17, 30, 3, "washer M16")]
    [InlineData(16, 30, 3, "washer M16")]
    [InlineData(39, 110, 8, "washer M36")]
    [InlineData(7.137, 15.875, 1.651, "washer 1/4")]
    [InlineData(7.925, 18.644, 1.651, "washer 1/4")]
    [InlineData(14.275, 34.925, 2.769, "washer 1/2")]
    [InlineData(17, 40, 3, "")]
    [InlineData(17, 30, 0.3, "")]
    public void ALoneWasherIsKnownByItsSize(double bore, double outside, double thickness, string expected) =>
        Assert.Equal(expected, Alone(Slab(Round(outside), 0, thickness, Round(bore))));

    [Fact]
    public void ALoneNutGetsTheThreadOfItsFlats()
    {
        Assert.Equal("nut M16", Alone(Slab(Hexagon(24), 0, 13, Round(13.835))));
        Assert.Equal("nut 1/4-20 UNC", Alone(Slab(Hexagon(11.11), 0, 5.6, Round(6.35))));
        Assert.Equal("nut M16", Alone(Slab(Square(24), 0, 13, Round(16))));
    }

    [Fact]
    public void ALargeRoundHeadMustHaveAStandardSize()
    {
        Assert.Equal("capScrew M24", Alone(Screw(24, 80, (Round(36), 0), (Round(36), 24))));
        Assert.Equal("capScrew 3/4-10 UNC", Alone(Screw(19.05, 76.2, (Round(28.575), 0), (Round(28.575), 19.05))));
        Assert.Empty(Alone(Screw(24, 80, (Round(42), 0), (Round(42), 20))));
    }

    [Fact]
    public void TheConventionsExtendEachTable()
    {
        Assert.Equal("washer wide", Alone(Slab(Round(40), 0, 3, Round(17)), "washer wide 17 40 3"));
        Assert.Equal("nut M16", Alone(Slab(Square(32), 0, 8, Round(16)), "nut flat 16 32 8"));
        Assert.Equal("capScrew M24", Alone(Screw(24, 80, (Round(42), 0), (Round(42), 20)), "head low 24 42 20"));
    }

    [Theory]
    [InlineData(6, 20, "", "6x20")]
    [InlineData(6.35, 19.05, "", "0.25x0.75 in")]
    [InlineData(7, 21, "", "")]
    [InlineData(7, 21, "dowel D7 7 21", "D7")]
    public void ARodInOneBoreIsAPinIfItHasADowelsSize(double diameter, double length, string conventions, string size)
    {
        var role = new Rig().Add("plate", Plate(0, 10, diameter)).Add("stop", Slab(Square(60), -5, 0))
            .Add("x", Slab(Round(diameter), 0, length)).Reason(conventions).Role("x");
        Assert.Equal((size != "", size), (role?.Designation == Designation.Pin, role?.SizeName ?? ""));
    }
}
