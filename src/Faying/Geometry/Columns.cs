namespace Faying.Geometry;

/// <summary>Arithmetic on columns of numbers of one length, for small least-squares problems.</summary>
internal static class Columns
{
    public static double Dot(double[] first, double[] second)
    {
        double sum = 0;
        for (int row = 0; row < first.Length; row++)
            sum += first[row] * second[row];
        return sum;
    }

    /// <summary>Takes a multiple of one column from another, in place.</summary>
    public static void Subtract(double[] target, double[] column, double factor)
    {
        for (int row = 0; row < target.Length; row++)
            target[row] -= factor * column[row];
    }
}
