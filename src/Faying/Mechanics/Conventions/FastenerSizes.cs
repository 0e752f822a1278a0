using static Faying.Mechanics.SizeTables;

namespace Faying.Mechanics;

/// <summary>The sizes of common washers, nuts, round heads and dowels, metric and inch.</summary>
internal static class FastenerSizes
{
    /// <summary>The hole, the outside and the thickness: of the normal series, then of the small and of the large one.</summary>
    private const string MetricWashers = """
        M1.6 1.7 4 .3, M2 2.2 5 .3, M2.5 2.7 6 .5, M3 3.2 7 .5, M3.5 3.7 8 .5, M4 4.3 9 .8, M5 5.3 10 1, M6 6.4 12 1.6, M8 8.4 16 1.6,
        M10 10.5 20 2, M12 13 24 2.5, M14 15 28 2.5, M16 17 30 3, M18 19 34 3, M20 21 37 3, M22 23 39 3, M24 25 44 4, M27 28 50 4,
        M30 31 56 4, M33 34 60 5, M36 37 66 5, M42 45 78 8, M48 52 92 8, M56 62 105 10, M64 70 115 10,
        M2 2.2 4.5 .3, M2.5 2.7 5 .5, M3 3.2 6 .5, M4 4.3 8 .5, M5 5.3 9 1, M6 6.4 11 1.6, M8 8.4 15 1.6, M10 10.5 18 1.6, M12 13 20 2,
        M14 15 24 2.5, M16 17 28 2.5, M20 21 34 3, M24 25 39 4, M30 31 50 4, M36 37 60 5,
        M3 3.2 9 .8, M4 4.3 12 1, M5 5.3 15 1.2, M6 6.4 18 1.6, M8 8.4 24 2, M10 10.5 30 2.5, M12 13 37 3, M14 15 44 3, M16 17 50 3,
        M20 22 60 4, M24 26 72 5, M30 33 92 6, M36 39 110 8
        """;

    /// <summary>The narrow (SAE), the wide (USS) and the aircraft series.</summary>
    private const string InchWashers = """
        #2 .094 .25 .02, #4 .125 .312 .032, #6 .156 .375 .049, #8 .188 .438 .049, #10 .219 .5 .049, 1/4 .281 .625 .065,
        5/16 .344 .688 .065, 3/8 .406 .812 .065, 7/16 .469 .922 .065, 1/2 .531 1.062 .095, 9/16 .594 1.156 .095, 5/8 .656 1.312 .095,
        3/4 .812 1.469 .134, 7/8 .938 1.75 .134, 1 1.062 2 .134,
        #10 .25 .562 .049, 1/4 .312 .734 .065, 5/16 .375 .875 .083, 3/8 .438 1 .083, 7/16 .5 1.25 .083, 1/2 .562 1.375 .109,
        9/16 .625 1.469 .109, 5/8 .688 1.75 .134, 3/4 .812 2 .148, 7/8 .938 2.25 .165, 1 1.062 2.5 .165,
        #8 .174 .375 .032, #10 .203 .438 .032 .063, 1/4 .265 .5 .032 .063, 5/16 .328 .562 .032 .063, 3/8 .39 .625 .032 .063,
        7/16 .453 .75 .032 .063, 1/2 .515 .875 .032 .063
        """;

    /// <summary>The thread, the width across the flats and the greatest height. Some threads have an older width too.</summary>
    private const string MetricNuts = """
        M1.6 1.6 3.2 1.3, M2 2 4 1.6, M2.5 2.5 5 2, M3 3 5.5 2.4, M3.5 3.5 6 2.8, M4 4 7 3.2, M5 5 8 4.7, M6 6 10 5.2, M8 8 13 6.8,
        M10 10 16 8.4, M10 10 17 8, M12 12 18 10.8, M12 12 19 10, M14 14 21 12.8, M14 14 22 11, M16 16 24 14.8, M18 18 27 15.8,
        M20 20 30 18, M22 22 32 18, M22 22 34 19.4, M24 24 36 21.5, M27 27 41 23.8, M30 30 46 25.6, M33 33 50 28.7, M36 36 55 31,
        M42 42 65 34, M48 48 75 38, M56 56 85 45, M64 64 95 51
        """;

