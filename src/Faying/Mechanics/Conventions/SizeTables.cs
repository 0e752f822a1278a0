using System.Globalization;

namespace Faying.Mechanics;

/// <summary>The size of a standard part, in millimetres.</summary>
/// <param name="Name">Such as "608" or "M8".</param>
/// <param name="Bore">The diameter of its hole. For a nut or a head it is that of the thread.</param>
/// <param name="Outside">Its outside diameter, or a nut's width across the flats.</param>
/// <param name="Width">Its extent along its axis.</param>
internal sealed record RingSize(string Name, double Bore, double Outside, double Width);

/// <summary>Reads the tables of standard sizes, and looks rings up in them.</summary>
internal static class SizeTables
{
    public const double Inch = 25.4;

    /// <summary>Commas part the rows of a table. Each has a name, a bore, an outside diameter and one width or more.</summary>
    public static IEnumerable<RingSize> Rings(string table, double unit = 1)
    {
        foreach (string row in table.Split(',', StringSplitOptions.TrimEntries))
        {
            string[] words = row.Split(' ');
            double[] values = Array.ConvertAll(words[1..], word => unit * double.Parse(word, CultureInfo.InvariantCulture));
            foreach (double width in values[2..])
                yield return new(words[0], values[0], values[1], width);
        }
    }

    /// <summary>The nearest size of those that differ by no more than a tolerance in each measure. Of equals, it is the first.</summary>
    public static RingSize? Match(this IReadOnlyList<RingSize> sizes, double bore, double outside, double width, double tolerance)
    {
        RingSize? best = null;
        foreach (var size in sizes)
        {
            double misfit = Math.Max(Math.Abs(size.Bore - bore),
                Math.Max(Math.Abs(size.Outside - outside), Math.Abs(size.Width - width)));
            if (misfit < tolerance)
                (best, tolerance) = (size, misfit);
        }
        return best;
    }
}
