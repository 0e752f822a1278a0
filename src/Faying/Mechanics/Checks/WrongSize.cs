using Faying.Assemblies;
using Faying.Findings;
using Faying.Interfaces;
using static Faying.Mechanics.CheckWording;
using static Faying.Mechanics.HoleMeasures;

namespace Faying.Mechanics;

/// <summary>Finds the screws that are too thick or too thin for a hole, a washer or a nut.</summary>
internal sealed class WrongSize(Mechanism mechanism, ScrewSite[] sites)
{
    /// <summary>No machine screw cuts its own thread in a narrower hole than this, over its diameter.</summary>
    public const double NarrowestPilot = 0.64;

    /// <summary>The same for a screw with a point or of no standard size, as those for wood and plastic are.</summary>
    private const double NarrowestWoodPilot = 0.5;

    /// <summary>A narrower hole than this is no pilot hole if it is exactly the tap drill of a smaller thread.</summary>
    private const double UsualPilot = 0.74;

    /// <summary>A hole that a screw only passes may be drawn this narrow, over the diameter, to be drilled out or forced.</summary>
    private const double TightestPassage = 0.93;

    /// <summary>Neighbouring sizes of one standard differ by more than this ratio.</summary>
    private const double NextSize = 1.1;

    /// <summary>The widest clearance hole of the medium series, over its screw's diameter.</summary>
    private const double MediumClearance = 1.2;

    /// <summary>
    /// A nut of no standard size may be drawn with a clearance hole.
    /// A wider bore than this, over the diameter, is for a thicker screw.
    /// </summary>
    private const double LoosestNut = 1.18;

    private readonly Conventions conventions = mechanism.Conventions;
    private readonly NutSizes nuts = new(mechanism);

    /// <summary>The thickest screw that holds in each kind of hole, under each kind of clearance hole.</summary>
    private readonly Lazy<Dictionary<(HoleKind, HoleKind), ThreadSize>> thickest =
        new(() => Thickest(sites, mechanism.Conventions));

    /// <summary>The holes of one component that have one diameter, in tenths of a millimetre.</summary>
    private readonly record struct HoleKind(Component Component, int Tenths)
    {
        // Round sizes stay clear of the limits between tenths.
        public static HoleKind Of(Passage passage) => new(passage.Component, (int)(10 * passage.Hole.Diameter + 0.68));
    }

    /// <summary>One finding for each component that the screw does not fit.</summary>
    public Finding[] Find(ScrewSite site)
    {
        if (site.Designation == Designation.Rivet || !site.Form.HasShank || site.IsBareHead)
            return [];
        var entered = site.Passages.FindAll(passage =>
            passage.IsCentred && passage.Entered > Math.Min(site.Pitch, passage.Span.Length) / 2);
        Finding? Judge(Passage passage) => passage.Kind == PassageKind.Nut ? InNut(site, passage, entered)
            : TooThick(site, passage, entered) ?? TooThin(site, passage, entered) ?? UnderHead(site, passage, entered);
        return [.. entered.Select(Judge).OfType<Finding>().DistinctBy(finding => finding.Components[1])];
    }

    private Finding? InNut(ScrewSite site, Passage nut, List<Passage> entered)
    {
        // The size of a screw with a step is that of its thicker stretch, and says nothing of a nut on the other.
        if (nut.Shank < site.Shank.Radius / NextSize)
            return TooThick(site, nut, entered);
        var size = nuts.ThreadOf(nut, site);
        if (size is not null && AreAlike(site.Diameter, size.Diameter))
            return null;
        if (size is not null && site.Shank.Diameter > size.Diameter)
            return Misfit(site, nut, "thick", $"the {size.Name} nut", size.Diameter);
        if (size is null && nut.Ratio < LoosestNut)
            return TooThick(site, nut, entered);
        // An oversize nut serves as a spacer where something else holds the screw.
        bool HoldsInstead(Passage other) => other.Kind == PassageKind.Nut ? other.Hole.Radius < nut.Hole.Radius / NextSize
            : other.Bites || other.Span.Min > nut.Span.Middle;
        bool isSpacer = entered.Exists(other => site.MayHold(other, conventions) && HoldsInstead(other));
        if (isSpacer || site.Size is null || !nuts.IsDrawnAtFullSize(site))
            return null;
        return size is null ? Misfit(site, nut, "thin", $"the {Length(nut.Hole.Diameter)} bore", nut.Hole.Diameter, "of ")
            : Misfit(site, nut, "thin", $"the {size.Name} nut", size.Diameter);
    }

