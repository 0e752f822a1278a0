using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// Finds bearings, drawn in full, as rings without balls, or as one solid. Seals, cage and balls are locked to the outer ring,
/// so that a bearing is one revolute joint.
/// </summary>
internal sealed class BearingRecognition
{
    /// <summary>
    /// Bearings are drawn to size. This many millimetres allow for facets and rounded inches, but not for a clearance hole.
    /// </summary>
    private const double SizeTolerance = 0.06;

    private readonly Reasoning reasoning;
    private readonly NestedRings nested;
    private readonly Dictionary<Part, RingSection> sections = [];
    private readonly Dictionary<ComponentInterface, Axis> axes = [];

    private BearingRecognition(Reasoning reasoning) => (this.reasoning, nested) = (reasoning, new(reasoning, SectionOf));

    /// <summary>Notes the bearings, and returns the axis for each interface at which one rolls.</summary>
    public static Dictionary<ComponentInterface, Axis> Find(Reasoning reasoning)
    {
        var recognition = new BearingRecognition(reasoning);
        recognition.FindAll();
        return recognition.axes;
    }

    public static RingSize? SizeOf(IReadOnlyList<RingSize> sizes, double boreRadius, double outerRadius, double width) =>
        sizes.Match(2 * boreRadius, 2 * outerRadius, width, SizeTolerance);

    /// <summary>The words for what a bearing's measures show.</summary>
    public static string Looks(RingSize? size) => size is null ? "proportions of a bearing" : $"size of bearing {size.Name}";

    /// <summary>The surest signs come first, so that a tyre or a sleeve on a bearing is not taken for one of its rings.</summary>
    private void FindAll()
    {
        foreach (var (outer, inner, elements) in RollingElements.Find(reasoning))
            Add(InFull(outer, inner, elements), elements);
        var rings = reasoning.Components.Where(component => SectionOf(component) is not null).ToList();
        var outerRings = rings.FindAll(ring => NestedRings.MayBeOuterRing(SectionOf(ring)!));
        var solids = new SolidBearings(reasoning);
        AddEach(outerRings, nested.BySize);
        AddEach(rings, ring => solids.Of(ring, SectionOf(ring)!));
        AddEach(outerRings, nested.ByForm);
    }

    private void AddEach(List<Component> rings, Func<Component, Bearing?> recognise)
    {
        foreach (var ring in rings)
        {
            if (reasoning.BearingOf(ring) is null && recognise(ring) is { } bearing)
                Add(bearing, [.. bearing.Members.Where(member =>
                    reasoning.FormOf(member) is { Kind: FormKind.Ball } or { Kind: FormKind.Rod })]);
        }
    }

    private RingSection? SectionOf(Component component)
    {
        if (reasoning.FormOf(component) is not { Kind: FormKind.Ring, HasNutShape: false } form)
            return null;
        if (!sections.TryGetValue(component.Part, out var section))
            sections[component.Part] = section = new(component.Part, form);
        return section;
    }

    private Bearing InFull(Component outer, Component inner, Component[] elements)
    {
        var (form, its) = (reasoning.FormOf(outer)!, reasoning.FormOf(inner)!);
        var axis = form.AxisOn(outer);
        var span = its.SpanOn(inner, axis).Union(new(0, form.Length));
        double bore = Math.Min(form.Bore, its.Bore), outside = SectionOf(outer)?.Outside ?? form.Radius;
        // A wheel that is its own outer ring may hold more than a cage.
        var rest = BearingProportions.Fit(bore, outside, span.Length) ? nested.Within(outer, bore) : [];
        return new(outer, inner, [.. new[] { outer, inner }.Union(elements).Union(rest)], axis, span, bore, outside,
            SizeOf(reasoning.Conventions.Bearings, bore, outside, span.Length)?.Name, false,
                "Balls or rollers run between its two rings.");
    }

    private void Add(Bearing bearing, Component[] elements)
    {
        reasoning.Add(bearing);
        foreach (var member in bearing.Members)
        {
            bool rolls = elements.Contains(member), isRing = member == bearing.Outer || member == bearing.Inner;
            reasoning.Note(member, bearing.IsLinear ? Trait.SlidesOnBalls : bearing.TurnsWithin ? Trait.WholeBearing
                : rolls ? Trait.Rolls : !isRing ? Trait.BetweenRings : elements.Length > 0 ? Trait.HasRaceway : Trait.NestedRing);
            reasoning.SizeNames[member.Id] = bearing.Size;
            if (member != bearing.Inner)
                reasoning.Lock(member, bearing.Outer);
            foreach (var item in reasoning.Graph.Around(member))
                NoteInterface(bearing, member, item, rolls);
        }
    }

    private void NoteInterface(Bearing bearing, Component member, ComponentInterface item, bool rolls)
    {
        var other = item.Across(member);
        if (!bearing.Members.Contains(other))
        {
            // Nothing is screwed into a bearing. An overlap keeps its functions, since without any it would be a clash.
            if (item.Kind != InterfaceKind.Interference)
                reasoning.Functions.Narrow(item, ~(FunctionSet)InterfaceFunction.Thread);
        }
        else if (!bearing.IsLinear && (other == bearing.Inner || (rolls && other == bearing.Outer)))
        {
            (reasoning.Functions[item], axes[item]) = (InterfaceFunction.RollingContact, bearing.Axis);
            reasoning.Functions.Name(item, other, FaceRole.Raceway);
        }
        else if (member != bearing.Inner || bearing.IsLinear)
            reasoning.Functions.Narrow(item, FunctionScrews.Locking);
    }
}
