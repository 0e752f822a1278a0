using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Reads the traits of screws, rivets, nuts and washers from a shank and its loops, and names their functional faces.</summary>
internal sealed class FastenerTraits(Reasoning reasoning)
{
    /// <summary>
    /// A round part of a nut's volume is more often a knob or a pulley, so it may have only this share of that volume.
    /// </summary>
    private const double RoundNutShare = 0.4;

    /// <summary>The greatest diagonal and height of a nut, in diameters. Wing nuts and long T-slot nuts come near them.</summary>
    private const double WidestNut = 7.5, TallestNut = 3;

    /// <summary>
    /// The greatest area of a nut, in squared diameters and then in mm² more, since small T-slot nuts are as large as their slots.
    /// </summary>
    private const double NutArea = 45, SlotNutArea = 200;

    private readonly Interpretations functions = reasoning.Functions;

    public void Note(Shank shank)
    {
        SettleIdleThreads(shank);
        var threads = shank.Holds.FindAll(hold => hold.Interfaces.Exists(IsThread) && reasoning.BearingOf(hold.Component) is null);
        if (shank.Form is not null)
            NoteShank(shank, threads);
        bool isFastener = DesignationRules.Winner(reasoning.Traits[shank.Component.Id])?.Designation.HasShank() == true && shank.Form is not null;
        foreach (var hold in threads)
            NoteHolder(shank, hold, isFastener);
        if (!isFastener && threads.Count == 0)
            return;
        foreach (var load in shank.Loads)
            NoteLoad(shank, load);
        NoteRings(shank);
        if (isFastener && shank.Loads.Count == 0 && IdleSeat(shank, threads) is { } seat)
            reasoning.Ride(shank.Component, seat);
    }

    /// <summary>
    /// A screw that a sloppy mock-up leaves untightened is still no joint. It rides with the tapped part, or else with what its head or shank rests on.
    /// </summary>
    private Component? IdleSeat(Shank shank, List<Hold> threads) => threads.Find(hold => !hold.IsNutShaped)?.Component
        ?? shank.Heads.Select(head => head.On).Concat(shank.Holds.Select(hold => hold.Component))
            .FirstOrDefault(seat => reasoning.BearingOf(seat) is null
                && reasoning.FormOf(seat) is not ({ HasNutShape: true } or { HasWasherShape: true }));

    private bool IsThread(ComponentInterface item) => functions.Chosen(item) == InterfaceFunction.Thread;

    /// <summary>Where no load shows that an interface is a thread, the shape of the screw or the nut may, or a standard pair of diameters.</summary>
    private void SettleIdleThreads(Shank shank)
    {
        bool isHeld = shank.Loads.Count > 0 || shank.Holds.Exists(hold => hold.Grasp == Grasp.Firm);
        foreach (var hold in shank.Holds)
        {
            // The last thing on a screw is its nut, if it is small enough to be one.
            bool isLast = shank.Form?.IsDriven == true && ((!isHeld && hold.Grasp == Grasp.Equal)
                || (hold == shank.Holds[0] && hold.Grasp != Grasp.None && IsOfScale(shank, hold)
                    && (!IsRound(hold.Component) || SeatedParts.HostOfInsert(reasoning, hold.Component) is not null)));
            isHeld |= isLast;
            foreach (var item in hold.Interfaces)
            {
                if (isLast || (hold.Grasp == Grasp.Firm && (hold.IsNutShaped || shank.Form is { IsHeaded: true } or { IsDriven: true }
                    || (item.Kind == InterfaceKind.Interference && reasoning.Conventions.SizeAt(item) is { } size
                        && size.Misfit(2 * item.Radius ?? 0) < 0.2 * size.Pitch))))
                    functions.Prefer(item, InterfaceFunction.Thread);
            }
        }
    }

