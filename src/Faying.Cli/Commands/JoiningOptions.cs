using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Faying.Formats.Abaqus;
using Faying.Mechanics;

namespace Faying.Cli.Commands;

/// <summary>The options that the commands which write decks share.</summary>
internal static class JoiningOptions
{
    public static readonly Option<DeckJoining> Joining =
        CommonOptions.Choice<DeckJoining>("--join", "Tie or contact pair for each contact. Default auto: by its function.");

    public static readonly Option<DeckBolts> Bolts =
        CommonOptions.Choice<DeckBolts>("--bolts", "Keep screws and rivets as solids, the default, or make each a beam.");

    /// <summary>Forces by the name of a thread size, which is empty for all other bolts.</summary>
    public static readonly Option<Dictionary<string, double>> Pretension = new("--pretension")
    {
        Description = "The force in each recognised bolt, or in those of one size. May be repeated.",
        HelpName = "[SIZE=]NEWTONS",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = ParseForces,
    };

    public static DeckOptions Read(ParseResult parsed)
    {
        var forces = parsed.GetValue(Pretension);
        var options = new DeckOptions { Joining = parsed.GetValue(Joining), Bolts = parsed.GetValue(Bolts) };
        if (forces is not { Count: > 0 })
            return options;
        double? ForceFor(ThreadSize? size) =>
            forces.TryGetValue(size?.Name ?? "", out double force) || forces.TryGetValue("", out force) ? force : null;
        return options with { Pretension = bolt => ForceFor(bolt.Role.Size), ImpliedPretension = screw => ForceFor(screw.Size) };
    }

    private static Dictionary<string, double> ParseForces(ArgumentResult result)
    {
        Dictionary<string, double> forces = new(StringComparer.OrdinalIgnoreCase);
        foreach (string word in result.Tokens.Select(token => token.Value))
        {
            int split = word.LastIndexOf('=');
            if (double.TryParse(word.AsSpan(split + 1), NumberStyles.Float, CultureInfo.InvariantCulture, out double force)
                && double.IsFinite(force) && force >= 0)
                forces[word[..Math.Max(split, 0)]] = force;
            else
                result.AddError($"--pretension takes newtons, such as 5000 or M8=12000, not '{word}'.");
        }
        return forces;
    }
}
