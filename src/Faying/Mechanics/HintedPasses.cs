using Faying.Diagnostics;

namespace Faying.Mechanics;

/// <summary>Reasons again where a first pass does not give the motions that the hints ask for.</summary>
internal static class HintedPasses
{
    /// <summary>
    /// One pass of reasoning: by some conventions, with some components and interfaces released, and with some joints given.
    /// </summary>
    public delegate Mechanism Pass(Conventions conventions, Releases released, List<MeantJoint> hinted);

    public static Mechanism Run(Hints hints, Conventions conventions, Pass pass)
    {
        var mechanism = pass(conventions, Releases.None, []);
        var unmet = hints.Unmet(mechanism).ToList();
        if (unmet.Count > 0)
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
        var locked = hints.Unmet(strict).Intersect(unmet).ToList();
        if (locked.Count > 0)
        {
            var freed = pass(strictly, new(locked, strict), []);
            // Only the releases that gave their motion are kept.
            released = new(locked.Except(hints.Unmet(freed)), strict);
            strict = freed;
        }
        if (!conventions.AssumesIntent)
            return strict;
        return pass(conventions, released, [.. unmet.Select(motion => JointFor(motion, strict)).OfType<MeantJoint>()]);
    }

    /// <summary>The joint that the strict reading has for a hinted motion, as one that the weighing must keep.</summary>
    private static MeantJoint? JointFor(HintedMotion motion, Mechanism strict)
    {
        const string Evidence = "A hint says that it moves.";
        var joint = Hints.JointOf(motion, strict);
        if (joint is null || joint.Interfaces.Count == 0)
            return null;
        var item = joint.Interfaces[0];
        return new(joint.Type, Weight.Certain, item.First, item.Second, joint.Axis, item.ShaftRadius(), [Evidence])
        {
            IsHinted = true,
            Pitch = joint.Pitch,
            Restraints = joint.Restraints,
        };
    }
}
