using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Findings;

/// <summary>Gaps too small to be meant, as one finding for each pair.</summary>
internal static class NearMisses
{
    /// <summary>Designers leave flat faces a tenth of a millimetre or more apart on purpose, and a running fit half of that.</summary>
    private const double FlatReach = 0.1, OtherReach = 0.05;

    /// <summary>Keeps a gap that is drawn at exactly a limit on one side of it.</summary>
    private const double Noise = 1e-5;

    public static IEnumerable<Finding> Find(InterfaceGraph graph, Func<ComponentInterface, bool> isMeant) =>
        graph.ByPair(item => IsNear(item, graph.Tolerance) && !isMeant(item)).Select(gaps => Describe(graph.Assembly, gaps));

    private static double? Closing(ComponentInterface item) => item.Local.ClosingTolerance ?? (item.Kind == InterfaceKind.Clearance ? item.Gap : null);

    private static bool IsNear(ComponentInterface item, double tolerance)
    {
        double reach = Math.Max(1.5 * tolerance, item.Kind == InterfaceKind.Contact || item.Shape == InterfaceShape.Planar ? FlatReach : OtherReach);
        return item.Kind != InterfaceKind.Interference && Closing(item) < reach - Noise;
    }

    private static Finding Describe(Assembly assembly, ComponentInterface[] gaps)
    {
        var widest = gaps.MaxBy(Closing)!;
        Component[] pair = [widest.First, widest.Second];
        double closing = Wording.RoundedUp(Closing(widest)!.Value);
        string state = widest.Kind == InterfaceKind.Contact
            ? "touch over only part of their mating faces"
            : $"are {Wording.Length(widest.Gap)} apart";
        string message = $"{Wording.Paths(assembly, pair)} {state}; a tolerance of {Wording.Number(closing)} mm would close the gap";
        return new(FindingKind.NearMiss, pair, message) { Interfaces = gaps, ClosingTolerance = closing, Location = widest.Location, Size = closing };
    }
}
