using Faying.Geometry;
using Faying.Mechanics;
using static Faying.Tests.Mechanics.Machines;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

/// <summary>What shows that something moves, where the interfaces alone would allow more motion or none.</summary>
public class MeantJointTests
{
    public static TheoryData<string> Names => [.. All.Keys];

    private static Dictionary<string, (Func<Rig> Build, string Bodies, string Motion)> All { get; } = new()
    {
        ["four-bar"] = (FourBar, "coupler | crank | left right | rocker", "4 revolute revolute revolute revolute 1"),
        ["slider-crank"] = (() => SliderCrank(1), "crank | frame | rod | slider", "4 prismatic revolute revolute revolute 1"),
        ["slider-crank at dead centre"] =
            (() => SliderCrank(0), "crank | frame | rod | slider", "4 prismatic revolute revolute revolute 1"),
        ["pulley on a motor"] = (() => Motor(5), "motor mount | pulley", "2 revolute 1"),
        ["pulley pressed on a motor"] = (() => Motor(4.5), "motor mount | pulley", "2 revolute 1"),
        ["carriage on two rods"] = (() => Axis(false), "carriage | foot head rod a rod b", "2 prismatic 1"),
        ["lead screw"] = (() => Axis(true), "carriage | foot head rod a rod b | knob screw", "3 helical prismatic revolute 1"),
        ["gantry"] = (Gantry, "base | beam | screw a | screw b", "4 helical helical revolute revolute 1"),
        ["trolley"] = (Trolley, "bar | plate | wheel -20 | wheel 0 | wheel 20", "5 prismatic revolute revolute revolute 1"),
        ["boom"] = (Boom, "barrel barrel eye | boom | frame spacer | rod rod eye", "4 prismatic revolute revolute revolute 1"),
    };

