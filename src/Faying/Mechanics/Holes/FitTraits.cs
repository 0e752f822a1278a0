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

    /// <summary>
    /// A hole for a set screw ends in the wall of its bore: within this many radii of the axis, to allow for rounding.
    /// </summary>
    private const double BoreWall = 1.02;

    /// <summary>The same mates, with <see cref="Mate.IsGripped"/> and <see cref="Mate.Slides"/> set.</summary>
    public static List<Mate> Noted(Reasoning reasoning, List<Mate> fits)
    {
        var covered = fits.Where(fit => fit.IsFit)
            .GroupBy(fit => fit.Shank)
            .ToDictionary(onShank => onShank.Key, onShank => onShank.Sum(fit => fit.Overlap.Length));
        return fits.ConvertAll(fit => fit.IsFit ? WithTraits(reasoning, fit, covered[fit.Shank]) : fit);
    }

    private static Mate WithTraits(Reasoning reasoning, Mate fit, double coveredLength)
    {
        var (rod, hub) = (fit.Shank.Component, fit.Bore.Component);
        if (reasoning.AreLocked(rod, hub))
            return fit;
        if (reasoning.BearingOf(hub) is { } bearing)
            return fit with { Slides = bearing.IsLinear && reasoning.BearingOf(rod) != bearing };

        bool isPressed = fit.Gap < -reasoning.Graph.Tolerance;
        bool isGripped = isPressed || IsSlit(reasoning, fit) || HasSetScrewHole(reasoning, fit.Bore);
        // A thread overlaps its nut, and still the nut travels.
        bool isFree = !isGripped || reasoning.Graph.InterfacesBetween(rod, hub).Any(item => LeadScrews.IsThread(reasoning, item));
        bool hasRoom = fit.IsOnSlenderShank
            && fit.Overhang > fit.Shank.Local.Diameter
            && coveredLength <= MostCovered * fit.Shank.Length;
        bool isGuide = fit.Bore.Local.IsWhole && reasoning.FormOf(rod)?.IsHeaded != true;
        return fit with { IsGripped = isGripped, Slides = isFree && hasRoom && isGuide };
    }

    /// <summary>Whether the interface of a fit stops just short of a whole turn, though its shank goes all the way round.</summary>
    private static bool IsSlit(Reasoning reasoning, Mate fit)
    {
        bool IsSlitBore(ComponentInterface item) =>
            item is { Shape: InterfaceShape.Cylindrical, Local.Wrap: > LeastSlitWrap and < MostSlitWrap, Axis: { } axis }
            && fit.Axis.Carries(axis, fit.Radius);
        return fit.Shank.Local.Cover > MostSlitWrap
            && reasoning.Graph.InterfacesBetween(fit.Shank.Component, fit.Bore.Component).Any(IsSlitBore);
    }

    private static bool HasSetScrewHole(Reasoning reasoning, PlacedRound bore)
    {
        var lines = reasoning.Rounds.LinesOf(bore.Component.Part);
        if (lines.Length > MostLines)
            return false;
        int crossHoles = lines.Count(line => Array.Exists(line, round => OpensInto(round, bore.Local)));
        return crossHoles is > 0 and <= MostSetScrews;
    }

    private static bool OpensInto(Round cross, Round bore)
    {
        if (!cross.IsHole || cross.Radius >= bore.Radius || !cross.Axis.Direction.IsSquareTo(bore.Axis.Direction))
            return false;
        bool isAlongside = bore.Axis.Along(cross.Middle) / bore.Length is > 0 and < 1;
        double nearerEnd = Math.Min(bore.Axis.DistanceTo(cross.Start), bore.Axis.DistanceTo(cross.End));
        return isAlongside && nearerEnd < BoreWall * bore.Radius;
    }
}
