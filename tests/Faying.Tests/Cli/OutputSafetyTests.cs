namespace Faying.Tests.Cli;

/// <summary>No slip on the command line may cost a file.</summary>
public sealed class OutputSafetyTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    /// <summary>Reading broken.step fails, so a refusal that names another cause came before the reading.</summary>
    public OutputSafetyTests()
    {
        Directory.CreateDirectory(scratch.At("in"));
        foreach (string name in new[] { "a.step", "b.step", "in/c.step" })
            File.WriteAllBytes(scratch.At(name), File.ReadAllBytes(Repository.Case("blocks")));
        foreach (string name in new[] { "a.obj", "b.obj" })
            File.WriteAllBytes(scratch.At(name), File.ReadAllBytes(Repository.At("tests/mesh-cases/blocks.obj")));
        scratch.Write("broken.step", "no STEP");
        scratch.Write("a.rules", "ignore floating");
        scratch.Write("robot-meshes", "a file");
        scratch.Write("--jsn", "a file");
    }

    public void Dispose() => scratch.Dispose();

    private ProgramResult Run(string command) => Programs.Run(Programs.FayingPath, command.Split(' '), scratch.Root);

    private string[] Snapshot() => [.. Directory.GetFileSystemEntries(scratch.Root, "*", SearchOption.AllDirectories).Order()
        .Select(path => File.Exists(path) ? $"{path}: {File.ReadAllText(path)}" : path)];

    private void AssertRefused(string command, string cause)
    {
        string[] before = Snapshot();
        var run = Run(command);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
        Assert.Equal(before, Snapshot());
    }

    [Theory]
    [InlineData("analyze --json a.step broken.step", "a.step: this is a STEP file that Faying did not write")]
    [InlineData("analyze --step a.step broken.step", "--force")]
    [InlineData("analyze --urdf a.step broken.step", "--force")]
    [InlineData("analyze --glb a.obj broken.step", "this is an OBJ model")]
    [InlineData("check --json a.step broken.step", "--force")]
    [InlineData("imprint -o a.step broken.step", "--force")]
    [InlineData("imprint broken.step -o new.step --geo a.step", "--force")]
    [InlineData("deck broken.step --mesh a.rules -o a.step", "--force")]
    [InlineData("remesh -o a.obj b.obj broken.step", "an OBJ model that Faying did not write")]
    [InlineData("envelope -o new.stl --interferences a.obj b.obj broken.step", "--force")]
    [InlineData("imprint a.step broken.step -o ./a.step --force", "this is an input")]
    [InlineData("analyze in broken.step --json in/c.step --force", "this is an input")]
    [InlineData("check broken.step --rules a.rules --json a.rules --force", "this is an input")]
    [InlineData("analyze a.step --json --csv x", "--json needs a file's name, not '--csv'")]
    [InlineData("analyze a.step --json -q", "not '-q'")]
    [InlineData("analyze a.step --json --cvs", "not '--cvs'")]
    [InlineData("imprint a.step -o --force", "-o needs a file's name")]
    [InlineData("remesh a.step --stl-folder --text-stl", "needs a file's name")]
    [InlineData("check a.step --rules --strict", "needs a file's name")]
    [InlineData("analyze a.step --jsn b.step", "no option '--jsn'")]
    [InlineData("analyze broken.step --json x --csv in/../x", "two outputs")]
    [InlineData("analyze broken.step --urdf x.urdf --json x-meshes", "two outputs")]
    [InlineData("remesh broken.step -o x.stl --stl-folder x.stl", "two outputs")]
    [InlineData("analyze broken.step --csv missing/x.csv", "does not exist")]
    [InlineData("analyze broken.step --csv in", "this is a folder")]
    [InlineData("analyze broken.step --urdf robot.urdf", "cannot be made a folder")]
    [InlineData("remesh broken.step --stl-folder a.step/parts", "cannot be made a folder")]
    public void ASlipIsRefusedBeforeAnythingIsRead(string command, string cause) => AssertRefused(command, cause);

    [Fact]
    public void ANameThatTheSystemRefusesIsFoundOutFirst() => AssertRefused($"analyze broken.step --json {new string('x', 300)}", "cannot be written");

    [SkippableFact]
    public void ForceReachesNoInputThroughALink()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "hard links are seen through on Linux");
        File.CreateSymbolicLink(scratch.At("soft"), "in/c.step");
        Programs.Run("ln", ["in/c.step", "hard"], scratch.Root);
        AssertRefused("analyze in --json soft --force", "this is an input");
        AssertRefused("analyze in --json hard --force", "this is an input");
    }

    [Fact]
    public void AProtectedMeshOfAUrdfStopsEveryOutput()
    {
        Assert.Equal(0, Run("analyze a.step --urdf x.urdf").ExitCode);
        var mesh = new FileInfo(Directory.GetFiles(scratch.At("x-meshes"))[0]) { IsReadOnly = true };
        AssertRefused("analyze a.step --json x.json --urdf x.urdf", "write-protected");
        mesh.IsReadOnly = false;
    }

    [Theory]
    [InlineData("analyze a.step --json x.json --csv x.csv --step x.step --glb x.glb --urdf x.urdf --rdf x.ttl --dot x.dot")]
    [InlineData("imprint -o x.step a.step --geo x.geo")]
    [InlineData("remesh -o x.obj a.obj --stl-folder deep/parts --text-stl")]
    [InlineData("analyze a.step --json - --csv ./- --dot ./--odd")]
    public void ACommandRunsAgainOverItsOwnOutputs(string command)
    {
        Assert.Equal(0, Run(command).ExitCode);
        string[] first = Snapshot();
        Assert.Equal(0, Run(command).ExitCode);
        Assert.Equal(first, Snapshot());
    }

    [Theory]
    [InlineData("analyze --json a.step b.step --force", "a.step", "{\"schema\"")]
    [InlineData("envelope b.obj -o a.obj", "a.obj", "# Faying")]
    public void AFileIsReplacedWhereThatIsMeant(string command, string file, string start)
    {
        Assert.Equal(0, Run(command).ExitCode);
        Assert.StartsWith(start, File.ReadAllText(scratch.At(file)));
    }

    [Theory]
    [InlineData("--odd", "analyze ./--odd")]
    [InlineData("--odd", "analyze -- --odd")]
    [InlineData("-x.step", "analyze -x.step")]
    public void AnInputMayStartWithADash(string name, string command)
    {
        File.Move(scratch.At("a.step"), scratch.At(name));
        Assert.Contains("2 components", Run(command).Output);
    }

    [SkippableFact]
    public void AFullDiskIsNoFaultOfOurs()
    {
        Skip.IfNot(File.Exists("/dev/full"), "needs /dev/full");
        var run = Programs.Run("sh", ["-c", "\"$0\" analyze a.step --json - > /dev/full", Programs.FayingPath], scratch.Root);
        Assert.Equal(2, run.ExitCode);
        Assert.StartsWith("faying: standard output: cannot be written", run.Error);
    }
}
