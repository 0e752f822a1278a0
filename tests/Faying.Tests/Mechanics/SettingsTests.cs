using System.Text;
using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats;
using Faying.Mechanics;
using Faying.Tests.Manual;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

public class SettingsTests
{
    private static readonly Rig Pressed = new Rig().Add("hub", Plate(0, 20, 19.6)).Add("shaft", Slab(Round(20), -20, 40));

    [Fact]
    public void TheDocumentedDefaultIsTheDefault()
    {
        using var scratch = new ScratchFolder();
        string text = ManualTests.Blocks("docs/conventions.md", "conventions").First();
        var (read, built) = (ConventionsReader.Read(scratch.Write("default", text)), Conventions.Default);
        Assert.Equal(built.Taxonomy, read.Taxonomy);
        Assert.Equal(built.Sizes, read.Sizes);
        Assert.Equal(built.Unexplained, read.Unexplained);
        Assert.Equal(built, read with { Taxonomy = built.Taxonomy, Sizes = built.Sizes, Unexplained = built.Unexplained });
        Assert.All(built.Taxonomy.Keys, leaf => Assert.Contains($"{leaf.Kind.Word()} {leaf.Shape.Word()} ", text, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("explain graze", "is written 'explain KIND... off'")]
    [InlineData("explain graze seal", "'seal' is no state")]
    [InlineData("explain gasket off", "'gasket' is no explanation")]
    public void AWrongSwitchIsRefused(string line, string cause)
    {
        using var scratch = new ScratchFolder();
        string path = scratch.Write("conventions", line);
        Assert.Contains(cause, Assert.Throws<InputException>(() => ConventionsReader.Read(path)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TheDocumentedScrewsAreThoseInUse()
    {
        string page = File.ReadAllText(Repository.At("docs/conventions.md"));
        Assert.All(Enum.GetValues<InterfaceFunction>(),
            function => Assert.Contains($"| `{function.Word()}` | `{function.Wrench()}` | `{function.Twist()}` |", page, StringComparison.Ordinal));
    }

    [Fact]
    public void AFunctionCarriesLoadExactlyWhereItForbidsMotion() => Assert.All(Enum.GetValues<InterfaceFunction>(), function =>
        Assert.Equal(function.Wrench(), string.Concat(function.Twist().Select(sign => sign switch { '0' => '*', '*' => '0', _ => sign }))));

    [Fact]
    public void OneThresholdDecidesFunctionsAndClashes()
    {
        Assert.Equal(("2 helical 1", "1 0"), (Pressed.ReasonStrictly("pressFitDepth 0.005").Motion(), Pressed.ReasonStrictly("pressFitDepth 0.02").Motion()));
        Assert.Equal([FindingKind.Clash], Pressed.Reason("pressFitDepth 0.002\nthreadDepth 0.005").FindingKinds());
        Assert.Equal([FindingKind.Clash], Pressed.Reason("interference cylindrical").FindingKinds());
    }

    [Fact]
    public void AShopThatGluesEverythingHasOneClass() =>
        Assert.Equal("1 0", new Rig().Add("a", Plate(0, 5, 8)).Add("b", Plate(5, 9, 8)).ReasonStrictly("CONTACT Planar adherence").Motion());

    [Fact]
    public void ACompanyAddsItsOwnSizes() => Assert.Equal(4, Pressed.ReasonStrictly("pressFitDepth 0.005\nsizes\nsize \"Tr 20x4\" 20 4").Joints[0].Pitch);

    [Fact]
    public void AnyFunctionMayBeListedForAnyLeaf()
    {
        var shapes = Enum.GetValues<Faying.Interfaces.InterfaceShape>();
        foreach (string name in (string[])["set-screws", "ball-in-cone", "freeform", "corner-clash"])
        {
            var graph = Analysis.Open(Repository.Case(name)).Graph;
            foreach (var function in Enum.GetValues<InterfaceFunction>())
            {
                var taxonomy = Enum.GetValues<Faying.Interfaces.InterfaceKind>().SelectMany(kind => shapes.Select(shape => (kind, shape)))
                    .ToDictionary(leaf => leaf, _ => (FunctionSet)function);
                Assert.NotNull(Reasoning.Run(graph, new() { Taxonomy = taxonomy }, Hints.None, Threading.Workers.Single).Mobility);
            }
        }
    }

    [Theory]
    [InlineData("threads overlap knurl", "", "line 1", "'knurl' is no drawing")]
    [InlineData("\nthreadDepth 0,18", "", "line 2", "decimal point")]
    [InlineData("leastWrap", "", "line 1", "takes one number")]
    [InlineData("contact", "", "line 1", "SHAPE")]
    [InlineData("bearing 608 22 8 7", "", "line 1", "less than the second")]
    [InlineData("washer M8 8.4 16", "", "line 1", "washer NAME BORE OUTSIDE THICKNESS")]
    [InlineData("dowel short 6 0", "", "line 1", "above 0")]
    [InlineData("version 2", "", "line 1", "only version 1")]
    [InlineData("motion loose", "", "line 1", "'loose' is no reading")]
    [InlineData("", "lead hub", "line 1", "lead PATTERN MILLIMETRES")]
    [InlineData("", "lead hub 2,5", "line 1", "with a decimal point")]
    [InlineData("", "spins hub", "line 1", "'spins' is no hint")]
    [InlineData("", "frame hub shaft", "line 1", "frame PATTERN")]
    [InlineData("", "turns wheel", "line 1", "'wheel' matches no component")]
    public void AFaultIsNamedWithItsLine(string conventions, string hints, string place, string cause)
    {
        string message = Assert.Throws<InputException>(() => Pressed.Reason(conventions, hints)).Message;
        Assert.All([place, cause], part => Assert.Contains(part, message, StringComparison.Ordinal));
    }

    [Fact]
    public void TheCommandLineReadsBothFilesInAnyEncoding()
    {
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch.At("hints"), "FRAME housing\r\nTurns shaft\r\n", Encoding.Unicode);
        Assert.Contains("revolute", Programs.Faying("analyze", Repository.Case("shaft-in-bore"), "--hints", scratch.At("hints")).Output,
            StringComparison.Ordinal);
        Assert.Equal(1, Programs.Faying("check", Repository.Case("cap-screw"), "--conventions",
            scratch.Write("conventions", "interference cylindrical pressFit")).ExitCode);
    }
}
