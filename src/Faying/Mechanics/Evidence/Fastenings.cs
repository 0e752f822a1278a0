using Faying.Findings;

namespace Faying.Mechanics;

/// <summary>Two bodies on two axles cannot move against each other, whether the screws or dowels on those are drawn or not.</summary>
internal static class Fastenings
{
    public static IEnumerable<Attachment> Find(Bodies bodies) => bodies.Pairs.Where(pair => !pair.HasOneAxleAtMost).Select(Screws);

    private static Attachment Screws(BodyPair pair)
    {
        var empty = pair.Axles.FindAll(axle => axle.IsEmpty);
        var (first, second) = pair.EndsOn(empty.Count > 0 ? empty[0] : pair.Axles[0]);
        int count = pair.Axles.Count;
        var (rule, evidence) = empty.Count == count ? (LinkRule.AbsentScrews, $"{Wording.Count(count, "stack")} of empty holes run through both.")
            : empty.Count > 0 ? (LinkRule.AbsentScrews, $"{Wording.Count(count, "stack")} of holes run through both, {Wording.Number(empty.Count)} of them empty.")
            : (LinkRule.Dowels, $"They are pinned together in {Wording.Count(count, "place")}.");
        // Holes that meet face to face count for more than those that line up across a gap or through other parts.
        double closeness = pair.Mates.Where(mate => mate.IsStack).Sum(stack => stack.Radius / (stack.Radius + Math.Abs(stack.Gap)));
        return new(rule, Weight.Fastened, first, second, evidence) { Size = count + closeness, Pair = pair };
    }
}
