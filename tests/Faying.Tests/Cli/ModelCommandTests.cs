using System.Globalization;
using System.Text.RegularExpressions;
using Faying.Assemblies;
using Faying.Breps;
using Faying.Formats.Abaqus;
using Faying.Simulation;
using Faying.Tests.Formats.Writing;
using static Faying.Tests.Solids;

namespace Faying.Tests.Cli;

public sealed class ModelCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    private string Bar => scratch.Save("bar.step", Assemble((Block(10, 10, 100), At(0, 0, 0)), (Block(10, 10, 100), At(0, 0, 100))));

    private string Stack => scratch.Save("stack.step", Assemble((Block(20, 20, 5), At(-10, -10, -5)), (Rod(6, 10), At(0, 0, 0))));

    private static Part Shell
    {
        get
        {
            var body = Block(5, 5, 5).Body;
            return new("", new Body(body.Faces[..1], isSolid: false, body.Mass));
        }
    }

    /// <summary>
    /// The two materials have the same speed of sound, 5000 m/s, and no Poisson effect. So the bar has an axial mode at c / 2L, unless a modulus or
    /// a density is in the wrong unit or with the wrong material. Its mass shows that each half has its own.
    /// </summary>
    [SkippableFact]
    public void ABarOfTwoMaterialsRingsAtItsAxialFrequency()
    {
        string materials = scratch.Write("bar.materials", "material steel 200 GPa 0 8 g/cm3\nmaterial light 50000 MPa 0 2000 kg/m3\nuse light part1\n");
        var run = Model(Bar, "-o", scratch.At("job.inp"), "--join", "tie", "--size", "10", "--materials", materials, "--modes", "20");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Contains("1 component of steel, 1 component of light", run.Output);

        Skip.If(Programs.Find("ccx") is null, "ccx is not installed");
        Assert.Contains("Job finished", Programs.Run(Programs.Find("ccx"), ["job"], scratch.Root).Output);
        string results = File.ReadAllText(scratch.At("job.dat"));
        double[] hertz = [.. Regex.Matches(results.Split("P A R T I C I P")[0], @"^ +\d+ +\S+ +\S+ +(\S+) +\S+\r?$", RegexOptions.Multiline).Select(Number)];
        Assert.Equal((20, 6), (hertz.Length, hertz.Count(frequency => frequency < 1)));
        Assert.Contains(hertz, frequency => Math.Abs(frequency / 12500 - 1) < 1e-4);
        AssertClose(1e4 * (8e-9 + 2e-9), Number(Regex.Match(results, @"TOTAL +(\S+)")), 1e-4);
    }

    [SkippableFact]
    public void ADeckIsOfSteelAndHasNoStepUnlessOneIsAskedFor()
    {
        var run = Model(Stack, "-o", "-", "--order", "1");
        Assert.Contains("*ELEMENT, TYPE=C3D4\n", run.Output);
        Assert.Contains("*SOLID SECTION, ELSET=C1_part1, MATERIAL=STEEL\n", run.Output);
        Assert.DoesNotContain("*STEP", run.Output);
        Assert.Equal(run, Model(Stack, "-o", "-", "--order", "1", "--threads", "1"));
    }

    [SkippableFact]
    public void TheSummaryHasTheWorstVolumeFirstAndNamesWhatIsLooseOrMissing()
    {
        string step = scratch.Save("three.step", Assemble((Block(20, 20, 5), At(0, 0, 0)), (Rod(3, 10), At(40, 0, 0)), (Shell, At(0, 40, 0))));
        var run = Model(step, "-o", scratch.At("job.inp"), "--order", "1", "--size", "8");
        Assert.Equal(0, run.ExitCode);
        var mesh = InpReader.Read(scratch.At("job.inp"), []);
        Assert.StartsWith($"{mesh.Elements.Count} linear tetrahedra, {mesh.Points.Count} nodes; size 8 mm", run.Output);
        Assert.Matches(@"part1 .* 282\.7 mm³ +\S+% +1\s+part0 +\d+ +2000 mm³ +2000 mm³ +0\.00%", run.Output);
        Assert.Matches(@"open shells:\s+part2 \[2\]", run.Output);
        Assert.Matches(@"Loose.*:\s+part1 \[1\]", run.Output);
        Assert.Contains("** Loose group 1: C1_part1\n", File.ReadAllText(scratch.At("job.inp")));
        Assert.Contains("/root/part2 [2]: it is an open shell", run.Error);
    }

    [SkippableFact]
    public void ASolidThatCrossesItselfIsNamedAndTheRestIsWritten()
    {
        var crossed = Prism(5, new(0, 0), new(30, 0), new(10, 20), new(20, 20));
        string step = scratch.Save("two.step", Assemble((Block(20, 20, 5), At(0, 0, 0)), (crossed, At(40, 0, 0))));
        var run = Model(step, "-o", scratch.At("job.inp"), "--order", "1", "--size", "10");
        Assert.Equal(1, run.ExitCode);
        Assert.Matches(@"could not be meshed:\s+part1 \[1\]", run.Output);
        Assert.Equal(["EALL", "C0_PART0"], InpReader.Read(scratch.At("job.inp"), []).ElementSets.Keys);
    }

    [SkippableFact]
    public void EveryWarningIsPrintedAndTheSummaryStaysShort()
    {
        var shells = Enumerable.Range(1, 25).Select(i => (Shell, At(10 * i, 0, 0)));
        var run = Model(scratch.Save("many.step", Assemble([(Block(5, 5, 5), At(0, 0, 0)), .. shells])), "-o", scratch.At("job.inp"), "--size", "5");
        Assert.Equal(25, Regex.Count(run.Error, "it is an open shell"));
        Assert.Matches(@"part12 \[12\]\s+and 13 more", run.Output);
    }

    [SkippableFact]
    public void AGmshThatAlwaysFailsGivesNoModel()
    {
        Skip.If(Programs.Find("false") is null, "false is not installed");
        var run = Programs.Faying("model", Bar, "-o", scratch.At("job.inp"), "--size", "20", "--gmsh", Programs.Find("false"));
        Assert.Equal(2, run.ExitCode);
        Assert.Matches("no solid could be meshed.*Gmsh ended with code 1", run.Error);
        Assert.False(File.Exists(scratch.At("job.inp")));
    }

    [SkippableFact]
    public void ModesOfContactPairsThatNothingClosesGetAWarning() =>
        Assert.Contains("every contact pair open", Model(Bar, "-o", scratch.At("job.inp"), "--order", "1", "--join", "contact", "--modes", "8").Error);

    [SkippableFact]
    public void TheLibraryGivesCurvedVolumesAndReportsItsProgress()
    {
        SkipWithoutGmsh();
        var stages = new Stages();
        var model = Analysis.Open(Stack, progress: stages).MakeModel();
        AssertClose(2000, model.Components[0].MeshVolume, 1e-9);
        AssertClose(Math.PI * 360, model.Components[1].MeshVolume, 0.003);
        Assert.Equal(model.ElementCount, model.Components.Sum(component => component.ElementCount));
        Assert.Contains("meshing", stages.Seen);
    }

    [SkippableFact]
    public void MeshingCanBeCancelled()
    {
        SkipWithoutGmsh();
        using var source = new CancellationTokenSource();
        var analysis = Analysis.Open(Stack, null, new Stages(whenMeshing: source.Cancel), source.Token);
        Assert.ThrowsAny<OperationCanceledException>(() => analysis.MakeModel());
    }

    /// <summary>Gmsh turns the mesh into a deck by its own table of node orders, which must give back our deck's elements.</summary>
    [SkippableTheory]
    [InlineData("1")]
    [InlineData("2")]
    public void GmshReadsTheMeshBackWithItsGroups(string order)
    {
        string step = Stack;
        foreach (string name in new[] { "ours.msh", "ours.msh", "ours.inp" })
            Assert.Equal(0, Model(step, "-o", scratch.At(name), "--order", order, "--join", "tie").ExitCode);
        Assert.Equal(0, Programs.Run(Programs.Find("gmsh"), ["ours.msh", "-save", "-o", "back.inp"], scratch.Root).ExitCode);
        VolumeMesh ours = InpReader.Read(scratch.At("ours.inp"), []), back = InpReader.Read(scratch.At("back.inp"), []);
        Assert.Equal(ours.Elements.Count, back.Elements.Count);
        foreach (string set in new[] { "C0_PART0", "C1_PART1" })
        {
            double Volume(VolumeMesh mesh) => mesh.ElementSets[set].Sum(id => mesh.VolumeOf(mesh.Elements.FindIndex(element => element.Id == id)));
            AssertClose(Volume(ours), Volume(back), 1e-9);
        }
        Assert.Contains("I0_PART0_PART1_MASTER", back.ElementSets.Keys);

        // The triangles of each side lie on the contact and face the other side, and each middle node belongs to its edge.
        var points = ours.NodeIds.Zip(ours.Points).ToDictionary();
        var sides = Regex.Matches(File.ReadAllText(scratch.At("ours.msh")).Split("$Elements")[1], @"^\d+ [29] 2 (\d+) \d+ (.*)$", RegexOptions.Multiline)
            .GroupBy(line => line.Groups[1].Value, line => line.Groups[2].Value.Split(' ').Select(id => points[int.Parse(id, null)]).ToArray()).ToList();
        double[] areas = [.. sides.Select(side => side.Sum(at => (at[1] - at[0]).Cross(at[2] - at[0]).Z / 2)).Order()];
        Assert.Equal([-1, 1], areas.Select(area => Math.Round(area / (Math.PI * 36) * 2) / 2));
        Assert.All(sides.SelectMany(side => side), at => Assert.All(at.Skip(3).Index(), middle =>
            Assert.Equal(middle.Item.DistanceTo(at[middle.Index]), middle.Item.DistanceTo(at[(middle.Index + 1) % 3]), 0.1)));
    }

    [SkippableFact]
    public void AMeshFromAnotherProgramIsNotReplaced()
    {
        const string Theirs = "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n";
        Assert.Contains("a mesh that Faying did not write", Model(Bar, "-o", scratch.Write("theirs.msh", Theirs)).Error);
        Assert.Equal(Theirs, File.ReadAllText(scratch.At("theirs.msh")));
    }

    [Fact]
    public void WithoutGmshItSaysHowToInstallItBeforeItReadsAnything()
    {
        var run = Programs.Faying("model", scratch.Write("damaged.step", "?"), "-o", scratch.At("job.inp"), "--gmsh", scratch.At("gmsh"));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("apt install gmsh", run.Error);
    }

    [SkippableFact]
    public void TrianglesAndOpenShellsAloneGiveNoModel()
    {
        string triangles = scratch.Write("one.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n");
        string shell = scratch.Save("shell.step", Assemble((Shell, At(0, 0, 0))));
        foreach ((string input, string cause) in new[] { (triangles, "has only triangles"), (shell, "only open shells") })
        {
            var run = Model(input, "-o", scratch.At("job.inp"));
            Assert.Equal(2, run.ExitCode);
            Assert.Contains(cause, run.Error);
        }
        Assert.False(File.Exists(scratch.At("job.inp")));
    }

    [Theory]
    [InlineData("-o job.inp --order 3", "--order takes 1 or 2")]
    [InlineData("-o job.inp --modes 0", "--modes takes a whole number above zero")]
    [InlineData("-o job.inp --size 0", "--size takes millimetres above zero")]
    [InlineData("-o job.inp --bolts rod", "solid or beam")]
    [InlineData("-o job.bdf", "ends in .inp or .msh")]
    [InlineData("-o job.msh --modes 6", "--modes needs an .inp file")]
    [InlineData("-o job.msh --bolts beam", "--bolts beam needs an .inp file")]
    public void BadUsageExitsTwoWithItsCause(string arguments, string cause)
    {
        var run = Programs.Run(Programs.FayingPath, ["model", Repository.Case("blocks"), .. arguments.Split(' ')], scratch.Root);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    private static void SkipWithoutGmsh() => Skip.If(Programs.Find("gmsh") is null, "gmsh is not installed");

    private static ProgramResult Model(params string[] arguments)
    {
        SkipWithoutGmsh();
        return Programs.Faying(["model", .. arguments]);
    }

    private static double Number(Match match) => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);

    private sealed class Stages(Action whenMeshing = null) : IProgress<AnalysisProgress>
    {
        public System.Collections.Concurrent.ConcurrentBag<string> Seen { get; } = [];

        public void Report(AnalysisProgress value)
        {
            Seen.Add(value.Stage);
            if (value.Stage == "meshing")
                whenMeshing?.Invoke();
        }
    }
}
