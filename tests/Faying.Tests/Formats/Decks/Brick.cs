using System.Text;
using Faying.Geometry;
using Faying.Tests.Formats.Writing;
using static System.FormattableString;

namespace Faying.Tests.Formats.Decks;

/// <summary>A block, and the number of hexahedra along each of its sides.</summary>
internal sealed record Brick(Vector3D Corner, Vector3D Size, int Cells)
{
    public static string SaveStep(ScratchFolder scratch, params Brick[] bricks) => scratch.Save("model.step",
        Solids.Assemble([.. bricks.Select(brick => (Solids.Block(brick.Size.X, brick.Size.Y, brick.Size.Z), Transform.Translation(brick.Corner)))]));

    /// <summary>Each brick as a grid with nodes of its own, laid out as PrePoMax does it.</summary>
    public static string Hexahedra(Brick[] bricks, bool quadratic = false)
    {
        string[] places = "000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021".Split(' ')[..(quadratic ? 20 : 8)];
        StringBuilder nodes = new("**\n*Heading\nHash: 0, Unit system: MM_TON_S_C\n*Node\n"), elements = new();
        Dictionary<(Brick, int, int, int), int> ids = [];
        int count = 0;
        foreach (var brick in bricks)
        {
            int Node(int x, int y, int z)
            {
                var point = brick.Corner + new Vector3D(x * brick.Size.X, y * brick.Size.Y, z * brick.Size.Z) / (2 * brick.Cells);
                if (ids.TryAdd((brick, x, y, z), ids.Count + 1))
                    nodes.Append(Invariant($"{ids.Count}, {point.X:E8}, {point.Y:E8}, {point.Z:E8}\n"));
                return ids[(brick, x, y, z)];
            }

            elements.Append(Invariant($"*Element, Type=C3D{places.Length}, Elset=Solid_part-{count}\n"));
            for (int cell = 0, n = brick.Cells; cell < n * n * n; cell++)
            {
                int[] entries = [++count, .. places.Select(at => Node(cell % n * 2 + at[0] - '0', cell / n % n * 2 + at[1] - '0', cell / n / n * 2 + at[2] - '0'))];
                elements.AppendJoin(",\n", entries.Chunk(16).Select(line => string.Join(", ", line))).Append('\n');
            }
        }
        return $"{nodes}{elements}";
    }
}
