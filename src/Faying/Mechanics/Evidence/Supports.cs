using Faying.Assemblies;
using Faying.Findings;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// The attachments that come from interfaces alone. What is pressed into another body, nests in it or merely rests on it is held, since mock-ups
/// leave out most screws and all glue (the adherence of Shahwan et al. 2012).
/// </summary>
internal sealed class Supports(Reasoning reasoning, Bodies bodies)
{
    /// <summary>An overlap of this share of the smaller solid is no accident: the pocket for it was not cut.</summary>
    private const double LeastEmbedded = 0.08;

    /// <summary>A solid with under this share of its sibling's volume is a lens, a cap or a label on it, even across a gap.</summary>
    private const double LargestTrim = 0.01;

    /// <summary>Two pushes are opposed where their cosine is below this.</summary>
    private const double Opposed = -0.9;

    /// <summary>More directions than these tell nothing new, and the limit keeps the work for a pair linear.</summary>
    private const int MostDirections = 32;

    public IEnumerable<Attachment> Firm()
    {
        var machines = Products.Machines(reasoning, bodies);
        foreach (var pair in bodies.Pairs.Where(pair => pair.Interfaces.Count > 0 && !Rollers.Rolls(pair)))
        {
            // The faces beside a pivot or along a guide are part of that joint.
            var attachment = pair.Joint is { Weight: > Weight.Remote } joint ? (joint.Type == JointType.Revolute ? Pressed(pair) ?? Embedded(pair) : null)
                : Pressed(pair) ?? OneProduct(pair, machines) ?? Embedded(pair) ?? Nested(pair) ?? Resting(pair);
            if (attachment is not null)
                yield return attachment with { Pair = pair };
        }
    }

    public IEnumerable<Attachment> Faint() => bodies.Pairs
        .Where(pair => pair is { Interfaces.Count: > 0, Meshes: false, Joint: null or { Weight: Weight.Remote } } && !Rollers.Rolls(pair))
        .Select(Nearest);

    /// <summary>A wider clearance lets more loose parts find a body.</summary>
    public IEnumerable<Attachment> Distant() => bodies.Pairs
        .Where(pair => pair is { Interfaces.Count: 0, WideGaps.Count: > 0, Meshes: false, Joint: null })
        .Select(pair => Nearby(pair.WideGaps) with { Normal = null });

    /// <summary>A pin that stands on a face by its end belongs to that face. This is settled first, since a linkage may hang on it.</summary>
    public bool IsOfStandingPin(Attachment attachment)
    {
        bool IsPin(Component component) => reasoning.FormOf(component) is { Kind: FormKind.Rod } rod && bodies.Of(component) is { Members.Count: 1, Joints.Count: > 0 }
            && attachment.Normal?.IsParallelTo(rod.AxisOn(component).Direction) == true;
        return IsPin(attachment.First) || IsPin(attachment.Second);
    }

    /// <summary>Whether the interfaces lock two bodies by themselves, so that nothing need be assumed.</summary>
    public static bool LeaveNoMotion(Reasoning reasoning, BodyPair pair) =>
        Restraint.OfAll(reasoning, pair.Interfaces) is { Count: > 0 } restraints && new ScrewSpace(restraints, reasoning.Graph.Tolerance).Basis.Count == 6;

    /// <summary>The different directions in which one body of a pair can push the other, across its faces and the gaps between them.</summary>
    public static List<Vector3D> Pushes(BodyPair pair, IEnumerable<ComponentInterface> interfaces)
    {
        List<Vector3D> pushes = [];
        foreach (var item in interfaces.Where(item => item.Shape != InterfaceShape.General))
        {
            if (pushes.Count < MostDirections && pair.Push(item) is { } push && !pushes.Exists(known => known.Dot(push) > 0.999))
                pushes.Add(push);
        }
        return pushes;
    }

    /// <summary>The directions in which two bodies can push each other both ways.</summary>
    public static List<Vector3D> Walls(List<Vector3D> pushes) => pushes.FindAll(push => pushes.Exists(other => other.Dot(push) < Opposed));

    private static Attachment Make(LinkRule rule, Weight weight, ComponentInterface item, string evidence, double size) =>
        new(rule, weight, item.First, item.Second, evidence) { Size = size };

    private static double AreaOf(List<ComponentInterface> interfaces) => interfaces.Sum(item => item.Area ?? 0);

    private static bool IsFace(ComponentInterface item) => item is { Kind: InterfaceKind.Contact, Area: not null };

