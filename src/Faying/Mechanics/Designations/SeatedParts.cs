using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Finds keys, pins, bushings and retaining rings. Each rides with the component that seats it, since its own idle spin or slide is no joint.</summary>
internal static class SeatedParts
{
    /// <summary>Such parts have few interfaces, so the rest need no look.</summary>
    private const int MostInterfaces = 24;

    public static void Note(Reasoning reasoning)
    {
        foreach (var component in reasoning.Components)
        {
            if (reasoning.BearingOf(component) is not null)
                continue;
            if (HostOfInsert(reasoning, component) is { } host)
                reasoning.Ride(component, host);
            var around = reasoning.Graph.Around(component);
            if (around.Count is < 2 or > MostInterfaces
                || (reasoning.Traits[component.Id] & (Trait.Threaded | Trait.HoldsFastener)) != 0
                || reasoning.Has(component, Trait.FlatRing | Trait.AroundFastener))
                continue;
            var form = reasoning.FormOf(component);
            var (trait, seat) = form is { HasShank: true } ? (Trait.Locates, PinSeat(reasoning, component, form, around))
                : Groove(component, around) is { } groove ? (Trait.InGroove, groove)
                : form is { Kind: FormKind.Ring } ? (Trait.LinesBore, BushingSeat(reasoning, component, form, around))
                : (Trait.KeysHub, KeySeat(reasoning, component, around));
            if (seat is null)
                continue;
            reasoning.Note(component, trait);
            reasoning.Ride(component, seat);
        }
    }

    /// <summary>The part that a narrow sleeve is forced into, as a threaded insert is.</summary>
    public static Component? HostOfInsert(Reasoning reasoning, Component sleeve) =>
        reasoning.FormOf(sleeve) is { Kind: FormKind.Ring, Flats: 0 } form && form.Radius < 2.1 * form.Bore && form.Length / form.Bore is > 1.8 and < 6
            ? reasoning.Graph.Around(sleeve)
            .FirstOrDefault(item => item.Kind == InterfaceKind.Interference && item.Across(sleeve).Part.Volume > 5 * sleeve.Part.Volume
                && (item.Axis is null || item.Inner() == sleeve) && reasoning.FormOf(item.Across(sleeve))?.HasShank != true)?.Across(sleeve) : null;

    /// <summary>A pin is mostly hidden in two bores or more. The one that presses it, or else holds most of its length, seats it.</summary>
    private static Component? PinSeat(Reasoning reasoning, Component pin, PartForm form, ArraySegment<ComponentInterface> around)
    {
        var axis = form.AxisOn(pin);
        var bores = around.Where(item => item.IsBore(reasoning.Conventions.LeastWrap) && item.Inner() == pin && axis.Carries(item.Axis!.Value, form.Shank)
            && !(reasoning.Functions[item] & FunctionScrews.Guiding).IsEmpty
            && reasoning.BearingOf(item.Across(pin))?.IsLinear != true).ToList();
        bool isDriveShaft = around.Any(item =>
            item.Push(pin)?.IsSquareTo(axis.Direction) == true && item is { Kind: InterfaceKind.Contact, Shape: not InterfaceShape.Cylindrical });
        if (isDriveShaft || form.IsDriven || form.Length > 30 * form.Shank || bores.DistinctBy(item => item.Across(pin)).Count() < 2
            || bores.Sum(item => item.Local.Span.Length) < 0.55 * form.Length)
            return null;
        static int Firmness(ComponentInterface bore) =>
            bore.Kind switch { InterfaceKind.Interference => 2, InterfaceKind.Contact => 1, _ => 0 };
        return bores.GroupBy(item => item.Across(pin)).MaxBy(seat => (
            reasoning.BearingOf(seat.Key) is null,
            seat.Max(Firmness),
            Math.Round(seat.Sum(item => item.Local.Span.Length) / form.Length, 2),
            seat.Key.Part.Volume))!.Key;
    }

    private static Component? BushingSeat(Reasoning reasoning, Component ring, PartForm form, ArraySegment<ComponentInterface> around)
    {
        var axis = form.AxisOn(ring);
        var bores = around.Where(item => item.IsBore(reasoning.Conventions.LeastWrap) && axis.Carries(item.Axis!.Value, form.Bore)).ToList();
        var housing = bores.Find(item => item.Inner() == ring && item.Kind != InterfaceKind.Clearance && item.ShaftRadius() < 2 * form.Bore)?.Across(ring);
        return reasoning.Has(ring, Trait.Sleeve) && bores.Exists(item => item.Inner() != ring && item.Inner() != housing) ? housing : null;
    }

    /// <summary>A ring in a groove meets one component on its bore or its rim, and on both of its close faces.</summary>
    private static Component? Groove(Component ring, ArraySegment<ComponentInterface> around)
    {
        foreach (var bore in around.Where(item => item.IsBore(0.3)))
        {
            var (other, axis, radius) = (bore.Across(ring), bore.Axis!.Value, bore.ShaftRadius());
            var walls = around.Where(item =>
                item.Shape == InterfaceShape.Planar && item.Across(ring) == other && item.Normal?.IsParallelTo(axis.Direction) == true).ToList();
            double thickness = walls.Aggregate(Interval.Empty, (span, wall) => span.Including(axis.Along(wall.Location))).Length;
            if (walls.DistinctBy(wall => wall.Push(ring)!.Value.Dot(axis.Direction) > 0).Count() == 2 && thickness < 0.45 * radius
                && ring.Part.Volume < Math.PI * radius * radius * thickness * (bore.Inner() == ring ? 0.7 : 3) && ring.Part.Volume < other.Part.Volume)
                return other;
        }
        return null;
    }

    /// <summary>A key is small, lies at the surface of a shaft, and bears round the circumference on both the shaft and its hub.</summary>
    private static Component? KeySeat(Reasoning reasoning, Component key, ArraySegment<ComponentInterface> around)
    {
        if (around.Any(item => item.IsBore(0.6)))
            return null;
        Component[] larger = [.. around.Where(item => item.Shape == InterfaceShape.Planar).Select(item => item.Across(key))
            .Where(other => other.Part.Volume > 2 * key.Part.Volume).Distinct()];
        foreach (var fit in larger.SelectMany((first, place) => larger.Take(place).SelectMany(second => reasoning.Graph.InterfacesBetween(first, second)))
            .Where(item => item.IsBore(0.5)))
        {
            var (axis, radius) = (fit.Axis!.Value, fit.ShaftRadius());
            var outward = (key.Centroid - axis.Origin).Across(axis.Direction);
            var tangent = axis.Direction.Cross(outward.Normalized());
            bool Drives(Component other) =>
                around.Any(item => item.Across(key) == other && item.Shape == InterfaceShape.Planar && Math.Abs(item.Normal?.Dot(tangent) ?? 0) > 0.9);
            if (outward.Length / radius is > 0.55 and < 1.3 && key.Part.Volume < radius * radius * key.Part.Bounds.Diagonal && Drives(fit.First)
                && Drives(fit.Second))
            {
                reasoning.Note(fit.Inner(), Trait.CarriesHub);
                return fit.Inner();
            }
        }
        return null;
    }
}
