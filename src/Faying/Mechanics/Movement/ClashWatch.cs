using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>Follows a stroke step by step, and finds where two components first meet in a new clash.</summary>
internal sealed class ClashWatch(SweepScene scene, Stroke stroke, CancellationToken cancellation)
{
    /// <summary>Halving the last move this often leaves a thousandth of it.</summary>
    private const int Halvings = 10;

    /// <summary>Every pair that has come near. One that cannot clash is null.</summary>
    private readonly Dictionary<(int, int), WatchedPair?> pairs = [];
    private (double Distance, Transform[] Poses) last = (0, stroke.Poses);

    /// <summary>Looks at the pairs that the latest step has moved far enough, or at all pairs where the stroke is to end.</summary>
    public TravelEnd? Look(bool isLast)
    {
        List<WatchedPair> near = [];
        foreach (var (one, other) in scene.Near(stroke.Poses, 2 * stroke.Step))
        {
            var key = (Math.Min(one.Id, other.Id), Math.Max(one.Id, other.Id));
            if (!pairs.TryGetValue(key, out var pair))
                pairs[key] = pair = scene.OnlySpin(one, other) ? null : new(scene, one, other);
            if (pair is null)
                continue;
            if (pair.NearAt < 0 || pair.NearAt < stroke.Steps - 1)
                pair.MarkClear(last.Distance, pair.Placement(last.Poses));
            pair.NearAt = stroke.Steps;
            near.Add(pair);
        }
        last = (stroke.Distance, stroke.Poses);
        if (!isLast && !near.Exists(pair => pair.IsDue(pair.Placement(stroke.Poses), stroke.Step) && Clashes(pair)))
            return null;

        // A pair that was not yet due may have met sooner than the one that was found.
        return near.FindAll(Clashes).ConvertAll(FirstTouch).MinBy(end => Math.Abs(end.Position));
    }

    private bool Clashes(WatchedPair pair)
    {
        cancellation.ThrowIfCancellationRequested();
        var placement = pair.Placement(stroke.Poses);
        if (pair.Clash(placement, stroke.Step) is not null)
            return true;
        pair.MarkClear(stroke.Distance, placement);
        return false;
    }

    private TravelEnd FirstTouch(WatchedPair pair)
    {
        Transform PlacementAt(double distance) => pair.Placement(scene.Poses(stroke.PositionsAt(distance)));

        var clash = pair.Clash(pair.Placement(stroke.Poses), stroke.Step)!.Value;
        double seen = Sweep.Boundary(pair.Clear.Position, stroke.Distance, Halvings, distance =>
        {
            var found = pair.Clash(PlacementAt(distance), stroke.Step);
            clash = found ?? clash;
            return found is not null;
        });

        double position = clash.IsDeeper ? seen : BackOut(seen, distance => clash.Place.Gap(PlacementAt(distance)));
        return new(stroke.Way * position, TravelStop.Clash, pair.First, pair.Second);
    }

    /// <summary>
    /// A clash is seen only once it is deeper than the skins. This goes back from there for as long as its gap opens, to where it
    /// is zero.
    /// </summary>
    private double BackOut(double seen, Func<double, double> gapAt)
    {
        double deepest = gapAt(seen);
        for (int steps = 1; seen > 0; steps *= 2)
        {
            double earlier = stroke.Before(seen, steps), gap = gapAt(earlier);
            if (gap > 0)
                return Sweep.Boundary(earlier, seen, 3 * Halvings, distance => gapAt(distance) <= 0);
            if (gap <= deepest)
                break;
            (seen, deepest) = (earlier, gap);
        }
        return seen;
    }
}
