using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>The shaft or the horn of a motor that is drawn as one solid with it, in the part's frame.</summary>
/// <param name="Round">The shaft, or the rim of the horn.</param>
/// <param name="Axis">Outward, from where it leaves the case.</param>
/// <param name="Length">How far it stands out.</param>
/// <param name="IsHorn">Whether it is a servo's disc, and not a shaft.</param>
internal sealed record MotorOutput(Round Round, Axis Axis, double Length, bool IsHorn)
{
    /// <summary>The least radius of the boss that a shaft comes out of, over the shaft's own.</summary>
    public const double NarrowestBoss = 1.5;

    /// <summary>The greatest radius of that boss, over the case's.</summary>
    private const double WidestBoss = 0.85;

    /// <summary>
    /// A boss ends within this many of the shaft's radii from its foot, which leaves room for a recess or a groove.
    /// </summary>
    private const double FurthestBoss = 1.5;

    /// <summary>
    /// The volume over the area to the power of 1.5. A cube has 0.068 and a motor's flange 0.034.
    /// Brackets and shells have less.
    /// </summary>
    private const double LeastCompactness = 0.028;

    /// <summary>
    /// The least length of a shaft, and depth of a case, over the shaft's radius. The head of a screw is no deeper than 2.
    /// </summary>
    private const double ShortestShaft = 1.2, ShallowestCase = 2.5;

    /// <summary>The least radius of a case, over that of its shaft. The steps of a turned shaft stay below it.</summary>
    private const double NarrowestCase = 3.1;

    /// <summary>A flat takes a quarter of a shaft, and the gear housing nearly half of a servo's boss.</summary>
    private const double LeastCover = 0.55;

    /// <summary>The interfaces of a hub lie within this many radii of its shaft's axis, even where its bore is sloppy.</summary>
    private const double WidestHubFit = 1.5;

    /// <summary>An interface right at one end of an output may miss it by rounding, up to this share of its radius.</summary>
    private const double EndMargin = 0.02;

    /// <summary>A motor's one shaft, or a servo's horn and the idler opposite to it. Any other part has none.</summary>
    public static MotorOutput[] Of(Part part, Round[][] lines, PartForm? form)
    {
        if (!IsCompact(part) || form is { IsDriven: true } or { Kind: FormKind.Ring })
            return [];
        List<MotorOutput> found = [];
        foreach (var line in lines)
        {
            foreach (var round in line.Where(IsShaftOrBoss))
            {
                if ((Shaft(part, line, round) ?? ServoHorns.Of(part, lines, line, round)) is { } output)
                    found.Add(output);
            }
        }
        // A roller has a journal at each end, and a block with several pins is no motor.
        return found.Count == 1 || AreOppositeHorns(found) ? [.. found] : [];
    }

    public static bool IsCompact(Part part) => part.Volume >= LeastCompactness * Math.Pow(part.Area, 1.5);

    /// <summary>The radius of a case, taken as a cylinder of its volume and its length.</summary>
    public static double CaseRadius(double volume, double length) => Math.Sqrt(volume / (Math.PI * length));

    /// <summary>Whether a point lies on the output, or on its axis within it.</summary>
    public bool Covers(Vector3D point)
    {
        double radius = IsHorn ? Round.Radius : WidestHubFit * Round.Radius;
        var span = new Interval(0, Length).Grown(EndMargin * Round.Radius);
        return Axis.DistanceTo(point) <= radius && span.Contains(Axis.Along(point));
    }

    private static bool IsShaftOrBoss(Round round) => !round.IsHole && round.Cover > LeastCover;

    private static bool AreOppositeHorns(List<MotorOutput> outputs) =>
        outputs is [var one, var other] && one.IsHorn && other.IsHorn && one.Axis.Carries(other.Axis, one.Round.Radius);

    /// <summary>A thin round that stands furthest out of a bulky case, from a boss.</summary>
    private static MotorOutput? Shaft(Part part, Round[] line, Round shaft)
    {
        if (shaft.Length < ShortestShaft * shaft.Radius)
            return null;
        return ShaftAlong(part, line, shaft, shaft.Axis) ?? ShaftAlong(part, line, shaft, shaft.Axis.BackFrom(shaft.Length));
    }

    private static MotorOutput? ShaftAlong(Part part, Round[] line, Round shaft, Axis outward)
    {
        bool IsBoss(Round round) => IsShaftOrBoss(round)
            && round.Radius >= NarrowestBoss * shaft.Radius
            && Math.Abs(round.SpanOn(outward).Max) <= FurthestBoss * shaft.Radius;
        var bosses = Array.FindAll(line, IsBoss);
        if (bosses.Length == 0)
            return null;
        var reach = part.SpanAlong(outward);
        double depth = -reach.Min;
        double caseRadius = CaseRadius(part.Volume - Math.PI * shaft.Radius * shaft.Radius * shaft.Length, depth);
        bool standsFurthestOut = reach.Max - shaft.Length <= shaft.Radius;
        bool isBulky = depth >= ShallowestCase * shaft.Radius && caseRadius >= NarrowestCase * shaft.Radius;
        bool hasNarrowBoss = bosses.Min(boss => boss.Radius) <= WidestBoss * caseRadius;
        return standsFurthestOut && isBulky && hasNarrowBoss ? new(shaft, outward, reach.Max, IsHorn: false) : null;
    }
}
