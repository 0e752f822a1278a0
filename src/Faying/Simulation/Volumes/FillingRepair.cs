using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Simulation;

/// <summary>
/// Mends the tetrahedra that lie flat against the skin. Gmsh can neither move nor swap them, as all their corners are on it.
/// A new vertex on one of their inner sides can move away from the skin, and takes the flatness with it.
/// </summary>
internal static class FillingRepair
{
    /// <summary>Elements with a dihedral angle within seven degrees of flat are worth the work.</summary>
    private const double GoodSine = 0.12;

    /// <summary>
    /// A new vertex must raise the worst sine round it by this factor. In a thin wall it cannot, and would only add elements.
    /// </summary>
    private const double ClearGain = 1.15;

    /// <summary>A swap adds no vertex, so it need only gain more than rounding does.</summary>
    private const double LeastGain = 1.01;

    /// <summary>To open a corner, the worst sine may fall to this share of what it was.</summary>
    private const double BearableLoss = 0.8;

    private const int Rounds = 4;

    /// <summary>Improves the elements that are flat as they stand.</summary>
    public static Filling WithoutSlivers(TriangleMesh skin, Filling filling)
    {
        List<Vector3D> points = [.. skin.Vertices, .. filling.Inner];
        if (Array.TrueForAll(filling.Tetrahedra, tetrahedron => tetrahedron.LeastSine(points) >= GoodSine))
            return filling;
        var edited = new EditableFilling(skin, filling);
        var suspects = Enumerable.Range(0, edited.Count);
        for (int round = 0; round < Rounds; round++)
        {
            int[] worstFirst = [.. suspects.Where(element => edited.SineOf(element) < GoodSine).OrderBy(edited.SineOf)];
            suspects = [.. worstFirst.SelectMany(element => MendSliver(edited, element)).Distinct()];
        }
        return edited.ToFilling();
    }

    /// <summary>
    /// Splits the elements that would be flat once quadratic: those with a corner whose three sides all bow onto one smooth face.
    /// The function gives the exact middle of a side of the skin.
    /// </summary>
    public static Filling WithoutFlatCorners(TriangleMesh skin, Filling filling, Func<int, int, Vector3D> middleOf)
    {
        var edited = new EditableFilling(skin, filling);
        bool IsFlatAt(Tetrahedron tetrahedron, int corner)
        {
            (int tip, (int a, int b, int c)) = (tetrahedron[corner], tetrahedron.Opposite(corner));
            if (!edited.IsOnSkin(tip, a) || !edited.IsOnSkin(tip, b) || !edited.IsOnSkin(tip, c))
                return false;
            Vector3D Chord(int end) => skin.Vertices[end] - skin.Vertices[tip];
            Vector3D Tangent(int end) => (middleOf(tip, end) - skin.Vertices[tip]) * 4 - Chord(end);
            double curved = Tangent(a).Cross(Tangent(b)).Dot(Tangent(c)), straight = Chord(a).Cross(Chord(b)).Dot(Chord(c));
            return curved < CurvedUntangling.LeastJacobian * straight;
        }

        for (int element = 0; element < filling.Tetrahedra.Length; element++)
        {
            var corners = edited[element];
            if (!IsFlatAt(corners, 0) && !IsFlatAt(corners, 1) && !IsFlatAt(corners, 2) && !IsFlatAt(corners, 3))
                continue;
            var splits = edited.SplitsOf(element)
                .Where(split => split.SineAfter >= Math.Min(GoodSine, BearableLoss * split.SineBefore));
            foreach (var best in splits.OrderByDescending(split => split.SineAfter).Take(1))
                edited.Split(best);
        }
        return edited.ToFilling();
    }

    /// <summary>Tries the cheapest cure first. Returns the new elements, if there are any.</summary>
    private static int[] MendSliver(EditableFilling edited, int element)
    {
        for (int corner = 0; corner < 4 && edited.SineOf(element) < GoodSine; corner++)
            edited.Smooth(edited[element][corner]);
        if (edited.SineOf(element) >= GoodSine)
            return [];
        if (edited.TrySwap(element, LeastGain) is { Length: > 0 } fan)
            return fan;
        static double Gain(SideSplit split) => split.SineAfter - ClearGain * Math.Max(0, split.SineBefore);
        var best = edited.SplitsOf(element).DefaultIfEmpty().MaxBy(Gain);
        return Gain(best) > 0 ? edited.Split(best) : [];
    }
}
