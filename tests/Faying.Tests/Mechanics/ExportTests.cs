using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Faying.Assemblies;
using Faying.Formats;
using Faying.Formats.Rdf;
using Faying.Formats.Urdf;
using Faying.Geometry;
using Faying.Mechanics;
using Faying.Tests.Manual;
using Faying.Threading;
using VDS.RDF;
using VDS.RDF.Parsing;
using VDS.RDF.Query;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

public class ExportTests
{
    private const string Awkward = "a \"b\" --> <c> & \\ \u0001 é\n'''";

    private static readonly Analysis Press = Analysis.Open(Repository.At("samples/press.step"));

    private static Graph Parse(Action<Stream> write)
    {
        var (stream, graph) = (new MemoryStream(), new Graph());
        write(stream);
        new TurtleParser(TurtleSyntax.W3C, validateIris: true).Load(graph, new StringReader(Encoding.UTF8.GetString(stream.ToArray())));
        return graph;
    }

    private static IEnumerable<string> Rows(Graph graph, string query) => ((SparqlResultSet)graph.ExecuteQuery(query)) is var results
        ? results.Select(row => string.Join(" | ",
            results.Variables.Select(name => row[name] is ILiteralNode literal ? literal.Value : row[name].ToString().Split('#')[1]))) : null;

    private static XElement Urdf(Mechanism mechanism)
    {
        var stream = new MemoryStream();
        RobotFiles.Write(stream, UrdfWriter.Describe(new(new(mechanism), [], Workers.Single), "meshes", []), []);
        return XElement.Parse(Encoding.UTF8.GetString(stream.ToArray()));
    }

    private static double Number(XElement parent, string element, string attribute) => (double)parent.Descendants(element).Single().Attribute(attribute);

    [Fact]
    public void TheManualsQueriesGiveTheRowsShown()
    {
        var graph = Parse(Press.WriteRdf);
        string[] queries = [.. ManualTests.Blocks("docs/rdf.md", "sparql")], results = [.. ManualTests.Blocks("docs/rdf.md", "text")];
        Assert.Equal(results.Length, queries.Length - 1);
        Assert.All(queries.Skip(1).Zip(results), example => Assert.Equal(example.Second.TrimEnd().Split('\n'), Rows(graph, queries[0] + example.First)));
    }

    [Fact]
    public void EveryTermInUseIsInTheOntology()
    {
        var graph = Parse(Press.WriteRdf);
        var used = graph.Triples.SelectMany(triple => new[] { triple.Predicate, triple.Object }).OfType<IUriNode>().Where(node => node.Uri.Scheme == "urn")
            .ToHashSet();
        Assert.NotEmpty(used);
        Assert.All(used, node => Assert.NotEmpty(graph.GetTriplesWithSubject(node)));
    }

    [Fact]
    public void NamesStayText()
    {
        var mechanism = new Rig().Add(Awkward, Plate(0, 5, 8)).Reason();
        var graph = Parse(stream => RdfReport.Write(stream, new Report(mechanism.Graph, mechanism, new([], []), [])));
        Assert.Equal([Awkward], Rows(graph, "SELECT ?name { ?c <http://www.w3.org/2000/01/rdf-schema#label> ?name }"));
        Assert.Single(Urdf(mechanism).Elements("link"));
    }

    [Fact]
    public void ABlockHasItsClosedFormInertia()
    {
        var link = Urdf(new Rig().Add("block", Slab(Rectangle(0, 100, 0, 200), 0, 300), Transform.Rotation(Vector3D.UnitZ, Math.PI / 4)).Reason("density 1000"))
            .Element("link");
        // Six kilograms, with sides of 0.1, 0.2 and 0.3 m. Turning by 45 degrees mixes the first two moments.
        Assert.Equal(6, Number(link, "mass", "value"), 9);
        Assert.Equal((0.065 + 0.05) / 2, Number(link, "inertia", "ixx"), 9);
        Assert.Equal((0.065 - 0.05) / 2, Number(link, "inertia", "ixy"), 9);
        Assert.Equal(0.025, Number(link, "inertia", "izz"), 9);
    }

    [Fact]
    public void TheRamFollowsTheLeverAndEveryMeshIsInPlace()
    {
        using var scratch = new ScratchFolder();
        Press.SaveUrdf(scratch.At("press.urdf"));
        var robot = XElement.Load(scratch.At("press.urdf"));
        Assert.Equal(["prismatic", "continuous"], robot.Elements("joint").Select(joint => (string)joint.Attribute("type")));
        // Turning about +x lowers the front of the pinion, where the rack is.
        Assert.Equal(-0.0135, Number(robot, "mimic", "multiplier"), 7);
        foreach (var (place, link) in robot.Elements("link").Index())
        {
            var pieces = Analysis.Open(scratch.At((string)link.Descendants("mesh").First().Attribute("filename"))).Assembly.Components;
            double[] centre = [.. ((string)link.Descendants("origin").Single().Attribute("xyz")).Split(' ')
                .Select(word => 1000 * double.Parse(word, CultureInfo.InvariantCulture))];
            double volume = pieces.Sum(piece => piece.Part.Volume);
            Assert.Equal(1, volume / Press.Mechanism.Classes[place].Sum(member => member.Part.Volume), 0.01);
            Assert.InRange(pieces.Aggregate(Vector3D.Zero, (sum, piece) => sum + piece.Centroid * (piece.Part.Volume / volume))
                .DistanceTo(new(centre[0], centre[1], centre[2])), 0, 1);
        }
    }

    [Fact]
    public void AHelixIsASlideThatFollowsATurn() =>
        Assert.Equal(0.00175 / Math.Tau,
            Number(Urdf(new Rig().Add("rod", Slab(Round(12), -100, 100)).Add("block", Plate(0, 20, 10.106)).Reason()), "mimic", "multiplier"), 10);

    [SkippableTheory]
    [InlineData("samples/press.step", "")]
    [InlineData("tests/cases/four-bar.step", "closes a loop")]
    [InlineData("tests/cases/ball-on-plate.step", "")]
    [InlineData("tests/cases/double-contact.step", "")]
    public void CheckUrdfAcceptsIt(string input, string warning)
    {
        Skip.If(Programs.Find("check_urdf") is null, "check_urdf is not installed");
        using var scratch = new ScratchFolder();
        var run = Programs.Faying("analyze", Repository.At(input), "--urdf", scratch.At("robot.urdf"));
        Assert.Equal((0, warning.Length > 0), (run.ExitCode, run.Error.Length > 0));
        Assert.Contains(warning, run.Error, StringComparison.Ordinal);
        var check = Programs.Run("check_urdf", [scratch.At("robot.urdf")]);
        Assert.Equal((0, ""), (check.ExitCode, check.Error));
    }

    [Theory]
    [InlineData("--urdf")]
    [InlineData("--mjcf")]
    public void ARobotCannotGoToStandardOutput(string option) =>
        Assert.Equal(2, Programs.Faying("analyze", Repository.Case("slider"), option, "-").ExitCode);

    [Fact]
    public void NoReportReplacesAMujocoModel()
    {
        using var scratch = new ScratchFolder();
        string path = scratch.Write("scene.xml", "<!-- mine -->\n<mujoco></mujoco>");
        Assert.Contains("a MuJoCo model", Assert.Throws<InputException>(() => Press.Save(path, Press.WriteJson)).Message, StringComparison.Ordinal);
    }
}
