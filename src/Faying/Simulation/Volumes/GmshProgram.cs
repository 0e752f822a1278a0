using System.ComponentModel;
using System.Diagnostics;
using Faying.Assemblies;

namespace Faying.Simulation;

/// <summary>Finds Gmsh, and runs it as a child process.</summary>
internal static class GmshProgram
{
    /// <summary>The path of the executable that a user named, or else of the one on the PATH. Null if there is none.</summary>
    public static string? Find(string? named)
    {
        if (named is not null && File.Exists(named))
            return Path.GetFullPath(named);
        string name = named ?? "gmsh";
        if (Path.GetFileName(name) != name)
            return null;
        if (OperatingSystem.IsWindows() && !Path.HasExtension(name))
            name += ".exe";
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return folders.Select(folder => Path.GetFullPath(Path.Join(folder, name))).FirstOrDefault(File.Exists);
    }

    /// <summary>
    /// Runs a script in a folder, and returns the first error that Gmsh printed or how it ended, or null if all went well.
    /// </summary>
    /// <exception cref="InputException">The program cannot be started.</exception>
    public static string? Run(string gmsh, string folder, string script, TimeSpan patience, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo(gmsh, [script, "-", "-v", "1", "-nt", "1"])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };
        start.Environment["OMP_NUM_THREADS"] = "1";
        // A user's own saved options must not change the mesh.
        start.Environment["GMSH_HOME"] = folder;
        using var process = Start(start);
        process.StandardInput.Close();
        Task<string> output = process.StandardOutput.ReadToEndAsync(CancellationToken.None);
        Task<string> errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        bool hasEnded;
        using (cancellation.Register(() => process.Kill(entireProcessTree: true)))
            hasEnded = process.WaitForExit(patience);
        if (!hasEnded)
            process.Kill(entireProcessTree: true);
        process.WaitForExit();
        cancellation.ThrowIfCancellationRequested();
        if (!hasEnded)
            return $"Gmsh was stopped after {patience.TotalSeconds:F0} s";
        string[] lines = (errors.Result + output.Result).Split('\n', StringSplitOptions.TrimEntries);
        if (Array.Find(lines, line => line.StartsWith("Error", StringComparison.Ordinal)) is { } error)
            return $"Gmsh says: {error[(error.IndexOf(':', StringComparison.Ordinal) + 1)..].Trim()}";
        return process.ExitCode == 0 ? null : $"Gmsh ended with code {process.ExitCode}";
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InputException(start.FileName, $"Gmsh cannot be started ({new Win32Exception(error.NativeErrorCode).Message})");
        }
    }
}
