using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>The shaft or the horn of a motor that is drawn as one solid with it, in the part's frame.</summary>
/// <param name="Round">The shaft, or the rim of the horn.</param>
/// <param name="Axis">Outward, from where it leaves the case.</param>
/// <param name="Length">How far it stands out.</param>
/// <param name="IsHorn">Whether it is a disc in a recess of the case, and not a shaft.</param>
internal sealed record MotorOutput(Round Round, Axis Axis, double Length, bool IsHorn)
{
    /// <summary>The volume over the area to the power of 1.5. A cube has 0.068 and a motor's flange 0.034. Brackets and shells have less.</summary>
    private const double LeastCompactness = 0.028;

    /// <summary>The least length of a shaft, and depth of a case, over the shaft's radius. The head of a screw is no deeper than 2.</summary>
    private const double ShortestShaft = 1.2, ShallowestCase = 2.5;

    /// <summary>The least radius of a case, over that of its shaft. The steps of a turned shaft stay below it.</summary>
    private const double NarrowestCase = 3.1;

    /// <summary>The boss round a shaft: its least radius over the shaft's, and its greatest over the case's.</summary>
    private const double NarrowestBoss = 1.5, WidestBoss = 0.85;

    /// <summary>The widest groove round a horn, over its radius.</summary>
    private const double WidestGroove = 0.1;

    /// <summary>A horn's greatest thickness, and the greatest radius of its case, over its own radius.</summary>
    private const double ThickestHorn = 0.7, WidestServo = 2.6;

    /// <summary>A flat takes a quarter of a shaft, and the gear housing nearly half of a servo's boss.</summary>
    private const double LeastCover = 0.55;

    /// <summary>No servo has more axes than this. The limit keeps the work for a large casting linear.</summary>
    private const int MostLines = 300;

    /// <summary>A horn has a circle of holes for what it carries.</summary>
    private const int FewestHornHoles = 3;

    /// <summary>A motor's one shaft, or a servo's horn and the idler opposite to it. Any other part has none.</summary>
    public static MotorOutput[] Of(Part part, Round[][] lines, PartForm? form)
    {
        if (!IsCompact(part) || form is { IsDriven: true } or { Kind: FormKind.Ring })
            return [];
        List<MotorOutput> found = [];
        foreach (var line in lines)
        {
            foreach (var round in line.Where(round => !round.IsHole && round.Cover > LeastCover))
            {
                if ((Shaft(part, line, round) ?? Horn(part, lines, line, round)) is { } output)
                    found.Add(output);
            }
        }
        // A roller has a journal at each end, and a block with several pins is no motor.
        bool areOpposite = found is [{ IsHorn: true } one, { IsHorn: true } other] && one.Axis.Carries(other.Axis, one.Round.Radius);
        return found.Count == 1 || areOpposite ? [.. found] : [];
    }

    public static bool IsCompact(Part part) => part.Volume >= LeastCompactness * Math.Pow(part.Area, 1.5);

    /// <summary>Whether a point lies on the output, or on its axis within it.</summary>
    public bool Covers(Vector3D point) =>
        Axis.DistanceTo(point) <= (IsHorn ? 1 : 1.5) * Round.Radius && new Interval(0, Length).Grown(0.02 * Round.Radius).Contains(Axis.Along(point));

    /// <summary>A thin round that stands furthest out of a bulky case, from a boss.</summary>
    private static MotorOutput? Shaft(Part part, Round[] line, Round shaft)
    {
        if (shaft.Length < ShortestShaft * shaft.Radius)
            return null;
        foreach (var axis in (ReadOnlySpan<Axis>)[shaft.Axis, new(shaft.Axis.At(shaft.Length), -shaft.Axis.Direction)])
        {
            var bosses = line.Where(boss => !boss.IsHole && boss.Radius >= NarrowestBoss * shaft.Radius && boss.Cover > LeastCover
                && Math.Abs(boss.SpanOn(axis).Max) <= 1.5 * shaft.Radius).ToList();
            if (bosses.Count == 0)
                continue;
            var reach = Reach(part, axis);
            double depth = -reach.Min, bulk = part.Volume - Math.PI * shaft.Radius * shaft.Radius * shaft.Length;
            double caseRadius = Math.Sqrt(bulk / (Math.PI * depth));
            if (reach.Max - shaft.Length <= shaft.Radius && depth >= ShallowestCase * shaft.Radius && caseRadius >= NarrowestCase * shaft.Radius
                && bosses.Min(boss => boss.Radius) <= WidestBoss * caseRadius)
                return new(shaft, axis, reach.Max, IsHorn: false);
        }
        return null;
    }

    /// <summary>A disc with a circle of holes, which stands out of a recess or off the middle of a case.</summary>
    private static MotorOutput? Horn(Part part, Round[][] lines, Round[] line, Round disc)
    {
        bool IsInDisc(Round hole) => hole.IsHole && hole.Axis.Direction.IsParallelTo(disc.Axis.Direction) && disc.Axis.DistanceTo(hole.Middle) < disc.Radius
            && !hole.SpanOn(disc.Axis).Intersection(new(0, disc.Length)).IsEmpty;
        if (!disc.IsWhole || disc.Length > ThickestHorn * disc.Radius || lines.Length > MostLines
            || lines.Count(other => other != line && Array.Exists(other, IsInDisc)) < FewestHornHoles)
            return null;
        if ((OutOfRecess(line, disc) ?? OffCentre(part, disc)) is not { } axis)
            return null;
        return new(disc, axis, disc.SpanOn(axis).Max + 0.5 * disc.Radius, IsHorn: true);
    }

    /// <summary>The way out of a recess with a narrow groove all round the disc. No one could make that of one piece.</summary>
    private static Axis? OutOfRecess(Round[] line, Round disc)
    {
        foreach (var recess in line.Where(recess => recess.IsHole && recess.Radius / disc.Radius is > 1 and < 1 + WidestGroove))
        {
            var sunk = recess.SpanOn(disc.Axis).Intersection(new(0, disc.Length));
            if (sunk.Length / disc.Length is > 0.1 and < 0.9)
                return sunk.Middle < disc.Length / 2 ? disc.Axis with { Origin = disc.Axis.At(sunk.Max) } : new(disc.Axis.At(sunk.Min), -disc.Axis.Direction);
        }
        return null;
    }

    /// <summary>A servo's gears lie side by side, so its horn stands out near one end of a deep case. A flange for mounting is in the middle.</summary>
    private static Axis? OffCentre(Part part, Round disc)
    {
        bool pointsOut = disc.Axis.Along(part.Mass.Centroid) < 0;
        var axis = pointsOut ? disc.Axis : new(disc.Axis.At(disc.Length), -disc.Axis.Direction);
        var reach = Reach(part, axis);
        double caseRadius = Math.Sqrt(part.Volume / (Math.PI * reach.Length));
        bool suitsCase = -reach.Min > 2 * disc.Radius && caseRadius / disc.Radius is > 1 and < WidestServo;
        return suitsCase && reach.Max - disc.Length < 0.5 * disc.Radius && axis.DistanceTo(part.Mass.Centroid) > 0.5 * disc.Radius ? axis : null;
    }

    private static Interval Reach(Part part, Axis axis) => part.Along(axis.Direction).Shifted(-axis.Origin.Dot(axis.Direction));
}
