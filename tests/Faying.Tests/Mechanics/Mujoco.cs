using System.Globalization;
using Faying.Formats;
using Faying.Formats.Mjcf;
using Faying.Formats.Urdf;
using Faying.Mechanics;
using Faying.Simulation;
using Faying.Threading;

namespace Faying.Tests.Mechanics;

/// <summary>Runs models in MuJoCo, through drive-mujoco.c. A test that uses it skips where that cannot be built.</summary>
internal static class Mujoco
{
    private static readonly Lazy<string> Driver = new(Build);

    /// <summary>The numbers that the driver prints, by name, after it has loaded a model and perhaps moved a joint.</summary>
    public static Dictionary<string, double> Run(string model, string joint = null, double position = 0)
    {
        Skip.If(Driver.Value is null, "MuJoCo's headers or a C compiler are not installed");
        string[] arguments = joint is null ? [model] : [model, joint, position.ToString("R", CultureInfo.InvariantCulture)];
        var run = Programs.Run(Driver.Value, arguments, Path.GetDirectoryName(model));
        Assert.True(run is { ExitCode: 0, Error: "" } && !run.Output.Contains("WARNING", StringComparison.Ordinal),
            run.Error + run.Output);
        return run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '))
            .ToDictionary(words => words[0], words => double.Parse(words[1], CultureInfo.InvariantCulture));
    }

    /// <summary>Writes both formats for a mechanism that was read from no file.</summary>
    public static (string Urdf, string Mjcf) Save(this ScratchFolder scratch, Mechanism mechanism)
    {
        void Write(string name, Action<Stream> write)
        {
            using var stream = File.Create(scratch.At(name));
            write(stream);
        }

        var robot = new Robot(new(mechanism), [], Workers.Single);
        Directory.CreateDirectory(scratch.At("meshes"));
        foreach (var (name, write) in RobotFiles.Meshes(robot))
            Write($"meshes/{name}", write);
        Write("rig.urdf", stream => RobotFiles.Write(stream, UrdfWriter.Describe(robot, "meshes", []), []));
        Write("rig.xml", stream => RobotFiles.Write(stream, MjcfWriter.Describe(robot, "meshes", []), []));
        return (scratch.At("rig.urdf"), scratch.At("rig.xml"));
    }

    private static string Build()
    {
        if (Programs.Find("cc") is not { } compiler || !File.Exists("/usr/include/mujoco/mujoco.h"))
            return null;
        string program = Path.Join(AppContext.BaseDirectory, "drive-mujoco");
        string source = Repository.At("tests/Faying.Tests/Mechanics/drive-mujoco.c");
        var run = Programs.Run(compiler, [source, "-o", program, "-lmujoco", "-lm"]);
        Assert.True(run.ExitCode == 0, run.Error);
        return program;
    }
}
