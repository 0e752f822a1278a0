using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>
/// Solves for the twists of all classes under the joints' and couplings' wrenches, which closes every loop at once (Shahwan et al. 2012, equation 2).
/// It eliminates one class at a time, the least connected first, so chains, trees and small loops take linear time.
/// What cannot be eliminated is the mobility. Random values for it give motions that show which joints never move.
/// </summary>
internal sealed class LoopClosure
{
    private const int Samples = 2;

    /// <summary>The multiplications that may be spent beyond those that a tree would need.</summary>
    private const long Budget = 400_000_000;

    private readonly Vector3D[] origins;
    private readonly List<Block>?[] blocks;
    private readonly int[] weights;
    private readonly List<Elimination> steps = [];
    private readonly double scale, noise;
    private double[]? motions;
    private long work;

    /// <summary>Equations on a few classes, with six columns for each.</summary>
    private sealed record Block(int[] Classes, List<double[]> Rows)
    {
        public bool IsSpent { get; set; }
    }

    /// <summary>The equations that give some of the first class's six unknowns from those that follow.</summary>
    private sealed record Elimination(int[] Classes, List<(int Column, double[] Row)> Pivots);

    public LoopClosure(int classCount, List<(int First, int Second, ScrewSpace Space)> links, double tolerance)
    {
        (origins, blocks, weights) = (new Vector3D[classCount], new List<Block>?[classCount], new int[classCount]);
        foreach ((int first, int second, var space) in links)
            origins[first] = origins[second] = space.Origin;
        scale = Math.Exp(links.Select(link => Math.Log(link.Space.Scale + origins[link.First].DistanceTo(origins[link.Second]))).DefaultIfEmpty().Average());
        noise = Math.Clamp(tolerance / scale, 2e-4, 0.01);
        foreach ((int first, int second, var space) in links)
            Add(new([first, second], space.Basis.ConvertAll(wrench => Row(wrench, space, first, second))));
        work = -20_000L * links.Count;
    }

    /// <summary>The mobility, or null where the work would pass the budget.</summary>
    public int? Solve(CancellationToken cancellation)
    {
        PriorityQueue<int, (int Weight, int Member)> queue = new(Enumerable.Range(0, blocks.Length).Where(member => blocks[member] is not null)
            .Select(member => (member, (weights[member], member))));
        while (queue.TryDequeue(out int member, out var priority))
        {
            if (blocks[member] is null || priority.Weight != weights[member])
                continue;
            cancellation.ThrowIfCancellationRequested();
            if (!Eliminate(member))
                return null;
            foreach (int neighbour in steps[^1].Classes.Skip(1))
                queue.Enqueue(neighbour, (weights[neighbour], neighbour));
        }
        Substitute();
        // The last class of each connected set is its ground.
        return steps.Where(step => step.Classes.Length > 1).Sum(step => 6 - step.Pivots.Count);
    }

    /// <summary>Whether two classes move alike in every motion of the mechanism.</summary>
    public bool AreRigid(int first, int second) => motions is not null && Relative(first, second).All(twist => twist.Length < 3 * noise);

    /// <summary>The direction in which two classes slide against each other, if that is all that they do in any motion.</summary>
    public Vector3D? OnlySlide(int first, int second)
    {
        if (motions is null || AreRigid(first, second))
            return null;
        var direction = Relative(first, second).MaxBy(twist => twist.Length).Linear.Normalized();
        return Relative(first, second).All(twist => (twist with { Linear = twist.Linear.Across(direction) }).Length < 3 * noise) ? direction : null;
    }

    /// <summary>The twist of one class against another in each of the sampled motions.</summary>
    private IEnumerable<Screw> Relative(int first, int second) => Enumerable.Range(0, Samples).Select(sample =>
    {
        Screw a = Twist(first, sample), b = Twist(second, sample);
        return a with { Linear = a.Linear + a.Angular.Cross(origins[second] - origins[first]) / scale } - b;
    });

    private Screw Twist(int member, int sample) =>
        motions.AsSpan(6 * (Samples * member + sample), 6) is var m ? new(new(m[0], m[1], m[2]), new(m[3], m[4], m[5])) : default;

