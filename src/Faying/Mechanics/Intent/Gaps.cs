using Faying.Findings;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Explains the narrow gaps that are meant: the play of a fit or a thread, and things that merely pass close.</summary>
internal sealed class Gaps(Mechanism mechanism, CircuitBoards boards)
{
    /// <summary>
    /// Flat faces that miss by less than this share of the graze depth were meant to touch, and do so for every purpose but meshing.
    /// </summary>
    private const double SeatedShare = 0.2;

    /// <summary>A contact with a patch missing already bears, so it may gape by this share.</summary>
    private const double BearingShare = 1.0 / 3;

    /// <summary>The cosine beyond which two faces look opposite ways, or the same way.</summary>
    private const double Parallel = 0.99;

    private readonly InterfaceGraph graph = mechanism.Graph;
    private readonly double grazeDepth = mechanism.Conventions.GrazeDepth;

    /// <summary>Whether a flat gap has one of its own width on the opposite side.</summary>
    public static bool IsEven(InterfaceGraph graph, ComponentInterface gap) =>
        gap.Kind == InterfaceKind.Clearance && Opposite(graph, gap).Any(other => Math.Abs(other.Gap - gap.Gap) <= graph.Tolerance);

    /// <summary>Every explanation that fits a gap, the most specific first.</summary>
    public IEnumerable<Explanation> Explain(ComponentInterface gap)
    {
        if (boards.StandsOnBoard(gap))
            yield return CircuitBoards.SolderGap;
        if (gap.Kind == InterfaceKind.Contact)
        {
            if (gap.Local.ClosingTolerance <= BearingShare * grazeDepth)
                yield return new(Intent.Graze, $"They bear on each other, and gape by no more than {Wording.Number(BearingShare * grazeDepth)} mm.");
            yield break;
        }

        if (IsInThread(gap))
            yield return new(Intent.ModelledThread, "This is the play between modelled threads.");
        if (IsFit(gap))
        {
            bool isEven = gap.Shape == InterfaceShape.Cylindrical || IsEven(graph, gap);
            yield return new(Intent.EvenGap, isEven
                ? "This is a fit, with the same gap on opposite sides."
                : "This is the play of a fit between opposite faces.");
        }
        if (IsSeated(gap))
            yield return new(Intent.Graze, $"They meet to within {Wording.Number(SeatedShare * grazeDepth)} mm.");
        else if (gap.Shape != InterfaceShape.Planar)
            yield return new(Intent.Graze, "They pass close to each other, and have no mating faces there.");
        else if (BearsBeside(gap))
            yield return new(Intent.Graze, "They bear on another face, and this one is relieved.");
    }

    /// <summary>Whether a gap is the play of a shaft in a bore, or of a tongue in a slot.</summary>
    public bool IsFit(ComponentInterface gap) => gap.IsBore(mechanism.Conventions.LeastWrap) || Opposite(graph, gap).Any();

    public bool IsSeated(ComponentInterface gap) => gap.Gap <= SeatedShare * grazeDepth;

    private bool BearsBeside(ComponentInterface gap) => Facing(graph, gap, 1).Any(Supports.IsFace);

    private bool IsInThread(ComponentInterface gap) =>
        gap.Shape == InterfaceShape.General
        && mechanism.Facts.FormOf(gap.First) is { } first && mechanism.Facts.FormOf(gap.Second) is { } second
        && first.AxisOn(gap.First).Carries(second.AxisOn(gap.Second), Math.Min(first.Shank, second.Shank))
        && (first.IsRidged || second.IsRidged || gap.LiesOnFreeform());

    private static IEnumerable<ComponentInterface> Opposite(InterfaceGraph graph, ComponentInterface gap) => Facing(graph, gap, -1);

    /// <summary>The same pair's other flat gaps and contacts that face the same way as a flat gap, or with a sign of -1 the other way.</summary>
    private static IEnumerable<ComponentInterface> Facing(InterfaceGraph graph, ComponentInterface gap, int sign)
    {
        if (gap is not { Shape: InterfaceShape.Planar, Normal: { } normal })
            return [];
        return graph.InterfacesBetween(gap.First, gap.Second)
            .Where(other => other != gap && other.Shape == InterfaceShape.Planar && sign * other.Push(gap.First)?.Dot(normal) > Parallel);
    }
}
