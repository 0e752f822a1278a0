using System.Collections.Concurrent;
using static Faying.Mechanics.HoleMeasures;

namespace Faying.Mechanics;

/// <summary>
/// Tells the size of a nut or a screw from its outside, since a thread may be drawn at its major or its minor diameter.
/// </summary>
internal sealed class NutSizes(Mechanism mechanism)
{
    /// <summary>A nut with a locking ring is up to this many times as high as a plain one.</summary>
    private const double TallestNut = 1.7;

    private readonly Conventions conventions = mechanism.Conventions;
    private readonly ConcurrentDictionary<PartForm, (RingSize, ThreadSize)?> known = new(ReferenceEqualityComparer.Instance);

    /// <summary>The thread that a nut's flats name and that its bore bears out, if there is one.</summary>
    public ThreadSize? ThreadOf(Passage nut, ScrewSite site)
    {
        double bore = nut.Hole.Diameter;
        if (mechanism.Facts.FormOf(nut.Component) is not { } form || Listed(form) is not { } listed)
            return null;
        var (row, size) = listed;
        bool isExact = size.IsTappedBy(bore) || AreAlike(bore, size.Diameter);
        // Where the bore fits this screw too, the nut must be standard in every way. An M3 pillar has the flats of an M2.5 nut.
        if (AreAlike(bore, site.Shank.Diameter) || site.Size?.IsTappedBy(bore) == true)
            return isExact && form.Length < TallestNut * row.Width ? size : null;
        // A modelled thread is cut a little off its minor diameter.
        return isExact || size.Misfit(bore) < size.Pitch / 4 ? size : null;
    }

    /// <summary>Whether a screw's shank has its nominal diameter, and is not the root of a larger thread.</summary>
    public bool IsDrawnAtFullSize(ScrewSite site)
    {
        var form = site.Form;
        if (form.IsRidged || !conventions.Sizes.Any(size => size.IsTappedBy(site.Shank.Diameter)))
            return true;
        bool HasItsFlats(RingSize nut) =>
            AreAlike(nut.Bore, site.Diameter) && Math.Abs(2 * form.FlatRadius / nut.Outside - 1) < Passage.Rounding;
        return form.Flats == 6 ? conventions.Nuts.Any(HasItsFlats) : StandardParts.Head(form, conventions) is not null;
    }

    private (RingSize, ThreadSize)? Listed(PartForm nut) => known.GetOrAdd(nut, LookUp, conventions);

    private static (RingSize, ThreadSize)? LookUp(PartForm nut, Conventions conventions)
    {
        if (StandardParts.Nut(nut, conventions) is not { } row)
            return null;
        return conventions.Sizes.Match(row.Bore, 2 * nut.Bore) is { } size ? (row, size) : null;
    }
}
