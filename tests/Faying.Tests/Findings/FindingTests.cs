using Faying.Findings;
using Faying.Interfaces;

namespace Faying.Tests.Findings;

public class FindingTests
{
    [Fact]
    public void APairsOverlapsAreOneClash()
    {
        var clash = Assert.Single(new MockUp().With("a", "b").Overlap(0, 1, 2).Overlap(0, 1, 3).Findings());
        Assert.Equal((FindingKind.Clash, "a and b overlap by 5 mm³ in 2 spots, 0.5 mm deep", 2), (clash.Kind, clash.Message, clash.Interfaces.Count));
    }

    [Fact]
    public void AnExplainedOverlapDoesNotExcuseAnotherInTheSamePair()
    {
        var graph = new MockUp().With("screw", "base").Overlap(0, 1, 2).Overlap(0, 1, 3).Graph();
        Assert.Equal(3, Assert.Single(Assert.Single(Review.Run(graph, item => item.Volume == 2, [])).Interfaces).Volume);
        Assert.Empty(Review.Run(graph, _ => true, []));
    }

    [Fact]
    public void ThreeCopiesAreOneDuplicateAndNoClash() =>
        Assert.Equal("Duplicate a b c", new MockUp().At("a", 0).At("b", 0).At("c", 0.001, MockUp.Tetrahedron(6)).Overlap(0, 1, 36).Overlap(0, 2, 36).Overlap(1, 2, 36).Verdict());

    [Fact]
    public void EqualPartsThatCrossAtTheirCentroidsClash() => Assert.Equal("Clash a b", new MockUp().At("a", 0).At("b", 0).Overlap(0, 1, 10).Verdict());

    [Fact]
    public void APartBuriedInALargerOneClashes() =>
        Assert.Equal("Clash a b", new MockUp().At("a", 0).At("b", 0, MockUp.Tetrahedron(6.1)).Overlap(0, 1, 36).Verdict());

    [Fact]
    public void AnOpenShellPlacedTwiceIsADuplicate() =>
        Assert.Equal("Duplicate a b", new MockUp().At("a", 0, MockUp.Sheet).At("b", 0, MockUp.Sheet).At("c", 5, MockUp.Sheet).Verdict());

    [Fact]
    public void WhatDoesNotReachTheLargestGroupFloats()
    {
        var mockUp = new MockUp().With("bolt", "nut", "a", "b", "c", "loose").Touch(0, 1).Touch(2, 3).Touch(3, 4).Gap(2, 5, 0.4).Gap(3, 5, 0.3);
        Assert.Equal(["bolt and nut touch each other and nothing else", "loose touches nothing; b is 0.3 mm away"], mockUp.Findings().Select(finding => finding.Message));
    }

    [Fact]
    public void ALonePartAndItsDecalDoNotFloat() => Assert.Equal("", new MockUp().With("a").At("decal", 500, MockUp.Sheet).Verdict());

    [Theory]
    [InlineData(0.05, InterfaceShape.Planar, 0.051)]
    [InlineData(0.0234, InterfaceShape.Cylindrical, 0.024)]
    [InlineData(0.1 - 1e-12, InterfaceShape.Planar, null)]
    [InlineData(0.06, InterfaceShape.Cylindrical, null)]
    public void OnlyAGapTooSmallToBeMeantIsANearMiss(double gap, InterfaceShape shape, double? closing) =>
        Assert.Equal(closing, new MockUp().With("a", "b").Touch(0, 1).Gap(0, 1, gap, shape).Findings().SingleOrDefault()?.ClosingTolerance);

    [Fact]
    public void AGapThatAConventionExplainsIsNoNearMiss() => Assert.Empty(Review.Run(new MockUp().With("a", "b").Touch(0, 1).Gap(0, 1, 0.03).Graph(), _ => true, []));

    [Fact]
    public void AContactWithAPatchMissingIsANearMiss() => Assert.Equal(
        "a and b touch over only part of their mating faces; a tolerance of 0.016 mm would close the gap",
        Assert.Single(new MockUp().With("a", "b").Touch(0, 1, closing: 0.015).Findings()).Message);

    [Fact]
    public void IdsSurviveReorderingAndANewRevisionButTellInstancesApart()
    {
        string before = Assert.Single(new MockUp("v1").At("plate", 0).At("bolt", 10).At("bolt", 20).Overlap(0, 1).Touch(0, 2).Findings()).Id;
        string reordered = Assert.Single(new MockUp("v2").At("bolt", 20).At("bolt", 10 + 1e-7).At("plate", 3).Overlap(1, 2, 7).Touch(0, 2).Findings()).Id;
        string otherBolt = Assert.Single(new MockUp("v1").At("plate", 0).At("bolt", 10).At("bolt", 20).Overlap(0, 2).Touch(0, 1).Findings()).Id;
        Assert.Equal(before, reordered);
        Assert.NotEqual(before, otherBolt);
    }
}
