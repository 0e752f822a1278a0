using Faying.Assemblies;
using Faying.Findings;
using Faying.Interfaces;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>Says why two components clash, where the geometry shows it, and how much that matters.</summary>
internal sealed class ClashCauses(Mechanism mechanism, Workers workers)
{
    /// <summary>An overlap of so many millimetres is more than general tolerances or a file can take up,</summary>
    private const double SevereReach = 0.5;

    /// <summary>and so is one that takes this share of a part's volume, however small the part.</summary>
    private const double SevereShare = 0.25;

    /// <summary>An overlap that is drawn at exactly a limit reaches it, whatever the facets take off.</summary>
    private const double Noise = 0.98;

    /// <summary>A shank fills its overlap where the largest ball in it has this share of its diameter, or of the overlap's length.</summary>
    private const double Filled = 0.9;

    /// <summary>A point of an overlap lies on a round's wall where the lesser of their radii is this share of the greater.</summary>
    private const double OnWall = 0.98;

    /// <summary>Copies that share this much of their volume were meant to be one.</summary>
    private const double LeastSharedByCopies = 0.5;

    private readonly ClearingMoves moves = new(mechanism.Graph, workers.Cancellation);

    /// <summary>The findings in their order, each clash with its cause and its severity.</summary>
    public IEnumerable<Finding> Describe(IReadOnlyList<Finding> findings)
    {
        // The first of the clashes that are placed alike does the costly work for all, so the result is the same on any threads.
        Finding[] firsts = [.. findings.Where(finding => finding.Kind == FindingKind.Clash)
            .DistinctBy(clash => (object)clash.Interfaces[0].Local, ReferenceEqualityComparer.Instance)];
        var described = workers.Map(firsts.Length, place => Describe(firsts[place])).ToDictionary(clash => clash.Id);
        return findings.Select(finding => finding.Kind == FindingKind.Clash ? described.GetValueOrDefault(finding.Id) ?? Describe(finding) : finding);
    }

    private Finding Describe(Finding clash)
    {
        var overlap = new Overlap(clash.Interfaces);
        // The smaller one is the likelier to be out of place. Between equals, the place decides and not the order in the file.
        Component[] pair = [.. clash.Components.OrderBy(component => ((float)component.Part.Volume, FindingIds.Cell(component)))];
        var (guest, host) = (pair[0], pair[1]);
        bool isSevere = overlap.Reach >= Noise * SevereReach || (guest.Part.IsSolid && overlap.Volume >= SevereShare * guest.Part.Volume);
        var described = clash with { Severity = isSevere ? Severity.High : Severity.Medium };
        if (clash.Cause is not null)
            return described.BecauseOf(clash.Cause) with { Severity = Severity.High };
        if (!overlap.IsMeasured)
            return described;
        if (clash.Interfaces.All(item => mechanism.FunctionOf(item) == InterfaceFunction.GearMesh))
            return described.BecauseOf("the tips of their teeth cut into the roots, so their axes are too close");

        string? cause = Buried(overlap, guest, host) ?? OfShank(overlap, guest, host) ?? OfShank(overlap, host, guest) ?? OffAxisRing(overlap, guest, host);
        if (cause is not null)
            return described.BecauseOf(cause);
        string? remark = moves.Describe(overlap, guest, host, Name(guest, host)) ?? PartlyBuried(overlap, guest, host);
        return remark is null ? described : described with { Message = $"{clash.Message}; {remark}" };
    }

    /// <summary>The message has given both paths, so a name is enough where it tells the two apart.</summary>
    private string Name(Component component, Component other)
    {
        var assembly = mechanism.Graph.Assembly;
        return component.Name != other.Name ? component.Name
            : assembly.NameOf(component) != assembly.NameOf(other) ? assembly.NameOf(component) : "one";
    }

    private string? Buried(Overlap overlap, Component guest, Component host)
    {
        if (Duplicates.HaveOneShape(guest.Part, host.Part) && overlap.Volume >= LeastSharedByCopies * guest.Part.Volume)
            return $"they are the same shape, {Wording.Length(guest.Centroid.DistanceTo(host.Centroid))} apart";
        return overlap.Volume >= Envelopes.WhollyHeld * guest.Part.Volume ? $"{Name(guest, host)} lies wholly inside {Name(host, guest)}" : null;
    }

    private string? PartlyBuried(Overlap overlap, Component guest, Component host)
    {
        double share = overlap.Volume / guest.Part.Volume;
        return share >= SevereShare ? $"{Wording.Number(Math.Round(100 * share))}% of {Name(guest, host)} lies inside {Name(host, guest)}" : null;
    }

    /// <summary>A shank that is off the axis of its hole, too thick for it, or has none.</summary>
    private string? OfShank(Overlap overlap, Component guest, Component host)
    {
        var holes = mechanism.RoundIndex.Near(host, overlap.Bounds).FindAll(hole => hole.IsWholeHole);
        var shanks = mechanism.RoundIndex.Near(guest, overlap.Bounds).FindAll(shank => !shank.IsHole && shank.IsWhole && LiesIn(overlap, shank));
        foreach (var shank in shanks.OrderBy(shank => shank.Radius))
        {
            var around = holes.FindAll(hole => Passes(shank, hole));
            if (IsScrew(guest) && Fills(overlap, shank, host))
            {
                var span = overlap.SpanAlong(shank.Axis);
                if (span.Min > mechanism.Graph.Tolerance && span.Max < shank.Length - mechanism.Graph.Tolerance && span.Length < shank.Radius)
                    return $"a wall of {Wording.Length(span.Length)} closes the screw's hole";
                // A tip that is only a little in has mostly run into the bottom of a hole, or into what lies behind it.
                if (around.Count == 0 && span.Length >= shank.Radius)
                    return $"{Name(host, guest)} has no hole for the screw";
            }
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
        string subject = IsScrew(guest) ? "the screw" : Name(guest, host);
        double offset = hole.Axis.DistanceTo(shank.Axis.At(shank.OverlapWith(hole).Middle));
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
        if (mechanism.RoleOf(ring)?.Designation.Family() is not (Family.Washer or Family.Nut) || mechanism.Facts.FormOf(ring) is not { Bore: > 0 } form)
            return null;
        var axis = form.AxisOn(ring);
        var offsets = mechanism.RoundIndex.Near(host, ring.Bounds())
            .Where(hole => hole.IsWholeHole && Centring.Suits(hole, axis, form.Bore))
            .Select(hole => hole.Axis.DistanceTo(ring.Centroid));
        double offset = offsets.DefaultIfEmpty(double.MaxValue).Min();
        return offset >= Math.Max(overlap.Depth / 2, Centring.Slack(form.Bore)) && offset < form.Radius
            ? $"{Name(ring, host)} is {Wording.Length(offset)} off the axis of the hole in {Name(host, ring)}" : null;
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
        && hole.Axis.DistanceTo(shank.Axis.At(shank.OverlapWith(hole).Middle)) < shank.Radius + hole.Radius;

    /// <summary>Whether a shank is in solid material with its whole section.</summary>
    private static bool Fills(Overlap overlap, Round shank, Component host)
    {
        var span = overlap.SpanAlong(shank.Axis);
        return overlap.Depth >= Filled * Math.Min(shank.Diameter, span.Length) && host.Holds(shank.Axis.At(span.Middle));
    }
}
