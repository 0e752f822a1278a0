using Faying.Geometry;
using Faying.Threading;

namespace Faying.Simulation;

/// <summary>
/// Rights the quadratic tetrahedra that a curved skin turns inside out. Their inner mid-nodes first give way to the skin. Only if that fails
/// are mid-nodes drawn back toward the straight sides, which always ends with sound elements.
/// </summary>
/// <param name="points">The corners, and then the mid-nodes.</param>
/// <param name="sides">The two corners of each mid-node.</param>
/// <param name="isOnSkin">By node.</param>
/// <param name="workers">The threads to use.</param>
internal sealed class CurvedUntangling(List<Vector3D> points, List<(int From, int To)> sides, bool[] isOnSkin, Workers workers)
{
    /// <summary>The least Jacobian that an element may have anywhere, as a share of that of the straight one.</summary>
    public const double LeastJacobian = 0.1;

    private const int YieldingRounds = 4;

    /// <summary>After this many halvings, a bow is given up.</summary>
    private const int MostHalvings = 3;

    /// <summary>The moves to try on an inner node, as shares of the skin's bow beside it.</summary>
    private static readonly double[] Yields = [1, 0.5, 0.2];

    private readonly int cornerCount = points.Count - sides.Count;

    /// <summary>The elements round each mid-node.</summary>
    private readonly List<int[]>[] rings = new List<int[]>[points.Count];

    private readonly int[] halvings = new int[points.Count];

    public void Run(int[][] elements)
    {
        int[][] unsound = Unsound(elements);
        if (unsound.Length == 0)
            return;
        foreach (int[] nodes in elements)
        {
            foreach (int node in nodes.AsSpan(4))
                (rings[node] ??= []).Add(nodes);
        }
        for (int round = 0; round < YieldingRounds; round++)
        {
            HashSet<int> moved = [];
            foreach (int[] nodes in unsound)
                moved.UnionWith(nodes.Skip(4).Where(node => !isOnSkin[node] && !IsSound(nodes) && Yield(node, nodes)));
            unsound = Unsound([.. unsound.Union(moved.SelectMany(node => rings[node]))]);
        }
        for (Queue<int[]> suspects = new(unsound); suspects.TryDequeue(out int[]? nodes);)
        {
            if (!IsSound(nodes))
                rings[DrawBack(nodes)].ForEach(suspects.Enqueue);
        }
    }

    private Vector3D Straight(int node) => (points[sides[node - cornerCount].From] + points[sides[node - cornerCount].To]) / 2;

    private bool IsBowed(int node) => node >= cornerCount && points[node] != Straight(node);

    private double Soundness(int[] nodes) => QuadraticTetrahedron.LeastJacobian(nodes, points);

    private bool IsSound(int[] nodes) => !Array.Exists(nodes, IsBowed) || Soundness(nodes) >= LeastJacobian;

    private int[][] Unsound(int[][] elements)
    {
        bool[] isSound = workers.Map(elements.Length, i => IsSound(elements[i]), batch: 512);
        return [.. elements.Where((_, i) => !isSound[i])];
    }

    /// <summary>Moves an inner mid-node the way that an element's skin bows most, if that helps the elements round it.</summary>
    private bool Yield(int node, int[] element)
    {
        var bow = element.Skip(4).Select(other => points[other] - Straight(other)).MaxBy(offset => offset.LengthSquared);
        double ShortfallAt(Vector3D position)
        {
            points[node] = position;
            return rings[node].Sum(nodes => Math.Max(0, 2 * LeastJacobian - Soundness(nodes)));
        }

        var start = points[node];
        points[node] = Yields.Select(share => start + bow * share).Prepend(start).MinBy(ShortfallAt);
        return points[node] != start;
    }

    /// <summary>Halves the bow that harms an element most, and returns its node.</summary>
    private int DrawBack(int[] element)
    {
        double SoundnessWithout(int node)
        {
            var bowed = points[node];
            points[node] = Straight(node);
            double soundness = Soundness(element);
            points[node] = bowed;
            return soundness;
        }

        int worst = element.Where(IsBowed).MaxBy(SoundnessWithout);
        points[worst] = ++halvings[worst] > MostHalvings ? Straight(worst) : (points[worst] + Straight(worst)) / 2;
        return worst;
    }
}
