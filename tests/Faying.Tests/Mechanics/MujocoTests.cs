using System.Xml.Linq;
using Faying.Assemblies;
using Faying.Geometry;
using Faying.Mechanics;
using Faying.Meshes;
using Faying.Simulation;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

public class MujocoTests
{
    private static readonly Analysis Press = Analysis.Open(Repository.At("samples/press.step"), new() { Sweep = true });

    private static string NameOf(Mechanism mechanism, string first, string second) =>
        $"joint{mechanism.Tree.Between(mechanism.ClassOf(mechanism.Named(first)), mechanism.ClassOf(mechanism.Named(second)))}";

    private static void AssertLoadsAtRest(string model)
    {
        var state = Mujoco.Run(model);
        Assert.Equal(0, state["contacts"]);
        Assert.InRange(state["acceleration"], 0, 1e-3);
    }

    [SkippableTheory]
    [InlineData("samples/bolted-junction.step")]
    [InlineData("tests/cases/four-bar.step")]
    [InlineData("tests/cases/ball-on-plate.step")]
    [InlineData("tests/cases/ball-socket.step")]
    [InlineData("tests/cases/roller.step")]
    [InlineData("tests/cases/shaft-in-bore.step")]
    [InlineData("tests/cases/gap-ladder.step")]
    [InlineData("tests/mesh-cases/slider.obj")]
    public void BothFormatsLoadAndNothingPushes(string input)
    {
        using var scratch = new ScratchFolder();
        var analysis = Analysis.Open(Repository.At(input));
        analysis.SaveUrdf(scratch.At("a robot.urdf"));
        analysis.SaveMjcf(scratch.At("a robot.xml"));
        AssertLoadsAtRest(scratch.At("a robot.urdf"));
        AssertLoadsAtRest(scratch.At("a robot.xml"));
        // Twins share the mass of their class, and add none.
        double mass = analysis.Assembly.Components.Sum(component => component.Part.Volume) * 7850e-9;
        Assert.Equal(1, Mujoco.Run(scratch.At("a robot.xml"))["mass"] / mass, 6);
    }

    [SkippableFact]
    public void TheCommandWritesBothFormatsWithOneFolderOfMeshes()
    {
        using var scratch = new ScratchFolder();
        var run = Programs.Faying("analyze", Repository.Case("slider"), "--sweep", "--urdf", scratch.At("slider.urdf"), "--mjcf",
            scratch.At("slider.xml"));
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Matches(@"-60 mm +guide and bar come apart\s+\+50 mm", run.Output);
        AssertLoadsAtRest(scratch.At("slider.urdf"));
        AssertLoadsAtRest(scratch.At("slider.xml"));
    }

    /// <summary>The pinion has 18 teeth of module 1.5. Turning it about +x lowers its front, where the rack is.</summary>
    [SkippableTheory]
    [InlineData(1.5)]
    [InlineData(-1)]
    public void TurningTheLeverMovesTheRack(double angle)
    {
        using var scratch = new ScratchFolder();
        Press.SaveMjcf(scratch.At("press.xml"));
        var state = Mujoco.Run(scratch.At("press.xml"), NameOf(Press.Mechanism, "lever", "foot"), angle);
        Assert.Equal(-0.0135 * angle, state[NameOf(Press.Mechanism, "rack", "foot")], 1e-5);
    }

    [SkippableFact]
    public void TheSweptTravelLimitsBothFormats()
    {
        using var scratch = new ScratchFolder();
        Press.SaveUrdf(scratch.At("press.urdf"));
        Press.SaveMjcf(scratch.At("press.xml"));
        string lever = NameOf(Press.Mechanism, "lever", "foot");
        var travel = Press.Travels.Single(travel => !travel.Slides);
        var limit = XElement.Load(scratch.At("press.urdf")).Elements("joint")
            .Single(joint => (string)joint.Attribute("name") == lever).Element("limit");
        Assert.Equal(travel.Lower.Position, (double)limit.Attribute("lower"), 6);
        Assert.Equal(travel.Upper.Position, (double)limit.Attribute("upper"), 6);
        Assert.Equal(travel.Upper.Position, Mujoco.Run(scratch.At("press.xml"), lever, travel.Upper.Position + 0.1)[lever], 0.005);
        AssertLoadsAtRest(scratch.At("press.urdf"));
    }

