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

    private static Explanation? ExplainShell(BoughtParts products, Component shell, Component other)
    {
        if (shell.Part.IsSolid)
            return null;
        Component[] solids = [.. products.BodiesBeside(shell).Where(body => body.Part.IsSolid)];
        bool isSlight = shell.Part.Body?.Faces.Length <= MostFaces;
        if (other.Part.IsSolid && other.PlacedProduct == shell.PlacedProduct)
        {
            bool isOwn = solids.Length == 1 || (isSlight && LiesWithin(shell, other));
            return isOwn ? new(Intent.SurfaceBody, "One is a surface body of the other, such as a cosmetic thread or a decal.") : null;
        }
        bool belongsToASolid = (solids.Length == 1 || isSlight) && Array.Exists(solids, solid => LiesWithin(shell, solid));
        return belongsToASolid ? new(Intent.SurfaceBody, "One is a surface body of a solid, which is checked in its place.") : null;
    }

    /// <summary>The bodies of one product share its frame, so their own boxes compare.</summary>
    private static bool LiesWithin(Component shell, Component solid)
    {
        var room = solid.Part.Bounds.Grown(Overhang * solid.Part.Bounds.Diagonal);
        return room.Contains(shell.Part.Bounds.Min) && room.Contains(shell.Part.Bounds.Max);
    }
}
