using System.Numerics;

namespace Faying.Mechanics;

/// <summary>Applies the rules to each component's traits, and puts the outcome into words once for all components that share it.</summary>
internal sealed class Designator(Reasoning reasoning)
{
    private const int MostRivals = 2;

    private readonly Dictionary<(Trait, ThreadSize?, string?), ComponentRole?> known = [];

    public ComponentRole?[] Assign()
    {
        var components = reasoning.Components;
        var roles = new ComponentRole?[components.Count];
        Dictionary<(int, int), (Trait Twin, ThreadSize? Size)> twins = [];
        for (int id = 0; id < roles.Length; id++)
        {
            roles[id] = RoleFor(reasoning.Traits[id], reasoning.Sizes[id], reasoning.SizeNames[id]);
            if (roles[id] is { } role && Twin(role, reasoning.Traits[id]) is not 0 and var twin)
                twins.TryAdd(ShapeKey(id), (twin, role.Size));
        }
        for (int id = 0; id < roles.Length && twins.Count > 0; id++)
        {
            if (roles[id] is null or { Designation: Designation.Pin or Designation.Shaft } && twins.TryGetValue(ShapeKey(id), out var twin))
                roles[id] = RoleFor(reasoning.Traits[id] | twin.Twin, twin.Size, null);
        }
        return roles;
    }

    /// <summary>Files often hold copies of a part rather than instances, so shapes are told apart by volume and area, to about one part in 5,000.</summary>
    private (int, int) ShapeKey(int id) =>
        reasoning.Components[id].Part is var part ? ((int)(5000 * Math.Log(part.Volume)), (int)(5000 * Math.Log(part.Area))) : default;

    private static Trait Twin(ComponentRole role, Trait traits) => role.Designation.Family() switch
    {
        Family.Screw => (traits & Trait.Headless) != 0 ? Trait.TwinOfSetScrew : Trait.TwinOfCapScrew,
        Family.Nut => Trait.TwinOfNut,
        Family.Washer when role.Designation == Designation.Washer => Trait.TwinOfWasher,
        Family.Rivet => Trait.TwinOfRivet,
        _ => 0,
    };

    private ComponentRole? RoleFor(Trait traits, ThreadSize? size, string? sizeName)
    {
        if (traits == 0)
            return null;
        if (!known.TryGetValue((traits, size, sizeName), out var role))
            known[(traits, size, sizeName)] = role = DesignationRules.Winner(traits) is { } rule
                ? Explain(rule, traits, size, sizeName) : null;
        return role;
    }

    private static ComponentRole Explain(DesignationRule winner, Trait traits, ThreadSize? size, string? sizeName)
    {
        List<string> evidence = [.. winner.Evidence];
        if (winner.ByShape)
            evidence.Add("Its interfaces were not enough, so its shape decided.");
        var family = winner.Designation.Family();
        // A rival is a designation of the same family, or any for which the component has something to show.
        var rivals = DesignationRules.All
            .Where(rule => rule.Designation != winner.Designation && !rule.ByShape
                && (rule.Designation.Family() == family || 2 * Count(rule.Needs & traits) >= Count(rule.Needs) + 1))
            .OrderBy(rule => Count(rule.Needs & ~traits)).DistinctBy(rule => rule.Designation).Take(MostRivals)
            .Select(rule => new Rival(rule.Designation, Objection(rule, traits)));
        bool isThreaded = family is Family.Screw or Family.Stud or Family.Nut;
        return new(winner.Designation, isThreaded ? size : null, winner.ByShape, evidence, [.. rivals])
        {
            SizeName = family is Family.Guide or Family.Washer || winner.Designation == Designation.Pin ? sizeName : null,
        };
    }

    private static string Objection(DesignationRule rule, Trait traits) =>
        (rule.Needs & ~traits).Each().Select(trait => TraitWords.Of(trait).Fails)
            .Concat((rule.Forbids & traits).Each().Select(trait => TraitWords.Of(trait).Holds))
            .FirstOrDefault("A more specific rule fits.");

    private static int Count(Trait traits) => BitOperations.PopCount((ulong)traits);
}
