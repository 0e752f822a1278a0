using System.Globalization;

namespace Faying.Mechanics;

/// <summary>The standard size of a bearing or a washer: two diameters and a width, in millimetres.</summary>
internal sealed record RingSize(string Name, double Bore, double Outside, double Width);

/// <summary>Reads the tables of standard sizes, and looks rings up in them.</summary>
internal static class SizeTables
{
    public const double Inch = 25.4;

    /// <summary>The rows of a table, which commas part. Each is a name and then numbers, which come back in millimetres.</summary>
    public static IEnumerable<(string Name, double[] Values)> Rows(string table, double unit = 1)
    {
        foreach (string row in table.Split(',', StringSplitOptions.TrimEntries))
        {
            string[] words = row.Split(' ');
            yield return (words[0], Array.ConvertAll(words[1..], word => unit * double.Parse(word, CultureInfo.InvariantCulture)));
        }
    }

    /// <summary>Each row has a bore, an outside diameter and one width or more.</summary>
    public static IEnumerable<RingSize> Rings(string table, double unit = 1) =>
        Rows(table, unit).SelectMany(row => row.Values[2..].Select(width => new RingSize(row.Name, row.Values[0], row.Values[1], width)));

    /// <summary>The nearest size of those that differ by no more than a tolerance in each measure. Of equals, it is the first.</summary>
    public static RingSize? Match(this IReadOnlyList<RingSize> sizes, double bore, double outside, double width, double tolerance)
    {
        RingSize? best = null;
        foreach (var size in sizes)
        {
            double misfit = Math.Max(Math.Abs(size.Bore - bore), Math.Max(Math.Abs(size.Outside - outside), Math.Abs(size.Width - width)));
            if (misfit < tolerance)
                (best, tolerance) = (size, misfit);
        }
        return best;
    }
}
