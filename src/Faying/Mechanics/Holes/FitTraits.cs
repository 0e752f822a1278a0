using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Works out whether the hole of a fit grips its shank, or can travel along it.</summary>
internal static class FitTraits
{
    /// <summary>The share of a turn that the bore of a clamp covers beside its slit. Open bushings cover less.</summary>
    private const double LeastSlitWrap = 0.85, MostSlitWrap = 0.985;

    /// <summary>A hub has one set screw or two. More holes into a bore are ports or tumblers.</summary>
    private const int MostSetScrews = 2;

    /// <summary>No hub or carriage has more axes than this. The limit keeps the work constant for a plate with thousands.</summary>
    private const int MostLines = 400;

    /// <summary>Holes may cover this share of a guide rod. One that is covered further only skewers a stack.</summary>
    private const double MostCovered = 0.7;

    public static List<Mate> Noted(Reasoning reasoning, List<Mate> fits)
    {
        var covered = fits.Where(fit => fit.Kind == MateKind.Fit).GroupBy(fit => fit.First)
            .ToDictionary(onShank => onShank.Key, onShank => onShank.Sum(fit => fit.Overlap.Length));
        return fits.ConvertAll(fit =>
        {
            if (fit.Kind != MateKind.Fit || reasoning.AreLocked(fit.First.Component, fit.Second.Component))
                return fit;
            if (reasoning.BearingOf(fit.Second.Component) is { } bearing)
                return fit with { Slides = bearing.IsLinear && reasoning.BearingOf(fit.First.Component) != bearing };
            bool isGripped = IsPressedOrSlit(reasoning, fit) || HasSetScrewHole(reasoning, fit.Second);
            bool hasRoom = fit.IsOnSlenderShank && fit.Overhang > 2 * fit.First.Radius && covered[fit.First] <= MostCovered * fit.First.Length;
            // A thread overlaps its nut, and still the nut travels.
            bool isFree = !isGripped || reasoning.Graph.InterfacesBetween(fit.First.Component, fit.Second.Component).Any(item => LeadScrews.IsThread(reasoning, item));
            return fit with { IsGripped = isGripped, Slides = hasRoom && isFree && fit.Second.Local.IsWhole && reasoning.FormOf(fit.First.Component)?.IsHeaded != true };
        });
    }

    private static bool IsPressedOrSlit(Reasoning reasoning, Mate fit) => fit.Gap < -reasoning.Graph.Tolerance
        || (fit.First.Local.Cover > MostSlitWrap && reasoning.Graph.InterfacesBetween(fit.First.Component, fit.Second.Component).Any(item =>
            item is { Shape: InterfaceShape.Cylindrical, Local.Wrap: > LeastSlitWrap and < MostSlitWrap, Axis: { } axis } && fit.Axis.Carries(axis, fit.Radius)));

    private static bool HasSetScrewHole(Reasoning reasoning, PlacedRound hole)
    {
        var bore = hole.Local;
        bool OpensIntoBore(Round cross) => cross.IsHole && cross.Radius < bore.Radius && cross.Axis.Direction.IsSquareTo(bore.Axis.Direction)
            && bore.Axis.Along(cross.Middle) / bore.Length is > 0 and < 1
            && Math.Min(bore.Axis.DistanceTo(cross.Axis.Origin), bore.Axis.DistanceTo(cross.Axis.At(cross.Length))) < 1.02 * bore.Radius;
        var lines = reasoning.Rounds.LinesOf(hole.Component.Part);
        return lines.Length <= MostLines && lines.Count(line => Array.Exists(line, OpensIntoBore)) is > 0 and <= MostSetScrews;
    }
}
