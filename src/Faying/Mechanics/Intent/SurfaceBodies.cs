using Faying.Assemblies;
using Faying.Findings;

namespace Faying.Mechanics;

/// <summary>
/// Explains the surfaces that are exported with a solid: cosmetic threads, decals and construction faces.
/// An open shell that stands for a part of its own is checked like any solid.
/// </summary>
internal static class SurfaceBodies
{
    /// <summary>A cosmetic thread or a decal has no more faces than this. A solid that could not be closed has.</summary>
    private const int MostFaces = 4;

    /// <summary>A surface may stand out of its solid's box by this share of that box's diagonal, as a decal or a thread's crest does.</summary>
    private const double Overhang = 0.1;

    public static Explanation? Explain(BoughtParts products, Component first, Component second) =>
        ExplainShell(products, first, second) ?? ExplainShell(products, second, first);

    /// <summary>The solid that an open shell comes with, or null. A solid has none.</summary>
    public static Component? SolidOf(BoughtParts products, Component shell)
    {
        if (shell.Part.IsSolid)
            return null;
        var solids = Array.FindAll(products.BodiesBeside(shell), body => body.Part.IsSolid);
        return solids.Length == 1 || IsSlight(shell) ? solids.Where(solid => LiesWithin(shell, solid)).MinBy(solid => solid.Part.Volume) : null;
    }

    private static Explanation? ExplainShell(BoughtParts products, Component shell, Component other)
    {
        if (shell.Part.IsSolid)
            return null;
        bool isOnlySolid = other.PlacedProduct == shell.PlacedProduct
            && products.BodiesBeside(shell).Where(body => body.Part.IsSolid).SequenceEqual([other]);
        var solid = isOnlySolid ? other : SolidOf(products, shell);
        if (solid is null)
            return null;
        return new(Intent.SurfaceBody, solid == other
            ? "One is a surface body of the other, such as a cosmetic thread or a decal."
            : "One is a surface body of a solid, which is checked in its place.");
    }

    private static bool IsSlight(Component shell) => shell.Part.Body?.Faces.Length <= MostFaces;

    /// <summary>The bodies of one product share its frame, so their own boxes compare.</summary>
    private static bool LiesWithin(Component shell, Component solid)
    {
        var room = solid.Part.Bounds.Grown(Overhang * solid.Part.Bounds.Diagonal);
        return room.Contains(shell.Part.Bounds.Min) && room.Contains(shell.Part.Bounds.Max);
    }
}
