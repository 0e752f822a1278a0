using System.Runtime.InteropServices;
using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>
/// A node's displacement along X, Y or Z. The node is a place in <see cref="VolumeMesh.Points"/>, and directions count from zero.
/// </summary>
internal readonly record struct Freedom(int Node, int Direction);

/// <summary>A freedom times a weight.</summary>
internal readonly record struct Term(Freedom Freedom, double Weight)
{
    /// <summary>The terms of a node's displacement dotted with a vector.</summary>
    public static IEnumerable<Term> Along(int node, Vector3D weights) =>
        Enumerable.Range(0, 3).Where(direction => weights[direction] != 0)
            .Select(direction => new Term(new(node, direction), weights[direction]));
}

/// <summary>
/// Linear constraints, kept in the form that solvers want: each gives one dependent freedom in terms of free ones. A new constraint
/// is first reduced by those before it, as in Gaussian elimination. So no freedom depends twice, none depends on itself, and
/// whatever motion satisfies the constraints as they were given satisfies them as they are written.
/// </summary>
internal sealed class Equations
{
    public static readonly Vector3D[] Directions = [Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ];

    /// <summary>Weights are of order one, so this is rounding noise.</summary>
    private const double Noise = 1e-12;

    /// <summary>
    /// A constraint that reduces to less than this follows from the others. To enforce the remainder would only lock the mesh.
    /// </summary>
    private const double Redundant = 1e-3;

    /// <summary>A tied node whose own weight falls below this is mostly following itself, through earlier ties.</summary>
    private const double LeastOwnWeight = 0.3;

    /// <summary>
    /// A freedom that others follow lengthens all their equations when it becomes dependent, so it must
    /// weigh this much more to be chosen.
    /// </summary>
    private const double Reluctance = 4;

    private readonly OrderedDictionary<Freedom, Term[]> rows = [];
    private readonly HashSet<int> dependentNodes = [];

    /// <summary>About how many equations each free freedom is in.</summary>
    private readonly Dictionary<Freedom, int> followers = [];

    public int Count => rows.Count;

    /// <summary>The nodes that should stay independent, such as those that may be given supports.</summary>
    public HashSet<int> Reserved { get; } = [];

    public bool IsDependent(int node) => dependentNodes.Contains(node);

    /// <summary>
    /// How many terms the equations would gain at most if a freedom were made to equal a sum: its own, and
    /// those of all that follow it.
    /// </summary>
    public long FillIn(Freedom freedom, IEnumerable<Term> sum) => Reduce(sum).Length * (1L + followers.GetValueOrDefault(freedom));

    /// <summary>Makes a freedom equal a sum of terms, unless it already depends on others or they on it.</summary>
    public bool TryDefine(Freedom freedom, IEnumerable<Term> sum)
    {
        if (rows.ContainsKey(freedom))
            return false;
        var reduced = Reduce(sum.Append(new(freedom, -1)));
        var own = Array.Find(reduced, term => term.Freedom == freedom);
        if (Math.Abs(own.Weight) < LeastOwnWeight)
            return false;
        Eliminate(own, reduced);
        return true;
    }

    /// <summary>Makes a sum of terms zero, through whichever free freedom suits best.</summary>
    public void Require(IEnumerable<Term> sum)
    {
        var reduced = Reduce(sum);
        var pivots = Array.FindAll(reduced, term => Math.Abs(term.Weight) > Redundant);
        if (pivots.Length == 0)
            return;
        Eliminate(pivots.MaxBy(term => (
            !Reserved.Contains(term.Freedom.Node),
            Math.Abs(term.Weight) * (followers.ContainsKey(term.Freedom) ? 1 : Reluctance))), reduced);
    }

    /// <summary>
    /// Each equation as terms that add up to zero. The first is the dependent freedom, which is in no other equation.
    /// </summary>
    public Term[][] ToArray() =>
        [.. rows.Keys.ToArray()
            .Select(freedom => (Term[])[new(freedom, 1), .. Row(freedom).Select(term => term with { Weight = -term.Weight })])];

    private void Eliminate(Term pivot, Term[] sum)
    {
        rows[pivot.Freedom] =
            [.. sum.Where(term => term.Freedom != pivot.Freedom).Select(term => term with { Weight = -term.Weight / pivot.Weight })];
        dependentNodes.Add(pivot.Freedom.Node);
        foreach (var term in rows[pivot.Freedom])
            followers[term.Freedom] =
                Math.Min(followers.GetValueOrDefault(term.Freedom) + 1 + followers.GetValueOrDefault(pivot.Freedom), rows.Count);
    }

    /// <summary>A dependent freedom in terms of those that are free now.</summary>
    private Term[] Row(Freedom freedom)
    {
        var row = rows[freedom];
        return Array.Exists(row, term => rows.ContainsKey(term.Freedom)) ? rows[freedom] = Reduce(row) : row;
    }

    private Term[] Reduce(IEnumerable<Term> sum)
    {
        Dictionary<Freedom, double> weights = [];
        foreach ((var freedom, double weight) in sum)
        {
            foreach (var term in rows.ContainsKey(freedom) ? Row(freedom) : [new(freedom, 1)])
                CollectionsMarshal.GetValueRefOrAddDefault(weights, term.Freedom, out _) += weight * term.Weight;
        }
        return [.. weights.Where(entry => Math.Abs(entry.Value) > Noise).Select(entry => new Term(entry.Key, entry.Value))];
    }
}
