using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// Two bodies that touch, and that joints move against each other, may be guided by that contact: as a slider is by its slot,
/// or a follower by its cam. Any other such contact is a stop.
/// </summary>
internal static class ContactJoints
{
    /// <summary>Three unit normals that span more volume than this lie in no common plane.</summary>
    private const double LeastBoxVolume = 0.1;

    /// <summary>Walls on both sides of a body are a slot, if a linkage that would be rigid without it can move with it.</summary>
    public static void ProposeSlots(Reasoning reasoning, Bodies bodies)
    {
        const string Evidence = "One lies between two walls of the other, and a linkage moves it.";
        var graph = new JointGraph(reasoning.Rigid, bodies.Joints.Where(joint => joint.Weight >= Weight.Likely));
        foreach (var pair in bodies.Pairs.Where(pair => pair.HasUnexplainedInterfaces).ToList())
        {
            var walls = Walls(pair);
            if (walls.Count == 0 || graph.Path(walls[0].First, walls[0].Second) is not { } path)
                continue;
            var loop = new JointLoop(path);
            var restraints = walls.ConvertAll(wall => Restraint.Of(reasoning, wall, InterfaceFunction.PlanarSupport));
            if (!loop.FrozenByAttachment().Any() || !loop.IsGuidedBy(restraints))
                continue;
            bodies.Put(JointOf(reasoning, walls, restraints, Weight.Sure, Evidence));
            foreach (var pivot in path.Where(joint => joint.Weight == Weight.Likely))
                bodies.Put(pivot.InMovingLoop());
        }
    }

    /// <summary>
    /// A cam is one line or point of contact that ties two motions together.
    /// A line that ties none may still be a pitch surface.
    /// </summary>
    public static IEnumerable<MeantJoint> Cams(Reasoning reasoning, Bodies bodies, JointGraph graph)
    {
        const string Evidence = "One follows the other, as on a cam.";
        foreach (var pair in bodies.Pairs.Where(pair => pair.HasUnexplainedInterfaces))
        {
            bool isCam = IsCam(pair) && pair.First.Pairs.Count(IsCam) == 1 && pair.Second.Pairs.Count(IsCam) == 1;
            bool mayMesh = pair.Interfaces.TrueForAll(item => reasoning.Functions[item].Has(InterfaceFunction.GearMesh));
            if (!isCam && !mayMesh)
                continue;
            var restraints = Restraint.OfAll(reasoning, pair.Interfaces);
            if (restraints.Count == 0 || graph.Path(pair.First.Largest, pair.Second.Largest) is not { } path)
                continue;
            if (isCam && new JointLoop(path).IsGuidedBy(restraints))
                yield return JointOf(reasoning, pair.Interfaces, restraints, Weight.Possible, Evidence);
            else if (mayMesh)
                yield return JointOf(reasoning, pair.Interfaces, restraints, Weight.Remote, Evidence);
        }
    }

    private static bool IsCam(BodyPair pair) =>
        pair.Joint is null
        && pair.Interfaces is [{ Kind: InterfaceKind.Contact, Shape: InterfaceShape.Linear or InterfaceShape.Point }];

    private static MeantJoint JointOf(
        Reasoning reasoning, List<ComponentInterface> contacts, List<Restraint> restraints, Weight weight, string evidence)
    {
        var (type, axis, _, _) = JointRecognition.Motion(new(restraints, reasoning.Graph.Tolerance), isThreaded: false);
        return new(type, weight, contacts[0].First, contacts[0].Second, axis, 0, [evidence])
        {
            Restraints = restraints,
            Contacts = [.. contacts],
        };
    }

    /// <summary>The flat faces that hold one body from opposite sides, unless they box it in altogether.</summary>
    private static List<ComponentInterface> Walls(BodyPair pair)
    {
        var flats = pair.Interfaces.FindAll(item => item is { Shape: InterfaceShape.Planar, Normal: not null });
        var ways = Pushes.Opposed(Pushes.Of(pair, flats));
        return BoxIn(ways) ? [] : flats.FindAll(flat => ways.Exists(way => way.IsParallelTo(flat.Normal!.Value)));
    }

    private static bool BoxIn(List<Vector3D> ways)
    {
        foreach (var one in ways)
        {
            foreach (var other in ways)
            {
                if (ways.Exists(third => one.Cross(other).Dot(third) > LeastBoxVolume))
                    return true;
            }
        }
        return false;
    }
}
