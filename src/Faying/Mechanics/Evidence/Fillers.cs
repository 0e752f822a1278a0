using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Finds the beads of weld or solder and the layers of glue that are drawn as solids, which Foucault and Léon (2010) leave open.</summary>
internal static class Fillers
{
    /// <summary>The share of its surface by which a fillet lies on the two sides of its corner. A block or a collar has under a half.</summary>
    private const double LeastBeadShare = 0.52;

    /// <summary>A bead has at most this share of the volume of each part that it joins.</summary>
    private const double LargestBead = 0.2;

    /// <summary>The thickest layer of glue, in millimetres, and the share of its surface that must be in contact. Washers and bushings are thicker.</summary>
    private const double ThickestGlue = 0.3, LeastGlueShare = 0.85;

    /// <summary>A filler has few neighbours, so a component with more interfaces than this needs no look.</summary>
    private const int MostInterfaces = 24;

    public static IEnumerable<Attachment> Among(Reasoning reasoning, IEnumerable<ComponentInterface> interfaces) => interfaces
        .SelectMany(item => new[] { item.First, item.Second }).Distinct()
        .Where(component => reasoning.Graph.Around(component).Count <= MostInterfaces)
        .SelectMany(component => Filler(reasoning, component));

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
