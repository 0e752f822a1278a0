using Faying.Assemblies;
using Faying.Geometry;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>
/// Recognises the bearings that are drawn as rings within rings. It goes by place, not by interfaces: with the balls left out,
/// the rings may be further apart than any clearance.
/// </summary>
internal sealed class NestedRings(Reasoning reasoning, Func<Component, RingSection?> sectionOf)
{
    /// <summary>An outer ring's outside over its bore. The thickest is that of a 623 whose two rings meet at the pitch circle.</summary>
    private const double ThickestOuterRing = 1.7;

    /// <summary>An outer ring is at least this wide, over its wall. Washers are thinner.</summary>
    private const double NarrowestOuterRing = 1.2;

    /// <summary>Seals may stand out of the rings by this share of the width.</summary>
    private const double Overhang = 0.06;

    /// <summary>The inner ring's width over the outer one's. That of an insert bearing is up to about twice as wide.</summary>
    private const double NarrowestInnerRing = 0.85, WidestInnerRing = 2.3;

    /// <summary>Balls need at least this share of the wall between the rings.</summary>
    private const double LeastGap = 0.15;

    private BoxTree? tree;

    public static bool MayBeOuterRing(RingSection ring) =>
        ring.Outside < ThickestOuterRing * ring.Form.Bore && ring.Form.Length > NarrowestOuterRing * ring.Wall
            && ring.Form.Roundness > 0.9;

    /// <summary>The bearing of a standard size that has this outer ring.</summary>
    public Bearing? BySize(Component outer)
    {
        var ring = sectionOf(outer)!;
        var near = Near(outer);
        foreach (var inner in InnerRings(outer, near))
        {
            var form = reasoning.FormOf(inner)!;
            // The size of a tapered roller bearing has the width over both rings.
            double overall = form.SpanOn(inner, ring.Form.AxisOn(outer)).Union(new(0, ring.Form.Length)).Length;
            var size = BearingRecognition.SizeOf(reasoning.Conventions.Bearings, form.Bore, ring.Outside, ring.Form.Length)
                ?? BearingRecognition.SizeOf(reasoning.Conventions.Bearings, form.Bore, ring.Outside, overall);
            if (size is not null)
                return Assemble(outer, inner, near, size);
        }
        return LinearBushing(outer, near);
    }

    /// <summary>
    /// The bearing of any other size. Two plain rings are not enough, since a roller with its bushing looks the same, and so do two spacers:
    /// something must lie between them, or there must be a gap over a raceway.
    /// </summary>
    public Bearing? ByForm(Component outer)
    {
        var ring = sectionOf(outer)!;
        var near = Near(outer);
        foreach (var inner in InnerRings(outer, near))
        {
            var its = sectionOf(inner)!;
            double bore = its.Form.Bore;
            if (!BearingProportions.Fit(bore, ring.Outside, ring.Form.Length) || ring.IsDrilled || ring.IsToothed()
                || ring.Form.Bore - its.Outside < LeastGap * (ring.Outside - bore))
                continue;
            var bearing = Assemble(outer, inner, near, null);
            if (bearing.Members.Count > 2 || its.HasRaceway)
                return bearing;
        }
        return null;
    }

    /// <summary>The seals, the cage and the balls: whatever lies within an outer ring and outside a bore.</summary>
    public IEnumerable<Component> Within(Component outer, double boreRadius) => Within(outer, boreRadius, Near(outer));

    private IEnumerable<Component> Within(Component outer, double boreRadius, List<Component> near)
    {
        var form = reasoning.FormOf(outer)!;
        var frame = Transform.Frame(form.AxisOn(outer).Origin, form.AxisOn(outer).Direction);
        var axis = new Axis(frame.Origin, frame.ZAxis);
        var width = new Interval(0, form.Length).Grown(Overhang * form.Length);
        var across = new Interval(-form.Radius, form.Radius);
        bool Keeps(Component other, Vector3D direction, Interval limits)
        {
            var reach = other.SpanAlong(new(frame.Origin, direction));
            return limits.Contains(reach.Min) && limits.Contains(reach.Max);
        }
        bool IsOutsideBore(Component other) => axis.DistanceTo(other.Centroid) > boreRadius
            || (reasoning.FormOf(other) is { } its ? its.Bore > 0.99 * boreRadius : !other.Holds(axis.At(axis.Along(other.Centroid))));
        return near.Where(other => Keeps(other, frame.ZAxis, width) && Keeps(other, frame.XAxis, across)
            && Keeps(other, frame.YAxis, across) && IsOutsideBore(other));
    }

    /// <summary>A shell with the seals and the cage of a linear bearing in it. Those give its bore.</summary>
    private Bearing? LinearBushing(Component shell, List<Component> near)
    {
        var ring = sectionOf(shell)!;
        var axis = ring.Form.AxisOn(shell);
        foreach (var liner in near.Where(other => IsCoaxialRing(axis, other)))
        {
            double bore = reasoning.FormOf(liner)!.Bore;
            if (BearingRecognition.SizeOf(reasoning.Conventions.LinearBearings, bore, ring.Outside, ring.Form.Length) is { } size)
                return new(shell, shell, [shell, .. Within(shell, bore, near)], axis, new(0, ring.Form.Length), bore, ring.Outside,
                    size.Name, IsLinear: true, $"Its solids make a sleeve of the size of linear bearing {size.Name}.");
        }
        return null;
    }

    /// <summary>The rings that could be the inner one, the narrowest bore first.</summary>
    private IEnumerable<Component> InnerRings(Component outer, List<Component> near)
    {
        var ring = sectionOf(outer)!;
        var axis = ring.Form.AxisOn(outer);
        bool Suits(Component inner, PartForm form) => form.Bore < ring.Form.Bore && form.Radius < ring.Outside
            && form.Length / ring.Form.Length is > NarrowestInnerRing and < WidestInnerRing
            && BearingProportions.FitsOutside(ring, form.Bore)
            && form.SpanOn(inner, axis).Intersection(new(0, ring.Form.Length)).Length > 0.7 * ring.Form.Length;
        return near.Where(other => IsCoaxialRing(axis, other) && Suits(other, reasoning.FormOf(other)!))
            .OrderBy(inner => reasoning.FormOf(inner)!.Bore);
    }

    private bool IsCoaxialRing(Axis axis, Component other) =>
        reasoning.FormOf(other) is { Kind: FormKind.Ring, Roundness: > 0.9 } form && axis.Carries(form.AxisOn(other), 0.2 * form.Bore);

    private Bearing Assemble(Component outer, Component inner, List<Component> near, RingSize? size)
    {
        var (ring, form) = (sectionOf(outer)!, reasoning.FormOf(inner)!);
        Component[] members = [outer, inner, .. Within(outer, form.Bore, near).Where(other => other != inner)];
        return new(outer, inner, members, ring.Form.AxisOn(outer), new(0, ring.Form.Length), form.Bore, ring.Outside, size?.Name, false,
            $"Its rings lie one within the other, and have the {BearingRecognition.Looks(size)}.");
    }

    /// <summary>The components that have their centroids in a ring's box, and belong to no bearing yet.</summary>
    private List<Component> Near(Component outer)
    {
        var all = reasoning.Components;
        tree ??= new([.. all.Select(component => Box.Of(component.Centroid, component.Centroid))]);
        List<int> ids = [];
        tree.Query(outer.Bounds(), ids);
        ids.Sort();
        return [.. ids.Select(id => all[id]).Where(other => other != outer && reasoning.BearingOf(other) is null)];
    }
}
