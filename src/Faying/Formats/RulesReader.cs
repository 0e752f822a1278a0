using System.Globalization;
using Faying.Findings;

namespace Faying.Formats;

/// <summary>Reads a rules file, which has one rule a line. docs/check.md has the grammar.</summary>
internal static class RulesReader
{
    public static Rules Read(string path)
    {
        string text = SideFile.ReadText(path);
        return new(path, [.. WordLine.Split(path, text, "rules").SelectMany(Readings)]) { Text = text };
    }

    /// <summary>Version 1 began without the kinds on fasteners, so a stored "ignore emptyHole" may name a component. It means both.</summary>
    private static Rule[] Readings(WordLine line)
    {
        var rule = Parse(line);
        if (rule is not { Kind: > FindingKind.NameMismatch, Patterns.Length: < 2 })
            return [rule];
        return [rule, rule with { Kind = null, Patterns = [new(line.Words[1]), .. rule.Patterns], MayMatchNothing = true }];
    }

    private static Rule Parse(WordLine line)
    {
        string[] words = line.Words;
        switch (line.Choice<RuleVerb>(0, "rule"))
        {
            case RuleVerb.Ignore:
                var kind = words.Length > 1 ? Words.Parse<FindingKind>(words[1]) : null;
                if (kind is null && words.Length == 4)
                    throw line.Fault($"'{words[1]}' is no kind of finding ({string.Join(", ", Words.All<FindingKind>())}), and a pattern with spaces needs quotes");
                return new(line.Number, RuleVerb.Ignore, line.Patterns(kind is null ? 1 : 2, kind is null ? 1 : 0, 2, "ignore [KIND] [PATTERN [PATTERN]]"), kind);
            case RuleVerb.Scope:
                return new(line.Number, RuleVerb.Scope, line.Patterns(1, 1, 2, "scope PATTERN [PATTERN]"));
            case RuleVerb.Accept:
                if (words.Length is not (2 or 3))
                    throw line.Fault("this rule is written 'accept ID [NOTE]', and a note with spaces needs quotes");
                if (!FindingIds.IsId(line.Text(1)))
                    throw line.Fault($"'{Excerpt.Of(words[1])}' is no id of a finding; 'faying check' prints each id in square brackets");
                return new(line.Number, RuleVerb.Accept, []) { Acceptance = (line.Text(1), words.Length == 3 ? line.Text(2) : "") };
            default:
                var patterns = line.Patterns(2, 1, 2, "clearance MM PATTERN [PATTERN]");
                return double.TryParse(words[1], NumberStyles.Float, CultureInfo.InvariantCulture, out double distance) && distance is > 0 and < double.PositiveInfinity
                    ? new(line.Number, RuleVerb.Clearance, patterns, Distance: distance)
                    : throw line.Fault($"a clearance takes millimetres above zero, such as 2.5, not '{words[1]}'");
        }
    }
}
