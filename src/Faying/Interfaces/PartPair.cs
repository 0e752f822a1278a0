using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Geometry;
using Faying.Spatial;
using Faying.Threading;

namespace Faying.Interfaces;

/// <summary>Two parts and their relative placement. Their interfaces are a function of this alone, so instances can share them.</summary>
internal sealed class PartPair(Part first, Part second, Transform secondToFirst, SearchSettings settings)
{
    public readonly Transform SecondToFirst = secondToFirst;
    public readonly Transform FirstToSecond = secondToFirst.Inverse();

    private List<Warning>? warnings;

    public Part First { get; } = first;
    public Part Second { get; } = second;
    public SearchSettings Settings { get; } = settings;
    public double Tolerance => Settings.Tolerance;

    /// <summary>The widest gap or overlap that is a touch. Rounding must not decide one that is drawn at the very tolerance.</summary>
    public double TouchLimit => Settings.Tolerance * 1.0001;

    public double Clearance => Settings.Clearance;

    /// <summary>The widest gap that is any interface at all.</summary>
    public double Reach => Math.Max(TouchLimit, Settings.Clearance + 1e-6);

    /// <summary>What could not be worked out in full. The search puts the components' names before each.</summary>
    public IReadOnlyList<Warning> Warnings => warnings ?? (IReadOnlyList<Warning>)[];

    public void Warn(Warning warning) => (warnings ??= []).Add(warning);
}

/// <summary>What is the same for every pair of one search.</summary>
internal sealed record SearchSettings(double Tolerance, double Clearance, ContactMethod Method, bool KeepGeometry, Workers Workers)
{
    public SearchStatistics? Statistics { get; init; }

    /// <summary>Whether to stop after the area contacts, which are all that imprinting needs.</summary>
    public bool AreaContactsOnly { get; init; }

    /// <summary>Whether one deep point is enough, because the only question is whether two bodies overlap.</summary>
    public bool StopsAtOverlap { get; init; }

    public IRayCaster RayCaster { get; init; } = ProcessorRayCaster.Instance;
}
