using Faying.Assemblies;
using Faying.Findings;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// Explains what is meant to bite into the wall of its hole: threads, inserts and splines.
/// Each is centred in the hole, and overlaps only a thin tube of the wall.
/// </summary>
internal sealed class SeatedInHoles(Mechanism mechanism, BoughtParts products)
{
    /// <summary>A screw for wood or soft plastics cuts this many times as deep as a machine thread.</summary>
    private const double CoarserThread = 1.25;

    /// <summary>A thread's crests may stand out of the shank's measured radius by this share.</summary>
    private const double CrestSlack = 1.1;

    /// <summary>An overlap squeezes from all sides where no more than this share of it pushes one way.</summary>
    private const double Balanced = 0.15;

    /// <summary>Knurls, teeth and the head of a rivet nut bite no deeper than this share of the hole's diameter.</summary>
    private const double DeepestBite = 0.1;

    /// <summary>A spline or a knurl has at least this many teeth. A hexagon in a round hole has six corners, and is a fault.</summary>
    private const int LeastTeeth = 8;

    /// <summary>An insert is at least this many radii of its bore long, which a nut or a washer is not,</summary>
    private const double ShortestInsert = 1.8;

    /// <summary>and no more than this many wide, with its flange.</summary>
    private const double WidestInsert = 2.8;

    /// <summary>The bore of an insert for M16, in millimetres from the axis. Larger ones are rare, and bushings common.</summary>
    private const double LargestInsertBore = 8;

    private readonly Conventions conventions = mechanism.Conventions;

    public IEnumerable<Explanation> Explain(Overlap overlap, Component guest, Component host)
    {
        var form = mechanism.Facts.FormOf(guest);
        foreach (var hole in mechanism.RoundIndex.Near(host, overlap.Bounds).Where(hole => hole.IsHole && BitesInto(overlap, hole)))
        {
            if (form is not null && IsInsert(guest, form) && hole.Radius > form.Bore && IsCentred(guest, form, hole))
                yield return new(Intent.Insert, "A rivet nut or a threaded insert is set into its hole, on that hole's axis.");
            else if (form?.IsRidged != true && IsToothed(guest, host, hole))
                yield return new(Intent.Insert, "Knurls or spline teeth bite evenly into the wall of their hole.");
        }
        if (form is not null && conventions.Draws(ThreadDrawing.Helix) && IsModelledThread(overlap, guest, form, host))
            yield return new(Intent.ModelledThread, "Modelled threads cross, on one axis.");
        if (form is not null && conventions.Draws(form.IsRidged ? ThreadDrawing.Helix : ThreadDrawing.Overlap) && CutsItsThread(overlap, guest, form, host))
            yield return new(Intent.SelfTapping, "A screw cuts its thread into the wall of a narrower hole, on that hole's axis.");
    }

    private static bool IsCentred(Component guest, PartForm form, Round hole)
    {
        var axis = form.AxisOn(guest);
        return axis.Direction.IsParallelTo(hole.Axis.Direction) && hole.Axis.DistanceTo(guest.Centroid) <= Centring.Slack(hole.Radius);
    }

    /// <summary>Whether an overlap lies in a thin tube of a hole's wall.</summary>
    private bool BitesInto(Overlap overlap, Round hole)
    {
        var radii = overlap.RadiiAbout(hole.Axis);
        return radii.Min >= hole.Radius - Centring.Slack(hole.Radius)
            && radii.Max <= hole.Radius + conventions.ThreadDepth * hole.Diameter
            && overlap.Reach <= DeepestBite * hole.Diameter;
    }

    private bool IsInsert(Component guest, PartForm form) =>
        form is { Kind: FormKind.Ring, Bore: <= LargestInsertBore }
        && form.Length >= ShortestInsert * form.Bore
        && form.Radius <= WidestInsert * form.Bore
        && mechanism.RoleOf(guest)?.Designation.Family() is not Family.Guide;

    /// <summary>The teeth may be solids of their own, beside the shaft in one product.</summary>
    private bool IsToothed(Component guest, Component host, Round hole)
    {
        var solids = guest.PlacedProduct == host.PlacedProduct ? [guest] : products.BodiesBeside(guest);
        ComponentInterface[] teeth = [.. solids.SelectMany(solid => mechanism.Graph.InterfacesBetween(solid, host))
            .Where(item => item.Kind == InterfaceKind.Interference && BitesInto(new([item]), hole))];
        if (teeth.Length < LeastTeeth)
            return false;
        // Centred teeth all reach equally far, and stand all round.
        double[] tips = Array.ConvertAll(teeth, tooth => new Overlap([tooth]).RadiiAbout(hole.Axis).Max);
        return tips.Max() - tips.Min() <= Centring.Slack(hole.Radius) && hole.Axis.DistanceTo(new Overlap(teeth).Centre) <= Balanced * hole.Radius;
    }

    private bool CutsItsThread(Overlap overlap, Component screw, PartForm form, Component host)
    {
        if (!form.HasShank || !(form.IsDriven || mechanism.RoleOf(screw)?.Designation.HasShank() == true))
            return false;
        var axis = form.AxisOn(screw);
        var (radii, span) = (overlap.RadiiAbout(axis), overlap.SpanAlong(axis));
        double deepestCut = CoarserThread * conventions.ThreadDepth * 2 * form.Shank;
        bool isOnFlank = radii.Min >= form.Shank - deepestCut && radii.Max <= CrestSlack * form.Shank
            && overlap.Depth <= deepestCut && span.Length >= radii.Length;
        if (!isOnFlank || IsBlocked(axis, span, host))
            return false;
        // The core of an extrusion and a printed square hole have no round to be centred in.
        return overlap.PushOf(screw).Across(axis.Direction).Length <= Balanced
            || mechanism.RoundIndex.Near(host, overlap.Bounds).Exists(hole => hole.IsHole && hole.Radius < form.Shank - mechanism.Graph.Tolerance && IsCentred(screw, form, hole));
    }

    /// <summary>Whether a host's material lies on an axis, as where a screw runs into the bottom of its hole.</summary>
    private static bool IsBlocked(Axis axis, Interval span, Component host) =>
        host.Holds(axis.At(span.At(0.02))) || host.Holds(axis.At(span.Middle)) || host.Holds(axis.At(span.At(0.98)));

    private bool IsModelledThread(Overlap overlap, Component guest, PartForm form, Component host)
    {
        var axis = form.AxisOn(guest);
        var (radii, span) = (overlap.RadiiAbout(axis), overlap.SpanAlong(axis));
        bool isThinTube = radii.Length <= conventions.ThreadDepth * 2 * radii.Max && span.Length >= radii.Length && overlap.Depth <= radii.Length;
        // The flanks of a helix can only be free-form faces.
        if (!isThinTube || !(form.IsRidged || overlap.Pieces.Any(piece => piece.LiesOnFreeform())))
            return false;
        double slack = Centring.Slack(radii.Max);
        bool IsOnAxis(Axis other) => other.Direction.IsParallelTo(axis.Direction) && other.DistanceTo(axis.At(span.Middle)) <= slack;
        bool isCoaxial = (mechanism.Facts.FormOf(host) is { } outer && IsOnAxis(outer.AxisOn(host)))
            || mechanism.RoundIndex.Near(host, overlap.Bounds).Exists(hole => hole.IsHole && IsOnAxis(hole.Axis));
        return isCoaxial && axis.DistanceTo(overlap.Centre) <= radii.Min / 2;
    }
}
