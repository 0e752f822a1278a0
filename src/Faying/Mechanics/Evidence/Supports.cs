using Faying.Assemblies;
using Faying.Findings;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// The attachments that come from interfaces alone. What is pressed into another body, nests in it or merely rests on it is
/// held, since mock-ups leave out most screws and all glue (the adherence of Shahwan et al. 2012).
/// </summary>
internal sealed class Supports(Reasoning reasoning, Bodies bodies)
{
    /// <summary>An overlap of this share of the smaller solid is no accident: the pocket for it was not cut.</summary>
    private const double LeastEmbedded = 0.08;

    /// <summary>
    /// A solid with under this share of its sibling's volume is a lens, a cap or a label on it, even across a gap.
    /// </summary>
    private const double LargestTrim = 0.01;

    public IEnumerable<Attachment> Firm()
    {
        var machines = Products.Machines(reasoning, bodies);
        foreach (var pair in bodies.Pairs.Where(pair => pair.Interfaces.Count > 0 && !Rollers.Rolls(pair)))
        {
            if (FirmOf(pair, machines) is { } attachment)
                yield return attachment with { Pair = pair };
        }
    }

    public IEnumerable<Attachment> Faint() =>
        bodies.Pairs.Where(pair => pair.HasUnexplainedInterfaces && !Rollers.Rolls(pair)).Select(Nearest);

    /// <summary>A wider clearance lets more loose parts find a body.</summary>
    public IEnumerable<Attachment> Distant() => bodies.Pairs
        .Where(pair => pair is { Interfaces.Count: 0, WideGaps.Count: > 0, Meshes: false, Joint: null })
        .Select(pair => Nearby(pair.WideGaps) with { Normal = null });

    /// <summary>
    /// A pin that stands on a face by its end belongs to that face. This is settled first, since a linkage may hang on it.
    /// </summary>
    public bool IsOfStandingPin(Attachment attachment)
    {
        bool IsPin(Component component)
        {
            if (reasoning.FormOf(component) is not { Kind: FormKind.Rod } rod)
                return false;
            var body = bodies.Of(component);
            bool standsOnEnd = attachment.Normal?.IsParallelTo(rod.AxisOn(component).Direction) == true;
            return standsOnEnd && body.Members.Count == 1 && body.Joints.Count > 0;
        }
        return IsPin(attachment.First) || IsPin(attachment.Second);
    }

    /// <summary>Whether an interface is a contact over some area.</summary>
    public static bool IsFace(ComponentInterface item) => item is { Kind: InterfaceKind.Contact, Area: not null };

    private Attachment? FirmOf(BodyPair pair, HashSet<NamePath> machines)
    {
        if (pair.Joint is null || pair.Joint.Weight == Weight.Remote)
            return Pressed(pair) ?? OneProduct(pair, machines) ?? Embedded(pair) ?? Nested(pair) ?? Resting(pair);
        // The faces beside a pivot or along a guide are part of that joint.
        return pair.Joint.Type == JointType.Revolute ? Pressed(pair) ?? Embedded(pair) : null;
    }

    private static Attachment Make(LinkRule rule, Weight weight, ComponentInterface item, string evidence, double size) =>
        new(rule, weight, item.First, item.Second, evidence) { Size = size };

    private static double AreaOf(List<ComponentInterface> interfaces) => interfaces.Sum(item => item.Area ?? 0);

    private static double SmallerVolume(ComponentInterface item) => Math.Min(item.First.Part.Volume, item.Second.Part.Volume);

    private static double LargerVolume(ComponentInterface item) => Math.Max(item.First.Part.Volume, item.Second.Part.Volume);

    private static Vector3D? OnlyNormal(BodyPair pair)
    {
        var pushes = Pushes.Of(pair, pair.Interfaces.Where(IsFace));
        return pushes.Count > 0 && pushes.TrueForAll(push => push.IsParallelTo(pushes[0])) ? pushes[0] : null;
    }

