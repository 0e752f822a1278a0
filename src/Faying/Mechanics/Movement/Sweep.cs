using Faying.Diagnostics;
using Faying.Findings;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>
/// Drives each guided joint both ways from the drawn position, until something stops it or the whole motion repeats.
/// </summary>
internal sealed class Sweep
{
    /// <summary>The cost of a step grows with the cube of the freedoms that loops tie together.</summary>
    private const int MostTiedFreedoms = 100;

    /// <summary>Enough for a few hundred turns of a lead screw or a pinion.</summary>
    private const int MostSteps = 100_000;

    /// <summary>Halving a step this often leaves only rounding.</summary>
    private const int Halvings = 40;

    /// <summary>A freedom that ends a turn within this many millimetres or radians of its start has only swung to and fro.</summary>
    private const double Returned = 1e-4;

    private readonly SweepScene scene;
    private readonly Linkage linkage;
    private readonly LoopEquations equations;
    private readonly int driven;
    private readonly Joint joint;
    private readonly CancellationToken cancellation;
    private string? failure, doubt;

    private Sweep(SweepScene scene, int driven, CancellationToken cancellation)
    {
        (this.scene, linkage, this.driven, this.cancellation) = (scene, scene.Linkage, driven, cancellation);
        (equations, joint) = (new(linkage, driven), linkage.JointOf(driven));
    }

    /// <summary>The travels, in the order of the joints. Each joint that should have one and does not adds a warning.</summary>
    public static IReadOnlyList<JointTravel> Run(Linkage linkage, Workers workers, List<Warning> warnings, Action<int, int> progress)
    {
        int[] freedoms = [.. Enumerable.Range(0, linkage.Freedoms.Count)
            .Where(freedom => linkage.IsPrincipal(freedom) || linkage.JointOf(freedom).Type == JointType.Cylindrical)];
        var scene = new SweepScene(linkage);
        int done = 0;
        var results = workers.Map(freedoms.Length, i =>
        {
            var result = Of(scene, freedoms[i], workers.Cancellation);
            progress(Interlocked.Increment(ref done), freedoms.Length);
            return result;
        });
        warnings.AddRange(results.Select(result => result.Warning).OfType<Warning>().DistinctBy(warning => warning.Message));
        return [.. results.Select(result => result.Travel).OfType<JointTravel>()];
    }

    /// <summary>The travel of one freedom, unless it cannot be swept, and what must be said about it.</summary>
    public static (JointTravel? Travel, Warning? Warning) Of(SweepScene scene, int freedom, CancellationToken cancellation) =>
        new Sweep(scene, freedom, cancellation).Attempt();

    /// <summary>The least value found to pass a test, between one that fails it and one that passes.</summary>
    public static double Boundary(double failing, double passing, int halvings, Func<double, bool> test)
    {
        for (int i = 0; i < halvings; i++)
        {
            double middle = (failing + passing) / 2;
            (failing, passing) = test(middle) ? (failing, middle) : (middle, passing);
        }
        return passing;
    }

    private (JointTravel? Travel, Warning? Warning) Attempt()
    {
        string Largest(int place) => linkage.Mechanism.Classes[place].Largest().Label;
        string subject = $"the joint of {Largest(joint.First)} and {Largest(joint.Second)}";
        try
        {
            var travel = Travel();
            if (failure is not null)
                return (null, new Warning($"it is not swept, since {failure}").About(subject));
            return (travel, doubt is null ? default(Warning?) : Warning.Note(doubt).About(subject));
        }
        catch (Exception error) when (Recovery.SparesTheRest(error))
        {
            return (null, Recovery.Describe(error, "it is not swept").About(subject));
        }
    }

    private JointTravel? Travel()
    {
        if (equations.Members.Length > MostTiedFreedoms)
        {
            failure = $"its loops tie more than {Wording.Number(MostTiedFreedoms)} freedoms together";
            return null;
        }
        Guide[] guides = [.. Guide.Of(linkage, equations)];
        var (lowerStop, upperStop) = linkage.IsPrincipal(driven) ? (joint.Lower, joint.Upper) : (null, null);
        var upper = End(1, upperStop, guides);
        // What turns on for ever has been through every position.
        var lower = upper is null && lowerStop is null ? null : End(-1, lowerStop, guides);
        return new(joint, linkage.Freedoms[driven].Slides, lower, upper) { Freedom = driven };
    }

    private TravelEnd? End(int way, JointLimit? stop, Guide[] guides)
    {
        if (stop is not null)
            return TravelEnd.At(stop);
        var stroke = new Stroke(scene, equations, driven, way);
        var end = Follow(stroke, guides);
        foreach (int member in equations.Members.Where(member => Math.Abs(stroke.Positions[member]) > Returned))
            doubt ??= DoubtAbout(member);
        return end;
    }

    /// <summary>What makes the travel unsure when a freedom has moved, or null.</summary>
    private string? DoubtAbout(int freedom) => linkage.JointOf(freedom) switch
    {
        { Type: JointType.PointOnPlane or JointType.LineOnPlane or JointType.General } =>
            "its travel is approximate, since its loop runs through a contact at a point or along a line, such as a cam",
        { Type: JointType.Helical, Pitch: null } when !linkage.Freedoms[freedom].Slides =>
            "it is swept without the advance of its thread, whose pitch is unknown",
        _ => null,
    };

    private TravelEnd? Follow(Stroke stroke, Guide[] guides)
    {
        var watch = new ClashWatch(scene, stroke, cancellation);
        double goal = linkage.Freedoms[driven].Slides ? double.PositiveInfinity : Math.Tau;
        while (stroke.Steps < MostSteps)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!stroke.Advance(goal))
                return watch.Look(isLast: true) ?? new(stroke.Way * stroke.Distance, TravelStop.DeadPoint);
            var parting = Parting(stroke, guides);
            bool repeats = stroke.Distance == goal && HasComeRound(stroke.Positions);
            var clash = watch.Look(isLast: parting is not null || repeats);
            if (clash is not null || parting is not null || repeats)
                return new[] { clash, parting }.OfType<TravelEnd>().MinBy(end => Math.Abs(end.Position));
            if (stroke.Distance == goal)
                goal += Math.Tau;
        }
        failure = $"its motion neither ends nor repeats in {Wording.Number(MostSteps)} steps";
        return null;
    }

    /// <summary>Where a slide left its guide in the latest step, or null.</summary>
    private static TravelEnd? Parting(Stroke stroke, Guide[] guides)
    {
        Guide? Left(double[] positions) => Array.Find(guides, guide => !guide.Range.Contains(positions[guide.Freedom]));
        if (Left(stroke.Positions) is not { } last)
            return null;
        double distance = Boundary(stroke.Before(stroke.Distance, 1), stroke.Distance, Halvings,
            at => Left(stroke.PositionsAt(at)) is not null);
        var left = Left(stroke.PositionsAt(distance)) ?? last;
        return new(stroke.Way * distance, TravelStop.GuideEnd, left.First, left.Second);
    }

    /// <summary>
    /// After a whole turn, whether no slide has crept on and every wheel that is geared to it has made a whole turn too.
    /// </summary>
    private bool HasComeRound(double[] positions) => equations.Relations.SelectMany(relation => relation.Terms).All(term =>
    {
        double moved = Math.Abs(positions[term.Freedom]);
        return moved <= Returned || (!linkage.Freedoms[term.Freedom].Slides && moved >= Math.Tau - Returned);
    });
}
