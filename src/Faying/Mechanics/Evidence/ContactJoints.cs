using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// Two bodies that touch, and that joints move against each other, may be guided by that contact: as a slider is by its slot,
/// or a follower by its cam. Any other such contact is a stop.
/// </summary>
internal static class ContactJoints
{
    /// <summary>Walls on both sides of a body are a slot, if a linkage that would be rigid without it can move with it.</summary>
    public static void ProposeSlots(Reasoning reasoning, Bodies bodies)
    {
        var graph = new JointGraph(reasoning.Rigid, bodies.Joints.Where(joint => joint.Weight >= Weight.Likely));
        foreach (var pair in bodies.Pairs.Where(IsOpen).ToList())
        {
            if (Walls(pair) is not [var first, ..] walls || graph.Path(first.First, first.Second, _ => true) is not { } path)
                continue;
            var (loop, restraints) = (new JointLoop(path), walls.ConvertAll(wall => Restraint.Of(reasoning, wall, InterfaceFunction.PlanarSupport)));
            if (!loop.FrozenByAttachment().Any() || !loop.IsGuidedBy(restraints))
                continue;
            bodies.Put(JointOf(reasoning, walls, restraints, Weight.Sure, "One lies between two walls of the other, and a linkage moves it."));
            foreach (var pivot in path.Where(joint => joint.Weight == Weight.Likely))
                bodies.Put(pivot.InMovingLoop());
        }
    }

    /// <summary>A cam is one line or point of contact that ties two motions together. A line that ties none may still be a pitch surface.</summary>
    public static IEnumerable<MeantJoint> Cams(Reasoning reasoning, Bodies bodies, JointGraph graph)
    {
        foreach (var pair in bodies.Pairs.Where(IsOpen))
        {
            bool isCam = IsCam(pair) && pair.First.Pairs.Count(IsCam) == 1 && pair.Second.Pairs.Count(IsCam) == 1;
            bool mayMesh = pair.Interfaces.TrueForAll(item => reasoning.Functions[item].Has(InterfaceFunction.GearMesh));
            if (!(isCam || mayMesh) || Restraint.OfAll(reasoning, pair.Interfaces) is not { Count: > 0 } restraints
                || graph.Path(pair.First.Largest, pair.Second.Largest, _ => true) is not { } path)
                continue;
            bool guides = isCam && new JointLoop(path).IsGuidedBy(restraints);
            if (guides || mayMesh)
                yield return JointOf(reasoning, pair.Interfaces, restraints, guides ? Weight.Possible : Weight.Remote, "One follows the other, as on a cam.");
        }
    }

    private static bool IsOpen(BodyPair pair) => pair is { Joint: null or { Weight: Weight.Remote }, Meshes: false, Interfaces.Count: > 0 };

    private static bool IsCam(BodyPair pair) =>
        pair is { Joint: null, Interfaces: [{ Kind: InterfaceKind.Contact, Shape: InterfaceShape.Linear or InterfaceShape.Point }] };

    private static MeantJoint JointOf(Reasoning reasoning, List<ComponentInterface> contacts, List<Restraint> restraints, Weight weight, string evidence)
    {
        var (type, axis, _, _) = JointRecognition.Motion(new(restraints, reasoning.Graph.Tolerance), isThreaded: false);
        return new(type, weight, contacts[0].First, contacts[0].Second, axis, 0, [evidence]) { Restraints = restraints, Contacts = [.. contacts] };
    }

    /// <summary>The flat faces that hold one body from opposite sides, unless they box it in altogether.</summary>
    private static List<ComponentInterface> Walls(BodyPair pair)
    {
        var flats = pair.Interfaces.FindAll(item => item is { Shape: InterfaceShape.Planar, Normal: not null });
        var ways = Supports.Walls(Supports.Pushes(pair, flats));
        var walls = flats.FindAll(flat => ways.Exists(way => way.IsParallelTo(flat.Normal!.Value)));
        bool isBoxedIn = ways.Exists(one => ways.Exists(other => ways.Exists(third => one.Cross(other).Dot(third) > 0.1)));
        return isBoxedIn ? [] : walls;
    }
}
