namespace Faying.Mechanics;

/// <summary>
/// Looks a part's form up in the conventions' tables. People simplify standard parts, so only what they keep must match closely.
/// </summary>
internal static class StandardParts
{
    /// <summary>A diameter or a width across flats may be off by this share, for rounded inches and for facets.</summary>
    private const double Close = 0.02;

    /// <summary>A thickness or a height may be this many times more or less, since the standards themselves differ so much.</summary>
    private const double Loose = 1.5;

    /// <summary>A washer's hole is often drawn at the size of its screw, which is at least this share of the true hole.</summary>
    private const double TightestHole = 0.8;

    /// <summary>The minor diameter of the coarsest standard thread, over the major one.</summary>
    private const double LeastMinor = 0.72;

    /// <summary>A dowel is ground to size. This many millimetres cover its fit and its facets.</summary>
    private const double DowelTolerance = 0.03;

    public static RingSize? Washer(PartForm form, Conventions conventions)
    {
        if (form is not { Kind: FormKind.Ring, Flats: 0, Roundness: > 0.85 })
            return null;
        return conventions.Washers
            .Where(size => IsClose(2 * form.Radius, size.Outside) && 2 * form.Bore / size.Bore is > TightestHole and < 1 + Close
                && IsNear(form.Thickness, size.Width) && form.Length < Loose * size.Width)
            .MinBy(size => Math.Abs(2 * form.Radius - size.Outside) + Math.Abs(2 * form.Bore - size.Bore));
    }

    /// <summary>The size with a nut's flats, whose thread could be drawn as its hole.</summary>
    public static RingSize? Nut(PartForm form, Conventions conventions)
    {
        if (form is not { Kind: FormKind.Ring, Flats: 4 or 6 })
            return null;
        return conventions.Nuts
            .Where(size => IsClose(2 * form.FlatRadius, size.Outside) && 2 * form.Bore / size.Bore is > LeastMinor and < 1 + Close)
            .MinBy(size => Math.Abs(2 * form.FlatRadius - size.Outside));
    }

    public static RingSize? Head(PartForm form, Conventions conventions) => !form.IsHeaded ? null
        : conventions.Heads.FirstOrDefault(size =>
            IsClose(2 * form.Shank, size.Bore) && IsClose(2 * form.Radius, size.Outside) && IsNear(form.HeadLength, size.Width));

    public static RingSize? Dowel(PartForm form, Conventions conventions) =>
        form is { Kind: FormKind.Rod, IsDriven: false }
            ? conventions.Dowels.Match(0, 2 * form.Radius, form.Length, DowelTolerance) : null;

    private static bool IsClose(double drawn, double standard) => Math.Abs(drawn - standard) < Close * standard;
    private static bool IsNear(double drawn, double standard) => drawn < Loose * standard && standard < Loose * drawn;
}
