using System.Text;

namespace Faying.Formats.Abaqus;

/// <summary>
/// A keyword line, such as <c>*Nset, nset="Left end", generate</c>. Blanks count only inside quotes, and letter case only in file
/// names.
/// </summary>
internal sealed class InpKeyword
{
    private readonly Dictionary<string, string> parameters = [];

    public InpKeyword(string line)
    {
        var fields = Fields(line);
        (Title, Name) = (Excerpt.Of(fields[0].ToUpperInvariant()), Label(fields[0]));
        foreach (string[] pair in fields.Skip(1).Select(field => field.Split('=', 2, StringSplitOptions.TrimEntries)))
            parameters.TryAdd(Label(pair[0]), pair.Length > 1 ? pair[1] : "");
    }

    /// <summary>The keyword as a message shows it, such as *END PART.</summary>
    public string Title { get; }

    /// <summary>The keyword without its blanks, such as *ENDPART.</summary>
    public string Name { get; }

    /// <summary>The file that INPUT names, if any.</summary>
    public string? Input => parameters.GetValueOrDefault("INPUT")?.Trim('"');

    /// <summary>
    /// A parameter's value as a <see cref="Label"/>. It is empty for one without a value, and null for one that is not given.
    /// </summary>
    public string? this[string parameter] => parameters.TryGetValue(parameter, out string? value) ? Label(value) : null;

    /// <summary>Whether a line can continue a keyword. Many programs leave a comma at the end of one that data follows.</summary>
    public static bool StartsWithParameter(string line) =>
        char.IsAsciiLetter(line[0]) && (line.Contains('=') || Label(Fields(line)[0]) is "GENERATE" or "INTERNAL" or "UNSORTED");

    /// <summary>What stands between the commas that are outside quotes.</summary>
    public static List<string> Fields(string line)
    {
        List<string> fields = [];
        bool quoted = false;
        int start = 0;
        for (int i = 0; i <= line.Length; i++)
        {
            if (i == line.Length || (line[i] == ',' && !quoted))
            {
                fields.Add(line[start..i].Trim());
                start = i + 1;
            }
            else if (line[i] == '"')
            {
                quoted = !quoted;
            }
        }
        return fields;
    }

    /// <summary>A name as it is compared: in upper case, and without its quotes or the blanks outside them.</summary>
    public static string Label(string field)
    {
        var label = new StringBuilder();
        bool quoted = false;
        foreach (char letter in field)
        {
            if (letter == '"')
                quoted = !quoted;
            else if (quoted || !char.IsWhiteSpace(letter))
                label.Append(char.ToUpperInvariant(letter));
        }
        return label.ToString();
    }
}
