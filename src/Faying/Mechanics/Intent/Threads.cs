using Faying.Assemblies;
using Faying.Findings;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Explains the threads that are no plain tube: those that a screw cuts for itself, and modelled ones that cross.</summary>
internal sealed class Threads(Mechanism mechanism)
{
    /// <summary>A screw for wood or soft plastics cuts this many times as deep as a machine thread.</summary>
    private const double CoarserThread = 1.25;

    /// <summary>A thread's crests may stand out of the shank's measured radius by this share.</summary>
    private const double CrestSlack = 1.1;

    /// <summary>A screw is sought in solid material this share of the overlap's length from either end, and in the middle.</summary>
    private const double NearEnd = 0.02;

    private readonly Conventions conventions = mechanism.Conventions;

    public IEnumerable<Explanation> Explain(Overlap overlap, Component screw, Component host)
    {
        if (mechanism.Facts.FormOf(screw) is not { } form)
            yield break;
        if (conventions.Draws(ThreadDrawing.Helix) && IsModelledThread(overlap, screw, form, host))
            yield return new(Intent.ModelledThread, "Modelled threads cross, on one axis.");

        bool isScrew = form.IsDriven || (form.HasShank && mechanism.RoleOf(screw)?.Designation.HasShank() == true);
        if (!isScrew || !conventions.Draws(form.IsRidged ? ThreadDrawing.Helix : ThreadDrawing.Overlap))
            yield break;
        var axis = form.AxisOn(screw);
        if (overlap.RadiiAbout(axis).Max > CrestSlack * form.Shank)
            yield break;
        if (CutsIntoWall(overlap, screw, form, host))
            yield return new(Intent.SelfTapping, "A screw cuts its thread into the wall of a narrower hole, on that hole's axis.");
        else if (form.IsPointed && DrillsItsHole(overlap, screw, form, host))
            yield return new(Intent.SelfTapping, "A pointed screw makes its own hole in the part under the one that it holds.");
    }

    private bool CutsIntoWall(Overlap overlap, Component screw, PartForm form, Component host)
    {
        var axis = form.AxisOn(screw);
        var (radii, span) = (overlap.RadiiAbout(axis), overlap.SpanAlong(axis));
        double deepestCut = CoarserThread * conventions.ThreadDepth * 2 * form.Shank;
        bool isOnFlank = radii.Min >= form.Shank - deepestCut && overlap.Depth <= deepestCut && span.Length >= radii.Length;
        if (!isOnFlank || Array.Exists([NearEnd, 0.5, 1 - NearEnd], share => host.Holds(axis.At(span.At(share)))))
            return false;
        // The core of an extrusion and a printed square hole have no round to be centred in.
        bool IsPilot(Round hole) => hole.IsHole && hole.Radius < form.Shank - mechanism.Graph.Tolerance && Centring.IsCentred(axis, hole);
        return overlap.SurroundsEvenly(axis) || mechanism.RoundIndex.Near(host, overlap.Bounds).Exists(IsPilot);
    }

    /// <summary>Its head is seated on a part that lies on the host, and it has missed no hole that was meant for it.</summary>
    private bool DrillsItsHole(Overlap overlap, Component screw, PartForm form, Component host)
    {
        var graph = mechanism.Graph;
        var seats = graph.Around(screw).Where(item => item.Kind == InterfaceKind.Contact).Select(item => item.Across(screw));
        var axis = form.AxisOn(screw);
        bool IsMissed(Round hole) => hole.IsHole && Centring.Suits(hole, axis, form.Shank) && !Centring.IsCentred(axis, hole);
        return seats.Any(seat => graph.InterfacesBetween(seat, host).Any(Supports.IsFace))
            && !mechanism.RoundIndex.Near(host, overlap.Bounds).Exists(IsMissed);
    }

    private bool IsModelledThread(Overlap overlap, Component guest, PartForm form, Component host)
    {
        var axis = form.AxisOn(guest);
        var (radii, span) = (overlap.RadiiAbout(axis), overlap.SpanAlong(axis));
        bool isThinTube = radii.Length <= conventions.ThreadDepth * 2 * radii.Max && span.Length >= radii.Length && overlap.Depth <= radii.Length;
        // The flanks of a helix can only be free-form faces.
        if (!isThinTube || !(form.IsRidged || overlap.Pieces.Any(piece => piece.LiesOnFreeform())))
            return false;
        bool IsOnAxis(Axis other) =>
            other.Direction.IsParallelTo(axis.Direction) && other.DistanceTo(axis.At(span.Middle)) <= Centring.Slack(radii.Max);
        bool isCoaxial = (mechanism.Facts.FormOf(host) is { } outer && IsOnAxis(outer.AxisOn(host)))
            || mechanism.RoundIndex.Near(host, overlap.Bounds).Exists(hole => hole.IsHole && IsOnAxis(hole.Axis));
        // A single turn that ends early has its centre well off the axis.
        return isCoaxial && axis.DistanceTo(overlap.Centre) <= radii.Min / 2;
    }
}
