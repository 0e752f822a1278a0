using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Follows a push along a shank from support to support, to see whether it comes back to the shank (Foucault and Léon 2010, section 5.4).</summary>
internal sealed class StackWalk(Reasoning reasoning, NearInterfaces near, BearingLoads bearings)
{
    /// <summary>No stack is higher, and the limit keeps the work for one shank constant.</summary>
    private const int MostSteps = 100;

    private const int FirmRank = 5, NutRank = 6;

    private readonly List<Step> steps = [];

    /// <summary>A component that the push has reached, through a support at a place on the axis, from an earlier step.</summary>
    private readonly record struct Step(Component Component, ComponentInterface? Support, double At, int From);

    /// <summary>The loop that starts under a head, if there is one.</summary>
    public Load? FromHead(Shank shank, Seat head) =>
        Walk(shank, shank.Component, new(head.On, head.Interface, head.At, -1), head.Sign, false)
        ?? (shank.Form?.IsDriven == true || shank.Holds.Exists(hold => hold.Grasp == Grasp.Firm)
            ? Walk(shank, shank.Component, new(head.On, head.Interface, head.At, -1), head.Sign, true) : null);

    /// <summary>The loop that starts at one side of a nut, if there is one.</summary>
    public Load? FromNut(Shank shank, Hold nut, int sign) => Walk(shank, nut.Component, new(nut.Component, null, nut.Span.Middle, -1), sign, false);

    /// <summary>The components along the axis under a head that has no shank, for as long as the hole goes on.</summary>
    public Load? UnderBareHead(Shank head, Seat seat)
    {
        Spread(head, new(seat.On, seat.Interface, seat.At, -1), seat.Sign, false);
        int last = 0;
        while (last + 1 < steps.Count && steps[last + 1].From == last
            && !steps[last + 1].Component.Holds(head.Axis.At(steps[last + 1].At + 0.05 * seat.Sign * head.Radius)))
            last++;
        return last > 0 ? Close(head, head.Component, last, seat.Sign) : null;
    }

    /// <summary>The loop of a tie rod, whose two nuts press inward on components that do not meet along it.</summary>
    public Load? BetweenEndNuts(Shank rod)
    {
        if (Inward(rod, rod.Holds, 1) is not { } first || Inward(rod, Enumerable.Reverse(rod.Holds), -1) is not { } second)
            return null;
        Component[] near = [.. first.Stack, first.Holder], far = [second.Holder, .. Enumerable.Reverse(second.Stack)];
        double grip = first.Axis.Along(second.Axis.Origin);
        if (grip <= 0 || near.Append(first.Start).Intersect(far.Append(second.Start)).Any())
            return null;
        return new(rod.Component, first.Start, second.Start, [.. near, .. far],
            [.. first.Supports, .. Enumerable.Reverse(second.Supports)], first.Axis, grip, rod.Radius);
    }

    /// <summary>The stack that the nut at one end presses, as far as the first component that is more than a ring on the rod.</summary>
    private Load? Inward(Shank rod, IEnumerable<Hold> holds, int sign)
    {
        if (holds.TakeWhile(hold => hold is { IsNutShaped: true, Grasp: Grasp.Firm }).Take(2)
            .LastOrDefault(hold => hold.Span.Middle < rod.Span.Middle == sign > 0) is not { } nut)
            return null;
        Spread(rod, new(nut.Component, null, nut.Span.Middle, -1), sign, false);
        // A stack that reaches another thread closes a loop of its own.
        if (steps.Skip(1).Any(step => rod.HoldOf(step.Component)?.Grasp == Grasp.Firm))
            return null;
        int last = steps.FindIndex(1, step => step.Component != rod.Component && reasoning.BearingOf(step.Component) is null
            && reasoning.FormOf(step.Component) is not ({ HasWasherShape: true } or { HasNutShape: true }));
        return last > 0 ? Close(rod, nut.Component, last, sign) : null;
    }

    private Load? Walk(Shank shank, Component start, Step first, int sign, bool overSaddles)
    {
        Spread(shank, first, sign, overSaddles);
        (int best, int bestRank) = (-1, 0);
        for (int i = first.Support is null ? 1 : 0; i < steps.Count; i++)
        {
            // The nearest nut ends the stack. Otherwise the furthest of the firmest holders does, since any before it would leave the rest slack.
            int rank = Rank(shank, start, steps[i], sign);
            if (shank.IsRetained && rank < FirmRank)
                continue;
            if (rank > bestRank || (rank == bestRank && rank is > 0 and < NutRank && (steps[i].At - steps[best].At) * sign > 0))
                (best, bestRank) = (i, rank);
        }
        return best < 0 ? null : Close(shank, start, best, sign);
    }

    private int Rank(Shank shank, Component start, Step step, int sign)
    {
        if (step.Component == shank.Component)
            return start == shank.Component && steps[step.From].From >= 0 && shank.Form is { HasWaist: true } or { IsHeaded: true, IsDriven: false } ? 4 : 0;
        if (shank.HoldOf(step.Component) is not { } hold || (hold.Span.Middle - step.At) * sign < 0)
            return 0;
        bool isScrew = shank.Form?.IsDriven == true, isPressed = start != shank.Component;
        return hold.Grasp switch
        {
            Grasp.Firm => hold.IsNutShaped ? NutRank : FirmRank,
            // A link that lies against the shoulder of its pin closes no loop.
            Grasp.Equal when isScrew || (step.From >= 0 && (isPressed ? reasoning.FormOf(start)?.HasNutShape == true : shank.Form?.IsHeaded == true)) => 3,
            Grasp.Gap when isScrew && step.From >= 0 => 2,
            // A nut at the end of a screw's stack is meant to hold, even where it cannot.
            _ => hold.IsNutShaped && reasoning.FormOf(hold.Component)!.Flats == 6 && shank.Form?.IsHeaded == true && step.From >= 0 ? 1 : 0,
        };
    }