    private Finding? TooThick(ScrewSite site, Passage passage, List<Passage> entered)
    {
        double hole = passage.Hole.Diameter;
        if (passage.Ratio >= TightestPassage || mechanism.Facts.Has(passage.Component, Trait.InsideNut))
            return null;
        if (passage.Kind is PassageKind.Washer or PassageKind.Bearing)
            return Misfit(site, passage, "thick", $"the {Length(hole)} bore", hole, "of ");
        // It may be the thread itself, or the drilled depth beyond a thread that is drawn at its nominal size.
        bool IsThread(Passage other) =>
            AreAlike(other.Hole.Radius, other.Shank) || site.Size?.IsTappedBy(other.Hole.Diameter) == true;
        if (entered.Exists(other =>
            other.Component == passage.Component && other.Span.Middle <= passage.Span.Middle && IsThread(other)))
            return null;
        // Where the thread is further on, this is a clearance hole.
        bool HoldsInstead(Passage other) => other.Component != passage.Component && other.Span.Min > passage.Span.Middle
            && (other.Kind == PassageKind.Nut || (other.Ratio > passage.Ratio && IsThread(other)));
        Finding Jammed() => Misfit(site, passage, "thick", $"the {Length(hole)} hole", hole, "in ");
        if (site.Pulls && passage.Kind == PassageKind.Part && entered.Exists(HoldsInstead))
            return Jammed();
        if (site.Size is null || site.IsPointed)
            return passage.Ratio < NarrowestWoodPilot ? Jammed() : null;
        var tapped = conventions.Sizes.FirstOrDefault(size => NextSize * size.Diameter < site.Diameter && size.IsTappedBy(hole));
        if (tapped is not null && passage.Ratio < UsualPilot)
            return Misfit(site, passage, "thick", $"the {tapped.Name} thread", tapped.Diameter, "in ");
        return passage.Ratio < NarrowestPilot ? Jammed() : null;
    }

    /// <summary>
    /// A wide last hole often goes with a nut or an insert that is not drawn. It takes more to show that it is a thread.
    /// </summary>
    private Finding? TooThin(ScrewSite site, Passage passage, List<Passage> entered)
    {
        if (passage != entered[^1] || passage.Kind != PassageKind.Part || !site.Pulls || site.Size is null
            || entered.Exists(other => other.Kind == PassageKind.Nut || other.Bites)
            || ClampedOn(passage, entered) is not { } clamped)
            return null;
        bool IsThicker(ThreadSize size) => size.Diameter > NextSize * site.Diameter;
        bool SuitsHoles(ThreadSize size) =>
            IsThicker(size) && size.IsTappedBy(passage.Hole.Diameter)
                && clamped.Hole.Diameter / size.Diameter is > 1 and < MediumClearance;
        var neighbour = thickest.Value.GetValueOrDefault((HoleKind.Of(passage), HoleKind.Of(clamped)));
        var size = neighbour is not null && IsThicker(neighbour) ? neighbour : conventions.Sizes.FirstOrDefault(SuitsHoles);
        if (size is null || !nuts.IsDrawnAtFullSize(site))
            return null;
        return Misfit(site, passage, "thin", $"the {size.Name} thread", size.Diameter, "in ");
    }

    /// <summary>A head that lies at the mouth of a hole wider than itself, and bears on nothing.</summary>
    private Finding? UnderHead(ScrewSite site, Passage passage, List<Passage> entered)
    {
        if (passage != entered[0] || passage.Kind != PassageKind.Part || !site.Pulls || !site.IsHeadedScrew || site.Loop is not null
            || passage.Hole.Radius < site.Form.Radius || Math.Abs(passage.Span.Min) > site.Pitch)
            return null;
        bool isCounterbore = site.Passages.Exists(other =>
            other != passage && (other.Component == passage.Component || other.Span.Min < passage.Span.Middle));
        bool clamps = entered.Exists(other => other.Component != passage.Component && site.MayHold(other, conventions));
        var between = mechanism.Graph.InterfacesBetween(site.Component, passage.Component);
        if (isCounterbore || !clamps || between.Any(item => item.Kind != InterfaceKind.Clearance))
            return null;
        var finding = Misfit(site, passage, "thin", $"the {Length(passage.Hole.Diameter)} hole", passage.Hole.Diameter, "in ");
        return finding with { Message = $"{finding.Message}, and its head of {Length(2 * site.Form.Radius)} falls through" };
    }

    /// <summary>
    /// The narrowest hole of the last part that a screw passes before its thread. In a clamp, that is the same part.
    /// </summary>
    private static Passage? ClampedOn(Passage holder, List<Passage> passages)
    {
        var before = passages.FindAll(other => other.Kind == PassageKind.Part && other.Span.Middle < holder.Span.Min);
        var part = before.FindLast(other => other.Component != holder.Component)?.Component ?? holder.Component;
        return before.Where(other => other.Component == part).MinBy(other => other.Hole.Radius);
    }

    private static Dictionary<(HoleKind, HoleKind), ThreadSize> Thickest(ScrewSite[] sites, Conventions conventions)
    {
        Dictionary<(HoleKind, HoleKind), ThreadSize> thickest = [];
        foreach (var site in sites)
        {
            var holder = site.Passages.FindLast(passage => passage.Entered > 0);
            if (site is not { Pulls: true, Size: { } size } || holder is null || !site.MayHold(holder, conventions)
                || ClampedOn(holder, site.Passages) is not { } clamped)
                continue;
            var holes = (HoleKind.Of(holder), HoleKind.Of(clamped));
            if (!thickest.TryGetValue(holes, out var known) || size.Diameter > known.Diameter)
                thickest[holes] = size;
        }
        return thickest;
    }

    private Finding Misfit(ScrewSite site, Passage passage, string way, string hole, double diameter, string preposition = "")
    {
        string rest = $"is too {way} for {hole} {preposition}{mechanism.Name(passage.Component)}";
        return mechanism.Fault(FindingKind.WrongSize, site, passage.Component, rest) with
        {
            Location = site.MiddleOf(passage),
            Size = Math.Abs(site.Diameter - diameter),
            Cause = $"the {site.Title} is too {way} for {hole}",
        };
    }
}
