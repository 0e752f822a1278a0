using Spectre.Console;

namespace Faying.Cli.Terminal;

/// <summary>Lays out tables as text, to the terminal's width and in its colours where there is a terminal.</summary>
internal static class Tables
{
    private const int Padding = 2;

    /// <summary>
    /// A table with one line for each row. The widest columns lose the middle of their cells until it fits the screen.
    /// </summary>
    public static string[] Fitted(string[] headings, IEnumerable<string[]> rows)
    {
        List<string[]> cells = [.. rows];
        int[] widths = [.. headings.Select((heading, column) =>
            cells.Select(row => row[column].Length).Append(heading.Length).Max())];
        while (widths.Sum() + Padding * widths.Length > Screen.Columns)
            widths[Array.IndexOf(widths, widths.Max())]--;
        return Lines(headings, cells.Select(row => row.Zip(widths, Screen.Short).ToArray()));
    }

    /// <summary>A heading that starts with '>' is aligned right. Cells are plain text, never markup.</summary>
    public static string[] Lines(string[] headings, IEnumerable<string[]> rows) =>
        Render(Console.IsOutputRedirected, headings, rows).Split(Environment.NewLine);

    /// <summary>The same as one text, for either stream.</summary>
    public static string Render(bool redirected, string[] headings, IEnumerable<string[]> rows)
    {
        var table = new Table().NoBorder();
        foreach (string heading in headings)
        {
            var column = new TableColumn(new Text(heading.TrimStart('>'), new Style(decoration: Decoration.Bold)))
                .PadLeft(0).PadRight(Padding);
            table.AddColumn(heading.StartsWith('>') ? column.RightAligned().NoWrap() : column);
        }
        foreach (string[] row in rows)
            table.AddRow(row.Select(cell => new Text(Streams.Printable(cell))));
        var text = new StringWriter();
        var console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = redirected ? AnsiSupport.No : AnsiSupport.Detect,
            ColorSystem = redirected ? ColorSystemSupport.NoColors : ColorSystemSupport.Detect,
            Interactive = InteractionSupport.No,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        console.Profile.Width = redirected || Console.WindowWidth < 40 ? Screen.Columns : Console.WindowWidth;
        console.Write(table);
        return string.Join(Environment.NewLine, text.ToString().TrimEnd().Split('\n').Select(line => line.TrimEnd()));
    }
}
