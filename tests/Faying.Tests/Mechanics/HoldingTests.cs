using Faying.Formats;
using Faying.Geometry;
using Faying.Mechanics;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

/// <summary>What is held though nothing that is drawn holds it, and by which rule.</summary>
public class HoldingTests
{
    /// <summary>A plate with a hole near each end.</summary>
    private static Assemblies.Part Strap(double bottom, double top, double hole) =>
        Slab(Rectangle(-40, 40, -20, 20), bottom, top, Round(hole, -25), Round(hole, 25));

    private static Rig TwoBlocks() => new Rig().Add("base", Slab(Square(60), -10, 0)).Add("block", Slab(Square(20), 0, 20));

    [Fact]
    public void AFaceThatRestsIsHeldAndSaysSo()
    {
        var mechanism = TwoBlocks().Reason();
        var link = Assert.Single(mechanism.AssumedLinks);
        Assert.Equal(("1 0", LinkRule.Resting, "base", "block"),
            (mechanism.Motion(), link.Rule, link.First.Name, link.Second.Name));
        Assert.Contains("400 mm²", link.Evidence, StringComparison.Ordinal);
    }

    [Fact]
    public void TheStrictReadingAssumesNothing()
    {
        var mechanism = TwoBlocks().Reason("MOTION Strict");
        Assert.Equal(("2 planar 3", 0, false), (mechanism.Motion(), mechanism.AssumedLinks.Count, mechanism.Joints[0].Assumed));
    }

    [Theory]
    [InlineData("turns block", "2 revolute 1")]
    [InlineData("slides block", "2 general 2")]
    public void AHintOverrulesEitherReading(string hint, string motion)
    {
        Assert.Equal(motion, TwoBlocks().Reason(hints: hint).Motion());
        Assert.Equal(motion, TwoBlocks().ReasonStrictly(hints: hint).Motion());
    }

    [Fact]
    public void AHintedPartTakesAlongWhatRestsOnIt()
    {
        var mechanism = TwoBlocks().Add("cap", Slab(Square(10), 20, 25)).Reason(hints: "turns block");
        Assert.Equal(("2 revolute 1", "base | block cap"), (mechanism.Motion(), mechanism.Bodies()));
    }

    [Theory]
    [InlineData(6.6, 6.6, "M6")]
    [InlineData(6.6, 5, "M6")]
    [InlineData(3.2, 3.2, "M3")]
    [InlineData(3.4, 2.5, "M3")]
    [InlineData(4, 4, "M4")]
    [InlineData(17.5, 17.5, "M16")]
    public void TwoEmptyStacksAreAbsentScrews(double upper, double lower, string size)
    {
        var mechanism = new Rig().Add("base", Strap(-10, 0, lower)).Add("cover", Strap(0, 4, upper)).Reason();
        Assert.Equal(("1 0", "absentScrews"), (mechanism.Motion(), mechanism.Rules()));
        Assert.Equal([-25, 25], mechanism.ImpliedFasteners.Select(screw => Math.Round(screw.Axis.Origin.X, 6)).Order());
        Assert.All(mechanism.ImpliedFasteners, screw => Assert.Equal((ImpliedFastenerKind.Screw, size, lower, 14, 2),
            (screw.Kind, screw.Size?.Name, Math.Round(screw.Diameter, 6), Math.Round(screw.Length, 6), screw.Components.Count)));
    }

    [Fact]
    public void InchHolesGetAnInchThreadWhereTheShopHasNoOther() => Assert.Equal("1/4-20 UNC",
        new Rig()
            .Add("base", Strap(-10, 0, 5.1))
            .Add("cover", Strap(0, 4, 6.75)).Reason("sizes unified").ImpliedFasteners[0].Size.Name);

    [Fact]
    public void AbsentScrewsHoldAcrossAbsentSpacers()
    {
        var mechanism = new Rig().Add("base", Strap(-10, 0, 3.2)).Add("board", Strap(6, 7.6, 3.2)).Reason();
        Assert.Equal((0, "1 0", 2), (mechanism.Graph.Interfaces.Count, mechanism.Motion(), mechanism.ImpliedFasteners.Count));
    }

    [Fact]
    public void AHoleWithAScrewInItImpliesNone()
    {
        var mechanism = new Rig()
            .Add("base", Strap(-20, 0, 6.647))
            .Add("cover", Strap(0, 4, 9))
            .Add("bolt", HexBolt(8, 16), 25, 0, 4).Reason();
        var absent = Assert.Single(mechanism.ImpliedFasteners);
        Assert.Equal((-25, 1), (Math.Round(absent.Axis.Origin.X, 6), mechanism.Fasteners.Count));
        Assert.Empty(mechanism.AssumedLinks);
    }

    [Fact]
    public void ACoverOverTwoTallDowelsDoesNotSlideOffThem()
    {
        var dowel = Slab(Round(6), -10, 24);
        var rig = new Rig().Add("base", Strap(-10, 0, 6)).Add("cover", Strap(0, 4, 6.1)).Add("a", dowel, -25).Add("b", dowel, 25);
        Assert.Equal("1 0", rig.Reason().Motion());
    }

    [Fact]
    public void APlateOnOneDowelDoesNotSwivel()
    {
        var stand = Chain([(Square(60), -5), (Square(60), 0), (Round(6), 0), (Round(6), 12)]);
        Assert.Equal("1 0", new Rig().Add("stand", stand).Add("plate", Plate(0, 10, 6)).Reason().Motion());
    }

