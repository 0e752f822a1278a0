using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>How firmly a component around a shank may hold it.</summary>
internal enum Grasp
{
    None,

    /// <summary>Across a gap that some companies draw for a thread.</summary>
    Gap,

    /// <summary>On a bore of the shank's own size, which may as well be a fit.</summary>
    Equal,

    /// <summary>By an overlap, a modelled thread, or as a nut.</summary>
    Firm,
}

/// <summary>A component around a shank, with the stretch of the axis that it covers.</summary>
internal sealed class Hold(Component component)
{
    public Component Component { get; } = component;
    public List<ComponentInterface> Interfaces { get; } = new(1);
    public Interval Span { get; set; } = Interval.Empty;
    public Grasp Grasp { get; set; }
    public bool IsNutShaped { get; init; }
}

/// <summary>An interface by which a shank's component pushes another along the axis, at a place on it and with a sign.</summary>
internal readonly record struct Seat(ComponentInterface Interface, Component On, double At, int Sign);

/// <summary>A round stretch of a component, and what surrounds and touches it. With a form, the axis runs from the tip to the head.</summary>
internal sealed class Shank
{
    /// <summary>The cosine of 14 degrees. The circles of a split spring washer lean by the angle of its helix.</summary>
    private const double SprungWasherLean = 0.97;

    /// <summary>A rod that drives a nut is at least this many radii long, which is eight diameters.</summary>
    private const double ShortestDrive = 16;

    /// <summary>What sits within this many radii of a rod's end is fixed there, as a coupling or a tapped base is.</summary>
    private const double EndZone = 4;

    private readonly Reasoning reasoning;

    public Shank(Reasoning reasoning, NearInterfaces near, Component component, PartForm? form, Axis axis, double radius, Interval span)
    {
        (this.reasoning, Component, Form, Axis, Radius, Span) = (reasoning, component, form, axis, radius, span);
        Bounds = Box.Of(axis.At(span.Min), axis.At(span.Max)).Grown(radius);
        foreach (var item in near.Of(component, Bounds))
        {
            if (!TryHold(item))
                TrySeat(item);
        }
        Holds.Sort((a, b) => a.Span.Middle.CompareTo(b.Span.Middle));
        if (form?.Kind == FormKind.Rod && Holds.Count > 2 && MayBeEndNut(Holds[0]) && MayBeEndNut(Holds[^1]))
            (Holds[0].Grasp, Holds[^1].Grasp) = (Grasp.Firm, Grasp.Firm);
        IsRetained = form is { IsDriven: false } && Holds.Exists(hold =>
            hold.Span.Length < 0.5 * Radius && Heads.Exists(head => head.On == hold.Component && head.At < form.Length - form.HeadLength - Radius)
            && hold.Interfaces.Exists(item => item.Kind != InterfaceKind.Interference && item.Radius < 0.97 * Radius));
    }

    public Component Component { get; }
    public PartForm? Form { get; }
    public Axis Axis { get; }
    public double Radius { get; }
    public Interval Span { get; }
    public Box Bounds { get; }

    /// <summary>Whether a ring sits in a groove in it. That keeps a stack on the shank without any preload.</summary>
    public bool IsRetained { get; }

    /// <summary>From the tip to the head.</summary>
    public List<Hold> Holds { get; } = [];

    /// <summary>The supports of heads and shoulders.</summary>
    public List<Seat> Heads { get; } = [];

    /// <summary>What an end touches or nearly touches.</summary>
    public List<Seat> Tips { get; } = [];

    public List<Load> Loads { get; } = [];

    public Hold? HoldOf(Component component)
    {
        foreach (var hold in Holds)
        {
            if (hold.Component == component)
                return hold;
        }
        return null;
    }

    /// <summary>
    /// Whether it is a long rod, with a nut on it that no preload holds and that cannot turn with it. That makes it a drive.
    /// </summary>
    public bool DrivesNut() => Form?.Kind == FormKind.Rod && Span.Length > ShortestDrive * Radius && Holds.Exists(hold =>
        hold.Grasp == Grasp.Firm && IsKeptFromTurning(hold)
        && !Loads.Exists(load => load.Start == hold.Component || load.Holder == hold.Component || load.Stack.Contains(hold.Component))
        && Span.Grown(-EndZone * Radius).Contains(hold.Span.Middle));

    /// <summary>The stretch that a component covers, if it is a ring on this axis.</summary>
    public Interval? RingSpan(Component component)
    {
        if (reasoning.FormOf(component) is not { Kind: FormKind.Ring } ring)
            return null;
        var own = ring.AxisOn(component);
        if (Axis.Carries(own, Math.Max(Radius, 1.5 * ring.Bore)))
            return ring.SpanOn(component, Axis);
        bool isSprung = ring.HasWasherShape && Math.Abs(own.Direction.Dot(Axis.Direction)) > SprungWasherLean
            && Axis.DistanceTo(component.Centroid) < 0.25 * Radius;
        return isSprung ? component.SpanAlong(Axis) : null;
    }

