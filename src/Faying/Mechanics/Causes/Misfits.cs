using Faying.Assemblies;
using Faying.Findings;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>The causes of a clash that lie in how a round part meets its hole.</summary>
internal sealed class Misfits(Mechanism mechanism)
{
    /// <summary>A shank fills its overlap where the largest ball in it has this share of its diameter, or of the overlap's length.</summary>
    private const double Filled = 0.9;

    /// <summary>A point of an overlap lies on a round's wall where the lesser of their radii is this share of the greater.</summary>
    private const double OnWall = 0.98;

    /// <summary>A clause such as "the screw is 1.2 mm off the axis of its hole", or null.</summary>
    public string? Describe(Overlap overlap, Component smaller, Component larger) =>
        OfShank(overlap, smaller, larger) ?? OfShank(overlap, larger, smaller) ?? OffAxisRing(overlap, smaller, larger);

    /// <summary>A shank that is off the axis of its hole, too thick for it, or has none.</summary>
    private string? OfShank(Overlap overlap, Component guest, Component host)
    {
        var holes = mechanism.RoundIndex.Near(host, overlap.Bounds).FindAll(hole => hole.IsWholeHole);
        var shanks = mechanism.RoundIndex.Near(guest, overlap.Bounds)
            .FindAll(shank => !shank.IsHole && shank.IsWhole && LiesIn(overlap, shank));
        foreach (var shank in shanks.OrderBy(shank => shank.Radius))
        {
            var around = holes.FindAll(hole => Passes(shank, hole));
            // A tip that is only a little in has mostly run into the bottom of a hole, or into what lies behind it.
            if (around.Count == 0 && IsScrew(guest) && overlap.SpanAlong(shank.Axis).Length >= shank.Radius && Fills(overlap, shank, host))
                return $"{mechanism.NameBeside(host, guest)} has no hole for the screw";
            foreach (var hole in around.Where(hole => overlap.RadiiAbout(hole.Axis).Min <= hole.Radius / OnWall).OrderBy(hole => hole.Radius))
            {
                if (Misfit(overlap, shank, hole, guest, host) is { } cause)
                    return cause;
            }
        }
        return null;
    }

    private string? Misfit(Overlap overlap, Round shank, Round hole, Component guest, Component host)
    {
        string subject = IsScrew(guest) ? "the screw" : mechanism.NameBeside(guest, host);
        double offset = shank.OffsetOf(hole);
        double tilt = Math.Asin(Math.Min(1, shank.Axis.Direction.Cross(hole.Axis.Direction).Length));
        // How far the wall of the shank may stand in that of the hole for each reason.
        double swing = tilt * shank.OverlapWith(hole).Length / 2, excess = shank.Radius - hole.Radius;
        if (offset + swing + excess < overlap.Depth / 2)
            return null;
        if (excess > 2 * (offset + swing))
        {
            // A shoulder that is sunk into the face around a hole is too thick for it as well, and that is not its fault.
            bool runsThrough = shank.OverlapWith(hole).Length >= Math.Min(Filled * hole.Length, 2 * excess);
            return runsThrough ? $"{subject} is {Wording.Length(shank.Diameter)} thick, in a hole of {Wording.Length(hole.Diameter)}" : null;
        }
        if (!Centring.Suits(hole, shank.Axis, shank.Radius))
            return null;
        return swing > offset ? $"{subject} is tilted by {Wording.Rough(double.RadiansToDegrees(tilt))} degrees in its hole"
            : $"{subject} is {Wording.Length(offset)} off the axis of its hole";
    }

    /// <summary>A washer or a nut that is off the axis of the hole or the nut that it lies on.</summary>
    private string? OffAxisRing(Overlap overlap, Component ring, Component host)
    {
        if (mechanism.RoleOf(ring)?.Designation.Family() is not (Family.Washer or Family.Nut)
            || mechanism.Facts.FormOf(ring) is not { Bore: > 0 } form)
            return null;
        var axis = form.AxisOn(ring);
        var offsets = mechanism.RoundIndex.Near(host, ring.Bounds())
            .Where(hole => hole.IsWholeHole && Centring.Suits(hole, axis, form.Bore))
            .Select(hole => hole.Axis.DistanceTo(ring.Centroid));
        double offset = offsets.DefaultIfEmpty(double.MaxValue).Min();
        if (offset < Math.Max(overlap.Depth / 2, Centring.Slack(form.Bore)) || offset >= form.Radius)
            return null;
        string name = mechanism.NameBeside(ring, host);
        return $"{name} is {Wording.Length(offset)} off the axis of the hole in {mechanism.NameBeside(host, ring)}";
    }

    private bool IsScrew(Component component) => mechanism.RoleOf(component)?.Designation.Family() is Family.Screw;

    /// <summary>Whether most of an overlap lies in a shank and reaches its wall, and is not under its head or beside it.</summary>
    private static bool LiesIn(Overlap overlap, Round shank)
    {
        bool IsInside(ComponentInterface piece) =>
            shank.Axis.DistanceTo(piece.Location) <= shank.Radius && shank.Span.Contains(shank.Axis.Along(piece.Location));
        return overlap.Pieces.Where(IsInside).Sum(piece => piece.Volume) > overlap.Volume / 2
            && overlap.RadiiAbout(shank.Axis).Max >= OnWall * shank.Radius;
    }

    private static bool Passes(Round shank, Round hole) =>
        Centring.RunAlike(shank.Axis, hole.Axis)
        && shank.OverlapWith(hole).Length > 0
        && shank.OffsetOf(hole) < shank.Radius + hole.Radius;

    /// <summary>Whether a shank is in solid material with its whole section.</summary>
    private static bool Fills(Overlap overlap, Round shank, Component host)
    {
        var span = overlap.SpanAlong(shank.Axis);
        return overlap.Depth >= Filled * Math.Min(shank.Diameter, span.Length) && host.Holds(shank.Axis.At(span.Middle));
    }
}
