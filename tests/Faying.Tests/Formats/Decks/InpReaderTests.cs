using Faying.Diagnostics;
using Faying.Formats.Abaqus;
using Faying.Geometry;
using Faying.Simulation;
using Faying.Tests.Formats.Reading;
using Faying.Tests.Formats.Writing;
using static Faying.Tests.Solids;

namespace Faying.Tests.Formats.Decks;

public sealed class InpReaderTests : IDisposable
{
    private const string Corners = "1, 0, 0, 0\n2, 1, 0, 0\n3, 0, 1, 0\n4, 0, 0, 1\n";
    private const string Tetrahedron = $"*NODE\n{Corners}*ELEMENT, TYPE=C3D4\n1, 1, 2, 3, 4\n";
    private const string Part = $"*PART, NAME=P\n{Tetrahedron}*END PART\n";

    /// <summary>Two bars of 10 by 10 by 20 mm, end to end along z, as Abaqus/CAE lays a file out. The part lies along x.</summary>
    internal const string TwoBars = """
        *Heading
        ** Job name: bars Model name: Model-1
        *Preprint, echo=NO, model=NO, history=NO, contact=NO
        *Part, name="Square bar, 20"
        *Node
              1,           0.,           0.,           0.
              2,          20.,             ,
              3,          20.,          10.
              4,             ,          10.,           0.
              5,           0.,           0.,          10.
              6,          20.,           0.,          10.
              7,          20.,          10.,          10.
              8,           0.,          10.,          10.
        *Element, type=C3D8
        1, 1, 2, 3, 4, 5, 6, 7, 8
        *Nset, nset="Near end"
         1, 4, 5, 8
        *Elset, elset=Set-1,
         generate
         1, 1, 1
        *Surface, type=ELEMENT, name=Far
        Set-1, S4
        *End Part
        *Assembly, name=Assembly
        *Instance, name=Lower, part="Square bar, 20"
                 10.,           0.,           0.
                 10.,           0.,           0.,          10.,          -1.,           0.,          90.
        *End Instance
        *Instance, name="Upper bar", part="Square bar, 20"
                 10.,           0.,          20.
                 10.,           0.,          20.,          10.,          -1.,          20.,          90.
        *End Instance
        *Node
              1,           5.,           5.,          50.
        *Nset, nset=Point
         1,
        *Nset, nset=Foot
         Lower."Near end",
        *Nset, nset=Top, instance="Upper bar"
         2, 3, 6
        *Nset, nset=Top
         "Upper bar".7
        *Elset, elset=_Lid_S4, internal, instance="Upper bar"
         1,
        *Surface, type=ELEMENT, name=Lid
        _Lid_S4, S4
        *Surface, type=NODE, name=Sole, internal
        Lower."Near end", 1.
        *End Assembly

        """;

    private readonly ScratchFolder scratch = new();
    private readonly List<Warning> warnings = [];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void InstancesArePlacedRenumberedAndNamed()
    {
        var mesh = Read(TwoBars);
        Assert.Empty(warnings);
        Assert.Equal(Enumerable.Range(1, 17), mesh.NodeIds);
        Assert.Equal([1, 2], mesh.Elements.Select(element => element.Id));
        Assert.InRange(mesh.CentreOf(0).DistanceTo(new(5, 5, 10)) + mesh.CentreOf(1).DistanceTo(new(5, 5, 30)), 0, 1e-12);
        Assert.Equal([1, 4, 5, 8], mesh.NodeSets["FOOT"]);
        Assert.Equal([10, 11, 14, 15], mesh.NodeSets["TOP"]);
        Assert.Equal([9, 12, 13, 16], mesh.NodeSets["UPPER_BAR_NEAR_END"]);
        Assert.Equal([17], mesh.NodeSets["POINT"]);
        Assert.Equal([2], mesh.ElementSets["_LID_S4"]);
        Assert.Equal(
            [
                "*SURFACE, NAME=LID, TYPE=ELEMENT", "_LID_S4, S4", "*SURFACE, NAME=SOLE, TYPE=NODE", "LOWER_NEAR_END",
                "*SURFACE, NAME=LOWER_FAR, TYPE=ELEMENT", "LOWER_SET-1, S4", "*SURFACE, NAME=UPPER_BAR_FAR, TYPE=ELEMENT", "UPPER_BAR_SET-1, S4",
            ],
            mesh.SurfaceLines);
    }

