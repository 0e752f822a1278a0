using System.Text.RegularExpressions;

namespace Faying.Tests;

/// <summary>Holds the library to its order of folders. A folder is a namespace, so a use of it shows in the source.</summary>
public partial class LayeringTests
{
    private static readonly string[] Layers =
        ["Diagnostics", "Threading", "Geometry", "Spatial", "Meshes", "Breps", "Assemblies", "Interfaces", "Findings", "Imprinting", "Remeshing", "Mechanics", "Simulation", "Formats"];

    private static readonly string Library = Repository.At("src/Faying");

    private static IEnumerable<(string File, string Folder, string Code)> Sources =>
        from path in Directory.EnumerateFiles(Library, "*.cs", SearchOption.AllDirectories)
        let file = Path.GetRelativePath(Library, path)
        let folder = file.Split(Path.DirectorySeparatorChar) is [var top, _, ..] ? top : ""
        where folder is not ("bin" or "obj")
        select (file, folder, CommentsAndStrings().Replace(File.ReadAllText(path), ""));

    [Fact]
    public void EveryFileIsInTheNamespaceOfAKnownFolder() => Assert.Empty(
        from source in Sources
        where source.Folder != "" && !(Layers.Contains(source.Folder) && source.Code.Contains($"namespace Faying.{source.Folder}"))
        select source.File);

    [Fact]
    public void AFolderUsesOnlyTheFoldersBeforeIt() => Assert.Empty(
        from source in Sources
        where source.Folder != ""
        from later in Layers.SkipWhile(layer => layer != source.Folder).Skip(1)
        where Regex.IsMatch(source.Code, $@"\bFaying\.{later}\b")
        select $"{source.File} uses {later}");

    [Fact]
    public void NoFolderUsesTheFacade() =>
        Assert.Empty(Sources.Where(source => source.Folder != "" && Facade().IsMatch(source.Code)).Select(source => source.File));

    [Fact]
    public void OnlyTheCommandLineTouchesTheConsole() =>
        Assert.DoesNotContain(typeof(Analysis).Assembly.GetReferencedAssemblies(), name => name.Name.EndsWith(".Console", StringComparison.Ordinal));

    [GeneratedRegex("""//.*|"(?:\\.|[^"\\\n])*" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CommentsAndStrings();

    [GeneratedRegex(@"\bAnalysis(Options|Progress)?\b")]
    private static partial Regex Facade();
}
