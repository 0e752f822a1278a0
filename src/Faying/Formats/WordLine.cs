using System.Globalization;
using System.Text.RegularExpressions;
using Faying.Assemblies;
using Faying.Findings;

namespace Faying.Formats;

/// <summary>One line of a rules, conventions or hints file: words that are bare or in double quotes, before any comment.</summary>
internal sealed partial record WordLine(string File, int Number, string[] Words)
{
    /// <summary>The lines that say something. A line "version 1" is checked and left out.</summary>
    public static IEnumerable<WordLine> Read(string path, string contents) => Split(path, SideFile.ReadText(path), contents);

    /// <summary>The same, of a file that has been read already.</summary>
    public static IEnumerable<WordLine> Split(string path, string wholeText, string contents)
    {
        int number = 0;
        foreach (string text in wholeText.ReplaceLineEndings("\n").Split('\n'))
        {
            var match = Grammar().Match(text);
            var line = new WordLine(path, ++number, [.. match.Groups["word"].Captures.Select(word => word.Value)]);
            if (!match.Success)
                throw line.Fault("a quote is not closed, or no space follows it");
            if (line.Words.Length > 0 && !line.Words[0].Equals("version", StringComparison.OrdinalIgnoreCase))
                yield return line;
            else if (line.Words is not ([] or [_, "1"]))
                throw line.Fault($"only version 1 of the {contents} can be read");
        }
    }

    public InputException Fault(string cause) => new(File, cause, $"line {Wording.Number(Number)}");

    /// <summary>A word without its quotes.</summary>
    public string Text(int place) => Words[place] is ['"', ..] word ? word[1..^1].Replace("\"\"", "\"") : Words[place];

    /// <summary>The value that a word names. The noun, such as "rule", is for the message if it names none.</summary>
    public T Choice<T>(int place, string noun) where T : struct, Enum => Formats.Words.Parse<T>(Words[place])
        ?? throw Fault($"'{Excerpt.Of(Words[place])}' is no {noun}; the {noun}s are {string.Join(", ", Formats.Words.All<T>())}");

    /// <summary>A word as a positive number.</summary>
    public double Measure(int place, double most) =>
        double.TryParse(Words[place], NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value > 0 && value <= most ? value
            : throw Fault(string.Create(CultureInfo.InvariantCulture,
                $"'{Words[0]}' takes a number above 0 and up to {most}, with a decimal point, not '{Words[place]}'"));

    /// <summary>The patterns from a place to the end of the line.</summary>
    public PathPattern[] Patterns(int from, int least, int most, string form) => Words.Length - from is var count && count >= least && count <= most
        ? [.. Enumerable.Range(from, count).Select(place => Text(place) is { Length: > 0 } text ? new PathPattern(text) : throw Fault("a pattern is empty"))]
        : throw Fault($"this rule is written '{form}', and a pattern with spaces needs quotes");

    [GeneratedRegex("""^\s*(?>(?<word>"(?:[^"]|"")*"|[^\s"#]\S*)(?:\s+|$))*(?:#.*)?$""")]
    private static partial Regex Grammar();
}