    private const string InchNuts = """
        #2 .086 .1875 .066, #4 .112 .25 .098, #6 .138 .3125 .114, #8 .164 .34375 .13, #10 .19 .375 .13, 1/4 .25 .4375 .226,
        5/16 .3125 .5 .273, 5/16 .3125 .5625 .283, 3/8 .375 .5625 .337, 3/8 .375 .625 .346, 7/16 .4375 .6875 .385, 1/2 .5 .75 .448,
        1/2 .5 .8125 .458, 9/16 .5625 .875 .496, 5/8 .625 .9375 .559, 5/8 .625 1 .569, 3/4 .75 1.125 .665, 7/8 .875 1.3125 .776,
        1 1 1.5 .887
        """;

    /// <summary>The thread, and the diameter and the height of a socket head; then of a pan head.</summary>
    private const string MetricHeads = """
        M1.6 1.6 3 1.6, M2 2 3.8 2, M2.5 2.5 4.5 2.5, M3 3 5.5 3, M4 4 7 4, M5 5 8.5 5, M6 6 10 6, M8 8 13 8, M10 10 16 10, M12 12 18 12,
        M14 14 21 14, M16 16 24 16, M18 18 27 18, M20 20 30 20, M22 22 33 22, M24 24 36 24, M27 27 40 27, M30 30 45 30, M33 33 50 33,
        M36 36 54 36, M42 42 63 42, M48 48 72 48, M56 56 84 56, M64 64 96 64,
        M2 2 4 1.6, M2.5 2.5 5 2.1, M3 3 5.6 2.4, M4 4 8 3.1, M5 5 9.5 3.7, M6 6 12 4.6, M8 8 16 6, M10 10 20 7.5
        """;

    private const string InchHeads = """
        #2 .086 .14 .086, #4 .112 .183 .112, #6 .138 .226 .138, #8 .164 .27 .164, #10 .19 .312 .19, 1/4 .25 .375 .25,
        5/16 .3125 .469 .3125, 3/8 .375 .562 .375, 7/16 .4375 .656 .4375, 1/2 .5 .75 .5, 5/8 .625 .938 .625, 3/4 .75 1.125 .75,
        7/8 .875 1.312 .875, 1 1 1.5 1
        """;

    /// <summary>Dowels are stocked from about two diameters long to about ten.</summary>
    private const double ShortestDowel = 2, LongestDowel = 10;

    public static RingSize[] Washers { get; } = [.. Rings(MetricWashers), .. Rings(InchWashers, Inch)];
    public static RingSize[] Nuts { get; } = [.. Rings(MetricNuts), .. Rings(InchNuts, Inch)];
    public static RingSize[] Heads { get; } = [.. Rings(MetricHeads), .. Rings(InchHeads, Inch)];

    /// <summary>They have no bore, and their width is their length.</summary>
    public static RingSize[] Dowels { get; } =
    [
        .. Stocked([1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20],
            [3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 25, 26, 28, 30, 32, 35, 36, 40, 45, 50, 55, 60, 70, 80, 90, 100, 120],
            1, ""),
        .. Stocked([0.0625, 0.09375, 0.125, 0.1875, 0.25, 0.3125, 0.375, 0.5, 0.625, 0.75, 1],
            [0.1875, 0.25, 0.3125, 0.375, 0.5, 0.625, 0.75, 0.875, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 3, 3.5, 4, 5], Inch, " in"),
    ];

    private static IEnumerable<RingSize> Stocked(double[] diameters, double[] lengths, double unit, string suffix)
    {
        foreach (double diameter in diameters)
        {
            foreach (double length in lengths.Where(length => length / diameter is >= ShortestDowel and <= LongestDowel))
                yield return new(FormattableString.Invariant($"{diameter}x{length}{suffix}"), 0, unit * diameter, unit * length);
        }
    }
}
