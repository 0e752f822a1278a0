using System.Collections.Concurrent;
using Faying.Assemblies;
using Faying.Geometry;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>
/// What the sweeps of all joints share: the linkage, the boxes of the classes and their components, and the parts' triangles.
/// </summary>
internal sealed class SweepScene
{
    /// <summary>No point moves further in one step than the assembly's diagonal over this.</summary>
    private const double StepsInDiagonal = 400;

    private readonly ConcurrentDictionary<Part, Lazy<SweptPart>> parts = [];
    private readonly ConcurrentDictionary<(Component, int Joint), bool> roundness = [];
    private readonly BoxTree[] trees;
    private readonly Box[] boxes;

    /// <summary>For each class the first of its tree, and for each such first class the one that it rides on, or -1.</summary>
    private readonly int[] roots, seats;

    public SweepScene(Linkage linkage)
    {
        var mechanism = linkage.Mechanism;
        Linkage = linkage;
        boxes = [.. mechanism.Graph.Assembly.Components.Select(component => component.Bounds())];
        trees = [.. mechanism.Classes.Select(members => new BoxTree([.. members.Select(member => boxes[member.Id])]))];
        roots = new int[trees.Length];
        foreach (int member in mechanism.Tree.Order)
            roots[member] = mechanism.Tree.Parents[member] is >= 0 and var parent ? roots[parent] : member;
        seats = [.. Enumerable.Range(0, trees.Length).Select(SeatOf)];
    }

    public Linkage Linkage { get; }

    /// <summary>The greatest distance between a box's images under two maps.</summary>
    public static double Displacement(in Box box, in Transform before, in Transform after)
    {
        double greatest = 0;
        for (int corner = 0; corner < 8; corner++)
        {
            Vector3D point = new(
                (corner & 1) == 0 ? box.Min.X : box.Max.X, (corner & 2) == 0 ? box.Min.Y : box.Max.Y, corner < 4 ? box.Min.Z : box.Max.Z);
            greatest = Math.Max(greatest, after.Apply(point).DistanceSquaredTo(before.Apply(point)));
        }
        return Math.Sqrt(greatest);
    }

    /// <summary>
    /// How far a point may move in one step, in the sweep of a joint. Classes that no joint leads to from there do not count.
    /// </summary>
    public double StepFor(Joint joint) => Enumerable.Range(0, trees.Length).Where(member => roots[member] == roots[joint.First])
        .Aggregate(Box.Empty, (all, member) => all.Union(trees[member].Bounds)).Diagonal / StepsInDiagonal;

    public SweptPart PartOf(Component component) =>
        parts.GetOrAdd(component.Part, part => new(() => new(part, Linkage.Mechanism.Graph.Tolerance))).Value;

    /// <summary>
    /// Whether two components can only turn against each other, about an axis round which one is the same all over, as a
    /// bearing's ring is.
    /// </summary>
    public bool OnlySpin(Component first, Component second)
    {
        var mechanism = Linkage.Mechanism;
        int place = mechanism.Tree.Between(mechanism.ClassOf(first), mechanism.ClassOf(second));
        bool IsRound(Component component) => roundness.GetOrAdd((component, place),
            _ => PartOf(component).IsRoundAbout(mechanism.Joints[place].Axis.Transformed(component.Placement.Inverse())));
        return place >= 0 && mechanism.Joints[place].Type == JointType.Revolute && (IsRound(first) || IsRound(second));
    }

    /// <summary>The pose of each class. A loose one goes along with the class that it lies on.</summary>
    public Transform[] Poses(double[] positions)
    {
        var poses = Linkage.Poses(positions);
        for (int member = 0; member < poses.Length; member++)
        {
            if (seats[roots[member]] is >= 0 and var seat && poses[seat] != Transform.Identity)
                poses[member] = poses[seat] * poses[member];
        }
        return poses;
    }

    /// <summary>The furthest that any point moves between two sets of poses.</summary>
    public double Displacement(Transform[] before, Transform[] after) => Enumerable.Range(0, trees.Length)
        .Max(member => before[member] == after[member] ? 0 : Displacement(trees[member].Bounds, before[member], after[member]));

    /// <summary>
    /// The pairs of components whose boxes lie within a reach of each other, and whose classes have moved against each other.
    /// </summary>
    public IEnumerable<(Component First, Component Second)> Near(Transform[] poses, double reach)
    {
        var classes = Linkage.Mechanism.Classes;
        List<int> near = [], found = [];
        for (int own = 0; own < poses.Length; own++)
        {
            if (poses[own] == Transform.Identity)
                continue;
            var bounds = trees[own].Bounds.Transformed(poses[own]).Grown(reach);
            for (int other = 0; other < poses.Length; other++)
            {
                bool isDone = other < own && poses[other] != Transform.Identity;
                if (isDone || poses[other] == poses[own] || !bounds.Overlaps(trees[other].Bounds.Transformed(poses[other])))
                    continue;
                var map = poses[other].Inverse() * poses[own];
                near.Clear();
                trees[own].Query(trees[other].Bounds.Grown(reach).Transformed(map.Inverse()), near);
                foreach (var member in near.Select(place => classes[own][place]))
                {
                    found.Clear();
                    trees[other].Query(member.Part.Bounds.Transformed(map * member.Placement).Grown(reach), found);
                    foreach (int place in found)
                        yield return (member, classes[other][place]);
                }
            }
        }
    }

    /// <summary>The class of the frame's tree with which a loose class has most interfaces, or -1.</summary>
    private int SeatOf(int place)
    {
        var mechanism = Linkage.Mechanism;
        if (roots[place] != place || place == mechanism.Frame)
            return -1;
        var counts = mechanism.Classes[place]
            .SelectMany(member => mechanism.Graph.Around(member).Select(item => mechanism.ClassOf(item.Across(member))))
            .Where(other => roots[other] == mechanism.Frame).CountBy(other => other).ToList();
        return counts.Count == 0 ? -1 : counts.MaxBy(entry => entry.Value).Key;
    }
}
