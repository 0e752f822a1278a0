using Faying.Assemblies;

namespace Faying.Mechanics;

/// <summary>A fastener with its holes in the first two components that it joins.</summary>
/// <param name="Site">The fastener.</param>
/// <param name="First">Its narrowest hole in the first of them.</param>
/// <param name="Second">That in the next part, or else in its nut, if either is drawn.</param>
internal sealed record FilledHole(ScrewSite Site, Passage First, Passage? Second)
{
    /// <summary>The distance from the first hole to the second.</summary>
    public double Gap => Second is null ? 0 : Math.Max(0, -First.Hole.OverlapWith(Second.Hole).Length);

    /// <summary>What copies of a part have in common, even where the file defines each of them anew.</summary>
    public static double KindOf(Component? component) => PartForm.Tidy(component?.Part.Volume ?? 0);

    /// <summary>
    /// A pattern is of like holes in one component. They lead into one other, or into copies of one part, such as pillars or nuts.
    /// </summary>
    public static IEnumerable<List<FilledHole>> Patterns(ScrewSite[] sites)
    {
        List<FilledHole> all = [];
        for (int i = 0; i < sites.Length; i++)
        {
            var site = sites[i];
            // The halves of a stud follow each other, and both run outward.
            var passages = site.Passages;
            if (site.Designation == Designation.Stud)
                passages = [.. Enumerable.Reverse(passages), .. sites[++i].Passages];
            if (site.Designation != Designation.SetScrew && Of(site, passages) is { } filled)
                all.Add(filled);
        }
        foreach (var group in FromOneSide(all).GroupBy(one => (one.First.Component, KindOf(one.Second?.Component))))
        {
            // Findings on the same components are numbered in their order, which must not be that of the file.
            var rest = group.OrderBy(one => (one.First.Hole.Radius, one.Second?.Hole.Radius)).ToList();
            while (rest.Count > 0)
            {
                var pattern = rest.FindAll(rest[0].IsLike);
                rest.RemoveAll(pattern[0].IsLike);
                yield return pattern;
            }
        }
    }

    private bool IsLike(FilledHole other) =>
        First.Hole.IsLike(other.First.Hole) && (Second is null || Second.Hole.IsLike(other.Second!.Hole));

    private static FilledHole? Of(ScrewSite site, List<Passage> passages)
    {
        Passage? first = null, second = null, nut = null;
        foreach (var passage in passages)
        {
            if (passage is not { Entered: > 0, IsCentred: true })
                continue;
            if (passage.Kind == PassageKind.Nut && first is not null)
                nut ??= passage;
            else if (passage.Kind == PassageKind.Part && (first is null || first.Component == passage.Component))
                first = Narrower(first, passage);
            else if (passage.Kind == PassageKind.Part && (second is null || second.Component == passage.Component))
                second = Narrower(second, passage);
        }
        return first is null ? null : new(site, first, second ?? nut);
    }

    private static Passage Narrower(Passage? one, Passage other) =>
        one is null || (other.Hole.Radius < one.Hole.Radius && !other.Hole.IsLike(one.Hole)) ? other : one;

    /// <summary>Bolts may go in from both sides of a joint. They all count from the side that most of them do.</summary>
    private static IEnumerable<FilledHole> FromOneSide(List<FilledHole> all)
    {
        static (int, int) Ends(FilledHole one) => (one.First.Component.Id, one.Second?.Component.Id ?? -1);
        var counts = all.CountBy(Ends).ToDictionary();
        foreach (var one in all)
        {
            var (first, second) = Ends(one);
            int own = counts[(first, second)], opposed = counts.GetValueOrDefault((second, first));
            yield return own < opposed || (own == opposed && first > second) ? new(one.Site, one.Second!, one.First) : one;
        }
    }
}
