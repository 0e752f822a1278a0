using Faying.Mechanics;
using Faying.Threading;

namespace Faying.Tests.Mechanics;

/// <summary>The checks on fasteners have nothing to say of the assemblies that show each kind of fastener at work.</summary>
public class SoundJointTests
{
    [Theory]
    [InlineData("bolted-junction"), InlineData("cap-screw"), InlineData("clamping-screw"), InlineData("nominal-thread")]
    [InlineData("shoulder-screw"), InlineData("stud-and-lock-nut"), InlineData("set-screws"), InlineData("rivets")]
    [InlineData("dowelled-cover"), InlineData("crossing-holes")]
    public void ASoundCaseHasNoFault(string name) =>
        Assert.Empty(FastenerChecks.Find(Analysis.Open(Repository.Case(name)).Mechanism, Workers.Single));

    [Fact]
    public void ThePressHasNoFault() =>
        Assert.Empty(FastenerChecks.Find(Analysis.Open(Repository.At("samples/press.step")).Mechanism, Workers.Single));
}
