using Faying.Findings;

namespace Faying.Mechanics;

/// <summary>
/// Two bodies on two axles cannot move against each other, whether the screws or dowels on those are drawn or not.
/// </summary>
internal static class Fastenings
{
    public static IEnumerable<Attachment> Find(Bodies bodies) =>
        bodies.Pairs.Where(pair => !pair.HasOneAxleAtMost).Select(Screws);

    private static Attachment Screws(BodyPair pair)
    {
        var empty = pair.Axles.FindAll(axle => axle.IsEmpty);
        var (first, second) = pair.EndsOn(empty.Count > 0 ? empty[0] : pair.Axles[0]);
        var rule = empty.Count > 0 ? LinkRule.AbsentScrews : LinkRule.Dowels;
        int count = pair.Axles.Count;
        // Holes that meet face to face count for more than those that line up across a gap or through other parts.
        double closeness = pair.Mates.Where(mate => mate.IsStack).Sum(stack => stack.Radius / (stack.Radius + Math.Abs(stack.Gap)));
        return new(rule, Weight.Fastened, first, second, Evidence(count, empty.Count)) { Size = count + closeness, Pair = pair };
    }

    private static string Evidence(int axles, int empty)
    {
        if (empty == 0)
            return $"They are pinned together in {Wording.Count(axles, "place")}.";
        if (empty == axles)
            return $"{Wording.Count(axles, "stack")} of empty holes run through both.";
        return $"{Wording.Count(axles, "stack")} of holes run through both, {Wording.Number(empty)} of them empty.";
    }
}
