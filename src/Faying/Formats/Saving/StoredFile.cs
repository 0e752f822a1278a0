using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Faying.Formats.Gmsh;
using Faying.Formats.Step;
using Faying.Formats.ThreeMf;

namespace Faying.Formats;

/// <summary>What a file on disk holds, and whether it still starts as Faying wrote it.</summary>
internal readonly partial record struct StoredFile(FileKind Kind, bool IsOurs = false)
{
    /// <summary>Room for any header, with the comments that some exporters put before it.</summary>
    private const int HeadLength = 1 << 16;

    /// <summary>How each of our outputs starts. Files that earlier releases wrote must go on matching.</summary>
    private static readonly (string Start, FileKind Kind)[] OurStarts =
    [
        ("{\"schema\":", FileKind.Text),
        ("id,first id,", FileKind.Text),
        ("graph interfaces {", FileKind.Text),
        ("<!doctype html>", FileKind.Text),
        ("@prefix rdf:", FileKind.Text),
        ("Faying binary STL", FileKind.Stl),
        ("# Faying, millimetres", FileKind.Obj),
        ("** A mesh with its interfaces, from Faying", FileKind.Deck),
        ("** A finite-element model from Faying", FileKind.Deck),
        ("// Meshes the imprinted assembly", FileKind.GmshScript),
        (MshWriter.Start, FileKind.GmshMesh),
    ];

    /// <summary>Judges by content, and by the extension where the content does not say what model it is.</summary>
    public static StoredFile At(string path, string name)
    {
        var content = ByContent(path);
        var named = FileKinds.OfName(name);
        if (content.IsOurs || named == FileKind.Text)
            return content;
        return content.Kind switch
        {
            FileKind.Text or FileKind.Binary => new(named),
            FileKind.Archive when named != FileKind.Archive => new(FileKind.OtherModel),
            _ => content,
        };
    }

    /// <summary>Judges a regular file by its content alone.</summary>
    public static StoredFile ByContent(string path)
    {
        using var bytes = InputBytes.Of(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
        var head = bytes.From(bytes.ByteOrderMarkLength, HeadLength);
        if (head is [(byte)'P', (byte)'K', 3, 4, ..])
            return OfZip(bytes);
        if (head is [0x1F, 0x8B, 8, ..])
            return new(FileKind.Archive);

        var wide = Unpacker.WideEncoding(bytes);
        string text = (wide ?? Encoding.Latin1).GetString(head).TrimStart('\uFEFF').Replace("\r\n", "\n", StringComparison.Ordinal);
        foreach ((string start, var kind) in OurStarts)
        {
            if (text.StartsWith(start, StringComparison.Ordinal))
                return new(kind, IsOurs: true);
        }
        using var narrowed = wide is null ? null : new InputBytes(Encoding.UTF8.GetBytes(text));
        return OfModel(narrowed ?? bytes, text);
    }

    private static StoredFile OfModel(InputBytes bytes, string text)
    {
        if (StepFile.Recognises(bytes))
            return new(FileKind.Step, OurStepHeader().IsMatch(text));
        if (OtherModelStart().IsMatch(text))
            return new(FileKind.OtherModel);
        if (text.StartsWith("$MeshFormat", StringComparison.Ordinal))
            return new(FileKind.GmshMesh);
        if (MeshFiles.Recognise("", bytes) is { } format)
            return new(FileKinds.Of(format), OurMeshStart().IsMatch(text));
        if (DeckStart().IsMatch(text))
            return new(FileKind.Deck);
        if (UrdfStart().IsMatch(text))
            return new(FileKind.Urdf);
        if (MjcfStart().IsMatch(text))
            return new(FileKind.Mjcf);
        return new(text.Contains('\0') ? FileKind.Binary : FileKind.Text);
    }

    private static StoredFile OfZip(InputBytes bytes)
    {
        try
        {
            using var archive = new ZipArchive(bytes.OpenStream());
            var model = archive.Entries.FirstOrDefault(entry => entry.FullName.EndsWith(".model", StringComparison.OrdinalIgnoreCase));
            if (model is null || archive.GetEntry("[Content_Types].xml") is null)
                return new(FileKind.Archive);
            return new(FileKind.ThreeMf, model.LastWriteTime.DateTime == ThreeMfWriter.Date.DateTime);
        }
        catch (InvalidDataException)
        {
            return new(FileKind.Binary);
        }
    }

    /// <summary>Our header to the letter. A system that saves the file again adds its name or the time, whatever else it keeps.</summary>
    [GeneratedRegex(@"\AISO-10303-21;\nHEADER;\nFILE_DESCRIPTION\(\(''\),'2;1'\);\nFILE_NAME\('(?>[^']|'')*','',\(''\),\(''\),'Faying','Faying',''\);")]
    private static partial Regex OurStepHeader();

    [GeneratedRegex("""
        \A( (glTF(?s:.){16})?\{"asset":\{"copyright":"","generator":"Faying"
          | solid\ .*\nfacet\ normal\ .*\nouter\ loop\nvertex\  )  # text STL bears no name, but others indent it
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex OurMeshStart();

    [GeneratedRegex("""
        \A( .{72}S[ 0]{6}1\b                                # IGES
          | \*\*ABCDEFGHIJKLMNOPQRSTUVWXYZ                  # Parasolid
          | \d+\ \d+\ \d+\ \d+\ *\n.*(ACIS|ASM)             # ACIS
          | \xD0\xCF\x11\xE0                                # SolidWorks, Inventor, Solid Edge
          | V5_CFV2 | \#UGC: | SPLMSSTR                     # CATIA, Creo, NX
          | Version\ \d+\.\d+\ JT | 3D\ Geometry\ File      # JT, Rhino
          | \s*(DBRep_DrawableShape|CASCADE\ Topology)      # Open CASCADE
          | (999\n.*\n)?\ *0\ *\nSECTION                    # DXF
          | ply\n | OFF\s+\d | \#VRML | \#usda | ;\ FBX
          | (<\?xml.*\?>)?\s*<(amf|COLLADA|X3D|(\w+:)?Uos)\b )
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex OtherModelStart();

    [GeneratedRegex(@"\A(\*\*.*\n)*\*(?i:heading|node)\b", RegexOptions.CultureInvariant)]
    private static partial Regex DeckStart();

    [GeneratedRegex(@"\A(<\?xml.*\?>)?\s*<robot\b")]
    private static partial Regex UrdfStart();

    [GeneratedRegex(@"\A(<\?xml.*\?>)?(\s|<!--(?s:.*?)-->)*<mujoco\b")]
    private static partial Regex MjcfStart();
}
