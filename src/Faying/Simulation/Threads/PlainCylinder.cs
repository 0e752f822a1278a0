using Faying.Breps;
using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>The faces that take the place of one thread.</summary>
/// <param name="Added">The cylinder, and the faces at its ends.</param>
/// <param name="Removed">The faces that go.</param>
/// <param name="Heights">The stretch of the axis that the cylinder covers all the way round.</param>
/// <param name="Gain">The volume that the solid gains.</param>
internal sealed record PlainCylinder(Face[] Added, HashSet<Face> Removed, Interval Heights, double Gain)
{
    /// <summary>
    /// How far the zone reaches above the crest and below the root, in depths, in the order of trying: over a rounded root and a
    /// usual chamfer, over a larger chamfer, and short of a thin wall's other side.
    /// </summary>
    private static readonly double[] Margins = [0.35, 1, 0.05];

    /// <summary>The radius keeps this many depths from the crest and the root, whatever the volume asks for.</summary>
    private const double LeastInset = 0.15;

    /// <summary>The cylinder at the radius that keeps the volume, or null if the thread's ends cannot be closed.</summary>
    public static PlainCylinder? For(Body body, ModelledThread thread)
    {
        foreach (double margin in Margins)
        {
            var zone = new ThreadZone(body, thread, margin);
            if (ThreadZone.Outline(body, zone.Faces) is { } loops && Fit(body, thread, zone, loops) is { } plain
                && plain.IsClear(body, thread))
                return plain;
        }
        return null;
    }

    private static PlainCylinder? Fit(Body body, ModelledThread thread, ThreadZone zone, List<Coedge[]> loops)
    {
        // The volume is nearly linear in the square of the radius; only sloping ends bend it.
        const int Corrections = 3;
        var centre = thread.Axis.At(thread.Heights.Middle);
        Dictionary<Face, double> volumes = [];
        double VolumeUnder(Face face) =>
            volumes.TryGetValue(face, out double volume) ? volume : volumes[face] = face.Integrate(centre).Flux / 3;

        double radius = thread.Radii.Middle;
        var plain = Build(body, thread, zone, loops, radius, VolumeUnder);
        for (int i = 0; i < Corrections && plain is not null; i++)
        {
            double square = radius * radius - (thread.IsOutside ? 1 : -1) * plain.Gain / (Math.PI * plain.Heights.Length);
            radius = thread.Radii.Grown(-LeastInset * thread.Depth).Clamp(Math.Sqrt(Math.Max(0, square)));
            plain = Build(body, thread, zone, loops, radius, VolumeUnder);
        }
        return plain;
    }

    private static PlainCylinder? Build(
        Body body, ModelledThread thread, ThreadZone zone, List<Coedge[]> loops, double radius, Func<Face, double> volumeUnder)
    {
        var axis = thread.Axis;
        var byWinding = loops.ToLookup(loop => axis.Winding(loop) * (thread.IsOutside ? 1 : -1));
        if (byWinding[1].Count() != 1 || byWinding[-1].Count() != 1 || byWinding[0].Count() != loops.Count - 2)
            return null;
        var holes = byWinding[0].ToLookup(hole => axis.Along(hole[0].Start.Position) > thread.Heights.Middle);
        var ends = new ThreadEnds(body, thread, zone, radius);
        if (ends.Close(byWinding[1].Single(), [.. holes[false]]) is not { } low
            || ends.Close(byWinding[-1].Single(), [.. holes[true]]) is not { } high)
            return null;
        var heights = new Interval(axis.Heights(AboutAxis.PointsOf(low.Rim.Edge)).Max,
            axis.Heights(AboutAxis.PointsOf(high.Rim.Edge)).Min);
        if (heights.Length < thread.Depth || low.Removed.Intersect(high.Removed).Any())
            return null;

        var surface = new Cylinder(Transform.Frame(axis.Origin, axis.Direction), radius);
        Face[] added = [new(surface, thread.IsOutside, [[low.Rim], [high.Rim]]) { Label = thread.Flanks[0].Label }, .. low.Added,
            .. high.Added];
        if (!added.All(face => face.Region.IsValid && face.Area > 0))
            return null;
        Face[] removed = [.. zone.Faces, .. low.Removed, .. high.Removed];
        return new(added, [.. removed], heights, added.Sum(volumeUnder) - removed.Sum(volumeUnder));
    }

    /// <summary>Whether no edge that stays lies among the ridges, where the cylinder could break through to its faces.</summary>
    private bool IsClear(Body body, ModelledThread thread)
    {
        var heights = Heights.Intersection(thread.Heights).Grown(-thread.Depth);
        var staying = body.Faces.Where(face => !Removed.Contains(face)).SelectMany(face => face.Coedges);
        return !AboutAxis.PointsOf(staying)
            .Any(point => heights.Contains(thread.Axis.Along(point)) && thread.Radii.Contains(thread.Axis.DistanceTo(point)));
    }
}
