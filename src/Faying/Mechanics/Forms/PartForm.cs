using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Mechanics;

internal enum FormKind
{
    /// <summary>Solid, and none of the others.</summary>
    Turned,

    /// <summary>Solid, and of one radius but for its ends.</summary>
    Rod,

    /// <summary>With a hole right through, along the axis.</summary>
    Ring,
    Ball,
    Coil,
}

/// <summary>
/// The outline of a part that is more or less symmetric about an axis, in the part's own frame. Every test on it is one of proportion,
/// wide enough for the standard series and for the ways in which people simplify them.
/// </summary>
/// <param name="Kind">Its general form.</param>
/// <param name="Axis">From the middle of one end to the other, which has the head or the drive.</param>
/// <param name="Length">Its length along the axis.</param>
/// <param name="Radius">Its greatest radius.</param>
internal sealed record PartForm(FormKind Kind, Axis Axis, double Length, double Radius)
{
    public double Length { get; } = Tidy(Length);
    public double Radius { get; } = Tidy(Radius);

    /// <summary>The outer radius at evenly spaced stations.</summary>
    public float[] Outline { get; init; } = [];

    /// <summary>The radius of the shank, over its crests.</summary>
    public double Shank { get; init => field = Tidy(value); }

    /// <summary>The length of a head that is clearly wider than the shank, or zero.</summary>
    public double HeadLength { get; init => field = Tidy(value); }

    /// <summary>The least radius of a ring's hole.</summary>
    public double Bore { get; init => field = Tidy(value); }

    /// <summary>The least reach across the axis over the greatest: 1 for a circle, 0.87 for a hexagon and 0.71 for a square.</summary>
    public double Roundness { get; init; } = 1;

    /// <summary>How many outer flats a spanner could take.</summary>
    public int Flats { get; init; }

    /// <summary>The distance from the axis to the nearest of them.</summary>
    public double FlatRadius { get; init => field = Tidy(value); }

    /// <summary>A ring's volume over the area of its plan.</summary>
    public double Thickness { get; init => field = Tidy(value); }

    /// <summary>Whether the far end has a socket, a cross or a slot.</summary>
    public bool HasRecess { get; init; }

    /// <summary>Whether the shank has a modelled thread.</summary>
    public bool IsRidged { get; init; }

    /// <summary>Whether both ends are wider than the middle.</summary>
    public bool HasWaist { get; init; }

    public bool IsSolid => Kind is FormKind.Turned or FormKind.Rod;
    public bool IsHeaded => IsSolid && HeadLength > 0 && !HasWaist;
    public bool HasShank => IsHeaded || Kind == FormKind.Rod;

    /// <summary>Whether its shape alone shows that it is a screw.</summary>
    public bool IsDriven => HasShank && (HasRecess || IsRidged || (IsHeaded && Flats is 4 or 6));

    /// <summary>Whether it ends in a point, as a screw for wood or sheet does. A chamfer leaves more than half of the radius.</summary>
    public bool IsPointed => IsHeaded && Outline[0] < Shank / 2;

    /// <summary>Whether its head is a dome that no tool could turn, as a solid rivet's is.</summary>
    public bool IsDomed => IsHeaded && !IsDriven && Outline[^1] < 0.55 * Radius;

    public bool HasNutShape => Kind == FormKind.Ring && Flats is 4 or 6 && FlatRadius / Bore is > 1.25 and < 3 && Radius < 4.2 * Bore
        && Length / Bore is > 0.5 and < 4.4;
    public bool HasWasherShape =>
        Kind == FormKind.Ring && Flats == 0 && Roundness > 0.85 && Radius / Bore is > 1.25 and < 5.1 && Thickness < 0.72 * Bore && Length < 1.4 * Bore
        && Thickness < 1.3 * (Radius - Bore);

    public Axis AxisOn(Component component) => Axis.Transformed(component.Placement);

    public double RadiusAt(double along) => Outline[Math.Clamp((int)(along / Length * Outline.Length), 0, Outline.Length - 1)];

    /// <summary>The stretch of another axis that it covers.</summary>
    public Interval SpanOn(Component component, Axis other) => AxisOn(component) is var own
        ? Interval.Empty.Including(other.Along(own.Origin)).Including(other.Along(own.At(Length))) : default;

    /// <summary>Round sizes often fall on a limit of proportion exactly. Five digits let them fall the same way however the part is turned.</summary>
    public static double Tidy(double size) => size > 0 && Math.Pow(10, 4 - Math.Floor(Math.Log10(size))) is var scale ? Math.Floor(size * scale + 0.47) / scale : size;
}
