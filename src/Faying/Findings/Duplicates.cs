using Faying.Assemblies;
using Faying.Interfaces;
using Faying.Spatial;

namespace Faying.Findings;

/// <summary>Copies of one shape in one place, whether or not the file knows that they are one part.</summary>
internal sealed class Duplicates
{
    /// <summary>Leaves room for a shared volume that is an estimate, and for a screw that is turned about its axis.</summary>
    private const double LeastSharedPart = 0.9;

    private const double MeasureSlack = 0.002;

    private readonly InterfaceGraph graph;
    private readonly DisjointSets groups;

    public Duplicates(InterfaceGraph graph)
    {
        (this.graph, groups) = (graph, new(graph.Assembly.Components.Count));
        foreach (var pair in graph.ByPair(item => item.Kind == InterfaceKind.Interference && AreAlike(item.First, item.Second)))
        {
            // Two equal rods that cross at their middles are alike too, but share little.
            if (pair.Sum(item => item.Volume ?? 0) >= LeastSharedPart * pair[0].First.Part.Volume)
                groups.Join(pair[0].First.Id, pair[0].Second.Id);
        }
        // Open shells share no volume that would give them away.
        foreach (var copies in graph.Assembly.Components.Where(component => !component.Part.IsSolid).GroupBy(component => (component.Part, component.Placement)))
        {
            foreach (var copy in copies)
                groups.Join(copies.First().Id, copy.Id);
        }
    }

    public bool AreCopies(Component first, Component second) => groups.Find(first.Id) == groups.Find(second.Id);

    public IEnumerable<Finding> Findings()
    {
        var components = graph.Assembly.Components;
        var overlaps = graph.Interfaces.Where(item => AreCopies(item.First, item.Second)).ToLookup(item => groups.Find(item.First.Id));
        foreach (var later in components.Where(component => groups.Find(component.Id) != component.Id).GroupBy(component => groups.Find(component.Id)))
        {
            Component[] copies = [components[later.Key], .. later];
            string message = $"{Wording.Paths(graph.Assembly, copies)} are the same shape in the same place";
            yield return new(FindingKind.Duplicate, copies, message) { Interfaces = [.. overlaps[later.Key]] };
        }
    }

    /// <summary>Whether two parts have one volume and one area, as copies and mirror images do.</summary>
    public static bool HaveOneShape(Part first, Part second) =>
        Math.Abs(first.Volume - second.Volume) <= MeasureSlack * first.Volume && Math.Abs(first.Area - second.Area) <= MeasureSlack * first.Area;

    private bool AreAlike(Component first, Component second) =>
        HaveOneShape(first.Part, second.Part)
        && first.Centroid.DistanceTo(second.Centroid) <= Math.Max(2 * graph.Tolerance, MeasureSlack * Math.Sqrt(first.Part.Area));
}
