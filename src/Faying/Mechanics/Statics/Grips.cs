using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>What screws hold other than by a stack under a head: by a tip (Foucault and Léon 2010, section 5.5) or by closing a slit (5.6).</summary>
internal sealed class Grips(Reasoning reasoning, NearInterfaces near)
{
    /// <summary>The loop in which a tip presses a component against the part that the screw is threaded into, directly or through a gib.</summary>
    public Load? UnderTip(Shank shank, Seat tip)
    {
        var least = shank.Form!.IsDriven ? Grasp.Equal : Grasp.Firm;
        var holder = shank.Holds.Where(hold => hold.Grasp >= least && hold.Interfaces.Exists(item => reasoning.Functions[item].Has(InterfaceFunction.Thread)))
            .MinBy(hold => Math.Abs(hold.Span.Middle - tip.At));
        if (holder is null || tip.Interface.Kind == InterfaceKind.Clearance || reasoning.Released.Parts(tip.On, shank.Component))
            return null;
        var axis = new Axis(shank.Axis.At(tip.At), shank.Axis.Direction * tip.Sign);
        Load Loop(Component[] stack, params ComponentInterface[] supports) =>
            new(shank.Component, shank.Component, holder.Component, stack, [tip.Interface, .. supports], axis, 0, shank.Radius);
        if (tip.On == holder.Component)
            return Loop([]);
        if (Reaction(tip.On, holder.Component, axis.Direction) is { } direct)
            return Loop([tip.On], direct);
        foreach (var item in near.Of(tip.On, shank.Bounds.Grown(4 * shank.Radius)))
        {
            if (item.Kind == InterfaceKind.Contact && item.Push(tip.On)?.Dot(axis.Direction) > 0.5
                && Reaction(item.Across(tip.On), holder.Component, axis.Direction) is { } further)
                return Loop([tip.On, item.Across(tip.On)], item, further);
        }
        return null;
    }

    /// <summary>If a screw spans a slit in one part, locks what lies in the bore that the slit opens.</summary>
    public void CloseSlit(Shank shank, Load load)
    {
        if (load.Start != shank.Component || load.Grip <= 0 || SlitPart(shank, load) is not { } collar)
            return;
        bool IsOpenAt(double along)
        {
            var frame = Transform.Frame(load.Axis.At(along), load.Axis.Direction);
            return Enumerable.Range(0, 4).All(quarter =>
                !collar.Holds(frame.Apply(new Vector3D(Math.Cos(quarter * Math.PI / 2), Math.Sin(quarter * Math.PI / 2), 0) * (1.45 * shank.Radius))));
        }
        bool isSlit = collar == load.Holder && load.Grip > 0.5 * shank.Radius && IsOpenAt(load.Grip - 0.02 * shank.Radius);
        foreach (var item in near.Of(collar, shank.Bounds.Grown(8 * shank.Radius)))
        {
            if (!item.IsBore(0.3) || item.Inner() == collar || item.Axis is not { } bore || !bore.Direction.IsSquareTo(load.Axis.Direction)
                || reasoning.Released.Parts(item.Inner(), collar))
                continue;
            double along = load.Axis.Along(bore.Origin), aside = Math.Abs((bore.Origin - load.Axis.Origin).Dot(bore.Direction.Cross(load.Axis.Direction)));
            bool isBeside = aside < item.Radius + 8 * shank.Radius && Math.Abs(bore.Along(load.Axis.Origin)) < item.Local.Span.Length / 2 + shank.Radius;
            if (!isBeside || !(isSlit ? Math.Abs(along - load.Grip) < item.Radius : along > 0 && along < load.Grip && IsOpenAt(along)))
                continue;
            isSlit = true;
            if (reasoning.BearingOf(item.Inner())?.TurnsWithin != true)
                reasoning.Lock(collar, item.Inner());
            reasoning.Functions.Narrow(item, InterfaceFunction.Adherence);
        }
        reasoning.Note(shank.Component, Trait.AcrossSlit, isSlit);
    }

    /// <summary>The seat of a head that is drawn without its shank: short, with a drive, and over a hole.</summary>
    public Seat? BareHeadSeat(Shank head)
    {
        if (!reasoning.Conventions.Draws(ThreadDrawing.Head) || head.Holds.Count > 0 || head.Form is not { IsSolid: true, IsHeaded: false } form
            || form.Length > 2 * form.Radius || form.Roundness < 0.8 || !(form.Flats == 6 || form.HasRecess))
            return null;
        foreach (var seat in head.Tips.Concat(head.Heads))
        {
            if (seat.Interface is { Kind: InterfaceKind.Contact, Shape: InterfaceShape.Planar }
                && !seat.On.Holds(head.Axis.At(seat.At + 0.05 * seat.Sign * head.Radius)))
                return seat;
        }
        return null;
    }

    /// <summary>The one part between a head and its thread, washers aside.</summary>
    private Component? SlitPart(Shank shank, Load load)
    {
        Component? only = null;
        foreach (var member in load.Stack)
        {
            if (reasoning.FormOf(member)?.HasWasherShape == true)
                continue;
            if (only is not null)
                return null;
            only = member;
        }
        return only ?? (shank.HoldOf(load.Holder)?.IsNutShaped == false ? load.Holder : null);
    }

    /// <summary>An interface by which a holder stops a component that is pushed one way: a support, or a bore across that way.</summary>
    private ComponentInterface? Reaction(Component pushed, Component holder, Vector3D direction) =>
        reasoning.Graph.InterfacesBetween(pushed, holder).FirstOrDefault(item =>
        item.IsBore(0.51) ? !item.Axis!.Value.Direction.IsParallelTo(direction) && !(reasoning.Functions[item] & FunctionScrews.Guiding).IsEmpty
            : item.Kind == InterfaceKind.Contact && item.Push(pushed)?.Dot(direction) > 0.3);
}
