using System.Runtime.InteropServices;
using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Breps;

/// <summary>
/// Triangulates a face in its parameters, scaled so that a unit step bends alike both ways. It splits the sides that stray too far, and then
/// puts a vertex wherever a free-form surface has a feature that the sides step over. Where a limit ends either, the deviation says so.
/// </summary>
internal sealed class FaceTessellator
{
    private const int MostSideRounds = 6, MostRounds = 80, MostAddedVertices = 20_000;

    /// <summary>A grid cell's diagonal strays twice as far as its sides may, and is given a little room.</summary>
    private const double DiagonalSag = 2.3;

    /// <summary>The middle of a triangle lies up to this much further from a plain surface than the middles of its sides do.</summary>
    private const double MiddleSag = 4.0 / 3;

    private readonly TrimmedRegion region;
    private readonly Fineness fineness;
    private readonly List<ChartVertex> vertices;
    private readonly ConstrainedTriangulation triangulation;
    private readonly Vector2D scale = new(1, 1);
    private readonly CanonicalSurface? canonical;
    private readonly MeshProbes? probes;
    private readonly List<MeshProbe> found = [];
    private readonly Interval rangeU;

    private FaceTessellator(TrimmedRegion region, Fineness fineness)
    {
        (this.region, this.fineness, canonical) = (region, fineness, region.Surface as CanonicalSurface);
        var outline = new ChartOutline(region);
        ChartGrid? grid = canonical is Plane ? null : ChartGrid.Over(region.Surface, outline.RangeU, region.RangeV, fineness);
        outline.Draw(grid);
        (vertices, rangeU) = (outline.Vertices, outline.RangeU);
        // Beside a cut, triangles borrow vertices from up to one piece of the boundary beyond it.
        if (canonical is null)
            probes = new(region.Surface, region.Winds ? rangeU.Grown(rangeU.Length / 16) : rangeU, region.RangeV);
        if (grid is var (us, vs))
        {
            scale = new((us.Length - 1) / (us[^1] - us[0]), (vs.Length - 1) / (vs[^1] - vs[0]));
            AddGridPoints(us, vs);
        }
        var places = new Vector2D[vertices.Count];
        for (int i = 0; i < places.Length; i++)
            places[i] = Scaled(vertices[i].Place);
        triangulation = new(places);
        foreach ((int from, int to) in outline.Segments)
            triangulation.Constrain(from, to);
        // Chords of a thin face can cross.
        foreach ((int point, int from, int to) in triangulation.Crossings)
        {
            double share = (triangulation[point] - triangulation[from]).Length / (triangulation[to] - triangulation[from]).Length;
            var at = Vector2D.Lerp(vertices[from].Place, vertices[to].Place, share);
            vertices.Add(new(at, at, Vector3D.Lerp(vertices[from].Position, vertices[to].Position, share)));
        }
    }

    public static FaceMesh Tessellate(Face face, Fineness fineness)
    {
        var region = face.SampledRegion(fineness);
        var tessellator = new FaceTessellator(region, fineness);
        double atBoundary = region.Sag + region.Gap + tessellator.OffCanonical();
        return tessellator.Finish(tessellator.Refine(), atBoundary);
    }

    /// <summary>How far the outline's vertices lie off a canonical surface, if that is more than any exporter's rounding.</summary>
    private double OffCanonical()
    {
        const double Rounding = 1e-4;
        double furthest = 0;
        for (int i = 0; canonical is not null && i < vertices.Count; i++)
            furthest = Math.Max(furthest, Math.Abs(canonical.SignedDistance(vertices[i].Position)));
        return furthest > Rounding ? furthest : 0;
    }

    private Vector2D Scaled(Vector2D at) => new(at.X * scale.X, at.Y * scale.Y);

    private bool IsInside(Vector2D place) => region.Contains(new(place.X / scale.X, place.Y / scale.Y), byPolygons: true);

