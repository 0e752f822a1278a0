using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Mechanics;

namespace Faying.Simulation;

/// <summary>Two holes that follow each other in a stack.</summary>
/// <param name="First">The earlier hole.</param>
/// <param name="Second">The later one, in another component.</param>
/// <param name="Faces">The flat contacts of the two components where the holes meet.</param>
/// <param name="Hinted">What a hint says of the two components.</param>
internal sealed record HolePair(StackedHole First, StackedHole Second, ComponentInterface[] Faces, Bond? Hinted);

/// <summary>A screw or a pivot that is not drawn, on its way into the model.</summary>
/// <param name="Number">Its place in <see cref="Mechanism.ImpliedFasteners"/>.</param>
/// <param name="Fastener">The screw or the pivot.</param>
/// <param name="Pairs">The holes that it is to join.</param>
/// <param name="Force">Its pretension in newtons, or zero.</param>
internal sealed record ImpliedBolt(int Number, ImpliedFastener Fastener, HolePair[] Pairs, double Force)
{
    public Pretension? Pretension { get; init; }

    /// <summary>The faces that it presses together. A pivot presses none.</summary>
    public IEnumerable<ComponentInterface> Clamped =>
        Fastener.Kind == ImpliedFastenerKind.Screw ? Pairs.SelectMany(pair => pair.Faces) : [];

    public bool Turns(HolePair pair) => Fastener.Kind == ImpliedFastenerKind.Pivot && pair.Hinted != Bond.Tied;
}

/// <summary>Decides which implied screws and pivots a model gets, and which of the screws can be tightened.</summary>
internal static class ImpliedBolts
{
    /// <summary>The callback says whether two components may be joined where no hint speaks of them.</summary>
    public static List<ImpliedBolt> Plan(
        Mechanism mechanism, MeshedAssembly meshed, JoinSettings settings, Func<Component, Component, bool> mayJoin)
    {
        List<ImpliedBolt> bolts = [];
        var hints = mechanism.Hints.Connections.Select(hint => (Bond: hint.Verb.AsBond(), Subjects: hint.Subjects.ToHashSet(),
            Others: hint.Others.ToHashSet())).ToList();
        Bond? Hinted(Component first, Component second) => hints
            .Where(hint => (hint.Subjects.Contains(first) && hint.Others.Contains(second))
                || (hint.Subjects.Contains(second) && hint.Others.Contains(first)))
            .Select(hint => (Bond?)hint.Bond).LastOrDefault();
        bool IsJoined(HolePair pair) =>
            pair.Hinted == Bond.Tied || (pair.Hinted != Bond.Free && mayJoin(pair.First.Component, pair.Second.Component));

        foreach ((int number, var fastener) in mechanism.ImpliedFasteners.Index())
        {
            StackedHole[] holes = [.. fastener.Holes.Where(hole => meshed.Elements.Contains(hole.Component.Id))];
            HolePair[] pairs = [.. holes.Zip(holes.Skip(1)).Where(two => two.First.Component != two.Second.Component).Select(two =>
                new HolePair(two.First, two.Second, Faces(mechanism.Graph, fastener, two.First, two.Second),
                    Hinted(two.First.Component, two.Second.Component)))];
            var joined = Array.FindAll(pairs, IsJoined);
            if (joined.Length == 0)
                continue;
            // Across a gap, a pretension would only bend the parts.
            bool canTighten = fastener is { Kind: ImpliedFastenerKind.Screw, Size: not null } && joined.Length == pairs.Length
                && Array.TrueForAll(pairs, pair => pair.Faces.Length > 0);
            bolts.Add(new(number, fastener, joined, canTighten ? settings.ImpliedPretension?.Invoke(fastener) ?? 0 : 0));
        }
        return bolts;
    }

    /// <summary>A chamfer or a counterbore may lie between the two holes' narrowest stretches.</summary>
    private static ComponentInterface[] Faces(InterfaceGraph graph, ImpliedFastener fastener, StackedHole first, StackedHole second)
    {
        var between = Interval.Empty.Including(first.Span.Max).Including(second.Span.Min).Grown(2 * graph.Tolerance);
        return [.. graph.InterfacesBetween(first.Component, second.Component).Where(found =>
            found is { Kind: InterfaceKind.Contact, Shape: InterfaceShape.Planar, Normal: { } normal }
            && normal.IsParallelTo(fastener.Axis.Direction) && between.Contains(fastener.Axis.Along(found.Location)))];
    }
}
