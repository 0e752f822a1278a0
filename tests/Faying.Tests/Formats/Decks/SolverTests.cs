using Faying.Formats.Abaqus;
using Faying.Simulation;
using Faying.Tests.Formats.Writing;
using static Faying.Tests.Solids;

namespace Faying.Tests.Formats.Decks;

public sealed class SolverTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableTheory]
    [InlineData("blocks")]
    [InlineData("shaft-in-bore")]
    [InlineData("ball-socket")]
    [InlineData("bolted-junction")]
    [InlineData("shoulder-screw")]
    [InlineData("flush-and-edge")]
    [InlineData("gap-ladder")]
    [InlineData("freeform")]
    public void GmshSharesNodesOverEachContactsWholeArea(string name)
    {
        Assert.Equal(0, Programs.Faying("imprint", Repository.Case(name), "-o", scratch.At("imprinted.step"), "--geo", scratch.At("imprinted.geo")).ExitCode);
        string straight = scratch.Write("straight.geo", "Mesh.SecondOrderLinear = 1;\nInclude \"imprinted.geo\";\n");
        var mesh = InpReader.Read(scratch.Gmsh(straight, "-clcurv", "24", "-order", "2"), []);

        var analysis = Analysis.Open(Repository.Case(name));
        var places = mesh.Elements.Index().ToDictionary(element => element.Item.Id, element => element.Index);
        HashSet<int>[] owned = [.. analysis.Assembly.Components.Select(component =>
            mesh.ElementSets.Single(set => set.Key.StartsWith($"C{component.Id}_", StringComparison.Ordinal)).Value.Select(id => places[id]).ToHashSet())];
        Assert.Equal(mesh.Elements.Count, owned.Sum(elements => elements.Count));
        Assert.Equal(analysis.Imprinted.Contacts.Count, mesh.ElementSets.Keys.Count(set => set.StartsWith("CONTACT", StringComparison.Ordinal)));
        var skin = new MeshSkin(mesh);
        foreach (var pair in analysis.Imprinted.Contacts.GroupBy(contact => (First: contact.First.Id, Second: contact.Second.Id)))
        {
            // Flat triangles fall short of a round face by about a hundredth, and of a ring by more if its hole is divided more finely.
            double shared = skin.Of(owned[pair.Key.First], owned[pair.Key.First].Contains).Where(face => owned[pair.Key.Second].Contains(face.Beyond))
                .Sum(face => face.VectorArea.Length);
            AssertClose(pair.Sum(contact => contact.Area), shared, 0.02);
        }
        Assert.All(analysis.MakeDeck(mesh.File, new() { Joining = DeckJoining.Tie }).Connections.Where(connection =>
            connection.Interface is { Area: > 0, Kind: Faying.Interfaces.InterfaceKind.Contact }),
            connection => Assert.Equal(ConnectionKind.SharedNodes, connection.Kind));
    }

    [SkippableTheory]
    [InlineData("tie", 1000)]
    [InlineData("auto", -1000)]
    public void TwoBlocksMeshedApartStretchAsOneBar(string joining, int force)
    {
        string step = scratch.Save("bar.step", Assemble((Block(10, 10, 30), At(0, 0, 0)), (Block(10, 10, 20), At(0, 0, 30))));
        string mesh = scratch.MeshApart(step, "MeshSize{PointsOf{Volume{v(0)};}} = 6; MeshSize{PointsOf{Volume{v(1)};}} = 3.5;");
        Assert.Equal(0, Programs.Faying("deck", step, "--mesh", mesh, "-o", scratch.At("deck.inp"), "--join", joining).ExitCode);
        Assert.Contains(joining == "tie" ? "\n*EQUATION" : "\n*CONTACT PAIR", File.ReadAllText(scratch.At("deck.inp")));

        // Pulling the end by FL/EA must take the force F.
        var read = InpReader.Read(mesh, []);
        var reaction = scratch.Solve(FormattableString.Invariant($"""
            {Solvers.Steel}*INCLUDE, INPUT=deck.inp
            {read.NodeSet("FOOT", point => point.Z < 1e-6)}{read.NodeSet("TOP", point => point.Z > 50 - 1e-6)}*STEP
            *STATIC
            *BOUNDARY
            FOOT, 1, 3
            TOP, 1, 2
            TOP, 3, 3, {force * 50.0 / (210000 * 100):F12}
            *NODE PRINT, NSET=TOP, TOTALS=ONLY
            RF
            *END STEP

            """))[^1];
        AssertClose(force, reaction.Z, 0.01);
    }

    [SkippableFact]
    public void TheBoltedJunctionSolvesAndItsBoltCarriesThePretension()
    {
        string step = Repository.Case("bolted-junction"),
            mesh = scratch.MeshApart(step, "Mesh.MeshSizeFromCurvature = 8; Mesh.MeshSizeExtendFromBoundary = 0; Mesh.MeshSizeMax = 8;");
        var analysis = Analysis.Open(step);
        var bolt = analysis.Mechanism.Fasteners.Single();
        var deck = analysis.MakeDeck(mesh, new() { Joining = DeckJoining.Tie, Pretension = _ => 5000 });
        analysis.Save(scratch.At("deck.inp"), deck.Write);
        Assert.Empty(analysis.Warnings);
        Assert.Equal(Enumerable.Repeat(ConnectionKind.Tie, 6), deck.Connections.Select(connection => connection.Kind));

        var read = InpReader.Read(mesh, []);
        double rim = read.Points.Max(point => point.X);
        var drawn = scratch.Solve(
            $"{Solvers.Steel}{read.NodeSet("RIM", point => point.X > rim - 1e-6 && point.Z is > 0.1 and < 4.9)}*BOUNDARY\nRIM, 1, 3\n*INCLUDE, INPUT=deck.inp\n"
            + "*STEP\n*STATIC\n*NODE PRINT, NSET=PRETENSION\nU\n*END STEP\n")[^1];
        // The shank alone stretches by FL/EA. The head, the nut and the stack give way too, by less than as much again.
        double shank = 5000 * bolt.Grip / (210000 * Math.PI * bolt.Diameter * bolt.Diameter / 4);
        Assert.InRange(drawn.X, 1.2 * shank, 2.2 * shank);
    }
}
