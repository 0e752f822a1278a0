using System.Text;
using Faying.Geometry;
using Faying.Meshes;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>The files that pass between us and Gmsh, in its binary format 2.2, which keeps every bit of a coordinate.</summary>
internal static class GmshExchange
{
    private const int TriangleType = 2, TetrahedronType = 4;

    /// <summary>
    /// Writes each connected shell as a surface of its own, by which Gmsh tells a void from the solid. Returns their number.
    /// </summary>
    public static int WriteSurface(string path, TriangleMesh surface)
    {
        var shells = new DisjointSets(surface.Vertices.Length);
        foreach ((int a, int b, int c) in surface.Triangles)
            _ = shells.Join(a, b) | shells.Join(a, c);

        using var file = new BinaryWriter(new BufferedStream(File.Create(path)));
        void Text(string text) => file.Write(Encoding.ASCII.GetBytes(text));
        Text("$MeshFormat\n2.2 1 8\n");
        file.Write(1);
        Text($"\n$EndMeshFormat\n$Nodes\n{surface.Vertices.Length}\n");
        for (int vertex = 0; vertex < surface.Vertices.Length; vertex++)
        {
            file.Write(vertex + 1);
            file.Write(surface.Vertices[vertex].X);
            file.Write(surface.Vertices[vertex].Y);
            file.Write(surface.Vertices[vertex].Z);
        }
        Text($"\n$EndNodes\n$Elements\n{surface.Triangles.Length}\n");
        foreach (int word in (ReadOnlySpan<int>)[TriangleType, surface.Triangles.Length, 2])
            file.Write(word);
        Dictionary<int, int> tags = [];
        for (int triangle = 0; triangle < surface.Triangles.Length; triangle++)
        {
            (int a, int b, int c) = surface.Triangles[triangle];
            tags.TryAdd(shells.Find(a), tags.Count + 1);
            foreach (int word in (ReadOnlySpan<int>)[triangle + 1, 0, tags[shells.Find(a)], a + 1, b + 1, c + 1])
                file.Write(word);
        }
        Text("\n$EndElements\n");
        return tags.Count;
    }

    /// <summary>The tetrahedra that Gmsh made in a surface, or null if the file is missing or cut short.</summary>
    public static Filling? ReadFilling(string path, TriangleMesh surface)
    {
        if (!File.Exists(path))
            return null;
        using var file = new BinaryReader(new MemoryStream(File.ReadAllBytes(path)));
        try
        {
            List<Vector3D> inner = [];
            var vertices = ReadNodes(file, surface, inner);
            var tetrahedra = ReadTetrahedra(file, vertices);
            return tetrahedra is null ? null : new([.. inner], [.. tetrahedra]);
        }
        catch (EndOfStreamException)
        {
            return null;
        }
    }

    /// <summary>Our vertex for each of Gmsh's nodes. It numbers them anew, so the surface's own are known by their positions.</summary>
    private static Dictionary<int, int> ReadNodes(BinaryReader file, TriangleMesh surface, List<Vector3D> inner)
    {
        Dictionary<Vector3D, int> own = new(surface.Vertices.Length);
        for (int vertex = 0; vertex < surface.Vertices.Length; vertex++)
            own.TryAdd(surface.Vertices[vertex], vertex);
        Dictionary<int, int> vertices = [];
        for (int left = CountAfter(file, "$Nodes"); left > 0; left--)
        {
            int node = file.ReadInt32();
            var position = new Vector3D(file.ReadDouble(), file.ReadDouble(), file.ReadDouble());
            if (!own.TryGetValue(position, out int vertex))
            {
                vertex = surface.Vertices.Length + inner.Count;
                inner.Add(position);
            }
            vertices[node] = vertex;
        }
        return vertices;
    }

    /// <summary>Only the volume is saved, so an element of another type means that the file is not what we asked for.</summary>
    private static List<Tetrahedron>? ReadTetrahedra(BinaryReader file, Dictionary<int, int> vertices)
    {
        List<Tetrahedron> tetrahedra = [];
        for (int count = CountAfter(file, "$Elements"); tetrahedra.Count < count;)
        {
            (int type, int inBlock, int tags) = (file.ReadInt32(), file.ReadInt32(), file.ReadInt32());
            if (type != TetrahedronType)
                return null;
            for (; inBlock > 0; inBlock--)
            {
                file.BaseStream.Position += sizeof(int) * (1 + tags);
                tetrahedra.Add(new(vertices[file.ReadInt32()], vertices[file.ReadInt32()], vertices[file.ReadInt32()],
                    vertices[file.ReadInt32()]));
            }
        }
        return tetrahedra;
    }

    private static int CountAfter(BinaryReader file, string heading)
    {
        string Line()
        {
            var line = new StringBuilder();
            for (byte letter; (letter = file.ReadByte()) != '\n';)
                line.Append((char)letter);
            return line.ToString().Trim();
        }

        while (Line() != heading)
        {
            // Other sections are of no interest.
        }
        return int.TryParse(Line(), out int count) ? count : 0;
    }
}
