using Faying.Assemblies;
using Faying.Findings;
using Faying.Interfaces;

namespace Faying.Mechanics;

internal enum HintVerb
{
    Frame,
    Fixed,
    Turns,
    Slides,
    Lead,
    Tie,
    Contact,
    Free,
}

/// <summary>One line of a hints file, with the components that its one or two patterns match.</summary>
internal sealed record Hint(int Line, HintVerb Verb, Component[] Subjects, Component[] Others)
{
    /// <summary>How many millimetres a screw advances in a turn, where the hint is on that.</summary>
    public double? Lead { get; init; }
}

/// <summary>One component that a hint says turns or slides, against another or else against the frame.</summary>
internal readonly record struct HintedMotion(Hint Hint, Component Subject, Component? Against)
{
    public bool Turns => Hint.Verb == HintVerb.Turns;
}

/// <summary>What the user knows and geometry cannot show.</summary>
internal sealed class Hints(string file, IReadOnlyList<Hint> hints)
{
    public static Hints None { get; } = new("", []);

    /// <summary>A component of the class that stands still, if a hint names one.</summary>
    public Component? Frame => hints.FirstOrDefault(hint => hint.Verb == HintVerb.Frame)?.Subjects[0];

    /// <summary>The sets of components that move as one.</summary>
    public IEnumerable<Component[]> RigidSets => hints.Where(hint => hint.Verb is HintVerb.Frame or HintVerb.Fixed)
        .Select(hint => (Component[])[.. hint.Subjects, .. hint.Verb == HintVerb.Frame ? [Frame!] : hint.Others]);

    public IEnumerable<HintedMotion> Motions => hints.Where(hint => hint.Verb is HintVerb.Turns or HintVerb.Slides)
        .SelectMany(hint => hint.Subjects.Select(subject => new HintedMotion(hint, subject, hint.Others.FirstOrDefault())));

    /// <summary>The hints that say how a finite-element model joins two components. They say nothing of the mechanism.</summary>
    public IEnumerable<Hint> Connections => hints.Where(hint => hint.Verb is HintVerb.Tie or HintVerb.Contact or HintVerb.Free);

    /// <summary>The last hint that gives the lead of a helical joint, by naming its screw or its nut.</summary>
    public Hint? LeadOf(Joint joint, Func<Component, int> classOf) => joint.Type != JointType.Helical ? null : hints.LastOrDefault(hint =>
        hint.Lead is not null && Array.Exists(hint.Subjects, subject => classOf(subject) == joint.First || classOf(subject) == joint.Second));

    /// <summary>What to say of the hints that had no effect on a mechanism.</summary>
    public IEnumerable<string> Complaints(Mechanism mechanism)
    {
        var idleLeads = hints.Where(hint => hint.Lead is not null).Except(mechanism.Joints.Select(joint => LeadOf(joint, mechanism.ClassOf)).OfType<Hint>());
        return Unmet(mechanism).Select(Complaint).Distinct()
            .Concat(idleLeads.Select(hint => $"{Place(hint)}: {hint.Subjects[0].Path} has no helical joint that this lead could apply to"));
    }

    public string Place(Hint hint) => $"{file}: line {Wording.Number(hint.Line)}";

    /// <summary>The motions that a mechanism does not have.</summary>
    public IEnumerable<HintedMotion> Unmet(Mechanism mechanism) => Motions.Where(motion =>
    {
        int own = mechanism.ClassOf(motion.Subject);
        if (own == (motion.Against is { } other ? mechanism.ClassOf(other) : mechanism.Frame))
            return true;
        return JointOf(motion, mechanism) is { } joint && (motion.Turns ? joint.Turns : joint.Slides).Length == 0;
    });

    /// <summary>The joint that a hint speaks of: the one with the other component's class, or else the one that leads to the frame.</summary>
    public static Joint? JointOf(HintedMotion motion, Mechanism mechanism) =>
        mechanism.Tree.Between(mechanism.ClassOf(motion.Subject), motion.Against is { } other ? mechanism.ClassOf(other) : null) is >= 0 and var place
            ? mechanism.Joints[place] : null;

    private string Complaint(HintedMotion motion) =>
        $"{Place(motion.Hint)}: {motion.Subject.Path} cannot {(motion.Turns ? "turn" : "slide")} under any reading of its interfaces";
}

/// <summary>The components and interfaces that must give way for hinted motions which a first pass did not find.</summary>
internal sealed class Releases
{
    private readonly Dictionary<Component, (Hint Hint, FunctionSet Moving)> components = [];
    private readonly Dictionary<ComponentInterface, FunctionSet> interfaces = [];

    public Releases(IEnumerable<HintedMotion> unmet, Mechanism? mechanism)
    {
        foreach (var motion in unmet)
        {
            var moving = motion.Turns ? FunctionScrews.Turning : FunctionScrews.Sliding;
            // A hint on one member of a class speaks for the joint of the whole class.
            if (Hints.JointOf(motion, mechanism!) is not { } joint)
            {
                components[motion.Subject] = (motion.Hint, moving);
                continue;
            }
            foreach (var item in joint.Interfaces)
                interfaces[item] = moving;
        }
    }

    public static Releases None { get; } = new([], null);

    /// <summary>Whether two components must stay free of each other. Those that one hint names keep their own joints, as a subassembly does.</summary>
    public bool Parts(Component first, Component second) =>
        components.Count > 0 && !ReferenceEquals(components.GetValueOrDefault(first).Hint, components.GetValueOrDefault(second).Hint);

    /// <summary>An interface's candidates, less those that forbid a hinted motion, unless all do. A fit is preferred to a thread that would also turn.</summary>
    public FunctionSet Allowed(ComponentInterface item, FunctionSet candidates)
    {
        var moving = Parts(item.First, item.Second) ? components.GetValueOrDefault(item.First).Moving | components.GetValueOrDefault(item.Second).Moving
            : interfaces.GetValueOrDefault(item);
        var freely = candidates & moving & ~(FunctionSet)InterfaceFunction.Thread;
        return !freely.IsEmpty ? freely : !(candidates & moving).IsEmpty ? candidates & moving : candidates;
    }
}
