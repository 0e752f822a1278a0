using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Finds the shanks, the loops of preload that they close, and what those loops lock.</summary>
internal sealed class Preloads
{
    private readonly Reasoning reasoning;
    private readonly NearInterfaces near;
    private readonly StackWalk walk;
    private readonly Equilibrium equilibrium;
    private readonly Grips grips;
    private readonly BearingLoads bearings;
    private readonly FastenerTraits traits;
    private readonly List<Load> found = [];

    private Preloads(Reasoning reasoning)
    {
        (this.reasoning, near, equilibrium, traits) = (reasoning, new(reasoning.Graph), new(reasoning), new(reasoning));
        bearings = new(reasoning, near);
        (walk, grips) = (new(reasoning, near, bearings), new(reasoning, near));
    }

    /// <summary>The loops that balance and that clamp something.</summary>
    public static List<Load> Find(Reasoning reasoning, CancellationToken cancellation)
    {
        var preloads = new Preloads(reasoning);
        foreach (var component in reasoning.Components)
        {
            cancellation.ThrowIfCancellationRequested();
            if (reasoning.BearingOf(component) is null)
                preloads.Examine(component);
        }
        return preloads.found;
    }

    private void Examine(Component component)
    {
        var form = reasoning.FormOf(component);
        Axis? own = null;
        if (form is { IsSolid: true } or { HasWaist: true } or { Kind: FormKind.Ring, HeadLength: > 0, Flats: 0 } && reasoning.Graph.Around(component).Count > 0)
        {
            own = form.AxisOn(component);
            Examine(new Shank(reasoning, near, component, form, own.Value, form.Shank, new(0, form.Length)));
        }
        // Any other part may have threaded spigots.
        HashSet<ComponentInterface>? seen = null;
        foreach (var item in reasoning.Graph.Around(component))
        {
            if (item.Shape != InterfaceShape.Cylindrical || item.Inner() != component || !reasoning.Functions[item].Has(InterfaceFunction.Thread)
                || item.Axis is not { } axis
                || own?.Carries(axis, item.ShaftRadius()) == true || seen?.Contains(item) == true
                || (item.Kind != InterfaceKind.Interference && reasoning.FormOf(item.Across(component)) is not { HasNutShape: true, Flats: 6 }))
                continue;
            var shank = new Shank(reasoning, near, component, null, axis, item.ShaftRadius(), SpanOf(component, axis));
            (seen ??= []).UnionWith(shank.Holds.SelectMany(hold => hold.Interfaces));
            Examine(shank);
        }
    }

    /// <summary>A large part may have a spigot for each face, so there its box must do.</summary>
    private static Interval SpanOf(Component component, Axis axis)
    {
        var (part, own) = (component.Part, axis.Transformed(component.Placement.Inverse()));
        bool isLarge = part.Body?.Edges.Length > 1000 || part.Mesh?.Vertices.Length > 20_000;
        return isLarge ? part.Bounds.Along(own.Direction).Shifted(-own.Origin.Dot(own.Direction)) : part.SpanAlong(own);
    }

    private void Examine(Shank shank)
    {
        foreach (var head in shank.Heads)
        {
            if (!Carries(shank, head.Interface) && (head.Sign < 0 || shank.Form?.IsHeaded != true))
                Tighten(shank, walk.FromHead(shank, head));
        }
        if (shank is { Form.Kind: FormKind.Rod, Loads.Count: 0 } && !shank.DrivesNut())
            Tighten(shank, walk.BetweenEndNuts(shank));
        if (shank.Holds.Count > 1)
            TightenNuts(shank);
        if (shank.Loads.Count == 0)
            shank.Tips.ForEach(tip => Tighten(shank, grips.UnderTip(shank, tip)));
        if (shank.Loads.Count == 0 && grips.BareHeadSeat(shank) is { } seat
            && walk.UnderBareHead(new(reasoning, near, shank.Component, null, shank.Axis, shank.Radius, shank.Span.Grown(10 * shank.Radius)), seat) is { } bare)
            Lock(shank, bare);
        traits.Note(shank);
        // A nut that only jams another clamps nothing, and a shoulder adds nothing to the head's own loop.
        found.AddRange(shank.Loads.Where((load, place) => load.Start == shank.Component ? place == 0 : load.Stack.Length > 0));
    }

    private void TightenNuts(Shank shank)
    {
        foreach (var nut in shank.Holds.Where(hold => hold.Grasp == Grasp.Firm).OrderBy(hold => hold.Component.Part.Volume))
        {
            foreach (int sign in (ReadOnlySpan<int>)[-1, 1])
            {
                // A stack that has been found from its other end is not walked again.
                if (shank.Loads.Exists(load =>
                    (load.Holder == nut.Component && load.Axis.Direction.Dot(shank.Axis.Direction) * sign < 0) || load.Stack.Contains(nut.Component)))
                    continue;
                if (walk.FromNut(shank, nut, sign) is { } load && !Carries(shank, load.Supports[0])
                    && reasoning.Functions[nut.Interfaces[0]].Only != InterfaceFunction.PressFit)
                    Tighten(shank, load);
            }
        }
    }

    private static bool Carries(Shank shank, ComponentInterface support) => shank.Loads.Exists(load => load.Supports.Contains(support));

    private void Tighten(Shank shank, Load? load)
    {
        if (load is null || reasoning.Released.Parts(load.Holder, load.Shank) || !equilibrium.Settle(shank, load))
            return;
        foreach (var hold in shank.Holds)
        {
            foreach (var item in hold.Interfaces)
            {
                // Of the functions that balance a shank, a thread is the usual one, unless nothing could turn it.
                // In the stack, one would only take load off the rest.
                if (hold.Component == load.Start || hold.Component == load.Holder)
                    reasoning.Functions.Prefer(item,
                        shank.Form?.IsDomed == true && hold.Grasp != Grasp.Firm ? InterfaceFunction.Adherence : InterfaceFunction.Thread);
                else if (hold.Grasp != Grasp.Firm && load.Stack.Contains(hold.Component))
                    reasoning.Functions.Narrow(item, ~FunctionScrews.Thrusting);
            }
        }
        Lock(shank, load);
        grips.CloseSlit(shank, load);
    }

    private void Lock(Shank shank, Load load)
    {
        shank.Loads.Add(load);
        var clamped = bearings.Clamped(shank, load);
        foreach (var bearing in clamped)
        {
            if (!bearing.TurnsWithin)
                reasoning.Lock(load.Shank, BearingLoads.ClampedRing(shank, bearing));
        }
        foreach (var member in load.Stack)
        {
            if (clamped.Count == 0 || !bearings.Turns(shank, clamped, member))
                reasoning.Lock(load.Shank, member);
        }
        foreach (var support in load.Supports)
        {
            if (support.Shape == InterfaceShape.Cylindrical && load.Grip > 0 && support.Kind == InterfaceKind.Contact)
                reasoning.Functions.Narrow(support, InterfaceFunction.Adherence);
        }
        reasoning.Lock(load.Shank, load.Start);
        if (reasoning.BearingOf(load.Holder)?.TurnsWithin != true)
            reasoning.Lock(load.Shank, load.Holder);
    }
}