    /// <summary>
    /// A square block on a rod may be a slider. It is a nut if there is one at each end, and nothing guides its sides.
    /// </summary>
    private bool MayBeEndNut(Hold hold) => hold is { IsNutShaped: true, Grasp: not Grasp.None } && !IsKeptFromTurning(hold);

    /// <summary>A nut is, if something lies against its flats. Any other tapped part is taken to be.</summary>
    private bool IsKeptFromTurning(Hold hold) => !hold.IsNutShaped || reasoning.Graph.Around(hold.Component).Any(item =>
        item.Shape == InterfaceShape.Planar && item.Normal?.IsSquareTo(Axis.Direction) == true);

    private bool TryHold(ComponentInterface item)
    {
        var (other, candidates) = (item.Across(Component), reasoning.Functions[item]);
        bool mayBeThread = candidates.Has(InterfaceFunction.Thread);
        Interval span;
        if (item.IsBore(reasoning.Conventions.LeastWrap))
        {
            if (item.Inner() != Component || item.Axis is not { } own || !Axis.Carries(own, Radius)
                || (Form?.IsHeaded == true && item.ShaftRadius() > 0.95 * Form.Radius))
                return false;
            span = new Interval(Axis.Along(own.Origin), Axis.Along(own.Origin)).Grown(item.Local.Span.Length / 2);
        }
        else if (Axis.DistanceTo(item.Location) <= 1.5 * Radius
            && (mayBeThread || (item is { Kind: InterfaceKind.Clearance, Shape: InterfaceShape.General } && RingSpan(other) is not null)))
            span = RingSpan(other) ?? new Interval(Axis.Along(item.Location), Axis.Along(item.Location)).Grown(item.Local.Span.Length / 2);
        else
            return false;
        var form = reasoning.FormOf(other);
        if (HoldOf(other) is not { } hold)
            Holds.Add(hold = new(other) { IsNutShaped = form is { HasNutShape: true } && form.Bore < 1.5 * Radius && RingSpan(other) is not null });
        var grasp = (candidates & FunctionScrews.Thrusting).IsEmpty || (item.Kind != InterfaceKind.Interference && form?.HasWasherShape == true) ? Grasp.None
            : (candidates & ~FunctionScrews.Thrusting & ~(FunctionSet)InterfaceFunction.Spline).IsEmpty
            || (hold.IsNutShaped && mayBeThread && (form!.Flats == 6 || Form?.IsHeaded == true)) ? Grasp.Firm
            : !mayBeThread ? Grasp.None : item.Kind == InterfaceKind.Contact ? Grasp.Equal : Grasp.Gap;
        if (reasoning.BearingOf(other) is not null)
            grasp = Grasp.None;
        (hold.Span, hold.Grasp) = (hold.Span.Union(span), grasp > hold.Grasp ? grasp : hold.Grasp);
        hold.Interfaces.Add(item);
        return true;
    }

    private void TrySeat(ComponentInterface item)
    {
        var (other, location) = (item.Across(Component), item.Location);
        double at = Axis.Along(location), offset = Axis.DistanceTo(location), thrust = item.Push(Component)?.Dot(Axis.Direction) ?? 0;
        int end = at - Span.Min < Span.Max - at ? -1 : 1;
        bool atEnd = Form is not null && Math.Abs(at - (end < 0 ? Span.Min : Span.Max)) < 0.6 * Radius + item.Gap && offset < 1.01 * Radius;
        if (atEnd && (thrust == 0 || thrust * end > 0.5) && (end < 0 || (Form!.Kind == FormKind.Rod && !Form.HasRecess)))
            Tips.Add(new(item, other, at, end));
        else if (item.Kind == InterfaceKind.Clearance || offset > Math.Max(4 * Radius, Form?.Radius ?? 0) || !Span.Grown(0.1 * Radius).Contains(at))
            return;
        else if (Math.Abs(thrust) > 0.998 && (Form?.IsHeaded != true || thrust < 0 || at < Form.Length - Form.HeadLength - Radius))
            Heads.Add(new(item, other, at, Math.Sign(thrust)));
        // A head that is sunk into its seat, or a countersunk one on the rim of a plain hole.
        else if (thrust == 0 && Form is { IsHeaded: true } && Math.Abs(at - (Form.Length - Form.HeadLength)) < 0.7 * Radius && offset < 0.7 * Radius
            && !(item.Length > Radius && item.Volume > 0))
            Heads.Add(new(item, other, at, -1));
    }
}
