using Faying.Formats.Abaqus;
using Faying.Geometry;
using Faying.Mechanics;
using Faying.Simulation;
using static Faying.Tests.Formats.Decks.Solvers;
using static Faying.Tests.Solids;

namespace Faying.Tests.Formats.Decks;

/// <summary>Pretensions and beam bolts, solved in CalculiX with no supports.</summary>
public sealed class BoltTests : IDisposable
{
    private const double Force = 5000;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableTheory]
    [InlineData("samples/press.step", DeckJoining.Tie, 8)]
    [InlineData("../shared/real/as1-oc-214.step", DeckJoining.Tie, 7)]
    [InlineData("tests/cases/bolted-junction.step", DeckJoining.Auto, 1)]
    public void EveryBoltCarriesItsPretension(string path, DeckJoining joining, int count)
    {
        Skip.IfNot(File.Exists(Repository.At(path)), $"{path} is not here");
        var model = Make(Repository.At(path), 1, new() { Joining = joining });
        Assert.Equal(count, model.Deck.Pretensioned.Count);
        var rows = scratch.SolveRows(Printing(model, "*EL PRINT, ELSET=EALL\nS"));
        Assert.All(rows.Where(row => row.Length == 4), printed => AssertClose(Force, printed[1], 0.001));
        var stresses = rows.Where(row => row.Length == 8).GroupBy(row => (int)row[0])
            .ToDictionary(element => element.Key, element => element.Last()[2..]);
        Assert.All(model.Deck.Pretensioned, bolt => AssertClose(Force, ShankForce(model.Deck.Model, bolt, stresses), 0.02));
    }

    [SkippableFact]
    public void TheQuadraticPressSolves()
    {
        var model = Make(Repository.At("samples/press.step"), 2, new() { Joining = DeckJoining.Tie }, 40);
        var draws = scratch.Solve(Printing(model, "*NODE PRINT, NSET=PRETENSION\nU"))[^8..];
        // The shank alone stretches by FL/EA. The head, the thread and the stack give way as a few diameters more would, and a
        // clamp's jaw as several.
        foreach ((var bolt, var draw) in model.Deck.Pretensioned.Zip(draws))
        {
            double length = draw.X * 210000 * Math.PI * bolt.Diameter * bolt.Diameter / 4 / Force;
            Assert.InRange((length - bolt.Grip) / bolt.Diameter, 0.5, bolt.Clamped.Count > 0 ? 3 : 6);
        }
    }

    [SkippableTheory]
    [InlineData("bolted-junction")]
    [InlineData("cap-screw")]
    public void ABeamBoltsJointIsAsStiffAsASolidOnes(string name)
    {
        double Draw(DeckBolts bolts) => scratch.Solve(
            Printing(Make(Repository.Case(name), 2, new() { Joining = DeckJoining.Tie, Bolts = bolts }, 8),
                "*NODE PRINT, NSET=PRETENSION\nU"))[^1].X;
        AssertClose(Draw(DeckBolts.Solid), Draw(DeckBolts.Beam), 0.15);
    }

    [SkippableFact]
    public void ABeamReplacesTheNutAndWasherAndHoldsAJointWithContactInAllButSixModes()
    {
        Installed("gmsh");
        var model = Analysis.Open(Repository.Case("bolted-junction"))
            .MakeModel(new() { Order = 1, Size = 8, Modes = 8, Deck = new() { Bolts = DeckBolts.Beam, Pretension = _ => Force } });
        Assert.Equal(["bolt", "washer", "nut"], model.Deck.Model.Replaced.Select(component => component.Name));
        Assert.Equal([ConnectionKind.ContactPair, ConnectionKind.ContactPair],
            model.Deck.Connections.Select(connection => connection.Kind));
        Assert.Empty(model.Deck.MovableGroups.Concat(model.Deck.LooseGroups));
        double[] hertz =
            [.. scratch.SolveRows(Text(model.WriteInp))[^8..].Select(row => Math.Max(row[^2], row[^1] / Math.Tau)).Order()];
        Assert.InRange(hertz[5], 0, hertz[6] / 50);
    }

    [SkippableFact]
    public void RivetsBecomeBeamsToo()
    {
        Installed("gmsh");
        var analysis = Analysis.Open(Repository.Case("rivets"));
        var model = analysis.MakeModel(new() { Order = 1, Modes = 8, Deck = new() { Bolts = DeckBolts.Beam } });
        Assert.Equal(analysis.Assembly.Components.Where(component =>
            analysis.Mechanism.RoleOf(component)?.Designation == Designation.Rivet),
            model.Deck.Model.Replaced.OrderBy(component => component.Id));
        Assert.Equal(6, scratch.SolveRows(Text(model.WriteInp)).Count(row => Math.Max(row[3], row[4]) < 1));
    }

    [SkippableFact]
    public void TheConeOfAThroughBoltHasTheVolumeOfTwoFrustums()
    {
        Installed("gmsh");
        var model = Analysis.Open(Repository.Case("bolted-junction")).MakeModel(new() { Order = 1, Size = 1.5 }).Deck.Model;
        (var bolt, int[] ids) = model.Cones.Single();
        HashSet<int> cone = [.. ids];
        int[] elements = [.. Enumerable.Range(0, model.Owners.Length).Where(place => cone.Contains(model.Mesh.Elements[place].Id))];
        Assert.Equal(bolt.Clamped.Select(component => component.Id).Order(), elements.Select(place => model.Owners[place])
            .Distinct().Order());

        // The head and the nut each bear on 90 mm2 round a hole of 8.5 mm.
        double hole = 4.25, small = Math.Sqrt(90 / Math.PI + hole * hole), large = small + bolt.Grip / 2 * Math.Tan(Math.PI / 6);
        AssertClose(Math.PI * bolt.Grip * ((small * small + small * large + large * large) / 3 - hole * hole),
            elements.Sum(model.Mesh.VolumeOf), 0.1);
    }

    private static SolverModel Make(string path, int order, DeckOptions options, double? size = null)
    {
        Installed("gmsh");
        return Analysis.Open(path).MakeModel(new() { Order = order, Size = size, Deck = options with { Pretension = _ => Force } });
    }

    private static string Printing(SolverModel model, string cards) =>
        Text(model.WriteInp).Replace("*END STEP", $"{cards}\n*END STEP");

    /// <summary>
    /// The force along a shank, from its stresses: their virtual work on a stretch of one millimetre, under the head.
    /// </summary>
    private static double ShankForce(JoinedModel model, Fastener bolt, Dictionary<int, double[]> stresses)
    {
        double work = 0;
        foreach (var element in model.Mesh.Elements.Where((_, place) => model.Owners[place] == bolt.Component.Id))
        {
            var corners = Array.ConvertAll(element.Nodes, node => model.Mesh.Points[node]);
            double[] moves = Array.ConvertAll(corners, corner => Math.Clamp(bolt.Axis.Along(corner) / (bolt.Grip / 4), 0, 1)),
                s = stresses[element.Id];
            Vector3D slopeTimesVolume = default;
            for (int i = 1; i <= 3; i++)
                slopeTimesVolume += (corners[i % 3 + 1] - corners[0])
                    .Cross(corners[(i + 1) % 3 + 1] - corners[0]) * ((moves[i] - moves[0]) / 6);
            work += new SymmetricMatrix(s[0], s[1], s[2], s[3], s[4], s[5]).Apply(bolt.Axis.Direction).Dot(slopeTimesVolume);
        }
        return work;
    }
}
