using Faying.Assemblies;
using Faying.Findings;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Finds circuit boards. Their export leaves out the solder and the copper, so every component hovers a little.</summary>
internal sealed class CircuitBoards(Mechanism mechanism)
{
    /// <summary>Boards are 0.4 to 3.2 mm thick. This is in millimetres, with a little for the copper.</summary>
    private const double ThickestBoard = 3.3;

    /// <summary>A board is at least this many times as long as it is thick.</summary>
    private const double LeastAspect = 5;

    /// <summary>Copper, mask and solder together lift a component by no more millimetres than this.</summary>
    private const double HighestStandOff = 0.15;

    /// <summary>Holes for leads are no wider than this, in millimetres. Those for the smallest common screws are wider.</summary>
    private const double WidestLeadHole = 1.5;

    /// <summary>So many holes for leads make a plate a board, and so do so many small parts that hover over it.</summary>
    private const int LeastSigns = 3;

    /// <summary>Chips and resistors have a volume under this, in cubic millimetres.</summary>
    private const double LargestChip = 200;

    private readonly Dictionary<Component, bool> known = [];

    public static Explanation SolderGap { get; } = new(Intent.SolderGap, "One stands on a circuit board, and the solder is not drawn.");

    public bool StandsOnBoard(ComponentInterface gap) =>
        gap.Gap <= HighestStandOff && (StandsOn(gap.First, gap.Second) || StandsOn(gap.Second, gap.First));

    /// <summary>A board's spacers and screws are not soldered to it, and nor is its case.</summary>
    private bool StandsOn(Component component, Component board) =>
        mechanism.RoleOf(component) is null && component.Part.Bounds.Diagonal < board.Part.Bounds.Diagonal && IsBoard(board);

    public bool IsBoard(Component component)
    {
        if (known.TryGetValue(component, out bool isBoard))
            return isBoard;
        return known[component] = IsThinPlate(component.Part) && Math.Max(CountLeadHoles(component), CountChips(component)) >= LeastSigns;
    }

    private static bool IsThinPlate(Part part)
    {
        if (!part.IsSolid || part.WallThickness() > ThickestBoard)
            return false;
        double[] sides = part.Sides();
        return sides[0] <= ThickestBoard && sides.Max() >= LeastAspect * sides[0];
    }

    private int CountLeadHoles(Component plate) =>
        mechanism.Facts.Rounds.Of(plate).Count(round => round.Local.IsWholeHole && round.Local.Diameter <= WidestLeadHole);

    private int CountChips(Component plate) => mechanism.Graph.Around(plate)
        .Where(item => item is { Kind: InterfaceKind.Clearance, Shape: InterfaceShape.Planar, Gap: <= HighestStandOff })
        .Select(item => item.Across(plate))
        .Distinct()
        .Count(other => other.Part.Volume < LargestChip && mechanism.RoleOf(other) is null);
}
