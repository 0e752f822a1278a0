using Faying.Assemblies;
using Faying.Findings;
using Faying.Interfaces;
using Faying.Threading;
using static Faying.Mechanics.CheckWording;

namespace Faying.Mechanics;

/// <summary>Finds the empty holes that are meant for one screw, and lie so far apart that it could not pass them both.</summary>
internal sealed class MisalignedHoles(Mechanism mechanism, Surroundings surroundings)
{
    /// <summary>
    /// Holes may miss by this share of the screw's diameter beyond its play, and by at most so many millimetres.
    /// Rounded coordinates account for as much, and a drill takes it out.
    /// </summary>
    private const double Slack = 0.1, MostSlack = 0.25;

    /// <summary>Where no standard screw suits two holes, the pin is taken to be this share of the narrower one.</summary>
    private const double UsualPin = 0.9;

    /// <summary>Holes that do not even overlap belong together only in a pattern of so many.</summary>
    private const int FewestApart = 3;

    private readonly FacingHoles facing = new(surroundings, mechanism.Facts.Rounds);

    /// <summary>The least distance by which holes must miss, beyond the play of a screw of some diameter.</summary>
    public static double LeastMiss(double diameter, double tolerance) =>
        Math.Max(Math.Min(Slack * diameter, MostSlack), 2 * tolerance);

    /// <summary>One finding for each pair of components. The pairs that place two parts alike share the search.</summary>
    public IEnumerable<Finding> Find(Workers workers)
    {
        bool[] isDrilled = [.. mechanism.Facts.Components.Select(IsDrilled)];
        var alike = mechanism.Graph.ByPair(item => isDrilled[item.First.Id] && isDrilled[item.Second.Id]).Where(AreFixed)
            .GroupBy(pair => pair[0].Local, ReferenceEqualityComparer.Instance).ToList();
        Finding[] Examine(int place)
        {
            var (patterns, inLine) = MissingPatterns(alike[place].First()[0]);
            return patterns.Count == 0 ? [] : [.. alike[place].Select(pair => Judge(pair, patterns, inLine)).OfType<Finding>()];
        }
        return workers.Map(alike.Count, Examine, 64).SelectMany(found => found);
    }

    /// <summary>A disc with a bolt circle may pass for a washer, but then it has rounds on three axes or more.</summary>
    private bool IsDrilled(Component component)
    {
        bool isFastener = mechanism.RoleOf(component)?.Designation.Family()
            is Family.Screw or Family.Stud or Family.Nut or Family.Washer or Family.Rivet;
        if (isFastener && mechanism.Facts.Rounds.LinesOf(component.Part).Length < 3)
            return false;
        return mechanism.Facts.BearingOf(component) is null && surroundings.HolesOf(component.Part).Length > 0;
    }

    /// <summary>The holes of parts that move against each other line up in some other position, or never.</summary>
    private bool AreFixed(ComponentInterface[] pair)
    {
        // Under strict motion nothing holds two parts whose screws are not drawn.
        bool rests = Array.Exists(pair, item => item is { Kind: InterfaceKind.Contact, Shape: InterfaceShape.Planar });
        return mechanism.ClassOf(pair[0].First) == mechanism.ClassOf(pair[0].Second)
            || (rests && !mechanism.Conventions.AssumesIntent);
    }

    private ThreadSize? ScrewFor(HolePair pair) =>
        AbsentFasteners.SizeFor(mechanism.Conventions.Sizes, 2 * pair.Narrow, 2 * pair.Wide);

    private double PlayOf(HolePair pair)
    {
        double radius = ScrewFor(pair)?.Diameter / 2 ?? UsualPin * pair.Narrow;
        return Math.Max(0, pair.Narrow - radius) + Math.Max(0, pair.Wide - radius);
    }

    private bool Misses(HolePair pair)
    {
        double least = LeastMiss(2 * pair.Narrow, mechanism.Graph.Tolerance);
        return pair.Offset > least && pair.SuitsScrew && pair.Offset - PlayOf(pair) > least;
    }

    /// <summary>The holes that miss, for each pattern in which that is no accident, and how many other pairs line up.</summary>
    private (List<List<HolePair>> Patterns, int InLine) MissingPatterns(ComponentInterface item)
    {
        var (first, second) = (item.First.Part, item.Second.Part);
        var all = facing.All(first, second, ComponentPairs.Relative(item.First, item.Second));
        if (!all.Exists(Misses))
            return ([], 0);
        var rest = facing.Nearest(first, second, all).FindAll(pair => pair.SuitsScrew);
        List<List<HolePair>> patterns = [];
        while (rest.Find(Misses) is { } model)
        {
            bool Belongs(HolePair pair) => pair.IsLike(model) || AreShiftedAlike(pair, model);
            var pattern = rest.FindAll(Belongs);
            rest.RemoveAll(Belongs);
            if (IsMeant(pattern, facing.CountLike(first, model.First), facing.CountLike(second, model.Second)))
                patterns.Add(pattern.FindAll(Misses));
        }
        return (patterns, rest.Count);
    }

