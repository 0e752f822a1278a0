using System.Text;
using Faying.Formats.Abaqus;
using Faying.Geometry;
using Faying.Tests.Formats.Reading;
using Faying.Tests.Formats.Writing;
using static System.FormattableString;
using static Faying.Tests.Solids;

namespace Faying.Tests.Formats.Decks;

public sealed class DeckTests : IDisposable
{
    private static readonly Brick Base = new(default, new(8, 8, 2), 4), Top = new(new(0, 0, 2), new(4, 8, 2), 3), Beside = new(new(4, 0, 2), new(4, 8, 2), 2);

    private readonly ScratchFolder scratch = new();

    private sealed record Brick(Vector3D Corner, Vector3D Size, int Cells);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void NoNodeIsTiedTwiceWhereThreeBlocksMeet(bool quadratic)
    {
        string text = Deck(Open(Base, Top, Beside), Hexahedra([Base, Top, Beside], quadratic), out var deck);
        Assert.Equal(Enumerable.Repeat(ConnectionKind.Tie, 3), deck.Connections.Select(connection => connection.Kind));

        var mesh = InpReader.Read(scratch.Write("deck.inp", text), []);
        var cards = ("\n" + text).Split("\n*").Select(card => card.Split('\n', StringSplitOptions.RemoveEmptyEntries)).Where(card => card.Length > 1).ToList();
        IEnumerable<int> Nodes(string surface) =>
            cards.Single(card => card[0].StartsWith($"SURFACE, NAME={surface},", StringComparison.Ordinal))[1..].Select(line => line.Split(", S"))
            .SelectMany(entry => entry.Length == 1 ? [int.Parse(entry[0], null)]
                : mesh.NodesOf(new(mesh.Elements.FindIndex(element => element.Id == int.Parse(entry[0], null)), int.Parse(entry[1], null) - 1))
                .Select(node => mesh.NodeIds[node])).Distinct();
        int[] slaves = [.. cards.Where(card => card[0].StartsWith("TIE", StringComparison.Ordinal)).SelectMany(card => Nodes(card[1].Split(',')[0]))];
        Assert.InRange(slaves.Length, 20, int.MaxValue);
        Assert.Distinct(slaves);
    }

    [Fact]
    public void AConformalMeshInOneSetIsSharedOutByPosition()
    {
        Brick upper = Base with { Corner = new(0, 0, 2) }, whole = Base with { Size = new(8, 8, 4) };
        string text = Deck(Open(Base, upper), Hexahedra([whole]), out var deck);
        Assert.Equal(ConnectionKind.SharedNodes, deck.Connections.Single().Kind);
        var sets = InpReader.Read(scratch.Write("deck.inp", text), []).ElementSets;
        Assert.Equal(Enumerable.Range(1, 32), sets["C0_PART0"]);
        Assert.Equal(Enumerable.Range(33, 32), sets["C1_PART1"]);
    }

    [Fact]
    public void AnInterfaceThatNoElementFaceFitsIsNamed()
    {
        Brick corner = new(new(7.5, 7.5, 2), new(8, 8, 2), 1);
        var analysis = Open(Base, corner);
        Assert.DoesNotContain("*TIE", Deck(analysis, Hexahedra([Base, corner]), out var deck));
        Assert.Equal(ConnectionKind.TooCoarse, deck.Connections.Single().Kind);
        Assert.Contains("interface 0 of /root/part0 [0] and /root/part1 [1]: the mesh is too coarse", Assert.Single(analysis.Warnings));
    }

    [Fact]
    public void AComponentWithoutElementsIsNamed()
    {
        var analysis = Open(Base, Top);
        Deck(analysis, Hexahedra([Base]), out _);
        Assert.Contains("/root/part1 [1]: the mesh has no elements", Assert.Single(analysis.Warnings));
    }

    [Theory]
    [InlineData(0.001, 0, "the mesh is in metres")]
    [InlineData(1 / 25.4, 0, "the mesh is in inches")]
    [InlineData(1, 0.7, "another model")]
    [InlineData(3, 0, "another model")]
    public void AMeshThatDoesNotFitIsRefused(double scale, double shift, string cause) => Expect.Refusal(cause,
        () => Deck(Open(Base, Top), Hexahedra([.. new[] { Base, Top }.Select(brick =>
            new Brick(brick.Corner * scale + new Vector3D(shift, shift, shift), brick.Size * scale, 2))]), out _), "mesh.inp");

    [Theory]
    [InlineData("", "no solid elements")]
    [InlineData("solid cube\n", "line 1: this is not an Abaqus")]
    [InlineData("*NODE\n1, 0, 0, 0\n1, 1, 0, 0\n", "line 3: node 1 is defined twice")]
    [InlineData("*NODE\n1, 0, NaN, 0\n", "'NaN' is not a coordinate")]
    [InlineData("*NODE\n1, 0, 0, 0\n*ELEMENT, TYPE=C3D4\n7, 1, 1, 1, 2\n", "element 7: it uses node 2")]
    [InlineData("*ELEMENT, TYPE=C3D4\n7, 1, 2\n*NODE\n", "element 7 has too few nodes")]
    [InlineData("*ELEMENT, TYPE=C3D27\n", "SecondOrderIncomplete")]
    [InlineData("*INCLUDE, INPUT=other.inp\n", "line 1: the included file other.inp does not exist")]
    [InlineData("*NSET, NSET=A, GENERATE\n1, 2000000000\n", "200 million")]
    public void ABadMeshFileIsRefusedWithItsCause(string text, string cause) =>
        Expect.Refusal(cause, () => InpReader.Read(scratch.Write("mesh.inp", text), []), "mesh.inp");

    [Fact]
    public void LetterCaseEncodingAndLineEndsChangeNothing()
    {
        var analysis = Open(Base, Top);
        string mesh = Hexahedra([Base, Top]) + "*Nset, Nset=Fixed\n1, 2,\n3\n*Elset, Elset=Some, Generate\n1, 5, 2\n", plain = Deck(analysis, mesh, out _);
        Assert.Contains("*NSET, NSET=FIXED\n1, 2, 3\n", plain);
        Assert.Contains("*ELSET, ELSET=SOME\n1, 3, 5\n", plain);
        Assert.Equal(plain, Deck(analysis, mesh.ToLowerInvariant().ReplaceLineEndings("\r\n"), out _, Encoding.Unicode));
    }

    private Analysis Open(params Brick[] bricks) =>
        Analysis.Open(scratch.Save("model.step",
            Assemble([.. bricks.Select(brick => (Block(brick.Size.X, brick.Size.Y, brick.Size.Z), Transform.Translation(brick.Corner)))])));

    private string Deck(Analysis analysis, string mesh, out SolverDeck deck, Encoding encoding = null)
    {
        File.WriteAllText(scratch.At("mesh.inp"), mesh, encoding ?? Encoding.ASCII);
        var stream = new MemoryStream();
        (deck = analysis.MakeDeck(scratch.At("mesh.inp"), new() { Joining = DeckJoining.Tie })).Write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>Each brick as a grid with nodes of its own, laid out as PrePoMax does it.</summary>
    private static string Hexahedra(Brick[] bricks, bool quadratic = false)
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
