using Faying.Assemblies;
using Faying.Mechanics;

namespace Faying.Formats;

/// <summary>Reads a hints file, which has one hint a line. docs/conventions.md has the grammar.</summary>
internal static class HintsReader
{
    /// <summary>In millimetres. The steepest lead screws advance about a tenth of this in a turn.</summary>
    private const double LongestLead = 1000;

    public static Hints Read(string path, Assembly assembly) => new(path, [.. WordLine.Read(path, "hints").Select(line => Parse(line, assembly))]);

    private static Hint Parse(WordLine line, Assembly assembly)
    {
        var verb = line.Choice<HintVerb>(0, "hint");
        var patterns = verb switch
        {
            HintVerb.Frame => line.Patterns(1, 1, 1, "frame PATTERN"),
            HintVerb.Lead => (line with { Words = line.Words[..^1] }).Patterns(1, 1, 1, "lead PATTERN MILLIMETRES"),
            HintVerb.Tie or HintVerb.Contact or HintVerb.Free => line.Patterns(1, 2, 2, $"{verb.Word()} PATTERN PATTERN"),
            _ => line.Patterns(1, 1, 2, $"{verb.Word()} PATTERN [PATTERN]"),
        };
        var matched = Array.ConvertAll(patterns, pattern =>
            assembly.Components.Where(pattern.Matches).ToArray() is { Length: > 0 } components ? components
                : throw line.Fault($"'{pattern.Text}' matches no component"));
        return new(line.Number, verb, matched[0], matched.Length > 1 ? matched[1] : [])
        {
            Lead = verb == HintVerb.Lead ? line.Measure(2, LongestLead) : null,
        };
    }
}
