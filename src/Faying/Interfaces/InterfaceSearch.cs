using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Spatial;
using Faying.Threading;

namespace Faying.Interfaces;

/// <summary>Finds all interfaces of an assembly: culls the pairs of components, and works out each distinct pair once.</summary>
internal static class InterfaceSearch
{
    private const double DefaultTolerance = 0.01;

    /// <summary>Progress is told, from any thread, how many of how many distinct pairs are done.</summary>
    public static InterfaceGraph Find(Assembly assembly, InterfaceOptions options, Workers workers, SearchStatistics? statistics = null, Action<int, int>? progress = null)
    {
        var clock = StageClock.Start();
        var components = assembly.Components;
        double tolerance = options.Tolerance ?? MeshInterfaces.EstimateTolerance(assembly, DefaultTolerance, workers);
        var settings = new SearchSettings(tolerance, options.Clearance, options.Method, options.KeepGeometry, workers)
        {
            Statistics = statistics,
            AreaContactsOnly = options.AreaContactsOnly,
            RayCaster = options.Device?.Caster ?? ProcessorRayCaster.Instance,
        };
        var pairs = new ComponentPairs(components, 1.001 * Math.Max(settings.Tolerance, settings.Clearance), workers);
        statistics?.Stages.Add(("component culling", clock.Elapsed));
        statistics?.Counts.AddRange(("near pairs", pairs.All.Count), ("distinct pairs", pairs.Distinct.Count));

        clock = StageClock.Start();
        int done = 0, count = pairs.Distinct.Count;
        var results = new (PairInterface[] Interfaces, IReadOnlyList<Warning> Warnings)[count];
        int[] order = HeaviestFirst(pairs, components);
        workers.For(count, place =>
        {
            Component first = components[pairs.Distinct[order[place]].First], second = components[pairs.Distinct[order[place]].Second];
            var pair = new PartPair(first.Part, second.Part, ComponentPairs.Relative(first, second), settings);
            results[order[place]] = (PairSearch.Find(pair), pair.Warnings);
            progress?.Invoke(Interlocked.Increment(ref done), count);
        }, 1 + count / 20_000);
        statistics?.ClosePairs(clock.Elapsed);

        List<ComponentInterface> interfaces = [];
        List<Warning> warnings = [];
        foreach ((int first, int second, int distinct) in pairs.All)
        {
            foreach (var found in results[distinct].Interfaces)
                interfaces.Add(new(interfaces.Count, components[first], components[second], found));
            foreach (var warning in results[distinct].Warnings)
                warnings.Add(warning.About($"{components[first].Label} and {components[second].Label}"));
        }
        return new(assembly, interfaces, settings.Tolerance, settings.Clearance, warnings);
    }

    /// <summary>A long pair that started last would leave the other cores idle.</summary>
    private static int[] HeaviestFirst(ComponentPairs pairs, IReadOnlyList<Component> components)
    {
        int Size(int component) => components[component].Part is { Body: { } body } ? body.Edges.Length : components[component].Part.Mesh!.Triangles.Length / 8;
        long[] keys = [.. pairs.Distinct.Select((pair, i) => (long)-Math.Min(Size(pair.First), Size(pair.Second)) << 32 | (uint)i)];
        Array.Sort(keys);
        return Array.ConvertAll(keys, key => (int)key);
    }
}
