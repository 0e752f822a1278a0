using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>The bodies as they stand at one step of the weighing, and what lies between each two.</summary>
internal sealed class Bodies
{
    /// <summary>
    /// A longer skewer is looked at only from neighbour to neighbour, so that the pairs do not grow with its square.
    /// </summary>
    private const int MostOnAxle = 24;

    private readonly Reasoning reasoning;
    private readonly Dictionary<int, RigidBody> bodies = [];
    private readonly Dictionary<(int, int), BodyPair> pairs = [];

    public Bodies(
        Reasoning reasoning, List<ComponentInterface> interfaces, List<Mate> mates, List<Axle> axles, List<MeantJoint> given)
    {
        this.reasoning = reasoning;
        foreach (var item in interfaces)
        {
            var pair = PairOf(item.First, item.Second);
            if (reasoning.Functions.Chosen(item) == InterfaceFunction.GearMesh)
                pair.Meshes = true;
            else if (reasoning.IsWideGap(item))
                pair.WideGaps.Add(item);
            else
                pair.Interfaces.Add(item);
        }
        foreach (var mate in mates)
            PairOf(mate.First.Component, mate.Second.Component).Mates.Add(mate);
        foreach (var axle in axles)
        {
            foreach (var pair in PairsOn(axle))
                pair.Axles.Add(axle);
        }
        // The bodies of a given joint need their members too, though nothing else may lie between them.
        foreach (var joint in given)
            PairOf(joint.First, joint.Second);

        if (pairs.Count == 0)
            return;
        foreach (var component in reasoning.Components)
            bodies.GetValueOrDefault(reasoning.Rigid.Find(component.Id))?.Add(component);
    }

    /// <summary>The bodies that have anything to do with another.</summary>
    public IEnumerable<RigidBody> All => bodies.Values;

    public IEnumerable<BodyPair> Pairs => pairs.Values;
    public IEnumerable<MeantJoint> Joints => Pairs.Select(pair => pair.Joint).OfType<MeantJoint>();

    public RigidBody Of(Component component)
    {
        int id = reasoning.Rigid.Find(component.Id);
        return bodies.TryGetValue(id, out var body) ? body : bodies[id] = new(reasoning, id);
    }

    public RigidBody Of(PlacedRound round) => Of(round.Component);

    /// <summary>The pair of two components' bodies, which must differ. It is made if there is none yet.</summary>
    public BodyPair PairOf(Component one, Component other)
    {
        var (first, second) = (Of(one), Of(other));
        if (first.Id > second.Id)
            (first, second) = (second, first);
        if (pairs.TryGetValue((first.Id, second.Id), out var pair))
            return pair;
        pairs[(first.Id, second.Id)] = pair = new(reasoning, first, second);
        first.Pairs.Add(pair);
        second.Pairs.Add(pair);
        return pair;
    }

    /// <summary>Gives the pair of a joint's bodies that joint, in place of any that it had.</summary>
    public void Put(MeantJoint joint)
    {
        var pair = PairOf(joint.First, joint.Second);
        joint = joint with { Pair = pair };
        foreach (var body in (ReadOnlySpan<RigidBody>)[pair.First, pair.Second])
        {
            if (pair.Joint is { } old)
                body.Joints.RemoveAll(other => ReferenceEquals(other, old));
            body.Joints.Add(joint);
        }
        pair.Joint = joint;
    }

    private IEnumerable<BodyPair> PairsOn(Axle axle)
    {
        Component[] onePerBody = [.. axle.Components.DistinctBy(component => reasoning.Rigid.Find(component.Id))];
        if (onePerBody.Length > MostOnAxle)
        {
            return axle.Mates
                .Where(mate => !reasoning.AreLocked(mate.First.Component, mate.Second.Component))
                .Select(mate => PairOf(mate.First.Component, mate.Second.Component))
                .Distinct();
        }
        List<BodyPair> all = [];
        for (int one = 0; one < onePerBody.Length; one++)
        {
            for (int other = 0; other < one; other++)
                all.Add(PairOf(onePerBody[one], onePerBody[other]));
        }
        return all;
    }
}
