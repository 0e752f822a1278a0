using Faying.Findings;
using static Faying.Mechanics.CheckWording;

namespace Faying.Mechanics;

/// <summary>Finds the screws that have too little thread in their nut or their tapped hole, or that end before it.</summary>
internal sealed class ShortEngagement(Mechanism mechanism, Surroundings surroundings)
{
    /// <summary>A sheet that is thinner than this many pitches takes no machine screw.</summary>
    private const double ThinnestSheet = 2;

    private readonly Conventions conventions = mechanism.Conventions;

    public Finding? Find(ScrewSite site)
    {
        if (!site.Pulls)
            return null;
        var holders = site.Passages.FindAll(passage => site.MayHold(passage, conventions));
        // A hole at the screw's own diameter may be a clearance hole, so a nut or a narrower hole goes before it.
        var certain = holders.FindAll(passage => passage.Kind == PassageKind.Nut || passage.Bites);
        if (certain.Exists(passage => Engaged(holders, passage) >= Least(site, passage)))
            return null;
        var holder = holders.FindLast(passage => passage.Entered > 0);
        bool isCertain = holder is not null
            && certain.Exists(passage => passage.Component == holder.Component && passage.Entered > 0);
        if (!isCertain && certain.Find(passage => passage.Entered <= 0) is { } ahead && IsMissed(site, ahead, holders, holder))
            return Missed(site, ahead);
        if (holder is null || !Clamps(site, holder) || MayBeHeldElsewhere(site, holder))
            return null;
        double engaged = Engaged(holders, holder);
        if (engaged >= Least(site, holder))
            return null;
        bool comesThrough = holder.Span.Max < site.Shank.Length + mechanism.Graph.Tolerance;
        return !comesThrough || IsTappedFoil(site, holder, engaged) ? Short(site, holder, engaged) : null;
    }

    private static double Engaged(List<Passage> holders, Passage holder) =>
        holders.Where(passage => passage.Component == holder.Component).Sum(passage => Math.Max(0, passage.Entered));

    /// <summary>No more is asked than a nut has.</summary>
    private double Needed(ScrewSite site, Passage holder)
    {
        double needed = conventions.LeastEngagement * site.Diameter;
        return holder.Kind == PassageKind.Nut ? Math.Min(needed, holder.Span.Length) : needed;
    }

    /// <summary>Chamfers take up to a pitch from the cylinder that is measured.</summary>
    private double Least(ScrewSite site, Passage holder) => Needed(site, holder) - site.Pitch - mechanism.Graph.Tolerance;

    /// <summary>
    /// Whether there is anything between the head and a hole. A screw that only stands in a part carries no load.
    /// </summary>
    private static bool Clamps(ScrewSite site, Passage holder)
    {
        if (holder.Kind == PassageKind.Nut || site.Designation == Designation.Stud || site.Loop?.Clamped.Count > 0)
            return true;
        return site.Passages.Exists(passage => passage.Kind == PassageKind.Part && passage.Span.Middle < holder.Span.Min
            && (passage.Component != holder.Component || passage.Span.Length > site.Shank.Radius));
    }

    /// <summary>
    /// A thread may be drawn with so much play that it is not known as one, or modelled so that it leaves no cylinder.
    /// </summary>
    private bool MayBeHeldElsewhere(ScrewSite site, Passage? holder)
    {
        if (holder is { Kind: not PassageKind.Nut } && site.Passages.Exists(passage =>
            passage.Entered > site.Pitch && passage.Span.Middle > holder.Span.Max && passage.Kind != PassageKind.Washer))
            return true;
        return mechanism.Graph.Around(site.Component).Any(item => mechanism.FunctionOf(item) == InterfaceFunction.Thread
            && site.Axis.Along(item.Location) > 0
            && !site.Passages.Exists(passage => passage.Component == item.Across(site.Component) && passage.Hole.IsWhole));
    }

    /// <summary>Whether a thread beyond the tip is meant for this screw, which has no other.</summary>
    private bool IsMissed(ScrewSite site, Passage ahead, List<Passage> holders, Passage? entered)
    {
        // A hole that is tapped to its nominal size may go on at the size of its drill.
        if (ahead.Component == entered?.Component || MayBeHeldElsewhere(site, null)
            || surroundings.IsFilled(ahead.Component, ahead.Hole))
            return false;
        if (ahead.Kind == PassageKind.Nut)
            return true;
        bool isHeld = entered is not null && Clamps(site, entered) && Engaged(holders, entered) >= Least(site, entered);
        return !isHeld && site.Size?.IsTappedBy(ahead.Hole.Diameter) == true
            && site.Passages.Exists(passage => passage.Entered > 0);
    }

    /// <summary>
    /// A screw that comes through a hole of its own diameter has a nut that is not drawn. Only a tap drill shows a thread.
    /// </summary>
    private bool IsTappedFoil(ScrewSite site, Passage holder, double engaged) =>
        holder.Kind == PassageKind.Part && site.Size?.IsTappedBy(holder.Hole.Diameter) == true
            && engaged < ThinnestSheet * site.Pitch - mechanism.Graph.Tolerance;

    private Finding Short(ScrewSite site, Passage holder, double engaged)
    {
        double needed = Needed(site, holder);
        string rest = $"engages {Length(engaged)} of thread in {mechanism.Name(holder.Component)}, and needs about {About(needed)}";
        return mechanism.Fault(FindingKind.ShortEngagement, site, holder.Component, rest) with
        {
            Location = site.Axis.At(holder.Span.Min + engaged / 2),
            Size = needed - engaged,
        };
    }

    private Finding Missed(ScrewSite site, Passage holder)
    {
        string rest = $"ends {Length(-holder.Entered)} before its thread in {mechanism.Name(holder.Component)}, and holds nothing";
        return mechanism.Fault(FindingKind.ShortEngagement, site, holder.Component, rest) with
        {
            Severity = Severity.High,
            Location = site.Shank.End,
            Size = Needed(site, holder) - holder.Entered,
        };
    }
}
