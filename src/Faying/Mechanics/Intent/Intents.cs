using Faying.Assemblies;
using Faying.Findings;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// Decides which findings are meant, from geometry and the product tree. Each rule asks what the part is, and then whether it is
/// in its place: the same part off its axis or sunk too deep stays a finding.
/// </summary>
internal sealed class Intents
{
    private readonly Conventions conventions;
    private readonly BoughtParts products;
    private readonly Envelopes envelopes;
    private readonly Gaps gaps;
    private readonly Lazy<LooseParts> looseParts;
    private readonly Dictionary<(Component, Component), Finding> clashes = [];

    /// <summary>The rules that explain an overlap by what one of its two components is.</summary>
    private readonly Func<Overlap, Component, Component, IEnumerable<Explanation>>[] byPart;

    public Intents(Mechanism mechanism, CircuitBoards boards, BoughtParts products, IReadOnlyList<Finding> findings)
    {
        (conventions, this.products) = (mechanism.Conventions, products);
        (envelopes, gaps) = (new(mechanism), new(mechanism, boards));
        looseParts = new(() => new(mechanism, gaps, boards, products, [.. findings.Where(finding => finding.Kind == FindingKind.Floating)]));
        foreach (var clash in findings.Where(finding => finding.Kind == FindingKind.Clash))
            clashes[(clash.Components[0], clash.Components[1])] = clashes[(clash.Components[1], clash.Components[0])] = clash;
        byPart =
        [
            new Inserts(mechanism, products).Explain,
            new Threads(mechanism).Explain,
            new Seals(mechanism).Explain,
            new Belts(mechanism).Explain,
            new Springs(mechanism).Explain,
        ];
    }

    public static Explanation InsideBoughtPart { get; } = new(Intent.BoughtPart, "This is inside one bought part, whose vendor drew it so.");

    /// <summary>Why a finding is meant, or null.</summary>
    public Explanation? Explain(Finding finding) => finding.Kind switch
    {
        FindingKind.TooClose or FindingKind.Duplicate or FindingKind.NameMismatch => null,
        FindingKind.Floating => looseParts.Value.Explain(finding),
        FindingKind.Clash when IsDeclaredAClash(finding) => null,
        _ => FirstAllowed(ByProducts(finding).Concat(ByGeometry(finding))),
    };

    /// <summary>Conventions that take a function away from a shape of interference say that what it would explain is a clash.</summary>
    private bool IsDeclaredAClash(Finding clash) => clash.Interfaces.Select(item => (item.Kind, item.Shape)).Any(leaf =>
        !(Conventions.Default.Taxonomy.GetValueOrDefault(leaf) & ~conventions.Taxonomy.GetValueOrDefault(leaf)).IsEmpty);

    private Explanation? FirstAllowed(IEnumerable<Explanation> explanations) =>
        explanations.Where(explanation => conventions.Explains(explanation.Intent)).Cast<Explanation?>().FirstOrDefault();

    private IEnumerable<Explanation> ByProducts(Finding finding)
    {
        if (finding.Components is not [var first, var second, ..])
            yield break;
        // Where a solid is out of place, so are its surfaces, and they stay in its entry.
        var (shell, other) = first.Part.IsSolid ? (second, first) : (first, second);
        if (SurfaceBodies.SolidOf(products, shell) is { } solid && HasOpenClash(solid, other))
            yield break;
        if (SurfaceBodies.Explain(products, first, second) is { } surface)
            yield return surface;
        if (products.HoldAsOne(finding.Components))
            yield return InsideBoughtPart;
        if (envelopes.Explain(first, second) is { } envelope)
            yield return envelope;
    }

    private bool HasOpenClash(Component solid, Component other) =>
        other.Part.IsSolid && clashes.TryGetValue((solid, other), out var clash) && Explain(clash) is null;

    private IEnumerable<Explanation> ByGeometry(Finding finding) => finding.Kind switch
    {
        FindingKind.Clash => OfOverlaps(finding.Interfaces),
        FindingKind.NearMiss => OfGaps(finding.Interfaces),
        FindingKind.DoubleContact when finding.Size <= conventions.GrazeDepth => [new(Intent.Graze, "The two faces are all but one.")],
        _ => [],
    };

    private IEnumerable<Explanation> OfOverlaps(IReadOnlyList<ComponentInterface> pieces)
    {
        foreach (var explanation in OfWhatTheyAre(pieces))
            yield return explanation;
        if (!conventions.Explains(Intent.Graze))
            yield break;

        // A screw that cuts its thread may also graze with its head.
        var deep = pieces.Where(piece => !Grazes.IsGraze(piece, conventions)).ToList();
        if (deep.Count == 0)
            yield return Grazes.Explain(conventions);
        foreach (var explanation in deep.Count > 0 && deep.Count < pieces.Count ? OfWhatTheyAre(deep) : [])
            yield return explanation;
    }

    private IEnumerable<Explanation> OfWhatTheyAre(IReadOnlyList<ComponentInterface> pieces)
    {
        var overlap = new Overlap(pieces);
        var (first, second) = (pieces[0].First, pieces[0].Second);
        return overlap.IsMeasured ? byPart.SelectMany(rule => rule(overlap, first, second).Concat(rule(overlap, second, first))) : [];
    }

    /// <summary>Each gap needs a reason, and that of the widest stands for all.</summary>
    private IEnumerable<Explanation> OfGaps(IReadOnlyList<ComponentInterface> narrow)
    {
        var reasons = narrow.OrderByDescending(gap => gap.Gap).Select(gap => FirstAllowed(gaps.Explain(gap))).ToList();
        return reasons.Contains(null) ? [] : [reasons[0]!.Value];
    }
}
