using Faying.Cli.Terminal;
using Faying.Formats;

namespace Faying.Cli.Commands;

internal sealed class DeckCommand() : JobCommand(
    "deck",
    "Join your own volume mesh of the assembly at its interfaces, for CalculiX or Abaqus.",
    [Mesh, Deck, JoiningOptions.Joining, JoiningOptions.Bolts, JoiningOptions.Pretension],
    "faying deck pump.step --mesh pump.inp -o deck.inp",
    "faying deck pump.step --mesh pump.inp -o deck.inp --pretension 5000 --pretension M12=30000")
{
    private static readonly SideInputOption Mesh =
        new("--mesh", "The volume mesh, as an Abaqus or CalculiX input file in millimetres.") { Required = true };

    private static readonly OutputOption Deck =
        new("--output", FileKind.Deck, "Write the mesh with its sets, surfaces, ties and contact pairs.", "-o") { Required = true };

    protected override int Run(Job job)
    {
        job.ShowsEveryWarning = true;
        var deck = job.Open().MakeDeck(job.Parsed.GetRequiredValue(Mesh), JoiningOptions.Read(job.Parsed));
        job.Save(Deck, deck.Write);
        job.Print(() => DeckSummary.Render(deck));
        return ExitCode.Done;
    }
}