    /// <summary>
    /// Spare holes and grids of holes lie over each other by chance, but then only some do.
    /// In a pattern that was meant to match, every hole of one of the parts has a partner, or all are off by the same step.
    /// </summary>
    private bool IsMeant(List<HolePair> pattern, int inFirst, int inSecond)
    {
        bool isComplete = pattern.Count >= Math.Min(inFirst, inSecond);
        if (pattern is [var lone])
        {
            bool isForScrew = 2 * lone.Narrow <= AbsentFasteners.WidestLoneScrew && ScrewFor(lone) is not null;
            return isComplete && isForScrew && lone.Offset < lone.Wide - 2 * mechanism.Graph.Tolerance;
        }
        bool isShifted = pattern.TrueForAll(pair => AreShiftedAlike(pair, pattern[0]));
        if (pattern.TrueForAll(pair => pair.Overlaps))
            return isComplete || isShifted;
        return isComplete && pattern.Count >= FewestApart && (isShifted || inFirst == inSecond);
    }

    private bool AreShiftedAlike(HolePair one, HolePair other) =>
        one.Shift.DistanceTo(other.Shift) <= 2 * mechanism.Graph.Tolerance;

    private Finding? Judge(ComponentInterface[] interfaces, List<List<HolePair>> patterns, int inLine)
    {
        var (first, second) = (interfaces[0].First, interfaces[0].Second);
        bool AreOpen(List<HolePair> pattern) => pattern.TrueForAll(pair => IsOpen(first, second, pair, pattern.Count));
        var open = patterns.Where(AreOpen).SelectMany(pattern => pattern).ToList();
        if (open.Count == 0)
            return null;
        var worst = open.MaxBy(pair => Math.Round(pair.Offset, 2))!;
        string about = open.TrueForAll(pair => Length(pair.Offset) == Length(worst.Offset)) ? "" : "up to ";
        string apart = $"{about}{Length(worst.Offset)} out of line";
        string holes = open.Count == 1 ? "a pair of holes" : $"{open.Count} pairs of holes";
        string screw = ScrewFor(worst) is { } size ? $"the {size.Name} screw that they suit" : "a screw";
        double play = PlayOf(worst);
        string message = $"{mechanism.Name(first)} and {mechanism.Name(second)} have {holes} {apart}, "
            + $"and {screw} has {(Math.Round(play, 2) > 0 ? $"only {Length(play)} of" : "no")} play";
        return new(FindingKind.MisalignedHoles, [first, second], message)
        {
            // Where another pattern holds the two together, this one may be for some other mounting.
            Severity = inLine > 1 ? Severity.Medium : Severity.High,
            Interfaces = interfaces,
            Location = first.Placement.Apply(worst.First.Axis.At(worst.Mouth)),
            Size = worst.Offset - play,
            Cause = $"their holes are {apart}",
        };
    }

    /// <summary>Whether two holes open toward each other, with nothing in them and no other partner.</summary>
    private bool IsOpen(Component first, Component second, HolePair pair, int count)
    {
        Round one = pair.First.Transformed(first.Placement), other = pair.Second.Transformed(second.Placement);
        bool HasFloor(Component owner, Round hole, bool atMouth)
        {
            bool opensAtStart = hole.Axis.Along(one.Axis.At(pair.Mouth)) < hole.Length / 2;
            double beyond = Pockets.PastDrillPoint * hole.Radius;
            return owner.Holds(hole.Axis.At(opensAtStart == atMouth ? -beyond : hole.Length + beyond));
        }
        if (HasFloor(first, one, atMouth: true) || HasFloor(second, other, atMouth: true))
            return false;
        // Two pockets are for magnets, unless they are deep enough for dowels and one of several.
        bool mayBeDowel = count > 1 && one.Length >= one.Diameter && other.Length >= other.Diameter;
        if (!mayBeDowel && HasFloor(first, one, atMouth: false) && HasFloor(second, other, atMouth: false))
            return false;
        return !surroundings.IsFilled(first, one) && !surroundings.IsFilled(second, other);
    }
}
