using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>The volume and the shape of a mesh's elements, each given by its place.</summary>
internal static class ElementMeasures
{
    /// <summary>
    /// Volume over the cube of the size. Rounding alone gives a flat element this much, and the thinnest foil has far more.
    /// </summary>
    private const double Flat = 1e-12;

    /// <summary>
    /// The points at which the solvers integrate a quadratic tetrahedron lie this far from its centre towards each corner.
    /// </summary>
    private static readonly double GaussReach = 1 / Math.Sqrt(5);

    /// <summary>For two corners of a quadratic tetrahedron, the node between them.</summary>
    private static readonly int[][] Between = [[0, 4, 6, 7], [4, 1, 5, 8], [6, 5, 2, 9], [7, 8, 9, 3]];

    /// <summary>
    /// The signed volume. A quadratic tetrahedron's is that inside its curved faces, and any other element's is that between its
    /// corners.
    /// </summary>
    public static double VolumeOf(this VolumeMesh mesh, int element)
    {
        (_, var block, int[] nodes) = mesh.Elements[element];
        if (IsQuadraticTetrahedron(block.Shape))
        {
            // The Jacobian is a cubic, which this rule of five points integrates exactly.
            double sum = -0.8 * Jacobian(mesh, nodes, 0, 0);
            for (int corner = 0; corner < 4; corner++)
                sum += 0.45 * Jacobian(mesh, nodes, corner, 1.0 / 3);
            return sum / 6;
        }
        var apex = mesh.Points[nodes[0]];
        double volume = 0;
        foreach (int[] face in block.Shape.FaceCorners)
        {
            Vector3D At(int place) => mesh.Points[nodes[face[place]]] - apex;
            var centre = face.Length == 3 ? At(0) : (At(0) + At(1) + At(2) + At(3)) / 4;
            volume += centre.Dot((At(face.Length - 1) - At(1)).Cross(At(2) - At(0))) / 6;
        }
        return volume;
    }

    /// <summary>
    /// Whether a solver would refuse the element, since it has no volume or a negative one, as a whole or where it is integrated.
    /// </summary>
    public static bool IsFlatOrInverted(this VolumeMesh mesh, int element)
    {
        (_, var block, int[] nodes) = mesh.Elements[element];
        double size = 0;
        foreach (int node in nodes)
            size = Math.Max(size, mesh.Points[node].DistanceTo(mesh.Points[nodes[0]]));
        double least = mesh.VolumeOf(element);
        for (int corner = 0; corner < 4 && IsQuadraticTetrahedron(block.Shape); corner++)
            least = Math.Min(least, Jacobian(mesh, nodes, corner, GaussReach) / 6);
        return least <= Flat * size * size * size;
    }

    /// <summary>The least angle between two faces of a tetrahedron, taken as flat, in radians.</summary>
    public static double LeastDihedralAngle(this VolumeMesh mesh, int element)
    {
        int[] nodes = mesh.Elements[element].Nodes;
        var apex = mesh.Points[nodes[0]];
        Vector3D a = mesh.Points[nodes[1]] - apex, b = mesh.Points[nodes[2]] - apex, c = mesh.Points[nodes[3]] - apex;
        Span<Vector3D> normals = [b.Cross(a), c.Cross(b), a.Cross(c), (b - a).Cross(c - a)];
        double least = Math.PI;
        for (int i = 0; i < 4; i++)
        {
            for (int k = 0; k < i; k++)
                least = Math.Min(least, Math.Atan2(normals[i].Cross(normals[k]).Length, -normals[i].Dot(normals[k])));
        }
        return least;
    }

    private static bool IsQuadraticTetrahedron(ElementShape shape) => shape is { CornerCount: 4, NodeCount: 10 };

    /// <summary>The Jacobian of a quadratic tetrahedron, a share of the way from its centre to a corner.</summary>
    private static double Jacobian(VolumeMesh mesh, int[] nodes, int corner, double share)
    {
        var origin = mesh.Points[nodes[0]];
        Span<Vector3D> slopes = [default, default, default, default];
        for (int i = 0; i < 4; i++)
        {
            for (int k = 0; k < 4; k++)
            {
                double weight = (1 - share) / 4 + (k == corner ? share : 0);
                slopes[i] += (mesh.Points[nodes[Between[i][k]]] - origin) * (i == k ? 4 * weight - 1 : 4 * weight);
            }
        }
        return (slopes[1] - slopes[0]).Dot((slopes[2] - slopes[0]).Cross(slopes[3] - slopes[0]));
    }
}