    [Fact]
    public void TwoPocketsThatFaceEachOtherTakeNoScrewOrPivot()
    {
        var pocket = Chain([(Square(30), -10), (Square(30), -0.2), (Round(6), -0.2), (Round(6), -3)]);
        var mechanism = new Rig().Add("dock", pocket).Add("probe", pocket, Solids.Turn(1, 0, 0, Math.PI)).Reason();
        Assert.Equal(("1 0", 0), (mechanism.Motion(), mechanism.ImpliedFasteners.Count));
    }

    [Fact]
    public void ABlindHoleThatFacesAwayTakesNoScrew()
    {
        var blind = Chain([(Square(30), -10), (Square(30), 0), (Round(6), 0), (Round(6), -8)]);
        var mechanism = new Rig().Add("upper", blind).Add("lower", Plate(-20, -10, 6)).Reason();
        Assert.Equal(("resting", 0), (mechanism.Rules(), mechanism.ImpliedFasteners.Count));
    }

    [Fact]
    public void ALoneHoleThroughTwoPlatesIsAScrew()
    {
        var mechanism = new Rig().Add("base", Plate(-10, 0, 6.6)).Add("cover", Plate(0, 4, 6.6)).Reason();
        Assert.Equal(("1 0", "loneAxle", ImpliedFastenerKind.Screw),
            (mechanism.Motion(), mechanism.Rules(), mechanism.ImpliedFasteners[0].Kind));
    }

    [Fact]
    public void AFilletWeldHoldsAPostThatCouldTurn()
    {
        var rig = new Rig().Add("plate", Plate(-20, 0, 16)).Add("post", Slab(Round(16), -40, 60));
        Assert.Equal("2 revolute 1", rig.Reason().Motion());
        var welded = rig.Add("bead", Solids.Turned(0, 1, new(8, 0), new(12, 0), new(8, 4))).Reason();
        Assert.Equal(("1 0", "weldBead"), (welded.Motion(), welded.Rules()));
    }

    [Fact]
    public void ACollarInTheSameCornerIsNoWeld() => Assert.Equal("2 revolute 1",
        new Rig()
            .Add("plate", Plate(-20, 0, 16))
            .Add("post", Slab(Round(16), -40, 60))
            .Add("collar", Solids.Tube(8, 12, 4)).Reason().Motion());

    [Fact]
    public void AFilmOfGlueHoldsAShaftInItsBore()
    {
        var rig = new Rig().Add("plate", Plate(-20, 0, 16.2)).Add("post", Slab(Round(16), -40, 60));
        Assert.Equal("2 revolute 1", rig.Reason().Motion());
        var glued = rig.Add("glue", Solids.Tube(8, 8.1, 20), 0, 0, -20).Reason();
        Assert.Equal("1 0", glued.Motion());
        Assert.Contains(LinkRule.GlueLayer, glued.AssumedLinks.Select(link => link.Rule));
    }

    [Fact]
    public void ATabWithPlayAllRoundIsHeld()
    {
        var pocket = Chain([(Square(40), -20), (Square(40), 0), (Square(10.4), 0), (Square(10.4), -15)]);
        var mechanism = new Rig().Add("socket", pocket).Add("tab", Slab(Square(10), -14.8, 60)).Reason();
        Assert.Equal(("1 0", "nested"), (mechanism.Motion(), mechanism.Rules()));
    }

    [Fact]
    public void APartSunkIntoAnotherIsHeld() =>
        Assert.Equal("embedded", new Rig()
            .Add("base", Slab(Square(60), -10, 0))
            .Add("block", Slab(Square(20), -5, 15)).Reason().Rules());

    [Fact]
    public void WhatTouchesNothingGoesWithTheNearest()
    {
        var mechanism = new Rig()
            .Add("base", Slab(Square(60), -10, 0))
            .Add("label", Slab(Square(20), 0.2, 1))
            .Add("far", Slab(Square(20), 9, 12)).Reason();
        Assert.Equal(("base label | far", "nearby"), (mechanism.Bodies(), mechanism.Rules()));
    }

    [Fact]
    public void ASpacerOrAKnobHasNoJoint() => Assert.Equal("1 0", new Rig()
        .Add("panel", Chain([(Square(60), -5), (Square(60), 0), (Round(6), 0), (Round(6), 10)]))
        .Add("knob", Slab(Round(20), 0, 10, Round(6))).Reason().Motion());

    [Fact]
    public void WhatTheInterfacesLockIsNotAssumed()
    {
        var mechanism = new Rig().Add("hub", Plate(0, 30, 9.94)).Add("axle", Slab(Round(10), -20, 60)).Reason();
        Assert.Equal(("1 0", 0), (mechanism.Motion(), mechanism.AssumedLinks.Count));
    }

    [Fact]
    public void SolidsOfOneProductAreOneBody()
    {
        var post = Chain([(Square(30), -5), (Square(30), 0), (Round(8), 0), (Round(8), 6)]);
        var arm = Slab(Rectangle(-10, 50, -10, 10), 0, 6, Round(8));
        var far = Transform.Translation(new(200, 0, 0));
        Assert.Equal("3 revolute 1", new Rig().Add("post", post).Add("arm", arm).Add("other", post, far).Reason().Motion());
        Assert.Equal("2 0", new Rig().AddProduct("part", post, arm).Add("other", post, far).Reason().Motion());
        // An export that puts everything into one product says nothing by that.
        Assert.Equal("2 revolute 1", new Rig().AddProduct("machine", post, arm).Reason().Motion());
    }

    [Fact]
    public void APinOfTheSameProductStaysWithItsPartThoughItRestsMoreOnAnother()
    {
        var mechanism = new Rig()
            .AddProduct("part", Slab(Square(60), -10, 0), Slab(Square(5), 0, 5))
            .Add("lid", Slab(Square(60), 5, 8)).Reason();
        Assert.Equal(["oneProduct", "resting"], mechanism.AssumedLinks.Select(link => link.Rule.Word()));
    }
}
