using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// Finds the beads of weld or solder and the layers of glue that are drawn as solids, which Foucault and Léon (2010) leave
/// open.
/// </summary>
internal static class Fillers
{
    /// <summary>
    /// The share of its surface by which a fillet lies on the two sides of its corner. A block or a collar has under a half.
    /// </summary>
    private const double LeastBeadShare = 0.52;

    /// <summary>A bead has at most this share of the volume of each part that it joins.</summary>
    private const double LargestBead = 0.2;

    /// <summary>
    /// The thickest layer of glue, in millimetres, and the share of its surface that must be in contact.
    /// Washers and bushings are thicker.
    /// </summary>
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
        var form = reasoning.FormOf(filler);
        bool isScrewOrPin = form is { HasShank: true, Length: > ThickestGlue };
        if (!part.IsSolid || isScrewOrPin || reasoning.BearingOf(filler) is not null)
            return [];
        var faces = reasoning.Graph.Around(filler).Where(Supports.IsFace).ToList();
        Component[] joined = [.. faces.Select(item => item.Across(filler)).Distinct()];
        if (joined.Length < 2)
            return [];
        IEnumerable<Attachment> HoldAll(LinkRule rule, string evidence) =>
            joined.Select(other => new Attachment(rule, Weight.Fastened, filler, other, evidence));

        double share = faces.Sum(item => item.Area!.Value) / part.Area;
        double thickness = part.WallThickness();
        if (share >= LeastGlueShare && thickness <= ThickestGlue && form?.HasWasherShape != true)
            return HoldAll(LinkRule.GlueLayer, "A thin layer lies between two faces, as glue does.");

        bool fillsCorner = faces.Count == 2
            && !IsSandwiched(filler, faces[0], faces[1])
            && reasoning.Graph.InterfacesBetween(joined[0], joined[1]).Count > 0;
        bool isSmall = Array.TrueForAll(joined, other => part.Volume <= LargestBead * other.Part.Volume);
        if (share >= LeastBeadShare && fillsCorner && isSmall)
            return HoldAll(LinkRule.WeldBead, "A fillet fills a corner, as weld or solder does.");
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
