using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>The ten-node tetrahedron, numbered as C3D10.</summary>
internal static class QuadraticTetrahedron
{
    /// <summary>The corners at the ends of each mid-node's side.</summary>
    public static readonly (int From, int To)[] Sides = [(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)];

    /// <summary>
    /// A lower bound on the Jacobian anywhere in an element, as a share of that of the straight one. The Jacobian is a cubic,
    /// which is no less than the least of its twenty coefficients in Bernstein form.
    /// </summary>
    public static double LeastJacobian(int[] nodes, List<Vector3D> points)
    {
        // The Bezier control point of each pair of corners.
        Span<Vector3D> control = stackalloc Vector3D[16];
        for (int corner = 0; corner < 4; corner++)
            control[5 * corner] = points[nodes[corner]];
        for (int side = 0; side < Sides.Length; side++)
        {
            (int from, int to) = Sides[side];
            control[4 * from + to] = control[4 * to + from] = points[nodes[4 + side]] * 2 - (control[5 * from] + control[5 * to]) / 2;
        }

        // The derivatives are linear, so their values at the four corners give them everywhere.
        Span<Vector3D> first = stackalloc Vector3D[4], second = stackalloc Vector3D[4], third = stackalloc Vector3D[4];
        for (int corner = 0; corner < 4; corner++)
        {
            var row = control.Slice(4 * corner, 4);
            (first[corner], second[corner], third[corner]) = ((row[1] - row[0]) * 2, (row[2] - row[0]) * 2, (row[3] - row[0]) * 2);
        }
        Span<double> products = stackalloc double[64];
        for (int pair = 0; pair < 16; pair++)
        {
            var normal = first[pair / 4].Cross(second[pair % 4]);
            for (int k = 0; k < 4; k++)
                products[4 * pair + k] = normal.Dot(third[k]);
        }

        double least = double.MaxValue;
        for (int i = 0; i < 4; i++)
        {
            for (int j = i; j < 4; j++)
            {
                for (int k = j; k < 4; k++)
                {
                    double even = products[16 * i + 4 * j + k] + products[16 * j + 4 * k + i] + products[16 * k + 4 * i + j];
                    double odd = products[16 * j + 4 * i + k] + products[16 * i + 4 * k + j] + products[16 * k + 4 * j + i];
                    least = Math.Min(least, (even + odd) / 6);
                }
            }
        }
        return least / (6 * new Tetrahedron(nodes[0], nodes[1], nodes[2], nodes[3]).Volume(points));
    }
}
