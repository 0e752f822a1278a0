using Faying.Assemblies;

namespace Faying.Formats;

/// <summary>
/// Decides what an output may replace. It never replaces an input. Unless forced, nor does it replace a write-protected file,
/// a model in another format, or a STEP or .msh file that Faying did not write. Each refusal is an <see cref="InputException"/>.
/// </summary>
/// <param name="inputs">The files that the job reads. They are listed only if an output exists already.</param>
/// <param name="force">Whether only the inputs are protected.</param>
internal sealed class OutputGuard(IEnumerable<string> inputs, bool force = false)
{
    private readonly Lazy<HashSet<string>> identities = new(() => inputs.Where(File.Exists).Select(FileIdentity.Of).ToHashSet(FileIdentity.Paths));

    /// <summary>Refuses all that can be known before the work, so that a long job need not run first.</summary>
    /// <param name="path">Where the output goes.</param>
    /// <param name="kind">What it will hold.</param>
    /// <param name="onlyOurs">Whether to treat any model as a STEP file is treated, and replace it only if Faying wrote it.</param>
    public void Check(string path, FileKind kind, bool onlyOurs = false) => Attempt(path, () =>
    {
        CheckPlace(path);
        CheckContent(path, () => kind, onlyOurs);
        string target = FileIdentity.Resolve(path);
        if (!File.Exists(path) || !OutputFile.IsWrittenInPlace(path))
            TryCreating(File.Exists(target) ? OutputFile.TemporaryBeside(target) : target, path);
    });

    /// <summary>Checks a folder of outputs, which may not exist yet, and the files that are to go into it.</summary>
    public void CheckFolder(string folder, IEnumerable<string> names, FileKind kind) => Attempt(folder, () =>
    {
        if (string.IsNullOrWhiteSpace(folder))
            throw new InputException("\"\"", "an output folder needs a name");
        string nearest = FileIdentity.Resolve(Path.TrimEndingDirectorySeparator(folder));
        string probe = Path.Join(nearest, OutputFile.TemporaryName());
        while (!Path.Exists(nearest) && Path.GetDirectoryName(nearest) is { } parent)
            (probe, nearest) = (nearest, parent);
        if (!Directory.Exists(nearest))
            throw new InputException(folder, $"cannot be made a folder, since {nearest} is a file");
        TryCreating(probe, folder);
        if (!Directory.Exists(folder))
            return;
        foreach (string path in names.Select(name => Path.Join(folder, name)).Where(Path.Exists))
            Check(path, kind);
    });

    /// <summary>The checks that do not depend on what is written.</summary>
    public void CheckPlace(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException("\"\"", "an output needs a file name");
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new InputException(path, "this is a folder, and the output needs a file name");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new InputException(path, "the folder for this output does not exist");
        if (!File.Exists(path))
            return;
        if (identities.Value.Contains(FileIdentity.Of(path)))
            throw new InputException(path, "this is an input, and the output would replace it");
        if (!force && IsWriteProtected(new(FileIdentity.Resolve(path))))
            throw Protected(path, "write-protected");
    }

    /// <summary>Holds what the file has now against what would replace it, which is asked for only if it matters.</summary>
    public void CheckContent(string path, Func<FileKind> written, bool onlyOurs = false)
    {
        var target = new FileInfo(FileIdentity.Resolve(path));
        if (force || !target.Exists || target.Length == 0)
            return;
        // Behind a link, either name may show what the file is.
        var stored = StoredFile.At(target.FullName, FileKinds.OfName(target.Name) == FileKind.Text ? path : target.Name);
        if (stored.Kind == FileKind.Text)
            return;
        if (!stored.IsOurs && (onlyOurs || stored.Kind is FileKind.Step or FileKind.GmshMesh))
            throw Protected(path, $"{stored.Kind.Describe()} that Faying did not write");
        if (stored.Kind == FileKind.OtherModel || stored.Kind != written())
            throw Protected(path, stored.Kind.Describe());
    }

    /// <summary>Turns the system's errors into ours.</summary>
    public static void Attempt(string path, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"cannot be written ({error.Message})", inner: error);
        }
    }

    /// <summary>Renaming over a file needs no permission on it, and root needs none at all, so the system would not stop us.</summary>
    private static bool IsWriteProtected(FileInfo file)
    {
        if (!file.Exists)
            return false;
        if (OperatingSystem.IsWindows() ? file.IsReadOnly : !file.UnixFileMode.HasFlag(UnixFileMode.UserWrite))
            return true;
        // What has no length may be a pipe, whose reader would take our opening and closing it for the end.
        if (file.Length == 0)
            return false;
        try
        {
            File.OpenHandle(file.FullName, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete).Dispose();
            return false;
        }
        catch (UnauthorizedAccessException)
        {
            return true;
        }
    }

    /// <summary>Only trying shows whether a folder takes a file: permissions, a read-only volume and the name itself all have a say.</summary>
    private static void TryCreating(string probe, string path)
    {
        try
        {
            File.OpenHandle(probe, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, FileOptions.DeleteOnClose).Dispose();
        }
        catch (UnauthorizedAccessException error)
        {
            throw new InputException(path, "cannot be written, since its folder does not permit it", inner: error);
        }
    }

    private static InputException Protected(string path, string what) => new(path, $"this is {what}, and is replaced only with --force");
}
