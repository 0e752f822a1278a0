using System.Text;
using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats;

namespace Faying.Tests.Findings;

public sealed class RuleTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly MockUp pump = new MockUp().With("engine/rotor", "engine/lip seal", "frame/housing", "frame/düse")
        .Overlap(0, 1).Overlap(1, 2).Gap(0, 2, 0.4).Gap(2, 3, 0.3);

    public void Dispose() => scratch.Dispose();

    private Rules Read(string text) => RulesReader.Read(scratch.Write("pump.rules", text));

    [Theory]
    [InlineData("# nothing\n\nversion 1", "Clash rotor lip seal; Clash lip seal housing; Floating düse")]
    [InlineData("ignore housing \"lip seal\"  # pressed in", "Clash rotor lip seal; Floating düse")]
    [InlineData("ignore *SEAL", "Floating düse")]
    [InlineData("ignore engine engine", "Clash lip seal housing; Floating düse")]
    [InlineData("ignore floating frame", "Clash rotor lip seal; Clash lip seal housing")]
    [InlineData("Ignore Clash", "Floating düse")]
    [InlineData("scope /top/engine /top/frame", "Clash lip seal housing")]
    [InlineData("scope frame", "Clash lip seal housing; Floating düse")]
    [InlineData("ignore *seal\nignore floating\nclearance 0.45 housing rotor", "TooClose rotor housing")]
    [InlineData("ignore *seal\nignore floating\nclearance 0.4 housing", "TooClose housing düse")]
    [InlineData("ignore clash\nignore floating\nclearance 0.1 engine frame", "TooClose lip seal housing")]
    public void EachRuleChoosesItsFindings(string rules, string verdict) => Assert.Equal(verdict, pump.Verdict(Read(rules)));

    [Fact]
    public void AComponentThatIsNamedLikeALaterKindIsStillIgnored()
    {
        var mockUp = new MockUp().With("emptyhole", "b", "c").Overlap(0, 1).Overlap(1, 2);
        Assert.Equal("Clash b c", mockUp.Verdict(Read("ignore emptyHole")));
        Assert.Equal("Clash b c", mockUp.Verdict(Read("ignore emptyHole b")));
        Assert.Empty(Read("ignore emptyHole").CheckPatterns(pump.Graph().Assembly));
    }

    [Fact]
    public void AFindingIsAcceptedByItsIdInAnyCase()
    {
        var findings = pump.Findings();
        var rules = Read($"Accept {findings[0].Id.ToUpperInvariant()} \"the \"\"lip\"\" # gives\"");
        Assert.Equal(["the \"lip\" # gives", null, null], findings.Select(finding => rules.Accepted(finding)?.Reason));
    }

    [Theory]
    [InlineData("accept", "is written 'accept ID [NOTE]'")]
    [InlineData("accept 0123456789abcdef ground off", "needs quotes")]
    [InlineData("accept rotor", "'rotor' is no id")]
    public void AWrongAcceptanceIsRefused(string line, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(line)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("bolt", "/pump/cover/bolt", true)]
    [InlineData("bolt", "/pump/cover/bolt 2", false)]
    [InlineData("cover", "/pump/cover/bolt", true)]
    [InlineData("/cover", "/pump/cover/bolt", false)]
    [InlineData("/pump/*/b?lt", "/pump/cover/bolt", true)]
    [InlineData("/*/bolt", "/pump/cover/bolt", false)]
    [InlineData("/pump/**/bolt", "/pump/bolt", true)]
    [InlineData("/pump/**/bolt", "/pump/a/b/bolt", true)]
    [InlineData("a/b", "/a/a/b", true)]
    [InlineData("m6\\*20", "/pump/M6x20", false)]
    [InlineData("m6\\*20", "/pump/M6*20", true)]
    public void PatternsMatchWholeNames(string pattern, string path, bool matches) => Assert.Equal(matches, new PathPattern(pattern).Matches(path));

    [Theory]
    [InlineData("ignor a b", "'ignor' is no rule")]
    [InlineData("ignore", "is written")]
    [InlineData("ignore clsh a b", "'clsh' is no kind of finding")]
    [InlineData("ignore \"lip seal", "quote is not closed")]
    [InlineData("ignore \"\"", "empty")]
    [InlineData("scope a b c", "needs quotes")]
    [InlineData("clearance 2,5 a b", "not '2,5'")]
    [InlineData("clearance -1 a b", "above zero")]
    [InlineData("clearance 2", "is written")]
    [InlineData("version 2", "only version 1")]
    public void AMistakeIsNamedWithItsLine(string rule, string cause)
    {
        string message = Assert.Throws<InputException>(() => Read($"# rules\r\n\r\n{rule}\r\n")).Message;
        Assert.Contains("pump.rules, line 3: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void ARequirementOnNothingIsAnErrorAndAnExemptionOfNothingAWarning()
    {
        var assembly = pump.Graph().Assembly;
        Assert.EndsWith("line 2: 'roter' matches no component", Assert.Throws<InputException>(() => Read("\nclearance 1 roter").CheckPatterns(assembly)).Message);
        Assert.EndsWith("line 1: 'roter' matches no component", Assert.Single(Read("ignore roter housing").CheckPatterns(assembly)).Message);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("latin1")]
    public void TheEncodingChangesNothing(string encoding)
    {
        File.WriteAllText(scratch.At("pump.rules"), "ignore clash\r\nignore DÜSE\r\n", Encoding.GetEncoding(encoding));
        Assert.Equal("", pump.Verdict(RulesReader.Read(scratch.At("pump.rules"))));
    }
}
