using System.Globalization;
using System.Text;
using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Tests.Cli;

/// <summary>
/// An OBJ file with pairs of 20 mm cubes in a row on a base, each pair with a known fault. It starts at x = 1000, clear of
/// the samples.
/// </summary>
internal sealed class BlockYard
{
    private const double Edge = 20, Start = 1000, Pitch = 100;

    private readonly List<(string Name, TriangleMesh Mesh)> objects = [];
    private double next = Start;

    /// <summary>The two overlap by 20 × 20 × depth.</summary>
    public BlockYard Clash(string first, string second, double depth = 5) => Pair(first, second, -depth);

    public BlockYard NearMiss(string first, string second) => Pair(first, second, 0.06);

    /// <summary>A lone triangle is no finding, and gives a warning that fails a strict check.</summary>
    public BlockYard OpenMesh(string name)
    {
        objects.Add((name, new([new(next, 0, 50), new(next + 9, 0, 50), new Vector3D(next, 9, 50)], [new(0, 1, 2)])));
        next += Pitch;
        return this;
    }

    public string Save(ScratchFolder scratch, string name = "yard.obj")
    {
        var text = new StringBuilder();
        foreach ((string title, var mesh) in
            objects.Append(("base", MeshSamples.Block(Start - Edge, -Edge, -Edge, next, 2 * Edge, 0))))
        {
            text.Append(CultureInfo.InvariantCulture, $"o {title}\n");
            foreach (var point in mesh.Vertices)
                text.Append(CultureInfo.InvariantCulture, $"v {point.X} {point.Y} {point.Z}\n");
            int count = mesh.Vertices.Length;
            foreach (var triangle in mesh.Triangles)
                text.Append(CultureInfo.InvariantCulture, $"f {triangle.A - count} {triangle.B - count} {triangle.C - count}\n");
        }
        return scratch.Write(name, text.ToString());
    }

    private BlockYard Pair(string first, string second, double gap)
    {
        objects.Add((first, MeshSamples.Block(next, 0, 0, next + Edge, Edge, Edge)));
        objects.Add((second, MeshSamples.Block(next + Edge + gap, 0, 0, next + 2 * Edge + gap, Edge, Edge)));
        next += Pitch;
        return this;
    }
}
