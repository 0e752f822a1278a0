using System.Globalization;
using System.Text;
using Faying.Assemblies;
using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Formats.Obj;

/// <summary>Reads the polygons of a Wavefront OBJ file. Its objects become products, or its groups where it names at most one object.</summary>
internal static class ObjReader
{
    public static ProductDraft Read(Stream stream, MeshImport import, double scale)
    {
        using var text = new MeshText(stream, import);
        List<Vector3D> vertices = [];
        List<(string Object, string Group, List<Triangle> Triangles)> runs = [("", "", [])];
        List<int> corners = [];
        while (text.NextLine())
        {
            var word = text.Word();
            if (Ascii.EqualsIgnoreCase(word, "v"))
                vertices.Add(text.Point(scale));
            else if (Ascii.EqualsIgnoreCase(word, "f"))
                ReadFace(text, vertices, corners, runs[^1].Triangles);
            else if (Ascii.EqualsIgnoreCase(word, "o"))
                runs.Add((text.Rest(), "", []));
            else if (Ascii.EqualsIgnoreCase(word, "g"))
                runs.Add((runs[^1].Object, text.Rest(), []));
            else if (Ascii.EqualsIgnoreCase(word, "surf"))
                throw text.Error("free-form surfaces are not supported; export polygons");
        }
        runs.RemoveAll(run => run.Triangles.Count == 0);
        bool byObject = runs.Exists(run => run.Object != runs[0].Object) || runs.TrueForAll(run => run.Group == runs[0].Group);
        // Instances often share a name, so only neighbouring runs of one object are joined, and only if they differ in their group.
        List<(string Name, List<Triangle> Triangles)> groups = [];
        for (int i = 0; i < runs.Count; i++)
        {
            if (byObject && i > 0 && runs[i].Object == runs[i - 1].Object && runs[i].Group.Length > 0 && runs[i].Group != runs[i - 1].Group)
                groups[^1].Triangles.AddRange(runs[i].Triangles);
            else
                groups.Add((byObject && runs[i].Object.Length > 0 || runs[i].Group.Length == 0 ? runs[i].Object : runs[i].Group, runs[i].Triangles));
        }
        return import.Root(groups.ConvertAll(group => (group.Name, MeshBuilder.Compact(vertices, group.Triangles))));
    }

    private static void ReadFace(MeshText text, List<Vector3D> vertices, List<int> corners, List<Triangle> triangles)
    {
        corners.Clear();
        for (var word = text.Word(); word is [not '#', ..]; word = text.Word())
        {
            if (!long.TryParse(word.IndexOf('/') is >= 0 and var slash ? word[..slash] : word,
                NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long index))
                throw text.Error($"'{Excerpt.Of(word)}' is not a vertex index");
            if (index == 0 || index > vertices.Count || index < -vertices.Count)
                throw text.Error($"vertex index {index} is out of range: there are {vertices.Count} vertices so far");
            corners.Add((int)(index < 0 ? vertices.Count + index : index - 1));
        }
        if (corners.Count < 3)
            throw text.Error("a face has fewer than three vertices");
        PolygonFill.Fill(corners, vertices, triangles);
    }
}
