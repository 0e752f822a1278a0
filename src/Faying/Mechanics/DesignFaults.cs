using Faying.Assemblies;
using Faying.Findings;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>The two design defects that Shahwan et al. (2012, section 4.8) draw from a mock-up's consistency.</summary>
internal static class DesignFaults
{
    /// <summary>A wheel is rounder than this, with its teeth. A block or a carriage is not.</summary>
    private const double LeastWheelRoundness = 0.8;

    /// <summary>A rod that stands out of its bore by this many diameters has room for a stroke.</summary>
    private const double LeastStroke = 3;

    /// <summary>Parallel flat supports of one pair that face the same way. Machining leaves only one of them bearing.</summary>
    public static IEnumerable<Finding> DoubleContacts(InterfaceGraph graph)
    {
        List<ComponentInterface> flats = [];
        foreach (var item in graph.Interfaces)
        {
            if (item is not { Kind: InterfaceKind.Contact, Shape: InterfaceShape.Planar })
                continue;
            if (flats.Count > 0 && (flats[0].First != item.First || flats[0].Second != item.Second))
            {
                if (Doubled(flats, graph) is { } finding)
                    yield return finding;
                flats.Clear();
            }
            flats.Add(item);
        }
        if (Doubled(flats, graph) is { } last)
            yield return last;
    }

    /// <summary>Classes that a guide lets slide, with no loop, mesh, stop or hint to account for it.</summary>
    public static IEnumerable<Finding> FreeTranslations(Reasoning reasoning, Kinematics kinematics, Hints hints)
    {
        var (classOf, tree, assembly) = (kinematics.ClassOf, kinematics.Tree, reasoning.Graph.Assembly);
        HashSet<int> meant = [.. hints.Motions.Select(motion =>
            tree.Between(classOf[motion.Subject.Id], motion.Against is { } other ? classOf[other.Id] : null))];
        var closures = kinematics.Joints.Where((joint, place) => tree.Closes(place, joint)).Select(joint => (joint.First, joint.Second))
            .Concat(kinematics.Couplings.Select(coupling => (classOf[coupling.Wheel.Id], classOf[coupling.Mate.Id])));
        foreach (int hanging in tree.Hanging(closures))
        {
            var (joint, members) = (kinematics.Joints[tree.Joints[hanging]], kinematics.Classes[hanging]);
            if (joint.Type is not (JointType.Prismatic or JointType.Cylindrical) || joint.OneSided || joint.Assumed || meant.Contains(tree.Joints[hanging]))
                continue;
            if (reasoning.Conventions.AssumesIntent && !joint.Interfaces.Any(item => IsSeatOfHubOrPin(reasoning, item)))
                continue;
            var stops = members.SelectMany(member => reasoning.Graph.Around(member).Where(item => classOf[item.Across(member).Id] != hanging)
                .Select(item => item.Push(member)?.Dot(joint.Axis.Direction) ?? 0));
            if (stops.Any(thrust => thrust > 0.7) && stops.Any(thrust => thrust < -0.7))
                continue;
            var guide = joint.Interfaces[0];
            var (sliding, guiding) = classOf[guide.First.Id] == hanging ? (guide.First, guide.Second) : (guide.Second, guide.First);
            yield return new(FindingKind.FreeTranslation, [sliding, guiding],
                $"{assembly.NameOf(sliding)} can slide along {assembly.NameOf(guiding)}, and nothing drives it or holds it there")
            { Interfaces = joint.Interfaces };
        }
    }

    /// <summary>A wheel on its shaft and a pin in its hole are meant to stay. What runs in a guide or along a rod is meant to slide.</summary>
    private static bool IsSeatOfHubOrPin(Reasoning reasoning, ComponentInterface item)
    {
        if (!item.IsBore(reasoning.Conventions.LeastWrap) || item.Axis is not { } axis)
            return false;
        var (shaft, hub, radius) = (item.Inner(), item.Across(item.Inner()), item.ShaftRadius());
        if (reasoning.BearingOf(hub) is not null)
            return false;
        bool isWheel = reasoning.FormOf(hub) is { } form && form.Roundness > LeastWheelRoundness && axis.Carries(form.AxisOn(hub), radius);
        return isWheel || shaft.SpanAlong(axis).Length - item.Local.Span.Length < LeastStroke * 2 * radius;
    }

    private static Finding? Doubled(List<ComponentInterface> flats, InterfaceGraph graph)
    {
        for (int i = 1; i < flats.Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                PairInterface one = flats[j].Local, other = flats[i].Local;
                if (one.Normal is not { } normal || !(other.Normal?.Dot(normal) > 0.99999)
                    || Math.Abs((other.Location - one.Location).Dot(normal)) is var apart && apart <= 5 * graph.Tolerance)
                    continue;
                Component[] pair = [flats[0].First, flats[0].Second];
                string message = $"{Wording.Paths(graph.Assembly, pair)} bear the same way "
                    + $"on two faces {Wording.Length(apart)} apart, and only one can touch";
                return new(FindingKind.DoubleContact, pair, message) { Interfaces = [flats[j], flats[i]], Size = apart };
            }
        }
        return null;
    }
}
