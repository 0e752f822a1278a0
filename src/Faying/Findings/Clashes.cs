using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Findings;

/// <summary>The interferences that no convention explains, as one finding for each pair.</summary>
internal static class Clashes
{
    public static IEnumerable<Finding> Find(InterfaceGraph graph, Func<ComponentInterface, bool> isExplained) =>
        graph.ByPair(item => item.Kind == InterfaceKind.Interference && !isExplained(item)).Select(overlaps => Describe(graph.Assembly, overlaps));

    private static Finding Describe(Assembly assembly, ComponentInterface[] overlaps)
    {
        Component[] pair = [overlaps[0].First, overlaps[0].Second];
        var deepest = overlaps.MaxBy(item => item.Depth ?? 0)!;
        double shared = overlaps.Sum(item => item.Volume ?? 0);
        string about = overlaps.All(item => item.Exact) ? "" : "about ";
        string volume = shared > 0 ? $" by {about}{Wording.Number(shared)} mm³" : "";
        string places = overlaps.Length > 1 ? $" in {Wording.Count(overlaps.Length, "spot")}" : "";
        string depth = deepest.Depth > 0 ? $", {Wording.Length(deepest.Depth.Value)} deep" : "";
        return new(FindingKind.Clash, pair, $"{Wording.Paths(assembly, pair)} overlap{volume}{places}{depth}")
        {
            Interfaces = overlaps,
            Location = deepest.Location,
            // Of an open shell, only one deep point is known.
            Size = shared > 0 ? deepest.Depth ?? 0 : 0,
        };
    }
}
