using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// Two bodies that touch and could not be held, because joints move them against each other, may be guided by that contact:
/// as a slider is by its slot, or a follower by its cam. Any other such contact is a stop.
/// </summary>
internal static class ContactJoints
{
    public static IEnumerable<MeantJoint> Find(Reasoning reasoning, Bodies bodies, JointGraph graph)
    {
        foreach (var pair in bodies.Pairs.Where(pair => pair is { Joint: null or { Weight: Weight.Remote }, Meshes: false, Interfaces.Count: > 0 }))
        {
            bool isCam = IsCam(pair) && pair.First.Pairs.Count(IsCam) == 1 && pair.Second.Pairs.Count(IsCam) == 1;
            bool mayMesh = pair.Interfaces.TrueForAll(item => reasoning.Functions[item].Has(InterfaceFunction.GearMesh));
            var contacts = isCam || mayMesh ? pair.Interfaces : Slot(pair);
            if (contacts.Count == 0 || graph.Path(contacts[0].First, contacts[0].Second, _ => true) is not { } path)
                continue;
            var restraints = isCam || mayMesh ? Restraint.OfAll(reasoning, contacts) : contacts.ConvertAll(wall => Restraint.Of(reasoning, wall, InterfaceFunction.PlanarSupport));
            bool guides = restraints.Count > 0 && (isCam || !mayMesh) && new JointLoop(path).IsGuidedBy(restraints);
            if (!guides && !(mayMesh && restraints.Count > 0))
                continue;
            var (type, axis, _, _) = JointRecognition.Motion(new(restraints, reasoning.Graph.Tolerance), isThreaded: false);
            yield return new(type, guides ? Weight.Possible : Weight.Remote, contacts[0].First, contacts[0].Second, axis, 0,
                [isCam || mayMesh ? "One follows the other, as on a cam." : "One lies between two walls of the other, and a linkage moves it."])
            { Pair = pair, Restraints = restraints, Contacts = [.. contacts] };
        }
    }

    private static bool IsCam(BodyPair pair) => pair is { Joint: null, Interfaces: [{ Kind: InterfaceKind.Contact, Shape: InterfaceShape.Linear or InterfaceShape.Point }] };

    /// <summary>The flat faces that hold one body from opposite sides.</summary>
    private static List<ComponentInterface> Slot(BodyPair pair)
    {
        var flats = pair.Interfaces.FindAll(item => item.Shape == InterfaceShape.Planar);
        var walls = Supports.Walls(Supports.Pushes(pair, flats));
        return flats.FindAll(flat => walls.Exists(wall => wall.IsParallelTo(flat.Normal ?? default)));
    }
}
