using System.CommandLine;
using Faying.Cli;
using Faying.Cli.Commands;

return Runner.Run(args, new Command("faying", "Finds where the components of a CAD assembly touch, overlap and nearly meet, and what for.")
{
    new AnalyzeCommand(),
    new CheckCommand(),
    new ImprintCommand(),
    new ModelCommand(),
    new DeckCommand(),
    new RemeshCommand(),
    new EnvelopeCommand(),
    new DevicesCommand(),
});
