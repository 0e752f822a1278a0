using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Findings;
using Faying.Formats;
using Faying.Interfaces;
using Faying.Mechanics;
using Faying.Threading;

namespace Faying;

/// <summary>
/// One assembly and what can be worked out from it. Each stage runs when it is first asked for, and only once.
/// Any member that runs a stage throws <see cref="OperationCanceledException"/> once the analysis is cancelled.
/// </summary>
/// <example><code>
/// var analysis = Analysis.Open("pump.step");
/// foreach (var found in analysis.Graph.Interfaces)
///     Console.WriteLine($"{found.First.Name} / {found.Second.Name}: {found.Shape} {found.Kind} {found.Area}");
/// </code></example>
public sealed partial class Analysis
{
    private readonly Lock gate = new();
    private readonly Workers workers;
    private readonly IProgress<AnalysisProgress>? progress;
    private readonly List<Warning> warnings = [];
    private readonly Rules? rules;
    private InterfaceGraph? graph;

    private Analysis(IReadOnlyList<string> inputs, AnalysisOptions options, IProgress<AnalysisProgress>? progress, CancellationToken cancellation)
    {
        (Options, this.progress, firstInput) = (options, progress, inputs[0]);
        workers = new(options.Search.Threads, cancellation);
        rules = options.RulesFile is { } path ? RulesReader.Read(path) : null;
        conventions = options.ConventionsFile is { } conventionsFile ? ConventionsReader.Read(conventionsFile) : Conventions.Default;
        Assembly = Timed("reading", () => AssemblyLoader.Load(inputs, options.Loading, workers));
        hints = options.HintsFile is { } hintsFile ? HintsReader.Read(hintsFile, Assembly) : Hints.None;
        Protect(options.RulesFile, options.ConventionsFile, options.HintsFile);
        warnings.AddRange([.. Assembly.Log, .. rules?.CheckPatterns(Assembly) ?? []]);
    }

    /// <summary>The settings that it was opened with.</summary>
    public AnalysisOptions Options { get; }

    /// <summary>The components and the product tree.</summary>
    public Assembly Assembly { get; }

    /// <summary>The contacts, interferences and clearances between the components.</summary>
    public InterfaceGraph Graph => Once(ref graph, FindInterfaces);

    /// <summary>What could not be read or worked out in full, in the stages that have run so far.</summary>
    public IReadOnlyList<string> Warnings => Warning.Messages(Log);

    /// <summary>The warnings with their kinds.</summary>
    internal IReadOnlyList<Warning> Log
    {
        get
        {
            lock (gate)
                return [.. warnings];
        }
    }

    /// <summary>The time and the counts of the stages that have run so far.</summary>
    internal SearchStatistics Statistics { get; } = new();

    /// <summary>Reads an assembly from a file or a folder.</summary>
    /// <exception cref="InputException">The input is missing or cannot be used.</exception>
    public static Analysis Open(string input, AnalysisOptions? options = null, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default) =>
        Open([input], options, progress, cancellation);

    /// <summary>Reads several files or folders as one assembly in a common frame.</summary>
    /// <exception cref="InputException">An input is missing or cannot be used.</exception>
    public static Analysis Open(
        IEnumerable<string> inputs, AnalysisOptions? options = null, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default)
    {
        options ??= new();
        if (options.Search is not { Tolerance: null or (> 0 and < double.PositiveInfinity), Clearance: >= 0 and < double.PositiveInfinity, Threads: >= 0 })
            throw new ArgumentOutOfRangeException(nameof(options), "The tolerance must be positive, and neither the clearance nor the thread count negative.");
        string[] paths = [.. inputs];
        ArgumentOutOfRangeException.ThrowIfZero(paths.Length, nameof(inputs));
        return new(paths, options, progress, cancellation);
    }

    /// <summary>Those of the <see cref="Warnings"/> that are of one kind.</summary>
    public IReadOnlyList<string> WarningsOf(WarningKind kind) => Warning.Messages(Log.Where(warning => warning.Kind == kind));

    private InterfaceGraph FindInterfaces() => FindInterfaces(Options.Search with { Clearance = Math.Max(Options.Search.Clearance, rules?.Reach ?? 0) });

    private InterfaceGraph FindInterfaces(InterfaceOptions search, Assembly? other = null)
    {
        const string Stage = "finding interfaces";
        Begin(Stage);
        var found = InterfaceSearch.Find(other ?? Assembly, search, workers, Statistics, progress is null ? null : (done, total) => progress.Report(new(Stage, done, total)));
        warnings.AddRange([.. found.Log.ExceptBy(Warning.Messages(warnings), warning => warning.Message)]);
        return found;
    }

    private T Once<T>(ref T? result, Func<T> compute) where T : class
    {
        lock (gate)
            return result ??= compute();
    }

    private void Begin(string stage)
    {
        workers.Cancellation.ThrowIfCancellationRequested();
        progress?.Report(new(stage, 0, 0));
    }

    /// <summary>Runs a stage and books its time, less that of any earlier stage that it turns out to need.</summary>
    private T Timed<T>(string stage, Func<T> compute)
    {
        lock (gate)
        {
            Begin(stage);
            int booked = Statistics.Stages.Count;
            var clock = StageClock.Start();
            var result = compute();
            Statistics.Stages.Add((stage, Statistics.Stages.Skip(booked).Aggregate(clock.Elapsed, (left, inner) => left - inner.Elapsed)));
            return result;
        }
    }

    private void Timed(string stage, Action run) => Timed(stage, () =>
    {
        run();
        return true;
    });
}
