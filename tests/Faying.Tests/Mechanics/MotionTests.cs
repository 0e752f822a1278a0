using Faying.Assemblies;
using Faying.Findings;
using Faying.Geometry;
using Faying.Mechanics;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

public class MotionTests
{
    /// <summary>A closed chain of bars, each on a level of its own, that pins join at the corners.</summary>
    private static Mechanism Linkage(params Vector2D[] corners) => Bars(corners).Reason();

    internal static Rig Bars(params Vector2D[] corners)
    {
        var rig = new Rig();
        for (int i = 0; i < corners.Length; i++)
        {
            Vector2D from = corners[i], along = corners[(i + 1) % corners.Length] - from;
            var frame = Transform.Frame(new(from.X, from.Y, 5 * i), Vector3D.UnitZ, new(along.X, along.Y, 0));
            rig.Add($"bar{i}", Slab(Rectangle(-6, along.Length + 6, -6, 6), 0, 4, Round(5.94), Round(6, along.Length)), frame);
            // Each pin is pressed into one bar, and the bar before lies against a collar.
            double level = 5 * ((i + corners.Length - 1) % corners.Length);
            rig.Add($"pin{i}", i == 0 ? Chain([(Round(6), 0), (Round(6), level - 1), (Round(9), level - 1), (Round(9), level), (Round(6), level),
                (Round(6), level + 4)])
                : Chain([(Round(6), level), (Round(6), level + 4), (Round(9), level + 4), (Round(9), level + 4.4), (Round(6), level + 4.4),
                    (Round(6), level + 9)]), from.X, from.Y);
        }
        return rig;
    }

    internal static Outline Toothed(int teeth, double phase) => Polygon([.. Enumerable.Range(0, 4 * teeth).Select(i =>
        Polar(teeth + (i % 4 is 1 or 2 ? 2 : -2.5), phase + Math.Tau * (i / 4) / teeth + (i % 4) switch { 0 => -2.2, 1 => -0.6, 2 => 0.6, _ => 2.2 } / teeth))]);

    private static Part Wheel(Outline rim) => Chain([(Round(8), -10), (Round(8), 0), (rim, 0), (rim, 8)]);

    internal static Rig Gearbox(Outline first, Outline second) =>
        new Rig().Add("frame", Slab(Rectangle(-40, 100, -50, 50), -10, 0, Round(8), Round(8, 45))).Add("a", Wheel(first)).Add("b", Wheel(second), 45);

    [Theory]
    [InlineData("ball-on-plate", "pointOnPlane 5", true)]
    [InlineData("roller", "lineOnPlane 4", true)]
    [InlineData("blocks", "planar 3", true)]
    [InlineData("ball-in-cone", "spherical 3", true)]
    [InlineData("ball-socket", "spherical 3", false)]
    [InlineData("shaft-in-bore", "cylindrical 2", false)]
    [InlineData("loose-shaft", "cylindrical 2", false)]
    [InlineData("cone-seat", "revolute 1", true)]
    [InlineData("slider", "prismatic 1", false)]
    [InlineData("shoulder-screw", "revolute 1", true)]
    public void StrictlyAPairHasOneJoint(string name, string wanted, bool oneSided)
    {
        var mechanism = Reasoning.Run(Analysis.Open(Repository.Case(name)).Graph, new() { AssumesIntent = false }, Hints.None, Threading.Workers.Single);
        Assert.Equal(("2 " + wanted, oneSided), (mechanism.Motion(), mechanism.Joints[0].OneSided));
    }

    [Fact]
    public void ABallInATubeAlsoSlides()
    {
        var ball = Analysis.Open(Repository.Case("ball-socket")).Assembly.Components.Single(component => component.Name == "ball");
        var mechanism = new Rig().Add("tube", Slab(Round(30), -30, 30, Round(20))).Add("ball", ball.Part, ball.Placement).ReasonStrictly();
        Assert.Equal("2 sphereInCylinder 4", mechanism.Motion());
    }

    [Fact]
    public void PivotsLieOnTheirPins() => Assert.All(
        Analysis.Open(Repository.Case("four-bar")).Mechanism.Joints,
        joint => Assert.Equal(0, joint.Axis.DistanceTo(joint.Interfaces.Single(item => item.Radius is not null).Axis.Value.At(100)), 6));

    [Fact]
    public void ATriangleIsRigid() => Assert.Equal("1 0", Linkage(new(0, 0), new(80, 0), new(30, 60)).Motion());

    [Theory]
    [InlineData(4, 1)]
    [InlineData(5, 2)]
    [InlineData(30, 27)]
    public void APlanarLoopHasThreeFreedomsFewerThanItHasBars(int bars, int mobility)
    {
        var mechanism = Linkage([.. Enumerable.Range(0, bars).Select(i => Polar(15 * bars + 7 * (i % 3), Math.Tau * i / bars))]);
        Assert.Equal((bars, bars, mobility), (mechanism.Classes.Count, mechanism.Joints.Count, mechanism.Mobility));
    }

