using System.Globalization;
using System.Text;
using Faying.Formats.Abaqus;
using Faying.Geometry;
using Faying.Tests.Formats.Reading;
using static Faying.Tests.Formats.Decks.Brick;

namespace Faying.Tests.Formats.Decks;

public sealed class DeckTests : IDisposable
{
    private static readonly Brick Base = new(default, new(8, 8, 2), 4), Top = new(new(0, 0, 2), new(4, 8, 2), 3), Beside = new(new(4, 0, 2), new(4, 8, 2), 2);

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void NoNodeIsTiedTwiceWhereThreeBlocksMeet(bool quadratic)
    {
        string text = Deck(Open(Base, Top, Beside), Hexahedra([Base, Top, Beside], quadratic), out var deck);
        Assert.Equal(Enumerable.Repeat(ConnectionKind.Tie, 3), deck.Connections.Select(connection => connection.Kind));

        Assert.InRange(CheckEquations(text), 60, int.MaxValue);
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
    public void AnInterfaceThatNoElementFaceFitsIsHeldByAPatch()
    {
        Brick corner = new(new(7.5, 7.5, 2), new(8, 8, 2), 1);
        var analysis = Open(Base, corner);
        Assert.Equal(6, CheckEquations(Deck(analysis, Hexahedra([Base, corner]), out var deck)));
        Assert.Equal(ConnectionKind.Tie, deck.Connections.Single().Kind);
        Assert.Contains("interface 0 of /root/part0 [0] and /root/part1 [1]: too few nodes", Assert.Single(analysis.Warnings));
    }

    [Theory]
    [InlineData(0.008, false)]
    [InlineData(-0.008, true)]
    [InlineData(-0.7, false)]
    public void ATieAcrossAGapOrAnOverlapStrainsNothingInARigidMotion(double gap, bool quadratic)
    {
        Brick top = Top with { Corner = new(1, 0, 2 + gap) };
        Assert.InRange(CheckEquations(Deck(Open(Base, top), Hexahedra([Base, top], quadratic), out _)), 24, int.MaxValue);
    }

    [Fact]
    public void ASlidingContactOfAConformalMeshGetsItsOwnNodesAndSetsFollowTheirFaces()
    {
        // The set is the lower block's side at y = 0, which is three rows of five nodes.
        Brick upper = Base with { Corner = new(0, 0, 2) }, whole = Base with { Size = new(8, 8, 4) };
        var given = InpReader.Read(scratch.Write("given.inp", Hexahedra([whole])), []);
        string side = given.NodeSet("SIDE", point => point is { Y: 0, Z: <= 2 });
        var deck = Open(Base, upper).MakeDeck(scratch.Write("mesh.inp", Hexahedra([whole]) + side), new() { Joining = DeckJoining.Contact });
        Assert.Equal(ConnectionKind.ContactPair, deck.Connections.Single().Kind);

        var (mesh, owners) = (deck.Model.Mesh, deck.Model.Owners);
        IEnumerable<int> Ids(int owner) => mesh.Elements.Where((_, place) => owners[place] == owner).SelectMany(element => element.Nodes)
            .Select(node => mesh.NodeIds[node]);
        Assert.Equal(125 + 25, mesh.Points.Count);
        Assert.Empty(Ids(0).Intersect(Ids(1)));
        Assert.Equal(15, mesh.NodeSets["SIDE"].Count);
        Assert.Empty(mesh.NodeSets["SIDE"].Except(Ids(0)));
    }

    [Fact]
    public void ASetOnTheSkinCanTakeSupports()
    {
        var analysis = Open(Base, Top);
        var given = InpReader.Read(scratch.Write("given.inp", Hexahedra([Base, Top])), []);
        string text = Deck(analysis, Hexahedra([Base, Top]) + given.NodeSet("SIDE", point => point.Y == 0), out _);
        var sets = InpReader.Read(scratch.Write("deck.inp", text), []).NodeSets;
        Assert.Empty(sets["SIDE"].Intersect(sets["DEPENDENT_NODES"]));
        Assert.Contains("4 nodes of the set SIDE are left out of ties", Assert.Single(analysis.Warnings));
    }

    [Theory]
    [InlineData("", ConnectionKind.ContactPair, new[] { 2 }, new[] { 1 })]
    [InlineData("tie part1 part0", ConnectionKind.Tie, new[] { 2 }, new int[0])]
    [InlineData("tie part0 part1\nFREE part0 part1", ConnectionKind.Unjoined, new[] { 1, 2 }, new int[0])]
    [InlineData("tie part0 part2", ConnectionKind.ContactPair, new int[0], new[] { 1 })]
    public void HintsSetOnePairsConnectionAndTheGroupsFollow(string hints, ConnectionKind kind, int[] loose, int[] movable)
    {
        Brick hovering = new(new(5, 0, 2.3), new(3, 8, 2), 2);
        var analysis = Analysis.Open(SaveStep(scratch, Base, Top, hovering), new() { HintsFile = scratch.Write("model.hints", hints) });
        var deck = analysis.MakeDeck(scratch.Write("mesh.inp", Hexahedra([Base, Top, hovering])), new() { Joining = DeckJoining.Contact });
        Assert.Equal(kind, deck.Connections[0].Kind);
        Assert.Equal(loose, deck.LooseGroups.Select(group => group.Single().Id));
        Assert.Equal(movable, deck.MovableGroups.Select(group => group.Single().Id));
        Assert.Empty(analysis.Warnings);
    }

    [Fact]
    public void AHintOnComponentsThatLieApartIsNamed()
    {
        Brick far = Top with { Corner = new(0, 0, 9) };
        var analysis = Analysis.Open(SaveStep(scratch, Base, far), new() { HintsFile = scratch.Write("model.hints", "\ntie part0 part1") });
        Deck(analysis, Hexahedra([Base, far]), out _);
        Assert.Contains("model.hints: line 2: these components have no interface", Assert.Single(analysis.Warnings));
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

    /// <summary>Checks the equations as they are printed, and returns how many there are.</summary>
    private int CheckEquations(string text)
    {
        var mesh = InpReader.Read(scratch.Write("deck.inp", text), []);
        var points = mesh.NodeIds.Zip(mesh.Points).ToDictionary();
        var numbers = new Queue<double>(text.Split("*EQUATION\n")[1].Split('*')[0].Split([',', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => double.Parse(word, CultureInfo.InvariantCulture)));
        List<(int Node, int Direction, double Weight)[]> equations = [];
        while (numbers.TryDequeue(out double count))
            equations.Add([.. Enumerable.Range(0, (int)count).Select(_ => ((int)numbers.Dequeue(), (int)numbers.Dequeue() - 1, numbers.Dequeue()))]);

        Vector3D shift = new(0.3, -0.7, 0.5), turn = new(0.9, 0.4, -0.6);
        Assert.All(equations, terms => Assert.Equal(0, terms.Sum(term => term.Weight * (shift + turn.Cross(points[term.Node]))[term.Direction]), 1e-10));
        var dependent = equations.ConvertAll(terms => (terms[0].Node, terms[0].Direction));
        Assert.Distinct(dependent);
        Assert.Empty(dependent.Intersect(equations.SelectMany(terms => terms.Skip(1)).Select(term => (term.Node, term.Direction))));
        return equations.Count;
    }

    private Analysis Open(params Brick[] bricks) => Analysis.Open(SaveStep(scratch, bricks));

    private string Deck(Analysis analysis, string mesh, out SolverDeck deck, Encoding encoding = null)
    {
        File.WriteAllText(scratch.At("mesh.inp"), mesh, encoding ?? Encoding.ASCII);
        var stream = new MemoryStream();
        (deck = analysis.MakeDeck(scratch.At("mesh.inp"), new() { Joining = DeckJoining.Tie })).Write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
