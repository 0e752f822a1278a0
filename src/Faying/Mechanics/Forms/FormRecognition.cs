using System.Runtime.InteropServices;
using Faying.Assemblies;
using Faying.Geometry;
using Faying.Threading;
using static Faying.Mechanics.RadialProfile;

namespace Faying.Mechanics;

/// <summary>Reads heads, shanks, bores and drives from a part's radial profile.</summary>
internal static class FormRecognition
{
    /// <summary>Each component's form, worked out once for each part.</summary>
    public static PartForm?[] OfAll(IReadOnlyList<Component> components, Workers workers)
    {
        // The largest go first, so that no core waits for one at the end.
        Part[] parts = [.. components.Select(component => component.Part).Distinct().OrderByDescending(part => part.Body?.Faces.Length)];
        var forms = parts.Zip(workers.Map(parts.Length, place => Of(parts[place]), 1 + parts.Length / 500)).ToDictionary();
        return [.. components.Select(component => forms[component.Part])];
    }

    public static PartForm? Of(Part part)
    {
        if (!(part.Volume > 0))
            return null;
        // Of all solids, a ball has the most volume for its area.
        if (36 * Math.PI * part.Volume * part.Volume > 0.96 * part.Area * part.Area * part.Area && 3 * part.Volume / part.Area is var radius)
            return new(FormKind.Ball, new(part.Mass.Centroid - Vector3D.UnitZ * radius, Vector3D.UnitZ), 2 * radius, radius);
        if (FormAxis.Of(part) is not { } axis || new RadialProfile(part, axis) is not { Length: > 0, Roundness: > 0.3 } profile)
            return null;
        return IsCoil(part, profile) ? new(FormKind.Coil, profile.Axis, profile.Length, profile.Outer.Max()) : Describe(part, profile);
    }

    /// <summary>A round wire's diameter is twice its wall thickness. A coil is a long one that keeps its distance from the axis.</summary>
    private static bool IsCoil(Part part, RadialProfile profile)
    {
        double wire = 2 * part.WallThickness(), outer = Percentile(profile.Outer, 0.5), inner = Percentile(profile.Inner, 0.5);
        double turns = part.Area / (Math.PI * wire) / (Math.PI * (outer + inner));
        return profile.Core.IsEmpty && outer - inner < 1.25 * wire && inner > 0.7 * wire && turns > 1.8
            && profile.Length > 0.9 * turns * wire && part.IsBentWire();
    }

    private static PartForm Describe(Part part, RadialProfile profile)
    {
        var (outer, inner, length) = (profile.Outer, profile.Inner, PartForm.Tidy(profile.Length));
        double radius = PartForm.Tidy(outer.Max()), lowRecess = profile.Core.Min, highRecess = length - profile.Core.Max;
        bool isRing = profile.Core.IsEmpty,
            isEven = Percentile(outer, 0.4) > 0.94 * radius || (Percentile(outer, 0.05) > 0.7 * radius && Waves(outer, 0.05 * radius) >= 8);
        // A flange about the middle is in both halves, and then the bulkier one counts as the head's.
        static (double, double) Bulk(ReadOnlySpan<float> half) => (Widest(half), Percentile(half, 0.5) + Percentile(half, 0.25) + Percentile(half, 0.85));
        bool reversed = isEven ? !isRing && lowRecess > highRecess : Bulk(outer.AsSpan(0, Stations / 2)).CompareTo(Bulk(outer.AsSpan(Stations / 2))) > 0;
        if (reversed)
        {
            Array.Reverse(outer);
            Array.Reverse(inner);
            Array.Reverse(profile.Crests);
        }
        double shank = isEven ? radius : Percentile(outer.AsSpan(Stations / 20, Stations * 2 / 5), 0.85), recess = reversed ? lowRecess : highRecess;
        double waist = Percentile(outer.AsSpan(Stations * 2 / 5, Stations / 5), 0.9);
        bool hasWaist = !isEven && Widest(outer.AsSpan(0, Stations / 3)) > 1.2 * waist && Widest(outer.AsSpan(Stations * 2 / 3)) > 1.3 * waist;
        // Half a shell can have a screw's outline, but not its bulk.
        bool isCompact = profile.Roundness > 0.66 && (isRing || part.Volume > 0.55 * Math.PI * outer.Sum(value => value * value) * length / Stations);
        hasWaist &= isCompact;
        var flats = profile.Walls.FindAll(wall => wall.Distance > 0.45 * radius);
        // The dome of a cap nut is nearly as wide as its hexagon, and no shank.
        int under = isEven || hasWaist || !isCompact || (flats.Count >= 4 && radius < 1.45 * shank) ? Stations
            : Underside(outer, shank, radius, length / Stations);
        double bore = isRing ? Bore(profile) : 0, headLength = length * (Stations - under) / Stations;
        bool isSocket = Sides(profile.Walls.FindAll(wall => -wall.Distance / radius is > 0.3 and < 0.7)) == 6
            || Sides(profile.Walls.FindAll(wall => -wall.Distance / radius is > 0 and < 0.25)) >= 2;
        bool isRidged = !isRing && isCompact && length > 1.2 * shank && (Waves(outer.AsSpan(0, under), 0.06 * shank) >= 8
            || (MayHaveHelix(part, profile, shank) && IsOutOfRound(outer.AsSpan(0, isEven ? (int)(Stations * (1 - recess / length)) : under), inner, shank)));
        var axis = reversed ? new(profile.Axis.At(length), -profile.Axis.Direction) : profile.Axis;
        return new(isRing ? FormKind.Ring : isEven && isCompact && profile.Roundness > 0.9 && flats.Count < 3 ? FormKind.Rod : FormKind.Turned, axis,
            length, radius)
        {
            Outline = outer,
            Shank = hasWaist ? waist : isRidged && part.Body is not null
                ? Math.Clamp(Widest(profile.Crests.AsSpan(0, under / 2 + 1)), shank, 1.1 * shank) : shank,
            HeadLength = headLength,
            HasWaist = hasWaist,
            Bore = bore,
            Roundness = profile.Roundness,
            Thickness = part.Volume / (Math.PI * (radius * radius - bore * bore)),
            Flats = Sides(flats),
            FlatRadius = flats.Count > 0 ? flats.Min(wall => wall.Distance) : 0,
            // A round hole in a head is a simplified socket, unless it is deep enough to take a screw itself.
            HasRecess = !isRing && recess > 0.2 * shank && (headLength > 0 ? recess < headLength + 1.2 * shank : isSocket && recess < 4 * shank),
            IsRidged = isRidged,
        };
    }