    [Fact]
    public void ElementsForHeatTransferKeepTheirType() =>
        Assert.Equal(["DC3D8", "DC3D8"], Read(TwoBars.Replace("C3D8", "DC3D8")).Elements.Select(element => element.Block.Type));

    [SkippableFact]
    public void TheDeckOfInstancesStretchesAsOneBar()
    {
        string step = scratch.Save("bars.step", Assemble((Block(10, 10, 20), At(0, 0, 0)), (Block(10, 10, 20), At(0, 0, 20))));
        string mesh = scratch.Write("bars.inp", TwoBars);
        Assert.Equal(0, Programs.Faying("deck", step, "--mesh", mesh, "-o", scratch.At("deck.inp"), "--join", "tie").ExitCode);
        var moved = scratch.Solve(
            $"{Solvers.Steel}*INCLUDE, INPUT=deck.inp\n*STEP\n*STATIC\n*BOUNDARY\nFOOT, 1, 3\n*DSLOAD\nLID, P, -210.\n*NODE PRINT, NSET=TOP\nU\n*END STEP\n");
        Assert.Equal(4, moved.Length);
        Assert.All(moved, node => AssertClose(40 * 210 / 210000.0, node.Z, 1e-4));
    }

    [Fact]
    public void AMeshMayStandInsideItsInstance()
    {
        var mesh = Read($"*PART, NAME=P\n*END PART\n*INSTANCE, NAME=I, PART=P\n0, 0, 7\n{Tetrahedron}*END INSTANCE\n");
        Assert.Equal(new Vector3D(0, 0, 8), mesh.Points[3]);
    }

    [Fact]
    public void APartThatNothingPlacesIsAFlatMesh() => Assert.Equal([2], Read($"{Part}*NSET, NSET=A\n2\n").NodeSets["A"]);

    [Theory]
    [InlineData("", 1, 0, 0)]
    [InlineData("5, 6, 7\n", 6, 6, 7)]
    [InlineData("5, 6, 7, 5, 8, 7\n", 5, 7, 7)]
    [InlineData("5, 6, 7, 5, 6, 9\n6, 6, 7\n", 5, 6, 8)]
    [InlineData("5, 6, 7\n*System\n", 1, 0, 0)]
    public void ASystemPlacesTheNodesAfterIt(string data, double x, double y, double z) =>
        Assert.InRange(Read($"*System\n{data}{Tetrahedron}").Points[1].DistanceTo(new(x, y, z)), 0, 1e-12);

    [Fact]
    public void ACommaAfterAKeywordTakesNoData() => Assert.Equal(4, Read(Tetrahedron.Replace("*NODE", "*NODE, NSET=ALL,")).NodeSets["ALL"].Count);

    [Fact]
    public void NamesThatWouldReadAlikeStayApart()
    {
        var sets = Read($"{Tetrahedron}*NSET, NSET=A_B\n1\n*NSET, NSET=\"a b\"\n2\n").NodeSets;
        Assert.Equal([("A_B", 1), ("A_B_2", 2)], sets.Select(set => (set.Key, set.Value.Single())));
    }

    [Fact]
    public void IncludedFilesAreFoundFromTheJobOrFromTheFileThatNamesThem()
    {
        Directory.CreateDirectory(scratch.At("Sub folder"));
        scratch.Write("Sub folder/Nodes.inp", "*NODE\n*INCLUDE, INPUT=corners.txt\n");
        scratch.Write("Sub folder/corners.txt", Corners);
        scratch.Write("elements.txt", "1, 1, 2, 3, 4\n");
        var mesh = Read("*Include,\n input=\"Sub folder\\Nodes.inp\"\n*ELEMENT, TYPE=C3D4, INPUT=elements.txt\n");
        AssertClose(1.0 / 6, mesh.VolumeOf(0), 1e-12);
        Assert.Equal(["Nodes.inp", "corners.txt", "elements.txt"], mesh.IncludedFiles.Select(Path.GetFileName));
    }

