using System.Globalization;
using System.Text;
using Faying.Formats.Json;
using nietras.SeparatedValues;

namespace Faying.Formats.Csv;

/// <summary>Tables and cells as spreadsheets read them.</summary>
internal static class CsvTable
{
    public static void Write<T>(Stream stream, (string Heading, Func<T, string> Cell)[] columns, IEnumerable<T> items)
    {
        // Excel takes a file for UTF-8 only where it starts with a byte-order mark.
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: true);
        using var text = new StreamWriter(stream, encoding, leaveOpen: true) { NewLine = "\r\n" };
        using var table = Sep.New(',').Writer(options => options with { Escape = true }).To(text, leaveOpen: true);
        table.Header.Add(columns.Select(column => column.Heading).ToArray());
        table.Header.Write();
        foreach (var item in items)
        {
            using var row = table.NewRow();
            for (int i = 0; i < columns.Length; i++)
                row[i].Set(columns[i].Cell(item));
        }
    }

    public static string Number(double? value) =>
        value is { } number && double.IsFinite(number) ? JsonValues.Rounded(number).ToString(CultureInfo.InvariantCulture) : "";

    public static string Truth(bool value) => value ? "TRUE" : "FALSE";

    /// <summary>A leading apostrophe keeps a spreadsheet from running a name as a formula.</summary>
    public static string Text(string name) => name.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + name : name;

    /// <summary>A spreadsheet would round an id that happens to read as a number, such as 1234567890123e05.</summary>
    public static string Id(string id) =>
        double.TryParse(id, NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out _) ? "'" + id : Text(id);
}
