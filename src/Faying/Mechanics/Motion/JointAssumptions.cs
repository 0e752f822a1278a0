using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// Holds each meant joint against the interfaces between its classes, to say whether it is assumed, and whether it is drawn at
/// a stop.
/// </summary>
internal sealed class JointAssumptions(Reasoning reasoning, int[] classOf)
{
    private readonly ILookup<(int, int), ComponentInterface> between = reasoning.Graph.Interfaces
        .Where(item => classOf[item.First.Id] != classOf[item.Second.Id] && reasoning.Functions.Restrains(item))
        .ToLookup(item => LowerFirst(classOf[item.First.Id], classOf[item.Second.Id]));

    public Joint Explain(Joint joint, MeantJoint meant)
    {
        List<ComponentInterface> guiding = [];
        (JointLimit? lower, JointLimit? upper) = (null, null);
        foreach (var item in between[(joint.First, joint.Second)])
        {
            var blocked = Against(joint, item);
            if (blocked == Blocked.None)
                guiding.Add(item);
            else if (blocked == Blocked.Backward)
                lower ??= new(0, item.First, item.Second);
            else if (blocked == Blocked.Forward)
                upper ??= new(0, item.First, item.Second);
        }
        // Stops on both sides of a joint that surely moves are parts drawn in each other's way.
        if (lower is not null && upper is not null)
            (lower, upper) = (null, null);
        bool isDrawnInFull = !meant.IsBearing || reasoning.Has(meant.First, Trait.HasRaceway);
        var strict = isDrawnInFull ? ByInterfaces(joint, guiding) : null;
        var explained = strict ?? joint with { Interfaces = guiding, Evidence = meant.Evidence };
        return explained with { Lower = lower, Upper = upper };
    }

    private static (int, int) LowerFirst(int one, int other) => (Math.Min(one, other), Math.Max(one, other));

    private Blocked Against(Joint joint, ComponentInterface item)
    {
        if (item.Kind != InterfaceKind.Contact || reasoning.Raceways.ContainsKey(item))
            return Blocked.None;
        var push = item.Push(classOf[item.First.Id] == joint.First ? item.First : item.Second);
        return joint.Type switch
        {
            JointType.Revolute => Stops.AgainstTurn(item, push, joint.Axis),
            JointType.Prismatic => Stops.AgainstSlide(push, joint.Axis.Direction),
            _ => Blocked.None,
        };
    }

    /// <summary>The joint that some interfaces make by themselves, if it is the same as the meant one.</summary>
    private Joint? ByInterfaces(Joint meant, List<ComponentInterface> interfaces)
    {
        if (interfaces.Count == 0)
            return null;
        var space = new ScrewSpace(Restraint.OfAll(reasoning, interfaces), reasoning.Graph.Tolerance);
        if (space.Basis.Count != 6 - meant.Freedoms)
            return null;
        var pairing = new Pairing(interfaces[0].First.Id, interfaces[0].Second.Id)
        {
            Interfaces = interfaces,
            Restraints = space.Essential,
            Space = space,
        };
        var joint = JointRecognition.Of(reasoning, pairing, classOf);
        return AreAlike(joint, meant) ? joint : null;
    }

    private static bool AreAlike(Joint joint, Joint meant)
    {
        if (joint.Type != meant.Type || !joint.Axis.Direction.IsParallelTo(meant.Axis.Direction))
            return false;
        bool turnsAboutAxis = joint.Type is JointType.Revolute or JointType.Cylindrical or JointType.Helical;
        if (turnsAboutAxis && !MeantJoint.AreOneLine(joint.Axis, meant.Axis, 0))
            return false;
        // The limits are stated along the meant direction.
        return joint.Axis.Direction.Dot(meant.Axis.Direction) > 0;
    }
}
