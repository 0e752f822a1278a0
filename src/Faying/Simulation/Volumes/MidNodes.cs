using Faying.Geometry;
using Faying.Threading;

namespace Faying.Simulation;

/// <summary>
/// Makes tetrahedra quadratic. A mid-node on the skin lies on the exact edge or face, unless that would turn an element inside out:
/// then it is drawn back toward its straight side.
/// </summary>
internal sealed class MidNodes
{
    /// <summary>The least Jacobian that an element may have anywhere, as a share of that of the straight one.</summary>
    private const double LeastJacobian = 0.1;

    /// <summary>After this many halvings, a bow is given up.</summary>
    private const int MostHalvings = 3;

    private readonly List<Vector3D> points;
    private readonly int cornerCount;
    private readonly List<(int From, int To)> sides = [];

    private MidNodes(List<Vector3D> points) => (this.points, cornerCount) = (points, points.Count);

    /// <summary>Appends the mid-nodes to the points, and returns each element's ten nodes.</summary>
    /// <param name="points">The corners.</param>
    /// <param name="tetrahedra">The straight elements.</param>
    /// <param name="exactMiddle">Where the middle of a side belongs, or null if it is not on the skin.</param>
    /// <param name="workers">The threads to use.</param>
    public static int[][] Add(List<Vector3D> points, IReadOnlyList<Tetrahedron> tetrahedra, Func<int, int, Vector3D?> exactMiddle, Workers workers)
    {
        var nodes = new MidNodes(points);
        int[][] elements = nodes.Number(tetrahedra);
        var exact = workers.Map(nodes.sides.Count, i => exactMiddle(nodes.sides[i].From, nodes.sides[i].To), batch: 1024);
        for (int side = 0; side < exact.Length; side++)
            points.Add(exact[side] ?? nodes.Straight(nodes.cornerCount + side));
        nodes.Untangle(elements, workers);
        return elements;
    }

    private int[][] Number(IReadOnlyList<Tetrahedron> tetrahedra)
    {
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
        return elements;
    }

    private Vector3D Straight(int node) => (points[sides[node - cornerCount].From] + points[sides[node - cornerCount].To]) / 2;

    private bool IsBowed(int node) => node >= cornerCount && points[node] != Straight(node);

    private void Untangle(int[][] elements, Workers workers)
    {
        int[][] curved = Array.FindAll(elements, nodes => Array.Exists(nodes, IsBowed));
        var halvings = new int[points.Count];
        for (var suspects = curved; suspects.Length > 0;)
        {
            bool[] isSound = workers.Map(suspects.Length, i => QuadraticTetrahedron.LeastJacobian(suspects[i], points) >= LeastJacobian, batch: 512);
            HashSet<int> drawnBack = [.. suspects.Where((_, i) => !isSound[i]).SelectMany(nodes => nodes).Where(IsBowed)];
            foreach (int node in drawnBack)
                points[node] = ++halvings[node] > MostHalvings ? Straight(node) : (points[node] + Straight(node)) / 2;
            suspects = Array.FindAll(curved, nodes => Array.Exists(nodes, drawnBack.Contains));
        }
    }
}
