using Faying.Findings;
using Faying.Interfaces;
using static Faying.Interfaces.InterfaceKind;
using static Faying.Interfaces.InterfaceShape;
using static Faying.Mechanics.InterfaceFunction;

namespace Faying.Mechanics;

/// <summary>The ways in which companies draw a thread.</summary>
[Flags]
internal enum ThreadDrawing
{
    /// <summary>The shank at its major diameter, in a hole at the minor one.</summary>
    Overlap = 1,

    /// <summary>Shank and hole of one diameter.</summary>
    Equal = 2,

    /// <summary>A hole slightly wider than the shank.</summary>
    Gap = 4,

    /// <summary>Modelled ridges on the shank, in the nut or both.</summary>
    Helix = 8,

    /// <summary>A head over a hole, with no shank at all.</summary>
    Head = 16,
}

/// <summary>How a company draws: the taxonomy of its conventional interfaces, and its thresholds. docs/conventions.md says what each means.</summary>
internal sealed record Conventions
{
    public static Conventions Default { get; } = new();

    /// <summary>The functions that each kind and shape of interface may stand for, where its measures allow them.</summary>
    public Dictionary<(InterfaceKind Kind, InterfaceShape Shape), FunctionSet> Taxonomy { get; init; } = new()
    {
        [(Contact, Planar)] = PlanarSupport,
        [(Contact, Cylindrical)] = FunctionSet.Of(CylindricalFit, InterfaceFunction.Thread, Adherence),
        [(Contact, Conical)] = FunctionSet.Of(ConicalSupport, InterfaceFunction.Thread),
        [(Contact, Spherical)] = SphericalFit,
        [(Contact, Toroidal)] = ToroidalSupport,
        [(Contact, Freeform)] = FunctionSet.Of(InterfaceFunction.Thread, FormFit),
        [(Contact, Linear)] = FunctionSet.Of(LinearSupport, GearMesh),
        [(Contact, Circular)] = FunctionSet.Of(PlanarSupport, AnnularSupport, SphericalFit, ConicalSupport, InterfaceFunction.Thread),
        [(Contact, Curve)] = FunctionSet.Of(PlanarSupport, InterfaceFunction.Thread),
        [(Contact, Point)] = PointSupport,
        [(Interference, Cylindrical)] = FunctionSet.Of(InterfaceFunction.Thread, Spline, PressFit),
        [(Interference, General)] = InterfaceFunction.Thread,
        [(Clearance, Planar)] = Play,
        [(Clearance, Cylindrical)] = FunctionSet.Of(RunningFit, Play, InterfaceFunction.Thread),
        [(Clearance, General)] = FunctionSet.Of(Play, InterfaceFunction.Thread),
    };

    public ThreadDrawing Threads { get; init; } = ThreadDrawing.Overlap | ThreadDrawing.Equal | ThreadDrawing.Gap | ThreadDrawing.Helix | ThreadDrawing.Head;

    /// <summary>Whether things are held unless something shows that they move. Otherwise every motion that the interfaces allow is reported.</summary>
    public bool AssumesIntent { get; init; } = true;

    public IReadOnlyList<ThreadSize> Sizes { get; init; } = [.. ThreadSizes.Metric, .. ThreadSizes.Unified];
    public IReadOnlyList<RingSize> Bearings { get; init; } = BearingSizes.Radial;
    public IReadOnlyList<RingSize> LinearBearings { get; init; } = BearingSizes.Linear;
    public IReadOnlyList<RingSize> Washers { get; init; } = FastenerSizes.Washers;
    public IReadOnlyList<RingSize> Nuts { get; init; } = FastenerSizes.Nuts;
    public IReadOnlyList<RingSize> Heads { get; init; } = FastenerSizes.Heads;
    public IReadOnlyList<RingSize> Dowels { get; init; } = FastenerSizes.Dowels;

    /// <summary>The deepest overlap that is a press fit, over the diameter. Any deeper would burst the hub (Foucault and Léon 2010, section 5.3).</summary>
    public double PressFitDepth { get; init; } = 0.01;

    /// <summary>The deepest overlap that is a thread, over the diameter. The coarsest standard ones are about 0.15 deep.</summary>
    public double ThreadDepth { get; init; } = 0.18;

    /// <summary>The widest radial gap that is a thread, over the diameter. The closest clearance holes leave 0.025.</summary>
    public double ThreadGap { get; init; } = 0.02;

    /// <summary>A nut's bore may be drawn with this many times <see cref="ThreadGap"/>, since its shape shows what it is.</summary>
    internal const double LooseNut = 3;

    /// <summary>The widest radial gap that still guides a shaft, over the diameter.</summary>
    public double RunningGap { get; init; } = 0.07;

    /// <summary>The least share of a turn that a thread or a fit covers. Slits and cross holes take the rest.</summary>
    public double LeastWrap { get; init; } = 0.45;

    /// <summary>The greatest volume of a nut, over the cube of its thread's diameter. A hexagon nut has 1 to 3, and a T-slot nut up to 15.</summary>
    public double NutVolume { get; init; } = 16;

    /// <summary>The least length of thread that a screw must engage, over its diameter. A standard nut is about this high.</summary>
    public double LeastEngagement { get; init; } = 0.8;

    /// <summary>The least room over a head for a key or a socket, over the screw's diameter.</summary>
    public double ToolRoom { get; init; } = 2;

    /// <summary>In kilograms to the cubic metre, for the masses of links.</summary>
    public double Density { get; init; } = 7850;

    /// <summary>The deepest overlap that is a graze, in millimetres. General tolerances on parts of a hand's size are no finer.</summary>
    public double GrazeDepth { get; init; } = 0.15;

    /// <summary>The kinds of explanation that are switched off, so that what they would explain is a finding.</summary>
    public IReadOnlySet<Intent> Unexplained { get; init; } = new HashSet<Intent>();

    public bool Explains(Intent intent) => !Unexplained.Contains(intent);

    public bool Draws(ThreadDrawing drawing) => (Threads & drawing) != 0;

    /// <summary>The standard thread that a cylindrical interface would be.</summary>
    public ThreadSize? SizeAt(ComponentInterface item) =>
        item is { Shape: Cylindrical, Radius: { } radius } ? Sizes.Match(2 * (item.OuterRadius ?? radius), item.OuterRadius is null ? 0 : 2 * radius) : null;
}