    private void NoteShank(Shank shank, List<Hold> threads)
    {
        var (own, form) = (shank.Component, shank.Form!);
        reasoning.Note(own, Trait.Threaded, threads.Count > 0);
        reasoning.Note(own, Trait.TwoThreads, threads.Count > 1);
        reasoning.Note(own, Trait.CarriesNut, shank.Holds.Exists(hold => hold.IsNutShaped));
        reasoning.Note(own, Trait.InHole, shank.Holds.Count > 0 || shank.Heads.Count > 0);
        reasoning.Note(own, Trait.Retained, shank.IsRetained);
        reasoning.Note(own, Trait.DrivesNut, shank.DrivesNut());
        foreach (var hold in threads)
            reasoning.Sizes[own.Id] = reasoning.Conventions.SizeAt(hold.Interfaces.Find(IsThread)!) ?? reasoning.Sizes[own.Id];
        foreach (var load in shank.Loads)
        {
            var (trait, face) = Meaning(shank, load, threads);
            reasoning.Note(own, trait);
            functions.Name(load.Supports[0], load.Start, face);
            // The form's axis ends at the wider head, which is the one that the rivet came with.
            if (load.Holder == own && load.Axis.Direction.Dot(shank.Axis.Direction) < 0 is var fromHead)
            {
                functions.Name(load.Supports[fromHead ? 0 : ^1], own, FaceRole.HeadSupport);
                functions.Name(load.Supports[fromHead ? ^1 : 0], own, FaceRole.BuckTail);
            }
        }
        if (shank.Loads.Exists(load => load.Start == own))
            return;
        foreach (var head in shank.Heads.Where(_ => form.IsHeaded))
            functions.Name(head.Interface, own, FaceRole.HeadSupport);
        foreach (var tip in shank.Tips.Where(tip => shank.Heads.Count == 0 && shank.HoldOf(tip.On) is null))
        {
            reasoning.Note(own, Trait.TipStops);
            functions.Name(tip.Interface, own, FaceRole.Tip);
        }
    }

    /// <summary>What a loop says of its shank, and the face by which it starts.</summary>
    private (Trait, FaceRole) Meaning(Shank shank, Load load, List<Hold> threads)
    {
        Trait IfClamping(Trait trait) => load.Stack.Length > 0 ? trait : 0;
        if (load.Start != shank.Component)
            return (IfClamping(Trait.NutClampsStack), FaceRole.NutSupport);
        if (threads.Count == 0 && load.Holder != shank.Component && shank.Holds.Count == 0)
            return (Trait.BareHead, FaceRole.HeadSupport);
        if (shank.Tips.Exists(tip => tip.Interface == load.Supports[0]))
            return (IfClamping(Trait.TipLocks), FaceRole.Tip);
        if (load.Holder == shank.Component)
            return (Trait.TwoHeadsClampStack, FaceRole.HeadSupport);
        if (HasShoulderAt(shank, shank.Axis.Along(load.Axis.Origin)))
            return (Trait.ShoulderSeated, FaceRole.Shoulder);
        bool isOnHolder = shank.HoldOf(load.Holder)?.IsNutShaped == false
            && load.Stack.All(member => reasoning.FormOf(member)?.HasWasherShape == true);
        return ((isOnHolder ? Trait.HeadOnHolder : 0) | IfClamping(Trait.HeadClampsStack), FaceRole.HeadSupport);
    }

    /// <summary>A shoulder is a level stretch below the head, clearly wider than the thread and narrower than the head.</summary>
    private static bool HasShoulderAt(Shank shank, double seat)
    {
        var form = shank.Form!;
        double above = form.RadiusAt(seat + 0.3 * shank.Radius), below = form.RadiusAt(seat - shank.Radius);
        bool isBelowHead = form.IsHeaded && form.Length - form.HeadLength - seat > 0.6 * shank.Radius;
        bool isLevel = Math.Abs(form.RadiusAt(seat + 0.55 * shank.Radius) - above) < 0.02 * above;
        return isBelowHead && isLevel && above > 1.08 * below && above < 0.92 * form.Radius;
    }

    private bool IsRound(Component component) => reasoning.FormOf(component) is { Kind: FormKind.Ring, Flats: 0, Roundness: > 0.9 };

    private bool IsOfScale(Shank shank, Hold hold)
    {
        var (part, diameter) = (hold.Component.Part, 2 * shank.Radius);
        double cubes = reasoning.Conventions.NutVolume * (IsRound(hold.Component) ? RoundNutShare : 1);
        return part.Volume <= cubes * diameter * diameter * diameter
            && part.Bounds.Diagonal <= WidestNut * diameter && part.Area <= NutArea * diameter * diameter + SlotNutArea
            && (hold.IsNutShaped || reasoning.FormOf(hold.Component) is not { Kind: FormKind.Ring } ring
                || ring.Length <= TallestNut * diameter);
    }

