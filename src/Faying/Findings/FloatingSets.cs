using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Findings;

/// <summary>Solids that touch nothing, and groups that touch nothing outside themselves.</summary>
internal static class FloatingSets
{
    public static IEnumerable<Finding> Find(InterfaceGraph graph)
    {
        // Loose surfaces are mostly decals and construction geometry, which nothing is meant to hold.
        var sets = graph.ConnectedSets().Where(set => set.Any(component => component.Part.IsSolid)).ToList();
        if (sets.Count < 2)
            return [];
        // The largest group is the assembly itself.
        var main = sets.Where(set => set.Count > 1).MaxBy(Rank);
        return sets.Where(set => set != main).Select(set => Describe(graph, set));
    }

    /// <summary>Orders sets by their size. The ties are broken so that the order in the file does not matter.</summary>
    public static (int Count, float Volume, (long, long, long) Place) Rank(IReadOnlyList<Component> set) =>
        (set.Count, (float)set.Sum(component => component.Part.Volume), set.Min(FindingIds.Cell));

    private static Finding Describe(InterfaceGraph graph, IReadOnlyList<Component> set)
    {
        HashSet<Component> members = [.. set];
        Component[] largestFirst = [.. set.OrderByDescending(component => (float)component.Part.Volume)];
        string names = Wording.Paths(graph.Assembly, largestFirst);
        string message = set.Count == 1 ? $"{names} touches nothing" : $"{names} touch each other and nothing else";
        var outward = set.SelectMany(graph.InterfacesOf).Where(item => members.Contains(item.First) != members.Contains(item.Second));
        if (outward.MinBy(item => item.Gap) is not { } nearest)
            return new(FindingKind.Floating, set, message) { Location = largestFirst[0].Centroid, Size = graph.Clearance };

        // Across a narrow gap, it is mostly meant to rest on what is there.
        string outsider = graph.Assembly.NameOf(members.Contains(nearest.First) ? nearest.Second : nearest.First);
        return new(FindingKind.Floating, set, $"{message}; {outsider} is {Wording.Length(nearest.Gap)} away")
        {
            Interfaces = [nearest],
            Severity = Severity.Low,
            Size = nearest.Gap,
        };
    }
}