    [Fact]
    public void AFaultInAnIncludedFileNamesThatFile()
    {
        scratch.Write("inner.inp", "** comment\n\n*NODE\n1, x\n** more\n");
        Expect.Refusal("line 4: 'x' is not a coordinate", () => Read("*INCLUDE, INPUT=inner.inp\n"), "inner.inp");
    }

    [Fact]
    public void IncludesThatNeverEndAreRefused()
    {
        scratch.Write("back.inp", "*INCLUDE, INPUT=./mesh.inp\n");
        Expect.Refusal("includes itself", () => Read("*INCLUDE, INPUT=back.inp\n"), "back.inp");
        for (int level = 0; level < 20; level++)
            scratch.Write($"{level}.inp", $"*INCLUDE, INPUT={level + 1}.inp\n");
        Expect.Refusal("more than 16 deep", () => Read("*INCLUDE, INPUT=0.inp\n"), "15.inp");
    }

    [Fact]
    public void NoOutputReplacesAnIncludedFile()
    {
        string step = scratch.Save("bars.step", Assemble((Block(10, 10, 20), At(0, 0, 0)), (Block(10, 10, 20), At(0, 0, 20))));
        string inner = scratch.Write("inner.inp", TwoBars);
        var run = Programs.Faying("deck", step, "--mesh", scratch.Write("mesh.inp", "*INCLUDE, INPUT=inner.inp\n"), "-o", inner, "--force");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("this is an input", run.Error);
        Assert.Equal(TwoBars, File.ReadAllText(inner));
    }

    [Fact]
    public void SpringsAndShellsAreCountedAndTheirSurfacesGoWithThem()
    {
        var mesh = Read($"{Tetrahedron}*ELEMENT, TYPE=SPRINGA\n2, 1, 2\n3, 2, 3\n*ELEMENT, TYPE=S3, ELSET=SKIN\n4, 1, 2, 3\n*SURFACE, NAME=S\nSKIN, SPOS\n"
            + "*ELEMENT, type=CPS3, ELSET=Surface1\n5, 1, 2, 4\n");
        Assert.EndsWith("not solids are left out: 2 of type SPRINGA, 1 of type S3", Assert.Single(warnings).Message);
        Assert.Empty(mesh.SurfaceLines);
    }

    [Theory]
    [InlineData($"{Tetrahedron}7, 1, 3, 2, 4\n", "element 7 is flat or inside out")]
    [InlineData($"{Tetrahedron}7, 1, 2, 3, 5\n9, 1, 2, 2, 4\n*NODE\n5, 0.3, 0.3, 0\n", "elements 7, 9 are flat")]
    [InlineData($"{Tetrahedron}*ELEMENT, TYPE=C3D8\n7, 1, 2, 3, 3, 1, 2, 3, 3\n", "element 7 is flat")]
    [InlineData($"{Tetrahedron}*ELEMENT, TYPE=C3D10\n7, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10\n*NODE\n5, .5, .9, .9\n6, .5, .5\n7, 0, .5\n8, 0, 0, .5\n9, .5, 0, .5\n10, 0, .5, .5\n",
        "element 7 is flat")]
    [InlineData($"{Part}*INSTANCE, NAME=Bolt-1, PART=P\n*ELEMENT, TYPE=C3D4\n7, 1, 3, 2, 4\n", "element BOLT-1.7 is flat")]
    [InlineData($"{Part}*INSTANCE, NAME=I, PART=Q\n", "line 10: there is no part Q")]
    [InlineData($"{Part}*INSTANCE, NAME=I, PART=P\n*END INSTANCE\n*INSTANCE, NAME=i, PART=P\n", "instance I is defined twice")]
    [InlineData($"{Part}*INSTANCE, NAME=I, PART=P\n0, 0, 0\n1, 1, 1, 1, 1, 1, 90\n", "two different points")]
    [InlineData($"{Part}*NSET, NSET=A, INSTANCE=J\n", "there is no instance J")]
    [InlineData("*NODE, SYSTEM=C\n", "cylindrical")]
    public void ABadMeshIsRefusedWithItsCause(string text, string cause) => Expect.Refusal(cause, () => Read(text), "mesh.inp");

    private VolumeMesh Read(string text) => InpReader.Read(scratch.Write("mesh.inp", text), warnings);
}