    private void Spread(Shank shank, Step first, int sign, bool overSaddles)
    {
        steps.Clear();
        steps.Add(first);
        if (first.Support is not null && !bearings.MayPass(shank, shank.Component, first.Component))
            return;
        for (int i = 0; i < steps.Count && steps.Count < MostSteps; i++)
        {
            var from = steps[i];
            if (from.Component == shank.Component || reasoning.Released.Parts(from.Component, shank.Component))
                continue;
            foreach (var item in near.Of(from.Component, overSaddles ? shank.Bounds.Grown(8 * shank.Radius) : shank.Bounds))
            {
                if (item.Kind != InterfaceKind.Clearance && !Reached(item.Across(from.Component))
                    && bearings.MayPass(shank, from.Component, item.Across(from.Component))
                    && (Bears(shank, item, from, sign) ?? (overSaddles ? Saddle(shank, item, from, sign) : null)) is { } at)
                    steps.Add(new(item.Across(from.Component), item, at, i));
            }
        }
    }

    private bool Reached(Component component)
    {
        foreach (var step in steps)
        {
            if (step.Component == component)
                return true;
        }
        return false;
    }

    /// <summary>Where an interface passes the push on, if it does so around the shank.</summary>
    private static double? Bears(Shank shank, ComponentInterface item, Step from, int sign)
    {
        var other = item.Across(from.Component);
        double at = shank.Axis.Along(item.Location);
        bool isAhead = (at - from.At) * sign >= 0 && shank.Span.Grown(0.1 * shank.Radius).Contains(at);
        if (item.Shape != InterfaceShape.Cylindrical && item.Push(from.Component) is { } push)
            return isAhead && push.Dot(shank.Axis.Direction) * sign > 0.998 && Surrounds(shank, from.Component, at)
                && Surrounds(shank, other, at) ? at : null;
        // A washer or a nut that is drawn slightly sunk into its neighbour still bears on it.
        bool EndsHere(Component ring, int end) =>
            shank.RingSpan(ring) is { } span && Math.Abs(at - (end < 0 ? span.Min : span.Max)) < Math.Min(0.2 * shank.Radius, 0.4 * span.Length);
        if (item.Kind != InterfaceKind.Interference || other == shank.Component)
            return null;
        // So do plates that overlap by a film. Its centre may be far away, so it says nothing of the place on this axis.
        return isAhead && (EndsHere(from.Component, sign) || EndsHere(other, -sign)) ? at
            : item is { Shape: InterfaceShape.General } && item.Penetration() < 0.15 * shank.Radius && item.Volume > 3 * item.Penetration() * shank.Radius * shank.Radius
            && Surrounds(shank, other, from.At) ? from.At : null;
    }

    private static bool Surrounds(Shank shank, Component component, double at) =>
        component.Part.Bounds.DistanceSquaredTo(component.Placement.ToLocal(shank.Axis.At(at))) <= shank.Radius * shank.Radius;

    /// <summary>The halves of a split clamp do not meet, so the push goes through the shaft that lies between them.</summary>
    private static double? Saddle(Shank shank, ComponentInterface item, Step from, int sign) =>
        item is { Kind: InterfaceKind.Contact, Shape: InterfaceShape.Cylindrical, Axis: { } axis }
            && item.Push(from.Component)?.Dot(shank.Axis.Direction) * sign > 0.9
        && Math.Abs((axis.Origin - shank.Axis.Origin).Dot(axis.Direction.Cross(shank.Axis.Direction))) < item.Radius + 8 * shank.Radius
        ? shank.Axis.Along(axis.Origin) : null;

    private Load Close(Shank shank, Component start, int last, int sign)
    {
        int count = 0;
        for (int i = last; i >= 0 && steps[i].Support is not null; i = steps[i].From)
            count++;
        var (supports, stack) = (new ComponentInterface[count], new Component[count - 1]);
        double begins = 0;
        for (int i = last, place = count - 1; place >= 0; i = steps[i].From, place--)
        {
            (supports[place], begins) = (steps[i].Support!, steps[i].At);
            if (place < stack.Length)
                stack[place] = steps[i].Component;
        }
        // Where the head bears on the holder itself, or the holder on a shaft, the shank is free as far as the thread.
        bool hasNoSeat = (count == 1 && start == shank.Component) || supports[^1].Shape == InterfaceShape.Cylindrical;
        double ends = hasNoSeat && shank.HoldOf(steps[last].Component) is { } hold ? ThreadStart(hold, sign, begins) : steps[last].At;
        return new(shank.Component, start, steps[last].Component, stack, supports, new(shank.Axis.At(begins), shank.Axis.Direction * sign),
            Math.Abs(ends - begins), shank.Radius);

        double ThreadStart(Hold hold, int sign, double seat)
        {
            var firm = hold.Interfaces.Where(item => item.Kind != InterfaceKind.Clearance)
                .Select(item => (shank.Axis.Along(item.Axis?.Origin ?? item.Location) - seat) * sign - item.Local.Span.Length / 2);
            return seat + sign * Math.Max(0, firm.DefaultIfEmpty().Min());
        }
    }
}
