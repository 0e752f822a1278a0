using Faying.Assemblies;

namespace Faying.Mechanics;

/// <summary>The traits that a part has by its own shape, and those of fasteners that are drawn as two solids.</summary>
internal static class ShapeTraits
{
    /// <summary>The largest common blind rivet is a quarter of an inch thick.</summary>
    private const double LargestRivet = 6.6;

    /// <summary>
    /// Small screws come with heads, nuts and washers of every size, so up to these diameters their proportions are enough.
    /// </summary>
    private const double LargestCommonScrew = 16, LargestCommonWasher = 12, SmallestCommonWasher = 1.6;

    /// <summary>What a form says: its traits, its thread, and the name of its size if it is a washer or a dowel.</summary>
    private readonly record struct Reading(Trait Traits, ThreadSize? Thread, string? SizeName);

    public static void Note(Reasoning reasoning)
    {
        Dictionary<PartForm, Reading> known = new(ReferenceEqualityComparer.Instance);
        foreach (var component in reasoning.Components)
        {
            if (reasoning.FormOf(component) is not { } form || reasoning.BearingOf(component) is not null)
                continue;
            if (!known.TryGetValue(form, out var reading))
                known[form] = reading = Read(form, reasoning.Conventions);
            reasoning.Note(component, reading.Traits);
            (reasoning.Sizes[component.Id], reasoning.SizeNames[component.Id]) = (reading.Thread, reading.SizeName);
            if (form is { Kind: FormKind.Ring, Flats: 0 })
                NoteSecondSolid(reasoning, component, form);
        }
    }

    private static Reading Read(PartForm form, Conventions conventions)
    {
        static Trait If(bool holds, Trait trait) => holds ? trait : 0;
        var washer = StandardParts.Washer(form, conventions);
        var nut = StandardParts.Nut(form, conventions);
        var dowel = StandardParts.Dowel(form, conventions);
        var thread = form.HasShank ? conventions.Sizes.Match(2 * form.Shank)
            : nut is null ? null : conventions.Sizes.Match(nut.Bore, 2 * form.Bore);
        bool isRound = form.Roundness > 0.9 && form.Flats == 0;
        var traits = If(form.IsHeaded, Trait.Headed)
            | If(form.Kind == FormKind.Rod, Trait.Headless)
            | If(form.IsDriven, Trait.Driven)
            | If(form.IsSolid && form.Length / form.Shank is > 1.2 and < 24, Trait.Stubby)
            | If(isRound && HasScrewHead(form, thread, conventions), Trait.StandardHead)
            | If(form.HasNutShape && (form.Flats == 6 || IsSquareNut(form, nut, conventions)), Trait.NutShaped)
            | If(form.HasWasherShape || washer is not null, Trait.FlatRing)
            | If(washer is not null || IsCommonWasher(form, conventions), Trait.StandardBore)
            | If(dowel is not null, Trait.StandardDowel)
            | If(form.Kind == FormKind.Ring && !form.HasWasherShape && form.Roundness > 0.8 && form.Radius < 3.4 * form.Bore, Trait.Sleeve)
            | If(isRound && (form.IsDomed || IsRivetShaped(form)), Trait.RivetShaped)
            | If(form.Roundness > 0.9 && form.Length > (form.IsSolid ? 3 : 12) * form.Radius && form.Kind != FormKind.Coil, Trait.Slender)
            | If(form.Kind == FormKind.Coil, Trait.Coiled);
        return new(traits, thread, (washer ?? dowel)?.Name);
    }

    /// <summary>A round head with no drive drawn, on a shank that is long enough for a thread.</summary>
    private static bool HasScrewHead(PartForm form, ThreadSize? thread, Conventions conventions)
    {
        if (!form.IsHeaded || form.IsDomed || form.Length - form.HeadLength <= 2.5 * form.Shank)
            return false;
        bool isCommon = thread?.Diameter <= LargestCommonScrew && form.Radius / form.Shank is > 1.45 and < 2.3
            && form.HeadLength / form.Shank is > 0.5 and < 2.2;
        return isCommon || StandardParts.Head(form, conventions) is not null;
    }