    private void NoteHolder(Shank shank, Hold hold, bool isFastener)
    {
        var holder = hold.Component;
        var form = reasoning.FormOf(holder);
        // A round ring with a bore near the shank's own size is more often a spacer or a bearing.
        bool isPlainRing = IsRound(holder) && form!.Bore > 0.92 * shank.Radius && SeatedParts.HostOfInsert(reasoning, holder) is null;
        if (reasoning.Has(holder, Trait.InsideNut) || (!hold.IsNutShaped && (!isFastener || form?.HasShank == true || isPlainRing)))
            return;
        reasoning.Note(holder, Trait.HoldsFastener);
        if (!IsOfScale(shank, hold))
            return;
        reasoning.Note(holder, Trait.OfFastenerScale);
        reasoning.Sizes[holder.Id] = reasoning.Sizes[shank.Component.Id] ?? reasoning.Conventions.SizeAt(hold.Interfaces[0]);
        foreach (var item in reasoning.Graph.Around(holder))
        {
            if (item.IsBore(reasoning.Conventions.LeastWrap) && item.Inner() != holder && !hold.IsNutShaped
                && !shank.Axis.Carries(item.Axis!.Value, shank.Radius))
                return;
        }
        reasoning.Note(holder, Trait.ServesOne);
        if (isFastener && hold.IsNutShaped)
            reasoning.Ride(holder, shank.Component);
    }

    private void NoteLoad(Shank shank, Load load)
    {
        foreach (var member in load.Stack)
            reasoning.Note(member, Trait.InStack);
        bool isJam = load.Stack.Length == 0 && load.Start != shank.Component && reasoning.Has(load.Start, Trait.OfFastenerScale)
            && reasoning.Has(load.Holder, Trait.OfFastenerScale);
        if (isJam)
        {
            // Of two nuts that bear on each other, the lock nut is the one that clamps no stack, or else the thinner.
            bool Clamps(Component nut) => shank.Loads.Exists(other => other != load && (other.Start == nut || other.Holder == nut));
            bool isStart = Clamps(load.Start) != Clamps(load.Holder) ? Clamps(load.Holder) : load.Start.Part.Volume <= load.Holder.Part.Volume;
            reasoning.Note(isStart ? load.Start : load.Holder, Trait.BearsOnNut);
        }
        foreach (var (nut, support) in (ReadOnlySpan<(Component, ComponentInterface)>)[(load.Start, load.Supports[0]), (load.Holder, load.Supports[^1])])
        {
            if (nut == shank.Component || !reasoning.Has(nut, Trait.OfFastenerScale))
                continue;
            reasoning.Note(nut, Trait.BearsOnStack, !isJam);
            functions.Name(support, nut, FaceRole.NutSupport);
        }
    }

    /// <summary>Finds the rings on a shank from neighbour to neighbour, since a wide washer may be out of the search's reach of the shank itself.</summary>
    private void NoteRings(Shank shank)
    {
        List<Component> reached = [shank.Component];
        foreach (var load in shank.Loads)
        {
            foreach (var member in load.Stack)
                Visit(member);
        }
        foreach (var hold in shank.Holds)
            Visit(hold.Component);
        for (int i = shank.Form is null ? 1 : 0; i < reached.Count; i++)
        {
            foreach (var item in reasoning.Graph.Around(reached[i]))
                Visit(item.Across(reached[i]));
        }

        void Visit(Component ring)
        {
            if (reasoning.FormOf(ring) is not { Kind: FormKind.Ring } form || form.Bore / shank.Radius is < 0.7 or > 1.36 || form.Radius > 7 * shank.Radius
                || reached.Contains(ring) || shank.RingSpan(ring) is not { } span || !shank.Span.Contains(span.Middle))
                return;
            reached.Add(ring);
            if (reasoning.BearingOf(ring) is not null)
                return;
            reasoning.Note(ring, Trait.AroundFastener);
            if (form.HasWasherShape)
                reasoning.Ride(ring, shank.Component);
        }
    }
}
