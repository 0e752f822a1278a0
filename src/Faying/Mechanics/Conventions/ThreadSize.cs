using System.Globalization;

namespace Faying.Mechanics;

/// <summary>A standard thread.</summary>
/// <param name="Name">Such as "M8", "M8x1" or "1/4-20 UNC".</param>
/// <param name="Diameter">The major diameter in millimetres.</param>
/// <param name="Pitch">The pitch in millimetres.</param>
public sealed record ThreadSize(string Name, double Diameter, double Pitch);

/// <summary>The ISO metric and the unified threads. Of those with one diameter, the coarse one comes first.</summary>
internal static class ThreadSizes
{
    /// <summary>The basic minor diameter of a 60 degree thread is this many pitches less than the major one. A tap drill is one pitch less.</summary>
    private const double MinorPitches = 1.0825;

    public static IReadOnlyList<ThreadSize> Metric { get; } = [.. Series(
        [1, 0.25, 0, 1.2, 0.25, 0, 1.4, 0.3, 0, 1.6, 0.35, 0, 2, 0.4, 0, 2.5, 0.45, 0, 3, 0.5, 0, 3.5, 0.6, 0, 4, 0.7, 0.5, 5, 0.8, 0.5, 6, 1, 0.75, 8, 1.25, 1,
         10, 1.5, 1.25, 12, 1.75, 1.25, 14, 2, 1.5, 16, 2, 1.5, 18, 2.5, 1.5, 20, 2.5, 1.5, 22, 2.5, 1.5, 24, 3, 2, 27, 3, 2, 30, 3.5, 2, 33, 3.5, 2, 36, 4, 3,
         42, 4.5, 3, 48, 5, 3, 56, 5.5, 4, 64, 6, 4],
        (diameter, pitch, fine) => new(fine ? Text($"M{diameter}x{pitch}") : Text($"M{diameter}"), diameter, pitch))];

    public static IEnumerable<ThreadSize> Unified => Series(
        [0.086, 56, 64, 0.112, 40, 48, 0.138, 32, 40, 0.164, 32, 36, 0.19, 24, 32, 0.25, 20, 28, 0.3125, 18, 24, 0.375, 16, 24, 0.4375, 14, 20, 0.5, 13, 20,
         0.5625, 12, 18, 0.625, 11, 18, 0.75, 10, 16, 0.875, 9, 14, 1, 8, 12],
        (inches, turns, fine) => new(Text($"{InchName(inches)}-{turns} {(fine ? "UNF" : "UNC")}"), 25.4 * inches, 25.4 / turns));

    /// <summary>
    /// The size of a major diameter, which a modelled crest may undercut by 3%: the one that it equals, or else the first that it fits.
    /// A minor diameter, if there is one, tells fine from coarse.
    /// </summary>
    public static ThreadSize? Match(this IReadOnlyList<ThreadSize> sizes, double major, double minor = 0)
    {
        ThreadSize? best = null;
        for (int i = 0; i < sizes.Count; i++)
        {
            var size = sizes[i];
            if (major < 0.97 * size.Diameter || major > 1.005 * size.Diameter)
                continue;
            if (best is null || (size.Diameter == best.Diameter ? minor > 0 && size.Misfit(minor) < 0.02 * size.Pitch && size.Misfit(minor) < best.Misfit(minor)
                : Math.Abs(size.Diameter - major) < Math.Min(0.001 * major, Math.Abs(best.Diameter - major))))
                best = size;
        }
        return best;
    }

    /// <summary>How far a diameter is from the thread's minor one or its tap drill. Rounding settles round sizes that fall on a limit.</summary>
    public static double Misfit(this ThreadSize size, double minor) =>
        Math.Round(Math.Min(Math.Abs(size.Diameter - MinorPitches * size.Pitch - minor), Math.Abs(size.Diameter - size.Pitch - minor)), 6);

    /// <summary>Each row of three is a diameter, its coarse step and its fine step, or zero for none.</summary>
    private static IEnumerable<ThreadSize> Series(double[] rows, Func<double, double, bool, ThreadSize> make)
    {
        for (int i = 0; i < rows.Length; i += 3)
        {
            yield return make(rows[i], rows[i + 1], false);
            if (rows[i + 2] > 0)
                yield return make(rows[i], rows[i + 2], true);
        }
    }

    private static string InchName(double inches)
    {
        if (inches < 0.25)
            return Text($"#{Math.Round((inches - 0.06) / 0.013)}");
        int sixteenths = (int)(16 * inches), common = sixteenths & -sixteenths;
        return common == 16 ? "1" : Text($"{sixteenths / common}/{16 / common}");
    }

    private static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);
}