    private double[] Row(Screw wrench, ScrewSpace space, int first, int second)
    {
        var force = wrench.Linear;
        Vector3D About(int member) => (wrench.Angular * space.Scale + (space.Origin - origins[member]).Cross(force)) / scale;
        Vector3D a = About(first), b = About(second);
        double length = Math.Sqrt(force.LengthSquared + wrench.Angular.LengthSquared * space.Scale * space.Scale / (scale * scale));
        return Array.ConvertAll([force.X, force.Y, force.Z, a.X, a.Y, a.Z, -force.X, -force.Y, -force.Z, -b.X, -b.Y, -b.Z], value => value / length);
    }

    private void Add(Block block)
    {
        foreach (int member in block.Classes)
        {
            (blocks[member] ??= []).Add(block);
            weights[member] += block.Classes.Length - 1;
        }
    }

    private bool Eliminate(int member)
    {
        var live = blocks[member]!.FindAll(block => !block.IsSpent);
        int[] classes = [member, .. live.SelectMany(block => block.Classes).Where(other => other != member).Distinct()];
        long count = live.Sum(block => block.Rows.Count), width = 6 * classes.Length;
        if ((work += count * width * (count > 2 * width ? width : 8)) > Budget)
            return false;
        List<double[]> rows = [];
        foreach (var block in live)
        {
            int[] places = Array.ConvertAll(block.Classes, other => Array.IndexOf(classes, other));
            foreach (double[] row in block.Rows)
            {
                rows.Add(new double[width]);
                for (int i = 0; i < places.Length; i++)
                    Array.Copy(row, 6 * i, rows[^1], 6 * places[i], 6);
            }
            block.IsSpent = true;
            Array.ForEach(block.Classes, other => weights[other] -= block.Classes.Length - 1);
        }
        blocks[member] = null;
        steps.Add(new(classes, classes.Length > 1 ? Pivot(rows, 0, 6) : []));
        // What is left binds the neighbours to each other. It keeps them in one set even where it has no rows.
        if (classes.Length > 2)
            Add(new(classes[1..], [.. (count > 2 * width ? Pivot(rows, 6, (int)width).Select(pivot => pivot.Row) : rows).Select(row => row[6..])
                .Where(row => row.Any(value => Math.Abs(value) > noise))]));
        return true;
    }

    /// <summary>Gaussian elimination with complete pivoting in some columns. It takes the pivots' rows out of the list.</summary>
    private List<(int Column, double[] Row)> Pivot(List<double[]> rows, int from, int to)
    {
        List<(int, double[])> pivots = [];
        while (true)
        {
            (int best, int column, double largest) = (-1, 0, noise);
            for (int i = 0; i < rows.Count; i++)
            {
                for (int j = from; j < to; j++)
                    (best, column, largest) = Math.Abs(rows[i][j]) > largest ? (i, j, Math.Abs(rows[i][j])) : (best, column, largest);
            }
            if (best < 0)
                return pivots;
            double[] pivot = rows[best];
            rows.RemoveAt(best);
            pivots.Add((column, pivot));
            foreach (double[] row in rows)
            {
                double factor = row[column] / pivot[column];
                for (int j = from; j < row.Length && factor != 0; j++)
                    row[j] -= factor * pivot[j];
            }
        }
    }

    private void Substitute()
    {
        motions = new double[6 * Samples * origins.Length];
        var random = new Random(1);
        foreach (var (classes, pivots) in Enumerable.Reverse(steps).Where(step => step.Classes.Length > 1))
        {
            for (int sample = 0; sample < Samples; sample++)
            {
                int Place(int column) => 6 * (Samples * classes[column / 6] + sample) + column % 6;
                for (int column = 0; column < 6; column++)
                    motions[Place(column)] = (0.5 + random.NextDouble()) * (random.Next(2) * 2 - 1);
                foreach ((int column, double[] row) in Enumerable.Reverse(pivots))
                {
                    double sum = 0;
                    for (int j = 0; j < row.Length; j++)
                        sum += j == column ? 0 : row[j] * motions[Place(j)];
                    motions[Place(column)] = -sum / row[column];
                }
            }
        }
    }
}
