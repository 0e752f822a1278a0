using Faying.Diagnostics;

namespace Faying.Mechanics;

/// <summary>Reasons again where a first pass does not give the motions that the hints ask for.</summary>
internal static class HintedPasses
{
    /// <summary>One pass of reasoning: by some conventions, with some components and interfaces released, and with some joints given.</summary>
    public delegate Mechanism Pass(Conventions conventions, Releases released, List<MeantJoint> hinted);

    public static Mechanism Run(Hints hints, Conventions conventions, Pass pass)
    {
        var mechanism = pass(conventions, Releases.None, []);
        if (hints.Unmet(mechanism).ToList() is { Count: > 0 } unmet)
            mechanism = Again(hints, conventions, pass, mechanism, unmet);
        mechanism.Warnings.AddRange(hints.Complaints(mechanism).Select(Warning.Note));
        return mechanism;
    }

    private static Mechanism Again(Hints hints, Conventions conventions, Pass pass, Mechanism first, List<HintedMotion> unmet)
    {
        // The interfaces say how a component can move that was held by assumption. If they lock it too, it is released from them.
        var strictly = conventions with { AssumesIntent = false };
        var strict = conventions.AssumesIntent ? pass(strictly, Releases.None, []) : first;
        var released = Releases.None;
        if (hints.Unmet(strict).Intersect(unmet).ToList() is { Count: > 0 } locked)
        {
            var freed = pass(strictly, new(locked, strict), []);
            (released, strict) = (new(locked.Except(hints.Unmet(freed)), strict), freed);
        }
        return conventions.AssumesIntent ? pass(conventions, released, [.. unmet.SelectMany(motion => JointFor(motion, strict))]) : strict;
    }

    private static IEnumerable<MeantJoint> JointFor(HintedMotion motion, Mechanism strict)
    {
        if (Hints.JointOf(motion, strict) is not { Interfaces: [var item, ..] } joint)
            yield break;
        yield return new(joint.Type, Weight.Certain, item.First, item.Second, joint.Axis, item.ShaftRadius(), ["A hint says that it moves."])
        {
            IsHinted = true,
            Pitch = joint.Pitch,
            Restraints = joint.Restraints,
        };
    }
}
