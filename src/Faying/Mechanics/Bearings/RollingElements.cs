using Faying.Assemblies;

namespace Faying.Mechanics;

/// <summary>Finds the balls and rollers that run between two rings, by their interfaces.</summary>
internal static class RollingElements
{
    private const int FewestElements = 3, MostInterfaces = 24;

    public static IEnumerable<(Component Outer, Component Inner, Component[] Elements)> Find(Reasoning reasoning)
    {
        var elements = reasoning.Components.Where(component =>
            reasoning.FormOf(component) is { Kind: FormKind.Ball } or { IsSolid: true, IsHeaded: false })
            .Select(element => (Element: element, Rings: Rings(reasoning, element))).Where(entry => entry.Rings is not null);
        return elements.GroupBy(entry => entry.Rings!.Value, entry => entry.Element).Where(bearing => bearing.Count() >= FewestElements)
            .Select(bearing => (bearing.Key.Outer, bearing.Key.Inner, bearing.ToArray()));
    }

    /// <summary>
    /// The two coaxial rings that an element runs between. A third and lighter one is a cage, and a ring that it is plugged into is
    /// none.
    /// </summary>
    private static (Component Outer, Component Inner)? Rings(Reasoning reasoning, Component element)
    {
        var around = reasoning.Graph.Around(element);
        if (around.Count is < 2 or > MostInterfaces)
            return null;
        double radius = reasoning.FormOf(element)!.Radius;
        var rings = around.GroupBy(item => item.Across(element))
            .Where(ring => reasoning.FormOf(ring.Key) is { Kind: FormKind.Ring, Roundness: > 0.9 } form
                && form.AxisOn(ring.Key).DistanceTo(element.Centroid) is var orbit
                && orbit > 1.2 * radius && form.Radius < orbit + 8 * radius && !ring.Any(item => item.IsBore(0.4)))
            .Select(ring => ring.Key).OrderByDescending(ring => ring.Part.Volume).ThenBy(ring => ring.Id).Take(2)
            .OrderByDescending(ring => reasoning.FormOf(ring)!.Radius).ToList();
        return rings is [var outer, var inner]
            && reasoning.FormOf(outer)!.AxisOn(outer).Carries(reasoning.FormOf(inner)!.AxisOn(inner), radius)
            ? (outer, inner) : null;
    }
}
