using Faying.Assemblies;
using Faying.Findings;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Finds the solids that stand for a space rather than a part: bounding volumes, enclosures for a simulation, potting.</summary>
internal sealed class Envelopes(Mechanism mechanism)
{
    /// <summary>A solid is wholly held where this share of it is. The rest is room for the error of the volume.</summary>
    public const double WhollyHeld = 0.97;

    /// <summary>A part that has less than this share of itself in envelopes does not belong there: it breaks a keep-out zone.</summary>
    private const double LeastInside = 0.2;

    /// <summary>One solid inside another is a pocket that was not cut. Two or more that are no fasteners hardly are,</summary>
    private const int LeastHeld = 2;

    /// <summary>above all if they have this many shapes. A row of like magnets or pins has one.</summary>
    private const int LeastShapes = 3;

    private readonly Dictionary<Component, int> heldCounts = [];

    public Explanation? Explain(Component first, Component second)
    {
        var (guest, envelope) = first.Part.Volume < second.Part.Volume ? (first, second) : (second, first);
        if (!IsEnvelope(envelope))
            return null;
        double inside = Overlaps(guest).Where(item => IsEnvelope(item.Across(guest))).Sum(item => item.Volume ?? 0);
        if (inside < LeastInside * guest.Part.Volume)
            return null;
        return new(Intent.Envelope, $"One is an envelope: it has no holes, and wholly holds {Wording.Count(heldCounts[envelope], "other solid")}.");
    }

    private IEnumerable<ComponentInterface> Overlaps(Component component) =>
        mechanism.Graph.Around(component).Where(item => item.Kind == InterfaceKind.Interference);

    private bool IsEnvelope(Component component)
    {
        if (!heldCounts.TryGetValue(component, out int count))
            heldCounts[component] = count = HeldByEnvelope(component);
        return count > 0;
    }

    /// <summary>How many solids a component holds as an envelope, or zero if it is none.</summary>
    private int HeldByEnvelope(Component component)
    {
        var shares = Overlaps(component)
            .Where(item => item.Across(component).Part.IsSolid && mechanism.RoleOf(item.Across(component)) is null)
            .AggregateBy(item => item.Across(component), 0.0, (share, item) => share + (item.Volume ?? 0) / item.Across(component).Part.Volume)
            .Where(entry => entry.Value >= LeastInside && entry.Key.Part.Volume < WhollyHeld * component.Part.Volume)
            .ToDictionary();
        var held = shares.Keys.Where(solid => shares[solid] >= WhollyHeld).ToList();
        if (held.Count < LeastHeld || mechanism.Facts.Rounds.Of(component).Any(round => round.Local.IsWholeHole))
            return 0;

        bool BearsOnAnother(Component solid) =>
            mechanism.Graph.Around(solid).Any(item => Supports.IsFace(item) && shares.ContainsKey(item.Across(solid)));
        int shapes = held.DistinctBy(solid => (float)solid.Part.Volume).Count();
        // A real part would bear on something.
        bool standsFree = shapes > 1 && !mechanism.Graph.Around(component).Any(Supports.IsFace);
        return held.Exists(BearsOnAnother) || shapes >= LeastShapes || standsFree ? held.Count : 0;
    }
}
