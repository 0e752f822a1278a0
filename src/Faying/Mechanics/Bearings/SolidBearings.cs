using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Recognises the bearings that are drawn as one solid: by the recesses of their seals, or by a standard size.</summary>
internal sealed class SolidBearings(Reasoning reasoning)
{
    /// <summary>A neighbour that touches this share of a ring's face would press on both rings of a bearing.</summary>
    private const double CoveredShare = 0.85;

    /// <summary>Up to this outside diameter, in millimetres, the sizes of bearings are also those of common spacers.</summary>
    private const double LargestSpacer = 12.8;

    private readonly Dictionary<Part, Likeness?> known = [];

    /// <summary>What a part's shape says. A plain one could as well be a spacer.</summary>
    private sealed record Likeness(RingSize? Size, double Outside, bool IsLinear, bool IsPlain, string Evidence);

    public Bearing? Of(Component component, RingSection ring)
    {
        if (!known.TryGetValue(component.Part, out var likeness))
            known[component.Part] = likeness = Radial(ring) ?? Linear(ring);
        if (likeness is null)
            return null;
        var form = ring.Form;
        var bearing = new Bearing(component, component, [component], form.AxisOn(component), new(0, form.Length), form.Bore,
            likeness.Outside, likeness.Size?.Name, likeness.IsLinear, likeness.Evidence);
        return likeness.IsPlain && ServesAsSpacer(bearing) ? null : bearing;
    }

    private Likeness? Radial(RingSection ring)
    {
        var form = ring.Form;
        if (!BearingProportions.FitsOutside(ring, form.Bore))
            return null;
        var size = BearingRecognition.SizeOf(reasoning.Conventions.Bearings, form.Bore, ring.Outside, form.Length);
        if (size is null && (!BearingProportions.Fit(form.Bore, ring.Outside, form.Length) || ring.IsDrilled || ring.IsToothed()))
            return null;
        string looks = BearingRecognition.Looks(size);
        if (ring.RecessedFaces() >= (size is null ? 2 : 1))
            return new(size, ring.Outside, false, false, $"It has the {looks}, and is recessed for its seals.");
        return size is not null && ring.IsFull && !ring.IsDrilled
            ? new(size, ring.Outside, false, true, $"It is a ring of the {looks}.") : null;
    }

    /// <summary>The flange of a linear bearing may have any shape.</summary>
    private Likeness? Linear(RingSection ring) =>
        BearingRecognition.SizeOf(reasoning.Conventions.LinearBearings, ring.Form.Bore, ring.Outside, ring.Form.Length) is { } size
        && (ring.Form.Flats == 0 || ring.Form.HeadLength > 0)
            ? new(size, ring.Outside, true, true, $"It is a sleeve of the size of linear bearing {size.Name}.") : null;

    /// <summary>
    /// A bearing has something on its rim, or else faces that leave its outer ring free. A linear one never runs on a screw.
    /// </summary>
    private bool ServesAsSpacer(Bearing bearing)
    {
        var ring = bearing.Outer;
        var around = reasoning.Graph.Around(ring);
        if (bearing.IsLinear && around.Any(item => IsOnScrew(bearing, item)))
            return true;
        if (around.Any(item => IsOnRim(bearing, item)))
            return false;
        double face = Math.PI * (bearing.OuterRadius * bearing.OuterRadius - bearing.BoreRadius * bearing.BoreRadius);
        // Bearings are often stacked in pairs.
        int covered = around.Count(item =>
            item is { Kind: InterfaceKind.Contact, Shape: InterfaceShape.Planar } && item.Area > CoveredShare * face
            && Math.Abs(item.Across(ring).Part.Volume / ring.Part.Volume - 1) > 0.01);
        return covered >= (2 * bearing.OuterRadius < LargestSpacer ? 1 : 2);
    }

    private bool IsOnScrew(Bearing bearing, ComponentInterface item)
    {
        var other = item.Across(bearing.Outer);
        return reasoning.FormOf(other) is { IsDriven: true } screw && bearing.Axis.Carries(screw.AxisOn(other), bearing.BoreRadius);
    }

    /// <summary>A seat around it, or a track or a belt that it rolls on.</summary>
    private static bool IsOnRim(Bearing bearing, ComponentInterface item)
    {
        if (item.Shape == InterfaceShape.Cylindrical)
            return item.Radius > bearing.PitchRadius;
        return bearing.Axis.DistanceTo(item.Location) > bearing.PitchRadius
            && bearing.Span.Grown(-0.05 * bearing.Span.Length).Contains(bearing.Axis.Along(item.Location));
    }
}
