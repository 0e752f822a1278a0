using Faying.Assemblies;
using Faying.Findings;
using Faying.Geometry;
using Faying.Interfaces;
using static Faying.Mechanics.CheckWording;

namespace Faying.Mechanics;

/// <summary>
/// Finds the screws that are too long: their tips run into the floor of a hole, or rest on it while their heads are in the air.
/// </summary>
internal sealed class BottomsOut(Mechanism mechanism)
{
    /// <summary>
    /// The floor is sounded at this share of the screw's radius: inside any pilot hole, and clear of the drill's point.
    /// </summary>
    private const double Sounding = 0.5;

    /// <summary>So many rays round the axis must all meet it. The wall of a hole that is off the axis stops only some.</summary>
    private const int Rays = 3;

    /// <summary>
    /// A tip that sinks in by less than this share of a pitch is lost in its chamfer and in the tolerance of its length.
    /// </summary>
    private const double LeastExcess = 0.25;

    /// <summary>A head that stands more diameters than this above the part is meant to, as a post or a handle.</summary>
    private const double HighestLift = 3;

    public Finding? Find(ScrewSite site)
    {
        if (!site.Pulls)
            return null;
        (Component? Part, double Depth) floor = (null, double.PositiveInfinity);
        double tip = TipDepth(site), tolerance = mechanism.Graph.Tolerance;
        foreach (var item in mechanism.Graph.Around(site.Component))
        {
            var other = item.Across(site.Component);
            if (!MayStopTip(site, item, other))
                continue;
            double depth = Rim(site, Sounding * site.Shank.Radius).Max(ray => other.Entry(ray, site.Shank.Length + tolerance));
            if (depth < floor.Depth)
                floor = (other, depth);
        }
        if (floor.Part is not { } part)
            return null;
        var before = site.Passages.FindAll(passage => passage.IsCentred && passage.Span.Min < floor.Depth);
        // A screw that meets a part with no hole, or beside its hole, is not too long but out of place.
        bool isBlind = before.Exists(passage => passage.Component == part && passage.Span.Max > floor.Depth - site.Diameter);
        bool isPastNut = before.Exists(passage => passage.Kind == PassageKind.Nut);
        bool isBesideHole = site.Passages.Exists(passage =>
            passage.Component == part && !passage.IsCentred && passage.Span.Max > floor.Depth);
        if (isBesideHole || !(isBlind || isPastNut))
            return null;
        double lift = isBlind ? Lift(site, part) : 0;
        double excess = Math.Max(0, tip - floor.Depth) + lift;
        if (excess <= Math.Max(LeastExcess * site.Pitch, tolerance))
            return null;
        string where = isBlind ? $"its hole in {mechanism.Name(part)}" : $"the room between its nut and {mechanism.Name(part)}";
        string result = lift > 0 ? ", so its head does not bear" : "";
        return mechanism.Fault(FindingKind.BottomsOut, site, part, $"is {Length(excess)} too long for {where}{result}") with
        {
            Location = site.Axis.At(floor.Depth),
            Size = excess,
            Cause = $"the {site.Noun} is {Length(excess)} too long {(isBlind ? "for its hole" : "beyond its nut")}",
        };
    }

    /// <summary>A nut or any other ring on the axis has no floor.</summary>
    private bool MayStopTip(ScrewSite site, ComponentInterface item, Component other) => item.Kind switch
    {
        InterfaceKind.Interference => mechanism.Facts.FormOf(other) is not { Kind: FormKind.Ring } ring
            || !site.Axis.Carries(ring.AxisOn(other), site.Shank.Radius),
        InterfaceKind.Contact => site.Axis.Along(item.Location) > site.Shank.Length - site.Shank.Radius,
        _ => false,
    };

    /// <summary>A pointed screw is shorter where it is sounded than on its axis.</summary>
    private static double TipDepth(ScrewSite site)
    {
        var outline = site.Form.Outline;
        int pointed = site.IsHeadedScrew ? Array.FindIndex(outline, radius => radius >= Sounding * site.Shank.Radius) : 0;
        return site.Shank.Length - pointed * site.Form.Length / outline.Length;
    }

    /// <summary>
    /// How far the head is above a part that it should clamp. It is zero where the head bears, or there is nothing to clamp.
    /// </summary>
    private double Lift(ScrewSite site, Component holder)
    {
        var clamped = site.Passages.FindAll(passage => passage.Component != holder && passage.Entered > 0);
        // A screw with a lock nut is set to its height, and so is the axle of a roller.
        if (!site.IsHeadedScrew || site.Designation == Designation.ShoulderScrew || site.Loop?.Clamped.Count > 0
            || clamped.Exists(passage => passage.Kind is PassageKind.Nut or PassageKind.Bearing)
            || clamped.Find(passage => passage.Kind == PassageKind.Part) is not { } first)
            return 0;
        double lift = double.PositiveInfinity;
        foreach (var ray in Rim(site, (site.Form.Shank + site.Form.Radius) / 2))
        {
            // The outline gives the underside of the head only roughly, so a ray from the tip's level finds it.
            double underside = site.Shank.Length - site.Component.Entry(ray.BackFrom(site.Shank.Length), site.Form.Length);
            if (!double.IsFinite(underside))
                return 0;
            var down = ray with { Origin = ray.At(underside - site.Pitch) };
            lift = Math.Min(lift, first.Component.Entry(down, HighestLift * site.Diameter) - site.Pitch);
        }
        lift -= clamped.TakeWhile(passage => passage != first).Sum(washer => washer.Span.Length);
        return double.IsFinite(lift) && lift > mechanism.Graph.Tolerance ? lift : 0;
    }

    private static IEnumerable<Axis> Rim(ScrewSite site, double radius) => Enumerable.Range(0, Rays)
        .Select(ray => site.Axis with { Origin = site.Axis.Origin + site.Sideways(ray * Math.Tau / Rays) * radius });
}
