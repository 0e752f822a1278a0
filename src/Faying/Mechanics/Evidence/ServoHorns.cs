using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>
/// Knows the horn of a servo in one solid:
/// a disc with a circle of holes, which stands out of a recess or off the middle of a case.
/// </summary>
internal static class ServoHorns
{
    /// <summary>A horn has a circle of at least this many holes for what it carries.</summary>
    public const int FewestHoles = 3;

    /// <summary>The widest groove round a horn, over its radius.</summary>
    private const double WidestGroove = 0.1;

    /// <summary>
    /// The share of a horn's thickness that lies in its recess. It is plainly sunk, and still plainly stands out.
    /// </summary>
    private const double LeastSunk = 0.1, MostSunk = 0.9;

    /// <summary>A horn's greatest thickness, and the greatest radius of its case, over its own radius.</summary>
    private const double ThickestHorn = 0.7, WidestServo = 2.6;

    /// <summary>The boss or the screw in the middle of a horn may stand out of its face by this share of its radius.</summary>
    private const double TallestBoss = 0.5;

    /// <summary>
    /// A horn is off the middle of its case where its axis misses the centroid by more than this share of its radius.
    /// </summary>
    private const double LeastOffset = 0.5;

    /// <summary>No servo has more axes than this. The limit keeps the work for a large casting linear.</summary>
    private const int MostLines = 300;

    /// <summary>The horn that a round on one of a part's lines is the rim of, if it is one.</summary>
    public static MotorOutput? Of(Part part, Round[][] lines, Round[] line, Round disc)
    {
        if (!disc.IsWhole || disc.Length > ThickestHorn * disc.Radius || lines.Length > MostLines)
            return null;
        bool IsInDisc(Round hole) => hole.IsHole
            && hole.Axis.Direction.IsParallelTo(disc.Axis.Direction)
            && disc.Axis.DistanceTo(hole.Middle) < disc.Radius
            && disc.Reaches(hole, margin: 0);
        if (lines.Count(other => other != line && Array.Exists(other, IsInDisc)) < FewestHoles)
            return null;
        if ((OutOfRecess(line, disc) ?? OffCentre(part, disc)) is not { } axis)
            return null;
        return new(disc, axis, disc.SpanOn(axis).Max + TallestBoss * disc.Radius, IsHorn: true);
    }

    /// <summary>The way out of a recess with a narrow groove all round the disc. No one could make that of one piece.</summary>
    private static Axis? OutOfRecess(Round[] line, Round disc)
    {
        foreach (var recess in line.Where(recess => recess.IsHole && recess.Radius / disc.Radius is > 1 and < 1 + WidestGroove))
        {
            var sunk = disc.OverlapWith(recess);
            if (sunk.Length / disc.Length is not (> LeastSunk and < MostSunk))
                continue;
            bool pointsOut = sunk.Middle < disc.Length / 2;
            return pointsOut ? disc.Axis with { Origin = disc.Axis.At(sunk.Max) } : disc.Axis.BackFrom(sunk.Min);
        }
        return null;
    }

    /// <summary>
    /// A servo's gears lie side by side, so its horn stands out near one end of a deep case.
    /// A flange for mounting is in the middle.
    /// </summary>
    private static Axis? OffCentre(Part part, Round disc)
    {
        bool pointsOut = disc.Axis.Along(part.Mass.Centroid) < 0;
        var axis = pointsOut ? disc.Axis : disc.Axis.BackFrom(disc.Length);
        var reach = part.SpanAlong(axis);
        double caseRadius = MotorOutput.CaseRadius(part.Volume, reach.Length);
        bool suitsCase = -reach.Min > disc.Diameter && caseRadius / disc.Radius is > 1 and < WidestServo;
        bool standsFurthestOut = reach.Max - disc.Length < TallestBoss * disc.Radius;
        bool isOffCentre = axis.DistanceTo(part.Mass.Centroid) > LeastOffset * disc.Radius;
        return suitsCase && standsFurthestOut && isOffCentre ? axis : null;
    }
}
