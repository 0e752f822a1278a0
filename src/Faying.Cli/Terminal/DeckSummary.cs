using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats.Abaqus;
using Faying.Mechanics;

namespace Faying.Cli.Terminal;

/// <summary>How a deck joins the components, and which of them it does not hold.</summary>
internal static class DeckSummary
{
    private const int MostGroups = 12;

    public static string Render(SolverDeck deck)
    {
        int Count(ConnectionKind kind) => deck.Connections.Count(connection => connection.Kind == kind);
        int pivots = Pivots(deck);
        List<string> lines =
        [
            $"Ties: {Count(ConnectionKind.Tie)}. Contact pairs: {Count(ConnectionKind.ContactPair)}. "
            + $"Joined by shared nodes: {Count(ConnectionKind.SharedNodes)}. Too coarse: {Count(ConnectionKind.TooCoarse)}. "
            + $"Otherwise not joined: {Count(ConnectionKind.Unjoined)}. Bolts with a pretension: {deck.Pretensioned.Count}.",
            .. Assumptions(deck),
            .. Groups("Loose, as nothing joins them to the rest:", deck.LooseGroups),
            .. Groups($"Able to move, as only contact pairs {(pivots > 0 ? "or pivots " : "")}hold them:", deck.MovableGroups),
        ];
        if (deck.LooseGroups.Count + deck.MovableGroups.Count == 0)
            lines.Add("No component is loose or able to move.");
        return string.Join(Environment.NewLine, lines);
    }

    private static int Pivots(SolverDeck deck) => deck.ImpliedFasteners.Count(fastener => fastener.Kind == ImpliedFastenerKind.Pivot);

    private static IEnumerable<string> Assumptions(SolverDeck deck)
    {
        if (deck.BondedLinks.Count > 0)
            yield return $"Pairs that are bonded on an assumption, such as a weld or a press fit: {deck.BondedLinks.Count}.";
        if (deck.ImpliedFasteners.Count > 0)
            yield return $"Screws assumed in empty holes: {deck.ImpliedFasteners.Count - Pivots(deck)}, "
                + $"{deck.ImpliedPretensioned.Count} of them with a pretension. Pivots assumed: {Pivots(deck)}.";
        if (deck.ImpliedLeftOut.Count > 0)
            yield return $"Screws and pivots that empty holes imply, but that are left out: {deck.ImpliedLeftOut.Count}. "
                + "A hint frees their components, these have no elements, or --join tie finds that they do not touch.";
    }

    /// <summary>A heading, and a line for each group under it. Groups that read the same share a line.</summary>
    public static IEnumerable<string> Groups(string heading, IEnumerable<IReadOnlyList<Component>> groups)
    {
        var rows = groups.Select(group => group.OrderByDescending(component => component.Part.Volume).ToList())
            .GroupBy(Wording.Names, group => group[0].Id).ToList();
        if (rows.Count == 0)
            yield break;
        yield return heading;
        foreach (var row in rows.Take(MostGroups))
            yield return Streams.Printable(
                $"  {row.Key} [{row.First()}]{(row.Count() > 1 ? $", and {row.Count() - 1} more like it" : "")}");
        if (rows.Count > MostGroups)
            yield return $"  and {rows.Skip(MostGroups).Sum(row => row.Count())} more";
    }
}
