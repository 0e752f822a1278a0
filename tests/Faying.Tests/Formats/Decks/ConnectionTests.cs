using Faying.Formats.Abaqus;
using static Faying.Tests.Formats.Decks.Solvers;

namespace Faying.Tests.Formats.Decks;

/// <summary>Ties and contact pairs, solved in CalculiX.</summary>
public sealed class ConnectionTests : IDisposable
{
    private const string PrintStresses = "*EL PRINT, ELSET=EALL\nS\n*END STEP\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableTheory]
    [InlineData("C3D4", 0.008)]
    [InlineData("C3D4", 0.3)]
    [InlineData("C3D10", 0.3)]
    [InlineData("C3D10", -0.008)]
    [InlineData("C3D8", 0.3)]
    [InlineData("C3D20", 0.008)]
    public void ATieAcrossAGapHasSixRigidModesAndPassesAUniformStress(string type, double gap)
    {
        Brick lower = new(default, new(10, 10, 6), 3), upper = new(new(0, 0, 6 + gap), new(10, 10, 6), 4);
        string step = Brick.SaveStep(scratch, lower, upper);
        string mesh = type is "C3D8" or "C3D20" ? scratch.Write("mesh.inp", Brick.Hexahedra([lower, upper], type == "C3D20"))
            : scratch.MeshApart(step,
            $"MeshSize{{PointsOf{{Volume{{v(0)}};}}}} = 4.5; MeshSize{{PointsOf{{Volume{{v(1)}};}}}} = 3; Mesh.ElementOrder = {(type == "C3D4" ? 1 : 2)};");
        string deck = Steel + Text(Analysis.Open(step, new() { HintsFile = scratch.Write("gap.hints", "tie part0 part1") })
            .MakeDeck(mesh).Write);
        Assert.Contains($"TYPE={type}\n", deck);
        Assert.Equal(6, RigidModes(deck, 6));

        // The tie is rigid, so 12 mm of steel stretch.
        var read = InpReader.Read(mesh, []);
        var stresses = scratch.SolveRows($"{deck}{read.NodeSet("FOOT", point => point.Z < 1e-6)}{read.NodeSet("TOP", point => point.Z > 11.9 + gap)}"
            + FormattableString.Invariant(
                $"*STEP\n*STATIC\n*BOUNDARY\nFOOT, 1, 3\nTOP, 3, 3, {100 * 12 / 210000.0:F12}\n{PrintStresses}"));
        Assert.InRange(stresses.Length, read.Elements.Count, int.MaxValue);
        Assert.All(stresses, row => Assert.Equal([0, 0, 100, 0, 0, 0], row[2..], (first, second) => Math.Abs(first - second) < 1));
    }

    [SkippableFact]
    public void ATieOfHeatTransferElementsPassesHeat()
    {
        Brick lower = new(default, new(10, 10, 6), 3), upper = new(new(0, 0, 6), new(10, 10, 6), 4);
        string mesh = scratch.Write("mesh.inp", Brick.Hexahedra([lower, upper]).Replace("C3D8", "DC3D8"));
        var (read, deck) = (InpReader.Read(mesh, []), Analysis.Open(Brick.SaveStep(scratch, lower, upper))
            .MakeDeck(mesh, new() { Joining = DeckJoining.Tie }));
        var fluxes = scratch.Solve($"""
            *MATERIAL, NAME=STEEL
            *CONDUCTIVITY
            50.
            *SOLID SECTION, ELSET=EALL, MATERIAL=STEEL
            {Text(deck.Write)}{read.NodeSet("FOOT", point => point.Z == 0)}{read.NodeSet("TOP", point =>
                point.Z == 12)}*INITIAL CONDITIONS, TYPE=TEMPERATURE
            FOOT, 0.
            *STEP
            *HEAT TRANSFER, STEADY STATE
            *BOUNDARY
            FOOT, 11, 11, 12.
            TOP, 11, 11, 0.
            *EL PRINT, ELSET=EALL
            HFL
            *END STEP

            """);
        Assert.Equal(8 * read.Elements.Count, fluxes.Length);
        Assert.All(fluxes, flux => Solids.AssertClose(50, flux.Z, 0.01));
    }

    [SkippableTheory]
    [InlineData("ball-on-plate", 6)]
    [InlineData("roller", 6)]
    [InlineData("crossed-rods", 6)]
    [InlineData("corner-clash", 6)]
    [InlineData("buried", 6)]
    [InlineData("sliver", 6)]
    [InlineData("flush-and-edge", 6)]
    [InlineData("near-miss", 12)]
    public void TyingHoldsWhateverTouchesOrOverlapsAndNothingElse(string name, int modes)
    {
        Installed("gmsh");
        var model = Analysis.Open(Repository.Case(name)).MakeModel(new() { Order = 1, Deck = new() { Joining = DeckJoining.Tie } });
        Assert.Equal(modes, RigidModes(Text(model.WriteInp), modes));
    }

    [SkippableTheory]
    [InlineData(true, 2)]
    [InlineData(false, 1)]
    [InlineData(false, 2)]
    public void AShaftSlidingInItsBoreIsFreeOfStress(bool conformal, int order)
    {
        Installed("gmsh");
        string step = Repository.Case("shaft-in-bore");
        var analysis = Analysis.Open(step);
        string deck = conformal ? Text(analysis.MakeModel(new() { Order = order, Size = 15 }).WriteInp)
            : Steel + Text(analysis.MakeDeck(
            scratch.MeshApart(step, $"Mesh.MeshSizeFromCurvature = 7; Mesh.MeshSizeMin = 4; Mesh.ElementOrder = {order};")).Write);
        Assert.Contains("*CONTACT PAIR", deck);
        var stresses = scratch.SolveRows($"{deck}*STEP\n*STATIC\n1., 1., 1.E-5, 1.\n{PrintStresses}");
        Assert.InRange(stresses.Max(row => row[2..].Max(Math.Abs)), 0, 1);
    }

    /// <summary>
    /// The modes under a thousandth of the frequency of the first one that should be elastic, which must be above 100 Hz.
    /// </summary>
    private int RigidModes(string deck, int expected)
    {
        double[] hertz = [.. scratch.SolveRows($"{deck}*STEP\n*FREQUENCY\n{expected + 4}\n*END STEP\n")
            .Select(row => Math.Max(row[3], row[4])).Order()];
        Assert.InRange(hertz[expected], 100, double.MaxValue);
        return hertz.Count(value => value < hertz[expected] / 1000);
    }
}
