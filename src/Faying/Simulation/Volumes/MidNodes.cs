using Faying.Geometry;
using Faying.Threading;

namespace Faying.Simulation;

/// <summary>Makes tetrahedra quadratic, with the mid-nodes of the skin on the exact edges and faces.</summary>
internal static class MidNodes
{
    /// <summary>Appends the mid-nodes to the points, and returns each element's ten nodes.</summary>
    /// <param name="points">The corners.</param>
    /// <param name="tetrahedra">The straight elements.</param>
    /// <param name="exactMiddle">Where the middle of a side belongs, or null if it is not on the skin.</param>
    /// <param name="workers">The threads to use.</param>
    public static int[][] Add(List<Vector3D> points, List<Tetrahedron> tetrahedra, Func<int, int, Vector3D?> exactMiddle,
        Workers workers)
    {
        int cornerCount = points.Count;
        List<(int From, int To)> sides = [];
        Dictionary<(int, int), int> numbers = new(2 * tetrahedra.Count);
        var elements = new int[tetrahedra.Count][];
        for (int element = 0; element < elements.Length; element++)
        {
            (int a, int b, int c, int d) = tetrahedra[element];
            int[] nodes = elements[element] = [a, b, c, d, 0, 0, 0, 0, 0, 0];
            for (int side = 0; side < QuadraticTetrahedron.Sides.Length; side++)
            {
                var key = SurfaceMesh.Key(nodes[QuadraticTetrahedron.Sides[side].From], nodes[QuadraticTetrahedron.Sides[side].To]);
                if (!numbers.TryGetValue(key, out nodes[4 + side]))
                {
                    numbers[key] = nodes[4 + side] = cornerCount + sides.Count;
                    sides.Add(key);
                }
            }
        }

        var exact = workers.Map(sides.Count, side => exactMiddle(sides[side].From, sides[side].To), batch: 1024);
        var isOnSkin = new bool[cornerCount + sides.Count];
        for (int side = 0; side < sides.Count; side++)
        {
            (int from, int to) = sides[side];
            points.Add(exact[side] ?? (points[from] + points[to]) / 2);
            isOnSkin[cornerCount + side] = exact[side] is not null;
        }
        new CurvedUntangling(points, sides, isOnSkin, workers).Run(elements);
        return elements;
    }
}
