using System.Collections.Concurrent;
using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>Two holes of different parts whose mouths face each other. Each is in its own part's frame.</summary>
/// <param name="First">The first part's hole.</param>
/// <param name="Second">The second part's.</param>
/// <param name="Shift">From the first axis to the second, in the first part's frame.</param>
/// <param name="Mouth">Where they meet, as a distance along the first one's axis.</param>
internal sealed record HolePair(Round First, Round Second, Vector3D Shift, double Mouth)
{
    /// <summary>The holes for one screw differ by up to this ratio: a coarse clearance hole over a pilot hole in plastic.</summary>
    private const double WidestRatio = 1.8;

    /// <summary>Outside these diameters in millimetres, holes are vents, vias, ports and windows.</summary>
    public const double Smallest = 1.2, Largest = 40;

    public double Offset => Shift.Length;
    public double Narrow => Math.Min(First.Radius, Second.Radius);
    public double Wide => Math.Max(First.Radius, Second.Radius);

    /// <summary>Whether light would pass through both.</summary>
    public bool Overlaps => Offset < Narrow + Wide;

    /// <summary>Whether the two could be for one screw. A slot is meant to take up an offset.</summary>
    public bool SuitsScrew =>
        First.IsWhole && Second.IsWhole && Wide <= WidestRatio * Narrow && 2 * Narrow is >= Smallest and <= Largest;

    public bool IsLike(HolePair other) => First.IsLike(other.First) && Second.IsLike(other.Second);
}

/// <summary>Pairs each hole of a part with the nearest one that faces it in a neighbouring part.</summary>
internal sealed class FacingHoles(Surroundings surroundings, PartRounds rounds)
{
    /// <summary>
    /// Holes whose axes are further apart than this, over the sum of their radii, have nothing to do with each other.
    /// </summary>
    private const double FurthestOffset = 1.5;

    /// <summary>A search this many radii about a hole meets every such hole of up to twice its size.</summary>
    private const double SearchRadius = 2.5;

    /// <summary>A hole that lies within another by more than this share of the shorter one's length is that of a bushing.</summary>
    private const double MostNested = 0.5;

    /// <summary>For each part, the coaxial rounds that each of its rounds is among.</summary>
    private readonly ConcurrentDictionary<Part, Dictionary<Round, Round[]>> known = [];

    /// <summary>
    /// Every pair that faces, with chamfers or a nut's pocket of up to a diameter between them. A hole may be in several.
    /// </summary>
    public List<HolePair> All(Part first, Part second, Transform secondToFirst)
    {
        // A bracket on a skin with ten thousand holes looks only at its own.
        bool fromFirst = surroundings.HolesOf(first).Length <= surroundings.HolesOf(second).Length;
        var (few, many, toMany) = fromFirst ? (first, second, secondToFirst.Inverse()) : (second, first, secondToFirst);
        List<HolePair> pairs = [];
        foreach (var own in surroundings.HolesIn(few, many.Bounds.Transformed(toMany.Inverse()).Grown(HolePair.Largest)))
        {
            var box = own.Transformed(toMany).AxisBounds(own.Diameter).Grown(SearchRadius * own.Radius);
            foreach (var other in surroundings.HolesIn(many, box))
            {
                if (Pair(fromFirst ? own : other, fromFirst ? other : own, secondToFirst) is { } pair)
                    pairs.Add(pair);
            }
        }
        return pairs;
    }

    /// <summary>The nearest pairs, with each hole in one at most. A hole and its counterbore count as one.</summary>
    public List<HolePair> Nearest(Part first, Part second, List<HolePair> all)
    {
        var (firstLines, secondLines) = (known.GetOrAdd(first, LinesOf), known.GetOrAdd(second, LinesOf));
        HashSet<Round[]> firstTaken = [], secondTaken = [];
        List<HolePair> nearest = [];
        foreach (var pair in all.OrderBy(pair => (Math.Round(pair.Offset, 2), pair.Narrow + pair.Wide)))
        {
            if (firstTaken.Contains(firstLines[pair.First]) || secondTaken.Contains(secondLines[pair.Second]))
                continue;
            firstTaken.Add(firstLines[pair.First]);
            secondTaken.Add(secondLines[pair.Second]);
            nearest.Add(pair);
        }
        return nearest;
    }

    /// <summary>How many holes of a part are like one, run the same way and cover the same level.</summary>
    public int CountLike(Part part, Round model) => rounds.LinesOf(part).Count(line => Array.Exists(line, hole =>
        hole.IsWholeHole && hole.IsLike(model) && hole.Axis.Direction.IsParallelTo(model.Axis.Direction)
            && model.OverlapWith(hole).Length > 0));

    private static HolePair? Pair(Round first, Round second, in Transform secondToFirst)
    {
        var placed = second.Transformed(secondToFirst);
        if (!first.Axis.Direction.IsParallelTo(placed.Axis.Direction))
            return null;
        var between = first.OverlapWith(placed);
        var mouth = first.Axis.At(between.Middle);
        var shift = placed.Axis.At(placed.Axis.Along(mouth)) - mouth;
        bool isNear = -between.Length <= Math.Min(first.Diameter, second.Diameter)
            && shift.Length <= FurthestOffset * (first.Radius + second.Radius);
        bool isNested = between.Length >= MostNested * Math.Min(first.Length, second.Length);
        return isNear && !isNested ? new(first, second, shift, between.Middle) : null;
    }

    private Dictionary<Round, Round[]> LinesOf(Part part)
    {
        Dictionary<Round, Round[]> lines = [];
        foreach (var line in rounds.LinesOf(part))
        {
            foreach (var round in line)
                lines[round] = line;
        }
        return lines;
    }
}