    /// <summary>
    /// A washer's bore is up to a tenth wider than its screw. Inch screws would fill the gaps between the metric ones, and let any
    /// ring pass.
    /// </summary>
    private static bool IsCommonWasher(PartForm form, Conventions conventions) =>
        form.HasWasherShape && form.Radius / form.Bore is > 1.65 and < 3.3 && form.Thickness < 0.55 * form.Bore
        && conventions.Sizes.Any(size => size.Diameter is >= SmallestCommonWasher and <= LargestCommonWasher
            && 2 * form.Bore / size.Diameter is > 0.999 and < 1.105 && ThreadSizes.Metric.Contains(size));

    /// <summary>Many blocks are square with a hole, so one that is to pass for a nut must have a standard thread and the flats that go with it.</summary>
    private static bool IsSquareNut(PartForm form, RingSize? listed, Conventions conventions)
    {
        bool IsHole(ThreadSize size) =>
            Math.Abs(size.Diameter - 2 * form.Bore) < 0.01 * size.Diameter || size.Misfit(2 * form.Bore) < 0.02 * size.Pitch;
        bool HasUsualFlats(ThreadSize size) =>
            size.Diameter <= LargestCommonWasher && 2 * form.FlatRadius / size.Diameter is > 1.55 and < 1.9
                && form.Length < 0.85 * size.Diameter;
        bool HasListedFlats(ThreadSize size) =>
            listed is not null && Math.Abs(listed.Bore - size.Diameter) < 0.01 && form.Length < 1.05 * listed.Width;
        return form.Radius < 1.45 * form.FlatRadius
            && conventions.Sizes.Any(size => IsHole(size) && (HasUsualFlats(size) || HasListedFlats(size)));
    }

    /// <summary>A thin head on a tube, on a shank with a second head, or between a body and the stem that has not been broken off.</summary>
    private static bool IsRivetShaped(PartForm form)
    {
        if (form.Outline.Length == 0 || form.IsDriven)
            return false;
        int first = Array.FindIndex(form.Outline, radius => radius > 0.85 * form.Radius),
            last = Array.FindLastIndex(form.Outline, radius => radius > 0.85 * form.Radius);
        double step = form.Length / form.Outline.Length, below = form.Outline[first / 2], above = form.Outline[(last + form.Outline.Length) / 2];
        bool hasStem = form.IsSolid && !form.HasWaist && Math.Min(first, form.Outline.Length - last) * step > form.Radius
            && Math.Min(below, above) / Math.Max(below, above) is > 0.4 and < 0.72;
        double body = hasStem ? Math.Max(below, above) : form.Shank;
        bool isThinHeaded = (last - first) * step < 0.7 * body && form.Radius / body is > 1.5 and < 3.3;
        return 2 * body <= LargestRivet && (form.HasWaist ? form.Length < 8 * body && form.Radius < 3.3 * body && form.Bore < 0.7 * body
            : isThinHeaded && (hasStem || (form is { Kind: FormKind.Ring, HeadLength: > 0 } && form.Bore / body is > 0.4 and < 0.7 && form.Length > 2.4 * body)));
    }

    /// <summary>A blind rivet's sleeve and its mandrel, or a nut and the ring that locks it.</summary>
    private static void NoteSecondSolid(Reasoning reasoning, Component ring, PartForm form)
    {
        var axis = form.AxisOn(ring);
        foreach (var item in reasoning.Graph.Around(ring))
        {
            var other = item.Across(ring);
            if (reasoning.FormOf(other) is not { } its || reasoning.BearingOf(other) is not null
                || !axis.Carries(its.AxisOn(other), form.Radius))
                continue;
            if (its.HasNutShape && form.Radius < its.Radius && its.SpanOn(other, axis).Contains(form.Length / 2) && form.Bore < 1.3 * its.Bore)
            {
                reasoning.Note(ring, Trait.InsideNut);
                reasoning.Lock(ring, other);
            }
            // A mandrel's bulb is at the end away from the flange. It is wider than the bore, and passes through the sleeve's own hole.
            else if ((form.HeadLength > 0 || form.HasWaist) && form.Radius > 1.4 * form.Shank && its is { IsSolid: true, IsRidged: false, Flats: 0 }
                && its.Radius > 1.1 * form.Bore
                && its.Radius < 1.25 * form.Shank && its.Shank < 1.05 * form.Bore && its.AxisOn(other).Direction.Dot(axis.Direction) < 0
                && its.SpanOn(other, axis).Contains(form.Length / 4))
            {
                reasoning.Note(ring, Trait.HoldsMandrel);
                reasoning.Traits[other.Id] = Trait.IsMandrel;
                reasoning.Lock(ring, other);
            }
        }
    }
}
