using Faying.Assemblies;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>The joints between bodies, kept up to date while attachments merge those bodies.</summary>
internal sealed class JointGraph
{
    /// <summary>
    /// No longer path is looked for.
    /// A chain of so many joints can follow any motion of its ends, so closing it would stop nothing.
    /// </summary>
    private const int LongestPath = 12;

    /// <summary>
    /// A search gives up rather than look at more joints than this in one step. Both ends are then frames with thousands.
    /// </summary>
    private const int WidestStep = 500;

    private readonly DisjointSets rigid;
    private readonly Dictionary<int, Dictionary<int, MeantJoint>> around = [];

    public JointGraph(DisjointSets rigid, IEnumerable<MeantJoint> joints)
    {
        this.rigid = rigid;
        foreach (var joint in joints)
            Add(joint);
    }

    public void Add(MeantJoint joint) => Link(rigid.Find(joint.First.Id), rigid.Find(joint.Second.Id), joint);

    /// <summary>Makes the bodies of two components one.</summary>
    public void Merge(Component one, Component other)
    {
        (int first, int second) = (rigid.Find(one.Id), rigid.Find(other.Id));
        if (!rigid.Join(first, second))
            return;
        // A set goes by its lowest id.
        (int kept, int gone) = (Math.Min(first, second), Math.Max(first, second));
        if (!around.Remove(gone, out var moved))
            return;
        foreach (var (neighbour, joint) in moved)
        {
            around[neighbour].Remove(gone);
            Link(kept, neighbour, joint);
        }
    }

    /// <summary>The fewest other joints that close a loop with one, or null if none do.</summary>
    public List<MeantJoint>? RestOfLoop(MeantJoint joint) => RestOfLoop(joint, _ => true);

    /// <summary>The same, of those joints that pass a test.</summary>
    public List<MeantJoint>? RestOfLoop(MeantJoint joint, Func<MeantJoint, bool> passes) =>
        Path(joint.First, joint.Second, other => !ReferenceEquals(other, joint) && passes(other));

    /// <summary>The fewest joints that lead from one component's body to another's, or null if none do.</summary>
    public List<MeantJoint>? Path(Component from, Component to) => Path(from, to, _ => true);

    /// <summary>The same, of those joints that pass a test.</summary>
    public List<MeantJoint>? Path(Component from, Component to, Func<MeantJoint, bool> passes)
    {
        (int start, int end) = (rigid.Find(from.Id), rigid.Find(to.Id));
        if (!around.TryGetValue(start, out var atStart) || !around.ContainsKey(end))
            return null;
        if (atStart.TryGetValue(end, out var direct) && passes(direct))
            return [direct];
        var (near, far) = (new Front(start), new Front(end));
        // A frame may have thousands of joints, so the search always grows from the side that has fewer.
        for (int length = 0; length < LongestPath && near.Edge.Count > 0 && far.Edge.Count > 0; length++)
        {
            if (JointsAt(near) > JointsAt(far))
                (near, far) = (far, near);
            if (JointsAt(near) > WidestStep)
                return null;
            if (Advance(near, far, passes) is { } meeting)
                return [.. near.Back(meeting), .. far.Back(meeting)];
        }
        return null;
    }

    private int JointsAt(Front front) => front.Edge.Sum(body => around[body].Count);

    /// <summary>Takes one front a joint further, and returns the body where it meets the other, if it does.</summary>
    private int? Advance(Front front, Front other, Func<MeantJoint, bool> passes)
    {
        List<int> next = [];
        foreach (int body in front.Edge)
        {
            foreach (var (neighbour, joint) in around[body])
            {
                if (!passes(joint) || !front.Reached.TryAdd(neighbour, (body, joint)))
                    continue;
                if (other.Reached.ContainsKey(neighbour))
                    return neighbour;
                next.Add(neighbour);
            }
        }
        front.Edge = next;
        return null;
    }

    /// <summary>Of two joints between the same bodies, the weightier stays.</summary>
    private void Link(int first, int second, MeantJoint joint)
    {
        if (first == second)
            return;
        if (Around(first).TryGetValue(second, out var known) && known.Weight >= joint.Weight)
            return;
        Around(first)[second] = joint;
        Around(second)[first] = joint;
    }

    private Dictionary<int, MeantJoint> Around(int body) => around.TryGetValue(body, out var joints) ? joints : around[body] = [];

    /// <summary>The bodies that a search has reached from one end, each with the body and the joint that it came by.</summary>
    private sealed class Front(int start)
    {
        public Dictionary<int, (int From, MeantJoint? Joint)> Reached { get; } = new() { [start] = (start, null) };
        public List<int> Edge { get; set; } = [start];

        public IEnumerable<MeantJoint> Back(int body)
        {
            for (var step = Reached[body]; step.Joint is not null; step = Reached[step.From])
                yield return step.Joint;
        }
    }
}
