using Faying.Assemblies;
using Faying.Formats;
using Faying.Formats.Abaqus;
using Faying.Mechanics;
using Faying.Tests.Formats.Writing;
using static Faying.Tests.Formats.Decks.Solvers;
using static Faying.Tests.Mechanics.Workshop;
using static Faying.Tests.Solids;

namespace Faying.Tests.Formats.Decks;

/// <summary>Screws and pivots that are not drawn, solved in CalculiX with no supports.</summary>
public sealed class ImpliedFastenerTests : IDisposable
{
    private const double Force = 4000;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableTheory]
    [InlineData(0, DeckJoining.Auto, "", 6)]
    [InlineData(0.3, DeckJoining.Auto, "", 6)]
    [InlineData(0.3, DeckJoining.Contact, "", 6)]
    [InlineData(0.3, DeckJoining.Auto, "free lower upper", 12)]
    [InlineData(0.3, DeckJoining.Tie, "", 12)]
    public void ScrewsHoldTwoPlatesUnlessTheyAreLeftOut(double gap, DeckJoining joining, string hints, int rigidModes)
    {
        var model = Make(Lapped(gap, 0, 30), new() { Joining = joining }, hints);
        Assert.Equal(rigidModes == 6 ? (2, 0) : (0, 2), (model.Deck.ImpliedFasteners.Count, model.Deck.ImpliedLeftOut.Count));
        Assert.Equal(rigidModes / 6 - 1, model.Deck.LooseGroups.Count + model.Deck.MovableGroups.Count);
        Assert.Equal(rigidModes, RigidModes(model));
    }

    [SkippableTheory]
    [InlineData("", 7)]
    [InlineData("tie lower upper", 6)]
    public void APivotLeavesOneTurn(string hints, int rigidModes)
    {
        var model = Make(Lapped(0.3, 30), new(), hints);
        Assert.Equal(ImpliedFastenerKind.Pivot, Assert.Single(model.Deck.ImpliedFasteners).Kind);
        Assert.Equal(rigidModes - 6, model.Deck.MovableGroups.Count);
        Assert.Equal(rigidModes, RigidModes(model));
    }

    [SkippableFact]
    public void APretensionPressesThePlatesTogether()
    {
        var model = Make(Lapped(0, 0, 30), new() { ImpliedPretension = _ => Force }, modes: null);
        Assert.Equal(2, model.Deck.ImpliedPretensioned.Count);
        string faces = SetNames.Of(Assert.Single(model.Deck.Connections, connection =>
            connection.Kind == ConnectionKind.ContactPair).Interface);
        var rows = scratch.SolveRows(Text(model.WriteInp).Replace("*END STEP",
            $"*NODE PRINT, NSET=PRETENSION\nU\n*CONTACT PRINT, SLAVE={faces}_SLAVE, MASTER={faces}_MASTER\nCFN\n*END STEP"));
        AssertClose(2 * Force, Math.Abs(rows.First(row => row.Length == 6)[2]), 0.01);

        // An M6 shank between the middles of the plates stretches by FL/EA, and the plates give way too.
        double stretch = Force * 6 / (210_000 * Math.PI * 9);
        Assert.All(rows.Where(row => row.Length == 4 && row[1] is > 0 and < 1), draw => Assert.InRange(draw[1], stretch, 2.5 * stretch));
    }

    [SkippableFact]
    public void TheSummaryCountsTheScrewsAndTheOptionTightensThem()
    {
        Installed("gmsh");
        string output = Programs.Faying("model", scratch.Save("lap.step", Lapped(0, 0, 30)), "-o", scratch.At("lap.inp"), "--order", "1",
            "--pretension", "M6=4000").Output;
        Assert.Contains("Screws assumed in empty holes: 2, 2 of them with a pretension.", output, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void AScrewAcrossAGapGetsNoPretension() =>
        Assert.Empty(Make(Lapped(0.3, 0, 30), new() { ImpliedPretension = _ => Force }).Deck.ImpliedPretensioned);

    [SkippableTheory]
    [InlineData(true, ConnectionKind.SharedNodes)]
    [InlineData(false, ConnectionKind.ContactPair)]
    public void SolidsOfOneProductAreBondedAndARestingOneIsNot(bool isOneProduct, ConnectionKind kind)
    {
        Part lower = Slab(Square(40), -6, 0), upper = Slab(Square(20), 0, 10), apart = Slab(Square(30), -12, -6);
        Occurrence Product(string name, params Part[] parts) => new("", new(name, parts, []), At(0, 0, 0));
        Occurrence[] products = isOneProduct ? [Product("both", lower, upper)] : [Product("lower", lower), Product("upper", upper)];
        var deck = Make(new([new("pile", [], [.. products, Product("foot", apart)])], []), new()).Deck;
        Assert.Equal(kind, deck.Connections.Single(connection => connection.Interface.Second.Id == 1).Kind);
        Assert.Equal(isOneProduct ? [LinkRule.OneProduct] : [], deck.BondedLinks.Select(link => link.Rule));
    }

    /// <summary>Two bars of 6 mm that overlap from x = -10 to 40, with holes for M6 through both.</summary>
    private static Assembly Lapped(double gap, params double[] holesAt)
    {
        var holes = Array.ConvertAll(holesAt, x => Round(6.6, x));
        double start = holesAt[0] - 10;
        Occurrence Bar(string name, Part part) => new("", new(name, [part], []), At(0, 0, 0));
        return new([new("lap", [], [Bar("lower", Slab(Rectangle(-60, 40, -10, 10), -6, 0, holes)),
            Bar("upper", Slab(Rectangle(start, 100, -10, 10), gap, gap + 6, holes))])], []);
    }

    private SolverModel Make(Assembly assembly, DeckOptions options, string hints = "", int? modes = 14)
    {
        Installed("gmsh");
        return Analysis.Open(scratch.Save("lap.step", assembly), new() { HintsFile = scratch.Write("hints", hints) })
            .MakeModel(new() { Order = 1, Size = 5, Modes = modes, Deck = options });
    }

    /// <summary>The bars' first bending mode is at some hundreds of hertz.</summary>
    private int RigidModes(SolverModel model) => scratch.SolveRows(Text(model.WriteInp)).Count(row => Math.Max(row[3], row[4]) < 5);
}
