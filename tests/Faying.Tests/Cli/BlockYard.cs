using System.Globalization;
using System.Text;

namespace Faying.Tests.Cli;

/// <summary>An OBJ file of cubes that stand in a row on a base, each pair with a known fault. Every cube has edges of 20 mm.</summary>
internal sealed class BlockYard
{
    private const double Edge = 20, Pitch = 100;

    private readonly StringBuilder text = new();
    private int vertices, places;

    /// <summary>The two overlap by 20 × 20 × depth, and the middle of that is 100 mm further along x at each place.</summary>
    public BlockYard Clash(string first, string second, double depth = 5) => Pair(first, second, -depth);

    public BlockYard NearMiss(string first, string second) => Pair(first, second, 0.06);

    /// <summary>A lone triangle is an open mesh, which gives a warning that fails a strict check.</summary>
    public BlockYard OpenMesh(string name)
    {
        double x = Pitch * places++;
        text.Append(CultureInfo.InvariantCulture, $"o {name}\nv {x} 0 50\nv {x + 9} 0 50\nv {x} 9 50\nf -3 -2 -1\n");
        vertices += 3;
        return this;
    }

    public string Save(ScratchFolder scratch, string name = "yard.obj")
    {
        return scratch.Write(name, text + Block("base", -Edge, -Edge, -Edge, Pitch * places + Edge, 2 * Edge, 0));
    }

    private BlockYard Pair(string first, string second, double gap)
    {
        double x = Pitch * places++;
        foreach ((string name, double start) in new[] { (first, x), (second, x + Edge + gap) })
        {
            text.Append(Block(name, start, 0, 0, start + Edge, Edge, Edge));
            vertices += 8;
        }
        return this;
    }

    private string Block(string name, double x0, double y0, double z0, double x1, double y1, double z1)
    {
        var mesh = MeshSamples.Block(x0, y0, z0, x1, y1, z1);
        var lines = new StringBuilder($"o {name}\n");
        foreach (var point in mesh.Vertices)
            lines.Append(CultureInfo.InvariantCulture, $"v {point.X} {point.Y} {point.Z}\n");
        foreach (var triangle in mesh.Triangles)
            lines.Append(CultureInfo.InvariantCulture, $"f {vertices + triangle.A + 1} {vertices + triangle.B + 1} {vertices + triangle.C + 1}\n");
        return lines.ToString();
    }
}