    private void AddGridPoints(double[] us, double[] vs)
    {
        if (us.Length < 3 || vs.Length < 3)
            return;
        // A grid point beside a boundary vertex would only make slivers.
        var crowded = new bool[us.Length * vs.Length];
        foreach (var vertex in vertices)
        {
            if (NearLine(us, vertex.Place.X, 0.5) is >= 0 and var i && NearLine(vs, vertex.Place.Y, 0.35) is >= 0 and var j)
                crowded[i * vs.Length + j] = true;
        }
        for (int i = 1; i + 1 < us.Length; i++)
        {
            for (int j = 1; j + 1 < vs.Length; j++)
            {
                var at = new Vector2D(us[i], vs[j]);
                var nudge = new Vector2D(0.02 / scale.X, 0.02 / scale.Y);
                if (!crowded[i * vs.Length + j] && region.Contains(at + nudge, byPolygons: true) && region.Contains(at - nudge, byPolygons: true))
                    vertices.Add(new(at, at, region.Surface.PointAt(at)));
            }
        }
    }

    private static int NearLine(double[] lines, double value, double reach)
    {
        int found = Array.BinarySearch(lines, value), after = Math.Clamp(found >= 0 ? found : ~found, 1, lines.Length - 1);
        double share = (value - lines[after - 1]) / (lines[after] - lines[after - 1]);
        return share <= reach ? after - 1 : share >= 1 - reach ? after : -1;
    }

    private List<Triangle> Refine()
    {
        if (canonical is Plane)
            return triangulation.Triangles(IsInside);
        List<bool> constrained = [];
        int limit = vertices.Count + MostAddedVertices + (probes?.Count ?? 0);
        // Insertion makes new sides and triangles only at new vertices.
        for (int round = 0, sideRounds = 0, settled = 0, probed = 0; ; round++)
        {
            constrained.Clear();
            var triangles = triangulation.Triangles(IsInside, constrained);
            int count = vertices.Count;
            if (round == MostRounds)
                return triangles;
            if (sideRounds++ < MostSideRounds)
                SplitSides(triangles, constrained, settled, limit);
            settled = count;
            if (probes is not null && vertices.Count == count)
            {
                AddFeatures(triangles, constrained, probed, limit);
                (probed, sideRounds) = (count, 0);
            }
            if (vertices.Count == count)
                return triangles;
        }
    }

    private void SplitSides(List<Triangle> triangles, List<bool> constrained, int firstNew, int limit)
    {
        for (int side = 0; side < constrained.Count && vertices.Count < limit; side++)
        {
            int from = triangles[side / 3][side % 3], to = triangles[side / 3][(side + 1) % 3];
            if (!constrained[side] && from > to && from >= firstNew && !Accepts(vertices[from], vertices[to]))
                Insert((vertices[from].Place + vertices[to].Place) * 0.5, from);
        }
    }

    private void AddFeatures(List<Triangle> triangles, List<bool> constrained, int firstNew, int limit)
    {
        for (int i = 0; i < triangles.Count && vertices.Count < limit; i++)
        {
            var triangle = triangles[i];
            bool isNew = Math.Max(triangle.A, Math.Max(triangle.B, triangle.C)) >= firstNew;
            if (isNew && MissedFeature(triangle, CollectionsMarshal.AsSpan(constrained).Slice(3 * i, 3)) is { } at)
                Insert(at, triangle.A);
        }
    }

    private bool Accepts(in ChartVertex a, in ChartVertex b)
    {
        double sag = (Stray(a, b) - region.Gap) / DiagonalSag;
        if (!fineness.Accepts(a.Position.DistanceTo(b.Position), sag))
            return false;
        if (canonical is not null || sag <= fineness.Deflection)
            return true;

        // A long side may stray further than the deflection, but only from a plain bow, which has three quarters of its
        // height at its quarters.
        double middle = Height(a, b);
        double departure = Math.Max(Math.Abs(Height(a, b, 0.25) - 0.75 * middle), Math.Abs(Height(a, b, 0.75) - 0.75 * middle));
        return fineness.Overlooks(departure - region.Gap, Math.Abs(middle));
    }

    private void Insert(Vector2D at, int near)
    {
        vertices.Add(new(at, at, region.Surface.PointAt(at)));
        triangulation.Insert(Scaled(at), near);
    }