    [SkippableTheory]
    [InlineData(2)]
    [InlineData(Math.Tau)]
    public void AFourBarKeepsItsLoopClosed(double angle)
    {
        using var scratch = new ScratchFolder();
        var mechanism = CrankAndRocker.Mechanism;
        var state = Mujoco.Run(scratch.Save(mechanism).Mjcf, NameOf(mechanism, "bar0", "bar1"), angle);
        Assert.Equal(CrankAndRocker.RockerTurn(angle), state[NameOf(mechanism, "bar0", "bar3")], 1e-3);
        Assert.InRange(state["gap"], 0, 1e-5);
    }

    [SkippableFact]
    public void GearsTurnOppositeWays()
    {
        using var scratch = new ScratchFolder();
        var mechanism = MotionTests.Gearbox(Round(30), Round(60)).Reason(hints: "frame frame");
        var state = Mujoco.Run(scratch.Save(mechanism).Mjcf, NameOf(mechanism, "frame", "a"), 3);
        Assert.Equal(-1.5, state[NameOf(mechanism, "frame", "b")], 1e-3);
    }

    /// <summary>
    /// A planet of radius 15 on an arm, round a fixed sun of radius 30, spins twice as fast as the arm, and the same way.
    /// </summary>
    [SkippableFact]
    public void APlanetRollsRoundItsSun()
    {
        using var scratch = new ScratchFolder();
        var mechanism = new Rig().Add("sun", Chain([(Round(8), -10), (Round(8), 0), (Round(60), 0), (Round(60), 8)]))
            .Add("arm", Slab(Rectangle(-10, 55, -10, 10), -10, 0, Round(8), Round(8, 45)))
            .Add("planet", Chain([(Round(8), -10), (Round(8), 0), (Round(30), 0), (Round(30), 8)]), 45).Reason(hints: "frame sun");
        var state = Mujoco.Run(scratch.Save(mechanism).Mjcf, NameOf(mechanism, "sun", "arm"), 1);
        Assert.Equal(2, state[NameOf(mechanism, "arm", "planet")], 1e-3);
    }

    [SkippableTheory]
    [InlineData("rod")]
    [InlineData("block")]
    public void ARightHandThreadAdvancesByItsPitch(string frame)
    {
        using var scratch = new ScratchFolder();
        var mechanism = new Rig().Add("rod", Slab(Round(12), -100, 100)).Add("block", Plate(0, 20, 10.106))
            .Reason(hints: $"frame {frame}\nturns rod block");
        Assert.Equal(0.00175, Mujoco.Run(scratch.Save(mechanism).Mjcf, "joint0_1", Math.Tau)["joint0_0"], 1e-5);
    }

    [SkippableFact]
    public void SheetsAndSpecksLoad()
    {
        using var scratch = new ScratchFolder();
        var mechanism = new Rig().Add("block", Slab(Square(10), 0, 10))
            .Add("sheet", new Part("", Grid(1)), Solids.At(0, 0, 50) * Solids.Turn(1, 2, 3, 1))
            .Add("triangle", new Part("", new TriangleMesh([new(0, 0, 0), new(5, 0, 0), new(0, 5, 0)], [new(0, 1, 2)])), -200)
            .Add("speck", new Part("", MeshSamples.Block(0, 0, 0, 0.03, 0.03, 0.03)), -100).Reason();
        var (urdf, mjcf) = scratch.Save(mechanism);
        AssertLoadsAtRest(urdf);
        // The block is 1000 cubic millimetres, and the two shells weigh as sheets of 1 mm.
        Assert.Equal((1000 + 100 * 100 + 12.5) * 7850e-9, Mujoco.Run(mjcf)["mass"], 1e-8);
    }

    [Fact]
    public void AHugeMeshIsCutIntoPiecesThatMujocoReads()
    {
        var grid = Grid(330);
        var bent = new TriangleMesh([.. grid.Vertices.Select(point => point with { Z = point.X * point.Y / 100 })], grid.Triangles);
        int[] Counts(TriangleMesh mesh) => [.. LinkMeshes.Pack([new("", mesh, Transform.Identity)])
            .Select(piece => piece.Sum(part => part.Mesh.Triangles.Length))];
        Assert.Equal([200_000, 17_800], Counts(bent));
        // A flat piece has a back too.
        Assert.Equal([200_000, 200_000, 35_600], Counts(grid));
    }

    /// <summary>A flat open square of 100 mm.</summary>
    private static TriangleMesh Grid(int cells)
    {
        int row = cells + 1;
        var corners = Enumerable.Range(0, cells * cells).Select(cell => cell / cells * row + cell % cells);
        return new([.. Enumerable.Range(0, row * row).Select(i => new Vector3D(i % row, i / row, 0) * (100.0 / cells))],
            [.. corners.SelectMany(at => new Triangle[] { new(at, at + 1, at + row + 1), new(at, at + row + 1, at + row) })]);
    }
}