    private static Vector3D? OnlyNormal(BodyPair pair) =>
        Pushes(pair, pair.Interfaces.Where(IsFace)) is [var first, ..] pushes && pushes.TrueForAll(push => push.IsParallelTo(first)) ? first : null;

    private Attachment? Pressed(BodyPair pair)
    {
        bool IsTight(ComponentInterface item) => reasoning.Functions.Chosen(item) is InterfaceFunction.Thread or InterfaceFunction.Adherence
            || (item.Kind == InterfaceKind.Interference && item.IsBore(reasoning.Conventions.LeastWrap));
        return pair.Interfaces.Find(IsTight) is { } fit
            ? Make(LinkRule.PressFit, Weight.Firm, fit, "One is pressed or screwed into the other.", fit.Volume ?? 0) : null;
    }

    private static Attachment? OneProduct(BodyPair pair, HashSet<NamePath> machines)
    {
        bool IsClose(ComponentInterface item) => item.Kind != InterfaceKind.Clearance
            || Math.Min(item.First.Part.Volume, item.Second.Part.Volume) < LargestTrim * Math.Max(item.First.Part.Volume, item.Second.Part.Volume);
        var touching = pair.Interfaces.FindAll(item => Products.IsWithinOne(item) && !machines.Contains(item.First.PlacedProduct) && IsClose(item));
        if (touching.Count == 0)
            return null;
        var attachment = Make(LinkRule.OneProduct, Weight.Firm, touching[0], "They are solids of one product, side by side.", AreaOf(touching));
        return attachment with { Normal = OnlyNormal(pair) };
    }

    private static Attachment? Embedded(BodyPair pair) =>
        pair.Interfaces.Find(item => item.Volume > 0 && item.Volume >= LeastEmbedded * Math.Min(item.First.Part.Volume, item.Second.Part.Volume)) is { } overlap
            ? Make(LinkRule.Embedded, Weight.Firm, overlap, $"One is sunk into the other by {Wording.Measure(overlap)}.", overlap.Volume!.Value) : null;

    /// <summary>Printed and laser-cut parts nest with a gap all round.</summary>
    private static Attachment? Nested(BodyPair pair)
    {
        var walls = Walls(Pushes(pair, pair.Interfaces));
        if (!walls.Exists(wall => !wall.IsParallelTo(walls[0])))
            return null;
        var largest = pair.Interfaces.MaxBy(item => item.Area ?? 0)!;
        return Make(LinkRule.Nested, Weight.Firm, largest, "One is boxed in by the other, and nothing shows that it slides.", AreaOf(pair.Interfaces));
    }

    private static Attachment? Resting(BodyPair pair)
    {
        var faces = pair.Interfaces.FindAll(IsFace);
        if (faces.Count == 0)
            return null;
        double area = AreaOf(faces);
        string evidence = $"One rests on the other over {Wording.Number(area)} mm², and nothing shows that it moves.";
        return Make(LinkRule.Resting, Weight.Firm, faces.MaxBy(item => item.Area)!, evidence, area) with { Normal = OnlyNormal(pair) };
    }

    /// <summary>What has nothing better goes with the body that it clashes with, leans on or comes nearest to.</summary>
    private static Attachment Nearest(BodyPair pair)
    {
        var all = pair.Interfaces;
        if (all.Where(item => item.Kind == InterfaceKind.Interference).MaxBy(item => item.Volume ?? 0) is { } clash)
            return Make(LinkRule.Embedded, Weight.Faint, clash, "They overlap, and nothing shows that they move.", all.Sum(item => item.Volume ?? 0));
        if (all.Find(item => item.Kind == InterfaceKind.Contact) is { } contact)
            return Make(LinkRule.Resting, Weight.Faint, contact, "They touch, and nothing shows that they move.", all.Sum(item => item.Length ?? 0)) with { Pair = pair };
        return Nearby(all);
    }

    private static Attachment Nearby(List<ComponentInterface> all)
    {
        var nearest = all.MinBy(item => item.Gap)!;
        // Facing area counts for more as the gap closes. A corner that comes near has none, and counts as a square millimetre.
        double closeness = all.Sum(item => (item.Area ?? 1) / item.Gap);
        string evidence = $"They are {Wording.Number(nearest.Gap)} mm apart, and nothing shows that they move.";
        return Make(LinkRule.Nearby, Weight.Faint, nearest, evidence, closeness) with { Normal = all.Find(item => item.Shape == InterfaceShape.Planar)?.Normal };
    }
}
