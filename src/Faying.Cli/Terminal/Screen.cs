namespace Faying.Cli.Terminal;

/// <summary>The room that a summary has, and ways to keep text within it.</summary>
internal static class Screen
{
    /// <summary>A terminal that fills the screen of a laptop. The size is fixed, so that a summary reads the same in a log.</summary>
    public const int Rows = 40, Columns = 120;

    private const int MostKinds = 6;
    private const string Ellipsis = "...";

    /// <summary>The rows that lines take, once the terminal has wrapped the long ones.</summary>
    public static int RowsOf(IEnumerable<string> lines) => lines.Sum(line => 1 + Math.Max(line.Length - 1, 0) / Columns);

    /// <summary>A name without its middle, since names differ at their start or in a number at their end.</summary>
    public static string Short(string name, int longest = 36)
    {
        if (name.Length <= longest)
            return name;
        int end = (longest - Ellipsis.Length) * 2 / 5;
        return name[..(longest - Ellipsis.Length - end)] + Ellipsis + name[^end..];
    }

    /// <summary>
    /// One row such as "9 links assumed: resting (5), hub (3) and 1 more", with as many of the commonest kinds as fit.
    /// </summary>
    public static string Commonest(string lead, IEnumerable<string> kinds)
    {
        var counts = kinds.CountBy(kind => kind).OrderByDescending(entry => entry.Value).ToList();
        for (int named = Math.Min(counts.Count, MostKinds); ; named--)
        {
            int rest = counts.Skip(named).Sum(entry => entry.Value);
            string row = $"{lead}: {string.Join(", ", counts.Take(named).Select(entry => $"{entry.Key} ({entry.Value})"))}"
                + (rest > 0 ? $" and {rest} more" : "");
            if (row.Length <= Columns || named <= 1)
                return row;
        }
    }

    /// <summary>
    /// Breaks text at spaces, and indents the rows after the first. Text that needs more than the most rows loses its middle.
    /// </summary>
    public static List<string> Wrap(string text, int indent = 2, int mostRows = int.MaxValue)
    {
        List<string> rows = [];
        string rest = Streams.Printable(text);
        while (rest.Length > Columns && rows.Count < mostRows - 1)
        {
            int end = Break(rest);
            rows.Add(rest[..end].TrimEnd());
            rest = new string(' ', indent) + rest[end..].TrimStart();
        }
        rows.Add(Short(rest, Columns));
        return rows;
    }

    /// <summary>A row ends after a clause or an item of a list if that leaves it mostly full, and else after a word.</summary>
    private static int Break(string text)
    {
        var row = text.AsSpan(0, Columns + 1);
        int clause = Math.Max(row.LastIndexOf(", "), row.LastIndexOf("; ")) + 1, word = row.LastIndexOf(' ');
        if (clause > Columns * 3 / 4)
            return clause;
        return word > Columns / 2 ? word : Columns;
    }
}
