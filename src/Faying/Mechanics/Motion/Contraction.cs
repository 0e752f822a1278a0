using Faying.Interfaces;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>All that lies between two classes, which are named by a component of each.</summary>
internal sealed class Pairing(int first, int second)
{
    public int First { get; set; } = first;
    public int Second { get; set; } = second;
    public List<ComponentInterface> Interfaces { get; set; } = [];
    public List<Restraint> Restraints { get; set; } = new(1);

    /// <summary>The evidence that its restraints come from, where they are not those of its interfaces.</summary>
    public MeantJoint? Meant { get; set; }

    /// <summary>Null until the restraints have been looked at, and again whenever they change.</summary>
    public ScrewSpace? Space { get; set; }
}

/// <summary>
/// Joins every two classes whose interfaces leave no motion, and pools what each had with its neighbours, until none is left to join
/// (Foucault and Léon 2010, section 4.4). The class with fewer neighbours is the one that moves, so the whole takes n log n steps.
/// </summary>
internal sealed class Contraction(DisjointSets rigid, double tolerance)
{
    private readonly Dictionary<int, Dictionary<int, Pairing>> around = [];
    private readonly Queue<Pairing> waiting = [];

    public void Add(MeantJoint joint)
    {
        foreach (var restraint in joint.Restraints)
            Add(joint.First.Id, joint.Second.Id, restraint, null)?.Meant = joint;
    }

    /// <summary>Returns the pairing of the two components' classes, or null if they are in one.</summary>
    public Pairing? Add(int first, int second, Restraint restraint, ComponentInterface? item)
    {
        (first, second) = (rigid.Find(first), rigid.Find(second));
        if (first == second)
            return null;
        if (!Around(first).TryGetValue(second, out var pairing))
            waiting.Enqueue(Around(first)[second] = Around(second)[first] = pairing = new(first, second));
        pairing.Restraints.Add(restraint);
        if (item is not null)
            pairing.Interfaces.Add(item);
        return pairing;
    }

    /// <summary>The pairings that still move.</summary>
    public List<Pairing> Run()
    {
        while (waiting.TryDequeue(out var pairing))
        {
            if (pairing.Space is not null || pairing.Restraints.Count == 0)
                continue;
            pairing.Space = new(pairing.Restraints, tolerance);
            pairing.Restraints = pairing.Space.Essential;
            if (pairing.Space.Basis.Count == 6)
                Join(pairing.First, pairing.Second);
        }
        return [.. around.SelectMany(entry => entry.Value.Values.Where(pairing => pairing.First == entry.Key))];
    }

    private Dictionary<int, Pairing> Around(int member) => around.TryGetValue(member, out var pairings) ? pairings : around[member] = [];

    private void Join(int first, int second)
    {
        rigid.Join(first, second);
        (int kept, int gone) = around[first].Count >= around[second].Count ? (first, second) : (second, first);
        around.Remove(gone, out var moved);
        foreach ((int neighbour, var pairing) in moved!)
        {
            around[neighbour].Remove(gone);
            if (neighbour == kept)
                continue;
            if (!around[kept].TryGetValue(neighbour, out var existing))
            {
                (pairing.First, pairing.Second) = (kept, neighbour);
                around[kept][neighbour] = around[neighbour][kept] = pairing;
                continue;
            }
            if (existing.Interfaces.Count < pairing.Interfaces.Count)
                (existing.Interfaces, pairing.Interfaces) = (pairing.Interfaces, existing.Interfaces);
            existing.Interfaces.AddRange(pairing.Interfaces);
            (existing.Restraints, existing.Space, pairing.Restraints) = ([.. existing.Restraints, .. pairing.Restraints], null, []);
            waiting.Enqueue(existing);
        }
    }
}
