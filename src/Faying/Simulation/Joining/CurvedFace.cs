using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Simulation;

/// <summary>
/// An element face with its shape functions: a triangle or a quadrilateral, linear or quadratic. Its
/// parameters run from 0 to 1, along the sides that leave its first corner.
/// </summary>
internal sealed class CurvedFace
{
    public const int MostNodes = 8;

    /// <summary>A flat face needs one step of Newton's method, and a curved one three or four.</summary>
    private const int MostSteps = 8;

    /// <summary>Central differences are exact for these polynomials, so the step can be large.</summary>
    private const double Step = 0.5;

    private static readonly Vector2D[] TriangleCorners = [new(0, 0), new(1, 0), new(0, 1)];
    private static readonly Vector2D[] SquareCorners = [new(0, 0), new(1, 0), new(1, 1), new(0, 1)];

    private readonly Vector2D[] corners;

    public CurvedFace(VolumeMesh mesh, ElementFace face)
    {
        Nodes = mesh.NodesOf(face);
        Points = Array.ConvertAll(Nodes, node => mesh.Points[node]);
        corners = Nodes.Length % 3 == 0 ? TriangleCorners : SquareCorners;
    }

    /// <summary>The corners, and then the middle of the side after each.</summary>
    public int[] Nodes { get; }

    public Vector3D[] Points { get; }

    /// <summary>The places of the nodes that a uniform pressure loads most: the middle ones, or else the corners.</summary>
    public IEnumerable<int> Loaded => Enumerable.Range(Nodes.Length - corners.Length, corners.Length);

    /// <summary>The flat triangles between the corners, and the same in the parameters' plane.</summary>
    public IEnumerable<(Facet Flat, Facet Parameters)> Triangles => Enumerable.Range(1, corners.Length - 2).Select(second =>
        (new Facet(Points[0], Points[second], Points[second + 1]),
            new Facet(Lift(corners[0]), Lift(corners[second]), Lift(corners[second + 1]))));

    /// <summary>The area that each node stands for under a uniform pressure.</summary>
    public double[] NodalAreas()
    {
        var areas = new double[Nodes.Length];
        foreach ((var at, double area) in Triangles.SelectMany(triangle => Quadrature(triangle.Parameters)))
        {
            double[] weights = Weights(at);
            for (int i = 0; i < areas.Length; i++)
                areas[i] += area * weights[i];
        }
        return areas;
    }

    /// <summary>
    /// Points and their shares of the area, over a triangle of the parameters' plane. The rule is exact to the fourth degree.
    /// </summary>
    public List<(Vector2D At, double Area)> Quadrature(Facet piece)
    {
        List<(Vector2D, double)> samples = [];
        foreach ((double outward, double outer) in GaussRule.OfOrder(3))
        {
            foreach ((double across, double inner) in GaussRule.OfOrder(3))
            {
                var point = Vector3D.Lerp(piece.A, Vector3D.Lerp(piece.B, piece.C, across), outward);
                var (alongX, alongY) = Tangents(new(point.X, point.Y));
                samples.Add((new(point.X, point.Y), 2 * piece.Area * outward * outer * inner * alongX.Cross(alongY).Length));
            }
        }
        return samples;
    }

    public double[] Weights(Vector2D at)
    {
        var weights = new double[Nodes.Length];
        Weigh(at, weights);
        return weights;
    }

    public Vector3D PointAt(Vector2D at)
    {
        Span<double> weights = stackalloc double[MostNodes];
        Weigh(at, weights);
        Vector3D point = default;
        for (int i = 0; i < Points.Length; i++)
            point += Points[i] * weights[i];
        return point;
    }

    /// <summary>The parameters of a point's foot on the face, or of a place on its border if the point lies beside it.</summary>
    public Vector2D Locate(Vector3D point)
    {
        var at = new Vector2D(1, 1) * (corners.Length == 3 ? 1.0 / 3 : 0.5);
        for (int i = 0; i < MostSteps; i++)
        {
            var (alongX, alongY) = Tangents(at);
            var (normal, miss) = (alongX.Cross(alongY), point - PointAt(at));
            if (normal.LengthSquared == 0)
                break;
            var next = Clamp(
                at + new Vector2D(miss.Cross(alongY).Dot(normal), alongX.Cross(miss).Dot(normal)) * (1 / normal.LengthSquared));
            if ((next - at).Length < 1e-13)
                break;
            at = next;
        }
        return at;
    }

    /// <summary>How far a point lies under the face, inside its element.</summary>
    public double DepthOf(Vector3D point)
    {
        var at = Locate(point);
        var (alongX, alongY) = Tangents(at);
        return (point - PointAt(at)).Dot(alongX.Cross(alongY).Normalized());
    }

    private static Vector3D Lift(Vector2D at) => new(at.X, at.Y, 0);

    private Vector2D Clamp(Vector2D at)
    {
        at = new(Math.Clamp(at.X, 0, 1), Math.Clamp(at.Y, 0, 1));
        return corners.Length == 3 && at.X + at.Y > 1 ? at * (1 / (at.X + at.Y)) : at;
    }

    private (Vector3D AlongX, Vector3D AlongY) Tangents(Vector2D at) => (
        (PointAt(at + new Vector2D(Step, 0)) - PointAt(at - new Vector2D(Step, 0))) / (2 * Step),
        (PointAt(at + new Vector2D(0, Step)) - PointAt(at - new Vector2D(0, Step))) / (2 * Step));

    private void Weigh(Vector2D at, Span<double> weights)
    {
        (double x, double y, int count) = (at.X, at.Y, corners.Length);
        ReadOnlySpan<double> linear = count == 3 ? [1 - x - y, x, y] : [(1 - x) * (1 - y), x * (1 - y), x * y, (1 - x) * y];
        linear.CopyTo(weights);
        if (Nodes.Length == count)
            return;
        ReadOnlySpan<double> middles = count == 3
            ? [4 * linear[0] * x, 4 * x * y, 4 * y * linear[0]]
            : [4 * x * linear[0], 4 * y * linear[1], 4 * x * linear[3], 4 * y * linear[0]];
        for (int side = 0; side < count; side++)
        {
            weights[count + side] = middles[side];
            weights[side] -= middles[side] / 2;
            weights[(side + 1) % count] -= middles[side] / 2;
        }
    }
}
