using Faying.Assemblies;
using Faying.Findings;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>The attachments that a designer made on purpose: screws and dowels, weld beads, layers of glue, and the ends of guide rods.</summary>
internal static class Fastenings
{
    /// <summary>The share of its surface by which a fillet lies on the two sides of its corner. A block or a collar has under a half.</summary>
    private const double LeastBeadShare = 0.52;

    /// <summary>A bead has at most this share of the volume of each part that it joins.</summary>
    private const double LargestBead = 0.2;

    /// <summary>The thickest layer of glue, in millimetres, and the share of its surface that must be in contact. Washers and bushings are thicker.</summary>
    private const double ThickestGlue = 0.3, LeastGlueShare = 0.85;

    public static IEnumerable<Attachment> Find(Reasoning reasoning, Bodies bodies) =>
    [
        .. bodies.Pairs.Where(pair => !pair.HasOneAxleAtMost).Select(Screws),
        .. bodies.All.Where(body => body.Members.Count == 1).SelectMany(body => Filler(reasoning, body.Largest)),
        .. RodGuides.Attachments(reasoning, bodies),
    ];

    private static Attachment Screws(BodyPair pair)
    {
        var empty = pair.Axles.FindAll(axle => axle.IsEmpty);
        var (first, second) = pair.EndsOn(empty.Count > 0 ? empty[0] : pair.Axles[0]);
        int count = pair.Axles.Count;
        var (rule, evidence) = empty.Count == count ? (LinkRule.AbsentScrews, $"{Wording.Count(count, "stack")} of empty holes run through both.")
            : empty.Count > 0 ? (LinkRule.AbsentScrews, $"{Wording.Count(count, "stack")} of holes run through both, {Wording.Number(empty.Count)} of them empty.")
            : (LinkRule.Dowels, $"They are pinned together in {Wording.Count(count, "place")}.");
        return new(rule, Weight.Fastened, first, second, evidence) { Size = count, Pair = pair };
    }

    /// <summary>A bead of weld or solder, or a layer of glue, holds all that it lies on.</summary>
    private static IEnumerable<Attachment> Filler(Reasoning reasoning, Component filler)
    {
        var part = filler.Part;
        if (!part.IsSolid || reasoning.BearingOf(filler) is not null || reasoning.FormOf(filler) is { HasShank: true, Length: > ThickestGlue })
            return [];
        var faces = reasoning.Graph.Around(filler).Where(item => item is { Kind: InterfaceKind.Contact, Area: not null }).ToList();
        Component[] joined = [.. faces.Select(item => item.Across(filler)).Distinct()];
        if (joined.Length < 2)
            return [];
        double share = faces.Sum(item => item.Area!.Value) / part.Area;
        if (share >= LeastGlueShare && 2 * part.Volume / part.Area <= ThickestGlue && reasoning.FormOf(filler)?.HasWasherShape != true)
            return joined.Select(other => new Attachment(LinkRule.GlueLayer, Weight.Fastened, filler, other, "A thin layer lies between two faces, as glue does."));
        bool fillsCorner = faces is [var one, var other] && !IsSandwiched(filler, one, other) && reasoning.Graph.InterfacesBetween(joined[0], joined[1]).Count > 0;
        if (share >= LeastBeadShare && fillsCorner && Array.TrueForAll(joined, other => part.Volume <= LargestBead * other.Part.Volume))
            return joined.Select(other => new Attachment(LinkRule.WeldBead, Weight.Fastened, filler, other, "A fillet fills a corner, as weld or solder does."));
        return [];
    }

    /// <summary>Whether two contacts are on opposite sides, as on a washer or a bushing.</summary>
    private static bool IsSandwiched(Component filler, ComponentInterface one, ComponentInterface other) =>
        (one.Push(filler), other.Push(filler)) switch
        {
            ({ } first, { } second) => first.IsParallelTo(second),
            (null, null) => one.Axis?.Direction.IsParallelTo(other.Axis?.Direction ?? default) == true,
            _ => false,
        };
}