    [Fact]
    public void PitchCylindersAreGears()
    {
        var mechanism = Gearbox(Round(30), Round(60)).Reason();
        Assert.Equal(("a gear, b gear", "3 revolute revolute 1"), (mechanism.Roles(), mechanism.Motion()));
        Assert.Equal((0.5, false), (Math.Round(mechanism.Couplings[0].Ratio, 9), mechanism.Couplings[0].Toothed));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void TeethMeshInOrOutOfPhase(double offset)
    {
        var mechanism = Gearbox(Toothed(15, Math.Tau / 15 * offset), Toothed(30, Math.PI / 30)).Reason();
        Assert.Equal(("a gear, b gear", "3 revolute revolute 1"), (mechanism.Roles(), mechanism.Motion()));
        Assert.Equal((0.5, true), (mechanism.Couplings[0].Ratio, mechanism.Couplings[0].Toothed));
        Assert.DoesNotContain(FindingKind.Clash, mechanism.FindingKinds());
    }

    [Fact]
    public void ACamIsNoGear() => Assert.Empty(Gearbox(Round(2 * (Math.Sqrt(45 * 45 + 5 * 5) - 30), 0, 5), Round(60)).Reason().Couplings);

    [Fact]
    public void APitchPlaneIsARack()
    {
        var mechanism = new Rig().Add("frame", Slab(Rectangle(-40, 60, -50, 50), -10, 0, Round(8))).Add("guide", Slab(Rectangle(25, 35, -50, 50), 0, 8))
            .Add("wheel", Wheel(Round(30))).Add("bar", Slab(Rectangle(15, 25, -40, 40), 0, 8)).ReasonStrictly(hints: "fixed frame guide");
        Assert.Equal(("wheel gear, bar rack", "3 prismatic revolute 1"), (mechanism.Roles(), mechanism.Motion()));
        Assert.Equal(30 * Math.PI, mechanism.Couplings[0].Ratio, 6);
    }

    [Fact]
    public void AnUnloadedOverlapIsAThreadOrASplineUntilAHintDecides()
    {
        var rig = new Rig().Add("rod", Slab(Round(23), -100, 100)).Add("block", Plate(0, 20, 19));
        Mechanism open = rig.Reason(), sliding = rig.Reason(hints: "frame block\nslides rod"), turning = rig.Reason(hints: "turns rod block");
        Assert.Null(open.FunctionOf(open.Graph.Interfaces[0]));
        Assert.Equal([InterfaceFunction.Thread, InterfaceFunction.Spline], open.CandidatesOf(open.Graph.Interfaces[0]));
        Assert.Equal(("2 prismatic 1", InterfaceFunction.Spline), (sliding.Motion(), sliding.FunctionOf(sliding.Graph.Interfaces[0])));
        Assert.Equal(("2 helical 1", InterfaceFunction.Thread), (turning.Motion(), turning.FunctionOf(turning.Graph.Interfaces[0])));
    }

    [Fact]
    public void ALeadScrewHasItsPitch() =>
        Assert.Equal(1.75, Assert.Single(new Rig().Add("rod", Slab(Round(12), -100, 100)).Add("block", Plate(0, 20, 10.106)).Reason().Joints).Pitch);

    [Fact]
    public void AHintOnOneMemberSpeaksForItsClass()
    {
        var rig = new Rig().Add("housing", Plate(0, 30, 10)).Add("axle", Slab(Round(10), -20, 60)).Add("wheel", Slab(Round(30), 45, 55, Round(9.94)));
        Assert.Equal([FindingKind.FreeTranslation], rig.ReasonStrictly().FindingKinds());
        var hinted = rig.Reason(hints: "turns wheel");
        Assert.Equal(("axle shaft", "2 revolute 1"), (hinted.Roles(), hinted.Motion()));
        Assert.Empty(hinted.FindingKinds());
        Assert.Equal(1, rig.Reason(hints: "frame wheel").Frame);
    }

    [Fact]
    public void AFlywheelThatTurnsIsNoFrame()
    {
        var mechanism = new Rig().Add("wheel", Chain([(Round(8), -10), (Round(8), 0), (Round(200), 0), (Round(200), 20)])).Add("stand", Plate(-10, 0, 8))
            .Reason(hints: "turns wheel");
        Assert.Equal(1, mechanism.Frame);
        Assert.Empty(mechanism.Warnings);
    }

    [Fact]
    public void AHintFreesALinkThatABoltSeemsToClamp()
    {
        var rig = new Rig().Add("base", Plate(-26, -6, 6.647)).Add("link", Plate(-6, 0, 8)).Add("bolt", HexBolt(8, 20));
        Assert.Equal(("1 0", "2 revolute 1"), (rig.Reason().Motion(), rig.Reason(hints: "turns link").Motion()));
    }

    [Fact]
    public void AHintedSubassemblyKeepsItsOwnScrews()
    {
        var rig = new Rig().Add("base", Plate(-26, -6, 6.647)).Add("bolt", HexBolt(8, 20))
            .Add("arm", Slab(Rectangle(-20, 90, -20, 20), -6, 0, Round(8), Round(6.647, 70)))
            .Add("arm pad", Slab(Square(30), 0, 5, Round(9)), 70).Add("arm screw", HexBolt(8, 10), 70, 0, 5);
        var mechanism = rig.Reason(hints: "turns arm*");
        Assert.Equal(("1 0", "2 revolute 1", "arm screw"), (rig.Reason().Motion(), mechanism.Motion(), Assert.Single(mechanism.Fasteners).Component.Name));
    }

    [Fact]
    public void AHintThatCannotHoldIsAWarning()
    {
        var mechanism = new Rig().Add("hub", Plate(0, 30, 9.94)).Add("axle", Slab(Round(10), -20, 60)).Reason(hints: "# pressed in\nturns axle");
        Assert.Contains("line 2: /rig/axle cannot turn", Assert.Single(mechanism.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ALatticeOfLooseBlocksSlidesInLayersAndRows()
    {
        var (block, rig) = (Slab(Square(10), 0, 10), new Rig());
        for (int i = 0; i < 27; i++)
            rig.Add($"block{i}", block, 10 * (i % 3), 10 * (i / 3 % 3), 10 * (i / 9));
        // Each of the 27 rows slides along itself and each of the 9 layers turns, less the six motions of the whole.
        Assert.Equal(30, rig.ReasonStrictly().Mobility);
    }
}