    /// <summary>The probe furthest from a triangle, if the surface over that is no plain bow or strays too far.</summary>
    private Vector2D? MissedFeature(Triangle triangle, ReadOnlySpan<bool> constrained)
    {
        ChartVertex a = vertices[triangle.A], b = vertices[triangle.B], c = vertices[triangle.C];
        probes!.Over(a, b, c, found);
        (double furthest, var at) = (0, default(Vector2D));
        foreach (var probe in found)
        {
            bool crowded = (constrained[0] && probe.Room.Z <= 0) || (constrained[1] && probe.Room.X <= 0)
                || (constrained[2] && probe.Room.Y <= 0);
            if (!crowded && rangeU.Contains(probe.At.X) && Math.Abs(probe.Height) > furthest)
                (furthest, at) = (Math.Abs(probe.Height), probe.At);
        }
        if (furthest <= fineness.Deflection + region.Gap)
            return null;

        double longest = Math.Max(a.Position.DistanceTo(b.Position), Math.Max(b.Position.DistanceTo(c.Position), c.Position.DistanceTo(a.Position)));
        if (!fineness.Accepts(longest, (furthest - region.Gap) / (DiagonalSag * MiddleSag)))
            return at;
        var sideHeights = new Vector3D(Height(a, b), Height(b, c), Height(c, a));
        double departure = found.Max(probe => probe.DepartureFrom(sideHeights));
        return fineness.Overlooks(departure - region.Gap, furthest) ? null : at;
    }

    /// <summary>How far a free-form surface strays from a triangle, as its probes show.</summary>
    private double ProbedDeviation(Triangle triangle)
    {
        probes!.Over(vertices[triangle.A], vertices[triangle.B], vertices[triangle.C], found);
        double furthest = 0;
        foreach (var probe in found)
            furthest = Math.Max(furthest, Math.Abs(probe.Height));
        return furthest * Polyline.BetweenProbes * Polyline.BetweenProbes;
    }

    /// <summary>A side that is straight in the parameters can also bend within a free-form surface, and so fold over its neighbours.</summary>
    private double Stray(in ChartVertex a, in ChartVertex b) => canonical is not null || region.Surface.Poles != Poles.None ? Math.Abs(Height(a, b))
        : Polyline.DistanceToSegment(region.Surface.PointAt((a.At + b.At) * 0.5), a.Position, b.Position);

    /// <summary>How far along its own normal the surface lies from a point of a chord, by default its middle.</summary>
    private double Height(in ChartVertex a, in ChartVertex b, double share = 0.5)
    {
        var middle = a.Position * (1 - share) + b.Position * share;
        if (canonical is not null)
            return -canonical.SignedDistance(middle);
        var at = a.At * (1 - share) + b.At * share;
        var point = region.Surface.Evaluate(at);
        if (point.Position.DistanceSquaredTo(middle) > 1e-3 * a.Position.DistanceSquaredTo(b.Position))
            point = region.Surface.Evaluate(region.Surface.ProjectNear(middle, at));
        return (point.Position - middle).Dot(point.AlongU.Cross(point.AlongV).Normalized());
    }

    private FaceMesh Finish(List<Triangle> triangles, double deviation)
    {
        var numbers = new int[vertices.Count];
        List<Vector3D> positions = new(vertices.Count);
        List<Vector2D> parameters = new(vertices.Count);
        List<Triangle> kept = new(triangles.Count);
        List<float> heights = new(canonical is Plane ? 0 : 3 * triangles.Count);
        int Number(int vertex)
        {
            if (numbers[vertex] == 0)
            {
                positions.Add(vertices[vertex].Position);
                parameters.Add(vertices[vertex].At);
                numbers[vertex] = positions.Count;
            }
            return numbers[vertex] - 1;
        }

        foreach (var inChart in triangles)
        {
            var triangle = region.Reversed ? inChart.Reversed : inChart;
            Vector3D a = vertices[triangle.A].Position, b = vertices[triangle.B].Position, c = vertices[triangle.C].Position;
            if (a == b || b == c || c == a)
                continue;
            kept.Add(new(Number(triangle.A), Number(triangle.B), Number(triangle.C)));
            for (int corner = 0; corner < 3 && canonical is not Plane; corner++)
            {
                double height = Height(vertices[triangle[corner]], vertices[triangle[(corner + 1) % 3]]);
                heights.Add((float)(region.Reversed ? -height : height));
                deviation = Math.Max(deviation, Math.Abs(height) * MiddleSag);
            }
            if (probes is not null)
                deviation = Math.Max(deviation, ProbedDeviation(triangle));
        }
        return new(new([.. positions], [.. kept]), [.. parameters], [.. heights], deviation);
    }
}
