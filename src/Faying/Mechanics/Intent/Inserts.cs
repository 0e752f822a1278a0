using Faying.Assemblies;
using Faying.Findings;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// Explains what is pressed or melted into the wall of its hole: rivet nuts, threaded inserts, knurls and splines.
/// Each is centred in the hole, and overlaps only a thin tube of the wall.
/// </summary>
internal sealed class Inserts(Mechanism mechanism, BoughtParts products)
{
    /// <summary>Teeth and the head of a rivet nut bite no deeper than this share of the hole's diameter.</summary>
    private const double DeepestBite = 0.1;

    /// <summary>An insert that is melted in may displace all the wall outside this share of its radius.</summary>
    private const double NarrowestHole = 0.65;

    /// <summary>A spline or a knurl has at least this many teeth. A hexagon in a round hole has six corners, and is a fault.</summary>
    private const int LeastTeeth = 8;

    /// <summary>A tooth presses outward. What presses along the axis by more than this share stands on a ledge.</summary>
    private const double MostAxialPush = 0.5;

    /// <summary>An insert is at least this many radii of its bore long, which a washer is not,</summary>
    private const double ShortestInsert = 1.8;

    /// <summary>and no more than this many wide, with its flange.</summary>
    private const double WidestInsert = 2.8;

    /// <summary>The radius of the bore for M16, in millimetres. Larger inserts are rare, and bushings common.</summary>
    private const double LargestBore = 8;

    public IEnumerable<Explanation> Explain(Overlap overlap, Component guest, Component host)
    {
        var form = mechanism.Facts.FormOf(guest);
        var holes = mechanism.RoundIndex.Near(host, overlap.Bounds).FindAll(hole => hole.IsHole && BitesInto(overlap, hole));
        if (form is not null && IsInsert(guest, form))
        {
            var axis = form.AxisOn(guest);
            var radii = overlap.RadiiAbout(axis);
            // A tapered or a hexagonal hole has no round to be centred in.
            bool isGrippedAllRound = radii.Min >= Math.Max(NarrowestHole * form.Radius, form.Bore)
                && overlap.SpanAlong(axis).Length >= radii.Length && overlap.SurroundsEvenly(axis);
            if (isGrippedAllRound || holes.Exists(hole => hole.Radius > form.Bore && Centring.IsCentred(axis, hole)))
                yield return new(Intent.Insert, "A rivet nut or a threaded insert is set into its hole, on that hole's axis.");
        }
        // The ridges of a thread are for the conventions on threads to judge.
        if (form?.IsRidged != true && holes.Exists(hole => IsToothed(guest, host, hole)))
            yield return new(Intent.Insert, "Knurls or spline teeth bite evenly into the wall of their hole.");
    }

    /// <summary>Whether an overlap lies in a thin tube of a hole's wall.</summary>
    private bool BitesInto(Overlap overlap, Round hole)
    {
        var radii = overlap.RadiiAbout(hole.Axis);
        return radii.Min >= hole.Radius - Centring.Slack(hole.Radius)
            && radii.Max <= hole.Radius + mechanism.Conventions.ThreadDepth * hole.Diameter
            && overlap.Reach <= DeepestBite * hole.Diameter;
    }

    private bool IsInsert(Component guest, PartForm form) =>
        form is { Kind: FormKind.Ring, Bore: <= LargestBore, HasNutShape: false }
        && form.Length >= ShortestInsert * form.Bore
        && form.Radius <= WidestInsert * form.Bore
        && mechanism.RoleOf(guest)?.Designation.Family() is not Family.Guide;

    /// <summary>The teeth may be solids of their own, beside the shaft in one product.</summary>
    private bool IsToothed(Component guest, Component host, Round hole)
    {
        var solids = guest.PlacedProduct == host.PlacedProduct ? [guest] : products.BodiesBeside(guest);
        Overlap[] teeth = [.. solids.SelectMany(solid => mechanism.Graph.InterfacesBetween(solid, host))
            .Where(item => item.Kind == InterfaceKind.Interference)
            .Select(item => new Overlap([item]))
            .Where(tooth => BitesInto(tooth, hole) && Math.Abs(tooth.PushOf(host).Dot(hole.Axis.Direction)) <= MostAxialPush)];
        if (teeth.Length < LeastTeeth)
            return false;
        // Centred teeth all reach equally far.
        double[] tips = Array.ConvertAll(teeth, tooth => tooth.RadiiAbout(hole.Axis).Max);
        return tips.Max() - tips.Min() <= Centring.Slack(hole.Radius)
            && new Overlap([.. teeth.Select(tooth => tooth.Pieces[0])]).IsCentredOn(hole.Axis);
    }
}
