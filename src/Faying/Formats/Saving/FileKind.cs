namespace Faying.Formats;

/// <summary>What a file holds, as far as it matters to whether an output may replace it.</summary>
internal enum FileKind
{
    /// <summary>A report or other text, or nothing at all. Any output may replace it.</summary>
    Text,
    Step,
    Stl,
    Obj,
    ThreeMf,
    Gltf,
    Deck,
    GmshScript,
    GmshMesh,
    Urdf,
    Mjcf,

    /// <summary>A model in a format that Faying does not write, or a compressed one.</summary>
    OtherModel,
    Archive,

    /// <summary>Binary data in an unknown format. Most native CAD formats look like this.</summary>
    Binary,
}

internal static class FileKinds
{
    private static readonly string[] OtherModelExtensions =
    [
        ".stpz", ".stpx", ".stpxz", ".igs", ".iges", ".x_t", ".x_b", ".xmt", ".xmt_txt", ".xmt_bin", ".sat", ".sab", ".jt", ".brep", ".ifc",
        ".sldprt", ".sldasm", ".slddrw", ".catpart", ".catproduct", ".catdrawing", ".catshape", ".cgr", ".model", ".3dxml",
        ".prt", ".asm", ".drw", ".neu", ".ipt", ".iam", ".idw", ".par", ".psm", ".dft", ".f3d", ".f3z", ".fcstd", ".scdoc", ".scad",
        ".3dm", ".skp", ".dwg", ".dxf", ".dgn", ".rvt", ".vda", ".prc", ".u3d",
        ".ply", ".off", ".amf", ".fbx", ".dae", ".3ds", ".blend", ".wrl", ".vrml", ".x3d", ".usd", ".usda", ".usdc", ".usdz",
        ".unv", ".bdf", ".nas", ".cdb", ".vtk", ".vtu",
    ];

    private static readonly string[] ArchiveExtensions = [".zip", ".gz", ".tgz", ".tar", ".7z", ".rar", ".xz", ".bz2", ".zst"];

    public static FileKind Of(MeshFormat format) => format switch
    {
        MeshFormat.Obj => FileKind.Obj,
        MeshFormat.Stl or MeshFormat.TextStl => FileKind.Stl,
        MeshFormat.ThreeMf => FileKind.ThreeMf,
        _ => FileKind.Gltf,
    };

    /// <summary>The kind that a file's extension stands for, in any letter case.</summary>
    public static FileKind OfName(string path)
    {
        if (MeshFiles.FormatOf(path) is { } format)
            return Of(format);
        string extension = Path.GetExtension(path).ToLowerInvariant();
        // Creo numbers the versions of a file, as in pump.prt.3.
        bool isVersion = extension.Length > 1 && extension.Skip(1).All(char.IsAsciiDigit);
        bool isArchive = ArchiveExtensions.Contains(extension);
        if ((isVersion || isArchive) && OfName(path[..^extension.Length]) is not (FileKind.Text or FileKind.Archive))
            return FileKind.OtherModel;
        return extension switch
        {
            ".step" or ".stp" or ".p21" => FileKind.Step,
            ".inp" => FileKind.Deck,
            ".geo" => FileKind.GmshScript,
            ".msh" => FileKind.GmshMesh,
            ".urdf" => FileKind.Urdf,
            ".mjcf" => FileKind.Mjcf,
            _ when isArchive => FileKind.Archive,
            _ => OtherModelExtensions.Contains(extension) ? FileKind.OtherModel : FileKind.Text,
        };
    }

    public static string Describe(this FileKind kind) => kind switch
    {
        FileKind.Step => "a STEP file",
        FileKind.Stl => "an STL model",
        FileKind.Obj => "an OBJ model",
        FileKind.ThreeMf => "a 3MF model",
        FileKind.Gltf => "a glTF model",
        FileKind.Deck => "a finite-element model",
        FileKind.GmshScript => "a Gmsh script",
        FileKind.GmshMesh => "a mesh",
        FileKind.Urdf => "a URDF model",
        FileKind.Mjcf => "a MuJoCo model",
        FileKind.OtherModel => "a model in another format",
        FileKind.Archive => "an archive",
        FileKind.Binary => "a binary file, which may be a model",
        _ => "text",
    };
}
