using Faying.Assemblies;
using Faying.Findings;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// Explains the springs that libraries hold in their free shape: spring washers, coils, circlips and clips of thin strip.
/// Each may overlap only the way that it gives, and only as far.
/// </summary>
internal sealed class Springs(Mechanism mechanism)
{
    /// <summary>A split, waved, dished or toothed washer stands at least this many times as high as its stock is thick.</summary>
    private const double LeastRise = 1.25;

    /// <summary>A washer's stock is thinner than this share of its bore's radius, and it stands lower than twice that radius.</summary>
    private const double ThickestStock = 0.8;

    /// <summary>No more than this share of a spring washer's two sides is level. A toothed washer's ring has the most.</summary>
    private const double MostLevel = 0.7;

    /// <summary>The sine of the steepest slope that is level.</summary>
    private const double LevelSine = 0.01;

    /// <summary>A flattened washer keeps this share of its thickness, at least. The measure of a split one's is rough.</summary>
    private const double LeastFlattened = 0.7;

    /// <summary>A coil's wire is at least this many times as long as its box's diagonal. A cable's or a ring's is not.</summary>
    private const double LeastWinding = 3;

    /// <summary>A coil is compressed by no more than this share of its free length at one end.</summary>
    private const double DeepestCompression = 0.5;

    /// <summary>A circlip is drawn tighter than its groove by no more than this share of the diameter.</summary>
    private const double TightestCirclip = 0.08;

    /// <summary>A groove for a circlip is narrower than this share of its diameter.</summary>
    private const double WidestGroove = 0.25;

    /// <summary>Clips are bent from strip of up to so many millimetres. Brackets and covers begin at 0.8.</summary>
    private const double ThickestStrip = 0.55;

    /// <summary>A bent strip is at least this many thicknesses across in every direction, which a shim is not,</summary>
    private const double LeastBend = 5;

    /// <summary>and no more than this many long, which a thin cover is.</summary>
    private const double LongestClip = 200;

    /// <summary>A coil is rounder than this. So is a thin tube or a small nut, which does not give as a clip does.</summary>
    private const double LeastRoundness = 0.85;

    /// <summary>A clip gives by up to this many thicknesses,</summary>
    private const double DeepestFlex = 3;

    /// <summary>and only at its tips, which have no more than this share of its volume.</summary>
    private const double TipShare = 0.15;

    private readonly InterfaceGraph graph = mechanism.Graph;

    public IEnumerable<Explanation> Explain(Overlap overlap, Component spring, Component other)
    {
        var form = mechanism.Facts.FormOf(spring);
        if (form is not null && IsSpringWasher(form) && Rises(spring, form) && IsFlattened(spring, form, other))
            yield return new(Intent.SpringWasher, "A spring washer is drawn at its free height, on the axis of its screw.");
        if (IsCompressedCoil(overlap, spring))
            yield return new(Intent.Clip, "A coil spring is drawn at its free length.");
        if (mechanism.RoundIndex.Near(other, overlap.Bounds).Exists(groove => IsCirclipIn(overlap, spring, groove)))
            yield return new(Intent.Clip, "A circlip is drawn relaxed, in its groove.");
        if (form?.Kind is not (FormKind.Coil or FormKind.Rod) && IsFlexedClip(overlap, spring, form))
            yield return new(Intent.Clip, "A clip of thin strip is drawn relaxed.");
    }

    private static bool IsSpringWasher(PartForm form) =>
        form is { Kind: FormKind.Ring, Flats: 0, HeadLength: 0 }
        && form.Thickness < ThickestStock * form.Bore
        && form.Length < 2 * form.Bore
        && form.Length >= LeastRise * form.Thickness;

    /// <summary>A split washer has no axis of symmetry, so it is measured along that of the hole or the shank which it lies on.</summary>
    private bool IsFlattened(Component washer, PartForm form, Component other)
    {
        var own = form.AxisOn(washer);
        bool IsOnAxis(Round round) => Centring.RunAlike(round.Axis, own)
            && round.Axis.DistanceTo(washer.Centroid) <= Centring.Slack(form.Bore);
        return mechanism.RoundIndex.Near(other, washer.Bounds().Grown(form.Radius)).Where(IsOnAxis).Take(1)
            .Any(round => RoomLeft(washer, round.Axis) >= LeastFlattened * form.Thickness);
    }

    /// <summary>What is left of a washer's height between all that it runs into.</summary>
    private double RoomLeft(Component washer, Axis axis)
    {
        var whole = washer.SpanAlong(axis);
        var room = whole;
        foreach (var piece in graph.Around(washer).Where(item => item.Kind == InterfaceKind.Interference && item.Across(washer).Part.IsSolid))
        {
            var span = new Overlap([piece]).SpanAlong(axis);
            room = room.Intersection(span.Middle < whole.Middle ? new(span.Max, whole.Max) : new(whole.Min, span.Min));
        }
        return room.Length;
    }

    /// <summary>A flanged or a recessed ring is higher than its mean thickness too, but it stands on flat faces.</summary>
    private static bool Rises(Component washer, PartForm form)
    {
        double level = washer.Part.FlatFaces().Where(face => face.Normal.Cross(form.Axis.Direction).Length < LevelSine).Sum(face => face.Area);
        return level < MostLevel * 2 * Math.PI * (form.Radius * form.Radius - form.Bore * form.Bore);
    }

    /// <summary>A coil of few turns shows no clear axis, so it is judged along the push: from there, it must look round.</summary>
    private static bool IsCompressedCoil(Overlap overlap, Component coil)
    {
        var push = overlap.PushOf(coil);
        if (coil.Part.WireLength() < LeastWinding * coil.Part.Bounds.Diagonal || push == default || !coil.Part.IsBentWire())
            return false;
        var frame = Transform.Frame(coil.Centroid, push.Normalized());
        Vector3D[] across = [frame.XAxis, frame.YAxis, (frame.XAxis + frame.YAxis).Normalized(), (frame.XAxis - frame.YAxis).Normalized()];
        double[] widths = Array.ConvertAll(across, direction => coil.SpanAlong(new(frame.Origin, direction)).Length);
        var axis = new Axis(frame.Origin, frame.ZAxis);
        var whole = coil.SpanAlong(axis);
        return widths.Min() >= LeastRoundness * widths.Max() && whole.Max - overlap.SpanAlong(axis).Min <= DeepestCompression * whole.Length;
    }

    private bool IsCirclipIn(Overlap overlap, Component clip, Round groove)
    {
        var radii = overlap.RadiiAbout(groove.Axis).Including(groove.Radius);
        return groove.IsWhole
            && groove.Length <= WidestGroove * groove.Diameter
            && radii.Length <= TightestCirclip * groove.Diameter
            && groove.Axis.DistanceTo(overlap.Centre) <= groove.Radius / 2
            && clip.SpanAlong(groove.Axis).Union(groove.Span).Length <= groove.Length + 2 * graph.Tolerance
            && mechanism.RoleOf(clip)?.Designation.Family() is null or Family.Locator or Family.Washer;
    }

    private static bool IsFlexedClip(Overlap overlap, Component clip, PartForm? form)
    {
        double strip = clip.Part.WallThickness();
        if (strip > ThickestStrip || overlap.Reach > DeepestFlex * strip || overlap.Volume > TipShare * clip.Part.Volume)
            return false;
        if (form is { Roundness: > LeastRoundness })
            return false;
        double[] sides = clip.Part.Sides();
        return sides.Min() >= LeastBend * strip && sides.Max() <= LongestClip * strip;
    }
}