    /// <summary>The first station of a head, or the number of stations where the wide end is no head.</summary>
    private static int Underside(float[] outer, double shank, double radius, double step)
    {
        int under = Array.FindIndex(outer, value => value > 0.5 * (shank + radius));
        // Only a low head may be narrow, as a fillister head is.
        if (radius / shank is < 1.22 or > 4.5 || under * step < 1.1 * shank || (Stations - under - 1) * step > (radius > 1.42 * shank ? 3.2 : 1.8) * shank)
            return Stations;
        // Below a head the shank or its shoulder is level, where a mere cone would go on narrowing.
        double Below(double radii) => outer[Math.Max(0, under - 1 - (int)(radii * shank / step))];
        return Below(0.9) <= 1.12 * shank || Math.Abs(Below(0.4) - Below(1)) < 0.03 * shank ? under : Stations;
    }

    /// <summary>A keyway or a flat also leaves a shank out of round, but with a long wall and no free-form face.</summary>
    private static bool MayHaveHelix(Part part, RadialProfile profile, double shank) => part.Body is { } body
        ? Array.Exists(body.Faces, face => face.Surface is FreeformSurface)
        && Array.Exists(body.Edges, edge => edge.Curve is SplineCurve && edge.Samples.Points.Length > 6)
        : part.Mesh!.Triangles.Length > 500
        && !profile.Walls.Exists(wall => wall.Distance > 0 && wall.Distance < 0.9 * shank && wall.Span.Length > 0.2 * profile.Length);

    /// <summary>A helix has a crest and a root at every station.</summary>
    private static bool IsOutOfRound(ReadOnlySpan<float> outer, ReadOnlySpan<float> inner, double shank)
    {
        int count = 0;
        for (int i = 0; i < outer.Length; i++)
            count += outer[i] > 0.9 * shank && inner[i] / outer[i] is > 0.5f and < 0.93f ? 1 : 0;
        return count > 0.25 * outer.Length + 2;
    }

    /// <summary>How often the values turn back by more than a height.</summary>
    private static int Waves(ReadOnlySpan<float> values, double height)
    {
        (int turns, int sign, float extreme) = (0, 1, values[0]);
        foreach (float value in values)
        {
            if ((value - extreme) * sign < -height)
                (turns, sign) = (turns + 1, -sign);
            extreme = (value - extreme) * sign > 0 ? value : extreme;
        }
        return turns;
    }

    private static int Sides(List<(Vector3D Normal, double Distance, Interval Span)> walls) =>
        walls.Where((wall, place) => walls.FindIndex(other => other.Normal.Dot(wall.Normal) > 0.99) == place).Count();

    private static double Bore(RadialProfile profile)
    {
        double least = Percentile(profile.Inner, 0.05);
        foreach (var wall in profile.Walls)
            least = wall.Distance < 0 ? Math.Min(least, -wall.Distance) : least;
        return profile.FacetedBores.Count > 0 && profile.FacetedBores.Min() is var round && round / least is > 1 and < 1.09 ? round : least;
    }

    private static double Widest(ReadOnlySpan<float> values)
    {
        float widest = 0;
        foreach (float value in values)
            widest = float.MaxNative(widest, value);
        return PartForm.Tidy(widest);
    }

    private static double Percentile(ReadOnlySpan<float> values, double share)
    {
        Span<float> sorted = stackalloc float[values.Length];
        values.CopyTo(sorted);
        // Radii are never negative, so their bits sort as they do, and much faster.
        MemoryMarshal.Cast<float, int>(sorted).Sort();
        return PartForm.Tidy(sorted[(int)(share * (sorted.Length - 1))]);
    }
}
