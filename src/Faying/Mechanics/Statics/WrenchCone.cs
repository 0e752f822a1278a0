using static Faying.Geometry.Columns;

namespace Faying.Mechanics;

/// <summary>
/// Whether wrenches that act one way only can cancel a load. It is a least-squares problem with no negative unknown,
/// solved by the active-set method of Lawson and Hanson.
/// </summary>
internal sealed class WrenchCone
{
    /// <summary>Three forces, three moments, and one row that makes the load's own wrenches add up to a unit force.</summary>
    private const int Rows = 7;

    /// <summary>The last row counts this much more than the others, so that shedding the load is no way to balance it.</summary>
    private const double LoadWeight = 30;

    /// <summary>The columns have unit length, so anything this small is rounding.</summary>
    private const double Negligible = 1e-7;

    /// <summary>Each step takes in one column. Seven make a basis, and few are dropped again.</summary>
    private const int MostSteps = 60;

    private readonly List<double[]> columns = [];

    /// <summary>
    /// Adds a wrench that may act with any strength from zero up. One of the load's own says how much of the load it is.
    /// </summary>
    public void Add(Screw wrench, double loadShare = 0)
    {
        var (force, moment) = (wrench.Linear, wrench.Angular);
        double[] column = [force.X, force.Y, force.Z, moment.X, moment.Y, moment.Z, LoadWeight * loadShare];
        double length = Math.Sqrt(Dot(column, column));
        if (length > Negligible)
            columns.Add(Array.ConvertAll(column, value => value / length));
    }

    /// <summary>The length of the least wrench that is left over under a unit load.</summary>
    public double Imbalance()
    {
        List<double[]> active = [];
        List<double> strengths = [];
        double[] residual = Residual(active, strengths);
        for (int step = 0; step < MostSteps && active.Count < Rows; step++)
        {
            var best = columns.Except(active).MaxBy(column => Dot(column, residual));
            if (best is null || Dot(best, residual) < Negligible)
                break;
            active.Add(best);
            strengths.Add(0);
            Settle(active, strengths);
            residual = Residual(active, strengths);
        }
        return Math.Sqrt(Dot(residual, residual));
    }

    /// <summary>
    /// Moves the strengths toward their best values, and drops each column whose strength comes down to zero on the way.
    /// </summary>
    private static void Settle(List<double[]> active, List<double> strengths)
    {
        while (true)
        {
            double[] best = LeastSquares(active);
            (double share, int blocking) = (1, -1);
            for (int i = 0; i < best.Length; i++)
            {
                if (best[i] < 0 && strengths[i] / (strengths[i] - best[i]) < share)
                    (share, blocking) = (strengths[i] / (strengths[i] - best[i]), i);
            }
            for (int i = 0; i < best.Length; i++)
                strengths[i] = double.Lerp(strengths[i], best[i], share);
            if (blocking < 0)
                return;
            active.RemoveAt(blocking);
            strengths.RemoveAt(blocking);
        }
    }

    /// <summary>The strengths of any sign that come nearest to the load, by Gram and Schmidt's factorisation.</summary>
    private static double[] LeastSquares(List<double[]> active)
    {
        double[][] basis = [.. active.Select(column => (double[])column.Clone())];
        for (int i = 0; i < basis.Length; i++)
        {
            for (int j = 0; j < i; j++)
                Subtract(basis[i], basis[j], Dot(basis[i], basis[j]) / Dot(basis[j], basis[j]));
        }
        double[] strengths = new double[basis.Length], rest = Residual([], []);
        for (int i = basis.Length - 1; i >= 0; i--)
        {
            strengths[i] = Dot(rest, basis[i]) / Dot(basis[i], basis[i]);
            Subtract(rest, active[i], strengths[i]);
        }
        return strengths;
    }

    private static double[] Residual(List<double[]> active, List<double> strengths)
    {
        double[] residual = new double[Rows];
        residual[^1] = LoadWeight;
        for (int i = 0; i < active.Count; i++)
            Subtract(residual, active[i], strengths[i]);
        return residual;
    }
}
