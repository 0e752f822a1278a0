using System.Globalization;
using Faying.Geometry;
using Faying.Simulation;

namespace Faying.Tests.Formats.Decks;

/// <summary>Runs Gmsh and CalculiX in a scratch folder. A test skips where they are not installed.</summary>
internal static class Solvers
{
    public const string Steel = "*MATERIAL, NAME=STEEL\n*ELASTIC\n210000, 0\n*DENSITY\n7.85E-9\n*SOLID SECTION, ELSET=EALL, MATERIAL=STEEL\n";

    /// <summary>Runs a script, and returns the path of the mesh.</summary>
    public static string Gmsh(this ScratchFolder scratch, string script, params string[] options)
    {
        var run = Programs.Run(Installed("gmsh"), [script, "-save", "-o", "mesh.inp", .. options], scratch.Root);
        Assert.True(run.ExitCode == 0 && !run.Error.Contains("Error", StringComparison.Ordinal), run.Error);
        return scratch.At("mesh.inp");
    }

    /// <summary>Meshes each solid of a STEP file by itself, with quadratic tetrahedra.</summary>
    public static string MeshApart(this ScratchFolder scratch, string step, string settings) => scratch.Gmsh(scratch.Write("apart.geo",
        $"SetFactory(\"OpenCASCADE\");\nv() = ShapeFromFile(\"{step.Replace('\\', '/')}\");\nPhysical Volume(1) = {{v()}};\nMesh.ElementOrder = 2;\n{settings}\nMesh 3;\n"));

    /// <summary>Solves a job, and returns the last three numbers of each line of its printed results.</summary>
    public static Vector3D[] Solve(this ScratchFolder scratch, string job) =>
        [.. scratch.SolveRows(job).Select(values => new Vector3D(values[^3], values[^2], values[^1]))];

    /// <summary>Solves a job, and returns the lines of numbers that it prints. Of a frequency step, those are the frequencies' lines.</summary>
    public static double[][] SolveRows(this ScratchFolder scratch, string job)
    {
        scratch.Write("job.inp", job);
        var run = Programs.Run(Installed("ccx"), ["job"], scratch.Root);
        Assert.True(run.ExitCode == 0 && run.Output.Contains("Job finished", StringComparison.Ordinal)
            && !run.Output.Contains("*ERROR", StringComparison.Ordinal), run.Output);
        return [.. File.ReadLines(scratch.At("job.dat")).TakeWhile(line => !line.Contains("P A R T I C I P", StringComparison.Ordinal))
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length >= 3 && Array.TrueForAll(words, word => double.TryParse(word, CultureInfo.InvariantCulture, out _)))
            .Select(words => Array.ConvertAll(words, word => double.Parse(word, CultureInfo.InvariantCulture)))];
    }

    public static string Text(Action<Stream> write)
    {
        var stream = new MemoryStream();
        write(stream);
        return System.Text.Encoding.UTF8.GetString(stream.ToArray());
    }

    public static string NodeSet(this VolumeMesh mesh, string name, Func<Vector3D, bool> holds) =>
        $"*NSET, NSET={name}\n{string.Join('\n', mesh.NodeIds.Where((_, place) => holds(mesh.Points[place])))}\n";

    public static string Installed(string name)
    {
        string path = Programs.Find(name);
        Skip.If(path is null, $"{name} is not installed");
        return path;
    }
}
