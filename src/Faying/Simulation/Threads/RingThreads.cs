using Faying.Breps;
using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>
/// Finds the threads that are drawn as a stack of rings: equal cones with a thread's angle, which face up and down in turn.
/// A pulley's grooves are narrower than that, and a hose's barbs lean one way.
/// </summary>
internal static class RingThreads
{
    /// <summary>Four ridges, as in a nut.</summary>
    private const int LeastFlanks = 8;

    /// <summary>
    /// The cones' half angles, for grooves of 70 degrees (as part libraries draw them) to 55 (Whitworth), with some to spare.
    /// </summary>
    private const double LeastHalfAngle = 54 * Math.PI / 180, MostHalfAngle = 63.5 * Math.PI / 180;

    /// <summary>The share of the depth by which the flanks' radii may differ.</summary>
    private const double SameRadius = 0.05;

    /// <summary>The widest crest or root, in depths. A standard thread's is under a half.</summary>
    private const double WidestLand = 1;

    public static IEnumerable<ModelledThread> Of(Body body)
    {
        List<Face> cones = [.. body.Faces.Where(face => face.Surface is Cone { HalfAngle: > LeastHalfAngle and < MostHalfAngle })];
        while (cones.Count >= LeastFlanks)
        {
            var axis = ((Cone)cones[0].Surface).Axis;
            var radii = axis.Radii(AboutAxis.PointsOf(cones[0].Coedges));
            HashSet<Face> alike = [cones[0], .. cones.Where(face => IsAlike(face, axis, radii))];
            cones.RemoveAll(alike.Contains);
            foreach (var stack in Stacks([.. alike.OrderBy(face => face.Index)], axis, radii.Length))
            {
                if (ModelledThread.Of(axis, stack, [], [.. stack.SelectMany(face => AboutAxis.PointsOf(face.Coedges))]) is { } thread)
                    yield return thread;
            }
        }
    }

    private static bool IsAlike(Face face, Axis axis, Interval radii)
    {
        if (!axis.IsSameLine(((Cone)face.Surface).Axis, face.Bounds.Centre, radii.Max))
            return false;
        var own = axis.Radii(AboutAxis.PointsOf(face.Coedges));
        return Math.Abs(own.Min - radii.Min) + Math.Abs(own.Max - radii.Max) <= SameRadius * radii.Length;
    }

    /// <summary>The unbroken runs of enough flanks. A flank may be several faces side by side.</summary>
    private static IEnumerable<Face[]> Stacks(Face[] cones, Axis axis, double depth)
    {
        List<List<(Face Face, Interval Heights)>> runs = [];
        foreach (var cone in cones.Select(face => (Face: face, Heights: axis.Heights(AboutAxis.PointsOf(face.Coedges))))
            .OrderBy(cone => cone.Heights.Min))
        {
            if (runs.Count == 0 || cone.Heights.Min > runs[^1][^1].Heights.Max + WidestLand * depth)
                runs.Add([]);
            runs[^1].Add(cone);
        }
        bool Widens(Face face) => ((Cone)face.Surface).Axis.Direction.Dot(axis.Direction) > 0;
        return runs
            .Where(run => 1 + run.Zip(run.Skip(1)).Count(pair => Widens(pair.First.Face) != Widens(pair.Second.Face)) >= LeastFlanks)
            .Select(run => run.Select(cone => cone.Face).ToArray());
    }
}
