using Faying.Breps;
using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Simulation;

/// <summary>
/// Where each vertex of a face's mesh lies on the surface, and how long and how well shaped things are there. A length counts
/// the turn of the normal as well as the distance. So on a rod thinner than the least size, triangles grow long and still go round it.
/// </summary>
internal sealed class FaceMetric
{
    /// <summary>In sizes. Halving an edge that is too long must not leave two that are too short.</summary>
    public const double Longest = 1.5, Shortest = 0.62;

    /// <summary>A triangle tilted further than this cosine from its surface is about to fold over.</summary>
    public const double LeastUpright = 0.5;

    /// <summary>The change of the unit normal that counts as one size: about 40 degrees.</summary>
    private const double TurnPerSize = 0.68;

    /// <summary>On a tighter fillet the turn counts for less, since following it would make slivers.</summary>
    private const double SliversPerRadius = 4;

    private readonly SizeField sizeField;

    /// <summary>The first points are those of the rim, each with the length of its segments.</summary>
    public FaceMetric(Face face, SizeField sizeField, List<Vector3D> points, double[] rimSpacing)
    {
        (Face, this.sizeField, RimCount) = (face, sizeField, rimSpacing.Length);
        var poles = Singularities.PolesOf(face.Surface);
        foreach (var point in points)
        {
            var spot = SurfaceSpot.Near(face, point);
            bool isPole = Array.Exists(poles, pole => pole.Origin.DistanceTo(point) < Singularities.PoleReach);
            // A twin may have divided the rim more finely than this part would.
            bool isOnRim = Spots.Count < RimCount;
            double bySpacing = isOnRim ? Math.Max(rimSpacing[Spots.Count] * Longest, Scales.LeastAtDetails) : double.MaxValue;
            Spots.Add(spot with { Position = point, Normal = isPole ? default : spot.Normal });
            Sizes.Add(Math.Min(bySpacing, SizeAt(spot)));
        }
    }

    public Face Face { get; }
    public int RimCount { get; }
    public MeshScales Scales => sizeField.Scales;

    /// <summary>By vertex. A pole has no normal.</summary>
    public List<SurfaceSpot> Spots { get; } = [];

    /// <summary>The wanted size at each vertex.</summary>
    public List<double> Sizes { get; } = [];

    public double SizeAt(in SurfaceSpot spot) => Math.Min(sizeField.At(spot.Position), spot.SizeWithin(Scales));

    /// <summary>An edge's length, in the size that is wanted there.</summary>
    public double Span(int from, int to) => Math.Sqrt(SquaredSpan(from, to, (Sizes[from] + Sizes[to]) / 2));

    /// <summary>The square of an edge's length, in some size.</summary>
    public double SquaredSpan(int from, int to, double size)
    {
        double weight = Math.Min(1, Math.Max(Spots[from].Radius, Spots[to].Radius) / (SliversPerRadius * Scales.Sliver));
        return Spots[from].Position.DistanceSquaredTo(Spots[to].Position) / (size * size) + weight * weight * SquaredTurn(from, to);
    }

    /// <summary>The square of the change of the normal along an edge, in sizes.</summary>
    public double SquaredTurn(int from, int to)
    {
        Vector3D first = Spots[from].Normal, last = Spots[to].Normal;
        return first == default || last == default ? 0 : first.DistanceSquaredTo(last) / (TurnPerSize * TurnPerSize);
    }

    /// <summary>The cosine of a triangle's tilt from the surface.</summary>
    public static double Upright(in SurfaceSpot a, in SurfaceSpot b, in SurfaceSpot c) =>
        new Facet(a.Position, b.Position, c.Position).Normal.Dot((a.Normal + b.Normal + c.Normal).Normalized());

    public double Upright(Triangle corners) => Upright(Spots[corners.A], Spots[corners.B], Spots[corners.C]);

    /// <summary>That of the worse of a quad's two triangles.</summary>
    public double Upright(in Quad quad) =>
        Math.Min(Upright(new Triangle(quad.From, quad.To, quad.Left)), Upright(new Triangle(quad.To, quad.From, quad.Right)));

    /// <summary>Area over the squares of the sides. A triangle about to fold is worse than any other.</summary>
    public double Shape(Triangle corners, double size)
    {
        double upright = Upright(corners);
        if (upright < LeastUpright)
            return upright - 1;
        double a = SquaredSpan(corners.B, corners.C, size);
        double b = SquaredSpan(corners.C, corners.A, size);
        double c = SquaredSpan(corners.A, corners.B, size);
        return Math.Sqrt(Math.Max(0, 4 * a * b - (a + b - c) * (a + b - c))) / (a + b + c);
    }
}