    [Theory]
    [MemberData(nameof(Names))]
    public void TheMeantMechanismIsFound(string name)
    {
        var mechanism = All[name].Build().Reason();
        Assert.Equal((All[name].Bodies, All[name].Motion), (mechanism.Bodies(), mechanism.Motion()));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void MovingAndReorderingChangeNothing(string name)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            var mechanism = All[name].Build().Shuffled(new Random(seed)).Reason();
            Assert.Equal((seed, All[name].Bodies, All[name].Motion), (seed, mechanism.Bodies(), mechanism.Motion()));
        }
    }

    [Fact]
    public void OneEmptyStackIsAnAbsentPivot()
    {
        var mechanism = FourBar().Reason();
        Vector3D[] corners = [new(0, 0, 0), new(10, 30, 0), new(70, 55, 0), new(80, 0, 0)];
        Assert.All(corners,
            corner => Assert.Single(mechanism.Joints, joint => joint.Axis.DistanceTo(corner) < 1e-6 && joint.Assumed));
        Assert.All(corners,
            corner => Assert.Single(mechanism.ImpliedFasteners, pivot => pivot.Axis.DistanceTo(corner) < 1e-6));
        Assert.All(mechanism.ImpliedFasteners,
            pivot => Assert.Equal((ImpliedFastenerKind.Pivot, 4), (pivot.Kind, Math.Round(pivot.Diameter, 6))));
        Assert.Contains("pivot is not drawn", mechanism.Joints[0].Evidence[0], StringComparison.Ordinal);
    }

    [Fact]
    public void TwoBarsThatTouchWhereTheyCrossCanTurn() => Assert.Equal(
        "2 revolute 1", new Rig().AddBar("a", new(0, 0), new(60, 0), 0).AddBar("b", new(0, 0), new(0, 60), 4).Reason().Motion());

    [Fact]
    public void AHintHoldsWhatSeemsToBeAPivot()
    {
        var mechanism = new Rig()
            .AddBar("a", new(0, 0), new(60, 0), 0)
            .AddBar("b", new(0, 0), new(0, 60), 4.5).Reason(hints: "fixed a b");
        Assert.Equal(("1 0", ImpliedFastenerKind.Screw), (mechanism.Motion(), Assert.Single(mechanism.ImpliedFasteners).Kind));
    }

    [Fact]
    public void AHintGivesThePlainRodItsLead()
    {
        double? Lead(string hints) =>
            Axis(true).Reason(hints: hints).Joints.Single(joint => joint.Type == JointType.Helical).Pitch;
        Assert.Equal((null, 8, 2.5), (Lead(""), Lead("LEAD screw 8"), Lead("lead carriage 2.5")));
        var warning = Assert.Single(Axis(true).Reason(hints: "lead foot 8").Warnings);
        Assert.Contains("line 1: /rig/foot has no helical joint", warning.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ATriangleWithoutPinsIsRigid() => Assert.Equal("1 0", new Rig()
        .AddBar("a", new(0, 0), new(80, 0), 0)
        .AddBar("b", new(80, 0), new(30, 60), 4.2)
        .AddBar("c", new(30, 60), new(0, 0), 8.4).Reason().Motion());

    [Fact]
    public void AJointThatTheInterfacesMakeIsNotAssumed() =>
        Assert.All(Analysis.Open(Repository.Case("four-bar")).Mechanism.Joints, joint => Assert.Empty(joint.Evidence));

    [Fact]
    public void AnEyeOnAPinIsRevolute()
    {
        var rig = new Rig()
            .Add("frame", Chain([(Square(60), -10), (Square(60), 0), (Round(6), 0), (Round(6), 14)]))
            .AddBar("link", new(0, 0), new(70, 0), 5, hole: 6);
        Assert.Equal(("2 revolute 1", "2 cylindrical 2"), (rig.Reason().Motion(), rig.ReasonStrictly().Motion()));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void ALinkAtItsStopHasALimit(int side)
    {
        var rig = new Rig().Add("frame", Chain([(Square(120), -10), (Square(120), 0), (Round(6), 0), (Round(6), 4)]))
            .Add("stop", Slab(Square(10), 0, 4), 45, 11 * side).AddBar("link", new(0, 0), new(70, 0), 0, hole: 6);
        var joint = Assert.Single(rig.Reason(hints: "fixed frame stop").Joints);
        Assert.Equal("1 0", rig.ReasonStrictly(hints: "fixed frame stop").Motion());
        // A stop on the side of positive y is in the way of a turn about positive z.
        var (blocked, free) = side * joint.Axis.Direction.Z > 0 ? (joint.Upper, joint.Lower) : (joint.Lower, joint.Upper);
        Assert.Equal((0, "stop", "link", null), (blocked.Position, blocked.First.Name, blocked.Second.Name, free));
    }

    [Fact]
    public void ACarriageAtTheEndOfItsRodsHasALimit()
    {
        var mechanism = Axis(false).Add("bumper", Slab(Square(6), 15, 100), 12).Reason(hints: "fixed foot bumper");
        var joint = Assert.Single(mechanism.Joints);
        Assert.Equal((JointType.Prismatic, 1.0, true, false),
            (joint.Type, Math.Round(joint.Axis.Direction.Z, 6), joint.Lower is not null, joint.Upper is not null));
    }

    [Fact]
    public void AClashDoesNotLockAPivot()
    {
        var mechanism = FourBar().Add("bump", Slab(Square(6), -1, 1), 5, 15).Reason(hints: "fixed left bump");
        Assert.Equal(1, mechanism.Mobility);
    }

    [Fact]
    public void AHoleOntoABarHoldsWhatWouldSlideOnIt()
    {
        var bar = Slab(Square(20), -100, 100);
        var channel = Polygon(
            new(10, -20), new(10, -10), new(-10, -10), new(-10, 10), new(10, 10), new(10, 20), new(-20, 20), new(-20, -20));
        Rig With(params Outline[] holes) => new Rig().Add("bar", bar)
            .Add("top", Slab(Square(40), 10, 15, holes), AlongX(0, 0, 0))
            .Add("sleeve", Slab(channel, -15, 15));
        Assert.Equal("2 prismatic 1", With().Reason(hints: "fixed top sleeve").Motion());
        Assert.Equal("1 0", With(Round(5)).Reason(hints: "fixed top sleeve").Motion());
    }

    [Fact]
    public void AWheelTurnsInTheSeatOfABearingThatIsNotDrawn()
    {
        // A 608 is 8 by 22 by 7 mm.
        var wheel = Solids.Turned(0, 1, new(8, 0), new(40, 0), new(40, 20), new(11, 20), new(11, 13), new(8, 13));
        var mechanism = new Rig()
            .Add("fork", Chain([(Square(60), -15), (Square(60), -5), (Round(8), -5), (Round(8), 60)]))
            .Add("wheel", wheel).Reason();
        Assert.Equal("2 revolute 1", mechanism.Motion());
        Assert.Contains(mechanism.Joints[0].Evidence, sentence => sentence.Contains("seat", StringComparison.Ordinal));
    }

    [Fact]
    public void ABearingInOneSolidJoinsNeitherSide()
    {
        var mechanism = new Rig().Add("fork", Chain([(Square(60), -10), (Square(60), 0), (Round(8), 0), (Round(8), 7)]))
            .Add("bearing", Solids.Tube(4, 11, 7)).Add("arm", Slab(Rectangle(-15, 80, -15, 15), 0, 7, Round(22))).Reason();
        Assert.Equal(("arm bearing | fork", "2 revolute 1", true),
            (mechanism.Bodies(), mechanism.Motion(), mechanism.Joints[0].Assumed));
    }

    [Fact]
    public void AMotorsShaftOfItsOwnTurnsWithThePulleyPressedOnIt()
    {
        var housing = Chain([(Square(42), -38), (Square(42), 0), (Round(22), 0), (Round(22), 2)]);
        var mechanism = new Rig()
            .AddProduct("motor", housing, Slab(Round(5), 2, 24))
            .Add("pulley", Slab(Round(16), 8, 22, Round(4.96))).Reason();
        Assert.Equal(("motor | motor pulley", "2 revolute 1"), (mechanism.Bodies(), mechanism.Motion()));
    }

    [Fact]
    public void ACarriageSlidesOnAProfileRailThatItDoesNotTouch()
    {
        var section = Polygon(
            new(-13, 3), new(-6.3, 3), new(-6.3, 8.3), new(6.3, 8.3), new(6.3, 3), new(13, 3), new(13, 13), new(-13, 13));
        var block = Slab(section, 0, 35);
        Rig With(Outline[] holes) => new Rig()
            .Add("block", block, AlongX(0, 0, 0))
            .Add("rail", Counterbored(Rectangle(-100, 100, -6, 6), 8, holes));
        Outline[] row = [.. Enumerable.Range(-3, 7).Select(place => Round(3.5, 25 * place))];
        Assert.Equal("2 prismatic 1", With(row).Reason().Motion());
        Assert.Equal("1 0", With([]).Reason().Motion());
    }

    [Fact]
    public void AServoInOneSolidTurnsWhatIsScrewedToItsHorn()
    {
        Outline[] circle = [.. Enumerable.Range(0, 4).Select(i => Polar(7, i * Math.PI / 2)).Select(at => Round(2, at.X, at.Y))];
        static Outline Case(double offset) => Rectangle(-22 + offset, 22 + offset, -12, 12);
        Rig With(double offset) => new Rig()
            .Add("servo", Chain([(Case(offset), -32), (Case(offset), 0), (Round(20), 0), (Round(20), 3)], circle))
            .Add("bracket", Slab(Rectangle(-60, 12, -12, 12), 3, 6, circle));
        Assert.Equal("2 revolute 1", With(10).Reason().Motion());
        Assert.Equal("1 0", With(0).Reason().Motion());
    }

    [Fact]
    public void AToothedRackSlidesOnWhatItLiesAgainst()
    {
        // Teeth of module 2, pointing toward the wheel.
        var teeth = Enumerable.Range(-8, 16).SelectMany(tooth => new[] { (-2.3, 17.5), (-0.6, 13), (0.6, 13), (2.3, 17.5) }
            .Select(corner => new Vector2D(corner.Item2, Math.Tau * (tooth + 0.5) + corner.Item1))).Reverse();
        var toothed = MotionTests.Toothed(15, 0);
        var mechanism = new Rig().Add("frame", Slab(Rectangle(-40, 60, -70, 70), -10, 0, Round(8)))
            .Add("wheel", Chain([(Round(8), -10), (Round(8), 0), (toothed, 0), (toothed, 8)]))
            .Add("rack", Slab(Polygon([new(25, -50), new(25, 50), .. teeth]), 0, 8)).Reason();
        Assert.Equal(("3 prismatic revolute 1", 1), (mechanism.Motion(), mechanism.Couplings.Count));
    }
}
