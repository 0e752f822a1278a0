using static Faying.Geometry.Columns;

namespace Faying.Mechanics;

/// <summary>
/// Drives one freedom one way, and finds the positions of those that must follow to keep the loops closed and the teeth in mesh,
/// by the Gauss-Newton method. All other freedoms stay as drawn. Where there is a choice, the joints nearest the frame stay.
/// </summary>
internal sealed class PoseSolver
{
    private const int MostIterations = 30;

    /// <summary>A correction or an error below this share of the linkage's size is none.</summary>
    private const double Settled = 1e-9;

    /// <summary>
    /// The share of its size by which a loop may stay open. Axes that are meant to be parallel are often a tenth of a degree
    /// apart.
    /// </summary>
    private const double Slack = 0.002;

    /// <summary>
    /// Keeps the equations solvable where they leave a freedom idle, such as the spin of a rod between two ball joints.
    /// </summary>
    private const double Damping = 1e-12;

    /// <summary>
    /// A freedom follows only if this share of its effect is one that the followers before it lack. The first share overlooks
    /// axes that are drawn a degree apart. The second is for a fine thread, whose advance is all that tells its turn from that of
    /// its bearing.
    /// </summary>
    private static readonly double[] LeastNovelties = [0.02, 1e-5];

    /// <summary>How far to move in search of a position that is not singular, as shares of the linkage's size.</summary>
    private static readonly double[] TrialMoves = [0.1, 0.01, 0.001];

    private readonly Linkage linkage;
    private readonly LoopEquations equations;
    private readonly int driven;
    private readonly int[] followers;
    private readonly double widestGap;

    /// <summary>The way is 1 or -1.</summary>
    public PoseSolver(Linkage linkage, LoopEquations equations, int driven, int way)
    {
        (this.linkage, this.equations, this.driven) = (linkage, equations, driven);
        // Two assumed joints on one axis may be drawn a little apart, and are twice as far apart after half a turn.
        bool isSloppy = equations.Members.Any(member => linkage.JointOf(member).Assumed);
        widestGap = Math.Max(Slack * equations.Size, isSloppy ? 2 * MeantJoint.SloppyOffset : 0);
        int[] others = [.. equations.Members.Where(member => member != driven).OrderByDescending(Passivity)];
        // Linkages are often drawn stretched out or folded, where the equations do not show what follows what.
        double[]? trial = TrialMoves.Select(share => Trial(way * share * equations.Size / equations.Unit(driven), others))
            .FirstOrDefault(positions => positions is not null);
        followers = ChooseFollowers(trial ?? new double[linkage.Freedoms.Count], others);
        Rates = new double[linkage.Freedoms.Count];
        Rates[driven] = 1;
        foreach (int follower in trial is null ? [] : followers)
            Rates[follower] = trial![follower] / trial[driven];
    }

    /// <summary>Roughly how fast each freedom leaves the drawn position, as against the driven one.</summary>
    public double[] Rates { get; }

    /// <summary>
    /// The positions that a guess leads to, with the driven one unchanged. It is null past a dead point, and where the linkage
    /// binds.
    /// </summary>
    public double[]? Solve(double[] guess) => Solve(guess, followers);

    private (bool IsSlack, int Depth) Passivity(int freedom)
    {
        var joint = linkage.JointOf(freedom);
        return (joint.Freedoms > 1, linkage.Depths[joint.First] + linkage.Depths[joint.Second]);
    }

    private double[]? Trial(double position, int[] others)
    {
        double[] guess = new double[linkage.Freedoms.Count];
        guess[driven] = position;
        if (Solve(guess, others) is { } found)
            return found;
        // A slider cannot pull a crank off its dead centre until something tips it to one side.
        foreach ((int order, int freedom) in others.Index())
            guess[freedom] = Math.Sin(order + 1) * Math.Abs(position) * equations.Unit(driven) / equations.Unit(freedom);
        return Solve(guess, others);
    }

    /// <summary>The first freedoms that between them can undo what the driven one does to the equations, by Gram-Schmidt.</summary>
    private int[] ChooseFollowers(double[] positions, int[] others)
    {
        List<int> chosen = [];
        foreach (double least in LeastNovelties)
        {
            chosen.Clear();
            List<double[]> basis = [];
            double[][] columns = equations.At(positions, [.. others, driven]).Columns;
            for (int i = 0; i < others.Length; i++)
            {
                if (KeepNovelPart(columns[i], basis) <= least)
                    continue;
                basis.Add(columns[i]);
                chosen.Add(others[i]);
            }
            if (KeepNovelPart(columns[^1], basis) <= LeastNovelties[0])
                break;
        }
        return [.. chosen];
    }

    /// <summary>Takes out of a column what a basis spans, and returns the share of its length that is left.</summary>
    private static double KeepNovelPart(double[] column, List<double[]> basis)
    {
        double before = Dot(column, column);
        foreach (double[] known in basis)
            Subtract(column, known, Dot(column, known) / Dot(known, known));
        return before > 0 ? Math.Sqrt(Dot(column, column) / before) : 0;
    }

    /// <summary>
    /// Past a dead point the corrections swing to and fro. In a linkage that is drawn askew they settle, and leave an error.
    /// </summary>
    private double[]? Solve(double[] guess, int[] unknowns)
    {
        double[] positions = [.. guess];
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            (double[] errors, double[][] columns) = equations.At(positions, unknowns);
            double error = Math.Sqrt(Dot(errors, errors));
            if (error <= Settled * equations.Size)
                return positions;
            double[] correction = LeastSquares(columns, errors);
            if (Math.Sqrt(Dot(correction, correction)) <= Settled * equations.Size)
                return error <= widestGap ? positions : null;
            for (int i = 0; i < unknowns.Length; i++)
                positions[unknowns[i]] -= correction[i] / equations.Unit(unknowns[i]);
        }
        return null;
    }

    /// <summary>The factors on some columns whose sum comes nearest to a target. The normal equations need no pivoting.</summary>
    private static double[] LeastSquares(double[][] columns, double[] target)
    {
        double[][] rows = Array.ConvertAll(columns,
            double[] (own) => [.. columns.Select(other => Dot(own, other)), Dot(own, target)]);
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i][i] = Math.Max(rows[i][i], 0) + Damping;
            for (int other = 0; other < rows.Length; other++)
            {
                if (other != i)
                    Subtract(rows[other], rows[i], rows[other][i] / rows[i][i]);
            }
        }
        return [.. rows.Select((row, i) => row[^1] / row[i])];
    }
}