    private Attachment? Pressed(BodyPair pair)
    {
        bool IsTight(ComponentInterface item) =>
            reasoning.Functions.Chosen(item) is InterfaceFunction.Thread or InterfaceFunction.Adherence
            || (item.Kind == InterfaceKind.Interference && item.IsBore(reasoning.Conventions.LeastWrap));
        if (pair.Interfaces.Find(IsTight) is not { } fit)
            return null;
        return Make(LinkRule.PressFit, Weight.Firm, fit, "One is pressed or screwed into the other.", fit.Volume ?? 0);
    }

    private static Attachment? OneProduct(BodyPair pair, HashSet<NamePath> machines)
    {
        const string Evidence = "They are solids of one product, side by side.";
        static bool IsClose(ComponentInterface item) =>
            item.Kind != InterfaceKind.Clearance || SmallerVolume(item) < LargestTrim * LargerVolume(item);
        var touching = pair.Interfaces.FindAll(item => Products.IsWithinPart(item, machines) && IsClose(item));
        if (touching.Count == 0)
            return null;
        return Make(LinkRule.OneProduct, Weight.Firm, touching[0], Evidence, AreaOf(touching)) with { Normal = OnlyNormal(pair) };
    }

    private static Attachment? Embedded(BodyPair pair)
    {
        var overlap = pair.Interfaces.Find(item => item.Volume > 0 && item.Volume >= LeastEmbedded * SmallerVolume(item));
        if (overlap is null)
            return null;
        string evidence = $"One is sunk into the other by {Wording.Measure(overlap)}.";
        return Make(LinkRule.Embedded, Weight.Firm, overlap, evidence, overlap.Volume!.Value);
    }

    /// <summary>Printed and laser-cut parts nest with a gap all round.</summary>
    private static Attachment? Nested(BodyPair pair)
    {
        const string Evidence = "One is boxed in by the other, and nothing shows that it slides.";
        var walls = Pushes.Opposed(Pushes.Of(pair, pair.Interfaces));
        // Parallel walls alone are a slot, and no box.
        if (walls.TrueForAll(wall => wall.IsParallelTo(walls[0])))
            return null;
        var largest = pair.Interfaces.MaxBy(item => item.Area ?? 0)!;
        return Make(LinkRule.Nested, Weight.Firm, largest, Evidence, AreaOf(pair.Interfaces));
    }

    private static Attachment? Resting(BodyPair pair)
    {
        var faces = pair.Interfaces.FindAll(IsFace);
        if (faces.Count == 0)
            return null;
        double area = AreaOf(faces);
        string evidence = $"One rests on the other over {Wording.Number(area)} mm², and nothing shows that it moves.";
        var largest = faces.MaxBy(item => item.Area)!;
        return Make(LinkRule.Resting, Weight.Firm, largest, evidence, area) with { Normal = OnlyNormal(pair) };
    }

    /// <summary>What has nothing better goes with the body that it clashes with, leans on or comes nearest to.</summary>
    private static Attachment Nearest(BodyPair pair)
    {
        var all = pair.Interfaces;
        if (all.Where(item => item.Kind == InterfaceKind.Interference).MaxBy(item => item.Volume ?? 0) is { } clash)
        {
            double volume = all.Sum(item => item.Volume ?? 0);
            return Make(LinkRule.Embedded, Weight.Faint, clash, "They overlap, and nothing shows that they move.", volume);
        }
        if (all.Find(item => item.Kind == InterfaceKind.Contact) is { } contact)
        {
            double length = all.Sum(item => item.Length ?? 0);
            var leaning = Make(LinkRule.Resting, Weight.Faint, contact, "They touch, and nothing shows that they move.", length);
            return leaning with { Pair = pair };
        }
        return Nearby(all);
    }

    private static Attachment Nearby(List<ComponentInterface> all)
    {
        var nearest = all.MinBy(item => item.Gap)!;
        // Facing area counts for more as the gap closes. A corner that comes near has none, and counts as a square millimetre.
        double closeness = all.Sum(item => (item.Area ?? 1) / item.Gap);
        string evidence = $"They are {Wording.Number(nearest.Gap)} mm apart, and nothing shows that they move.";
        var flat = all.Find(item => item.Shape == InterfaceShape.Planar);
        return Make(LinkRule.Nearby, Weight.Faint, nearest, evidence, closeness) with { Normal = flat?.Normal };
    }
}
