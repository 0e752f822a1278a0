using Faying.Breps;
using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Simulation;

/// <summary>
/// Turns any triangulation of a face into a well-shaped one with the same rim, by splitting, flipping, collapsing and smoothing.
/// It works in space, so seams, poles and uneven parameters do not matter. A length counts the turn of the normal as well as the
/// distance, so that on a rod thinner than the least size the triangles grow long, and still go round it.
/// </summary>
internal sealed class FaceRefiner
{
    /// <summary>In sizes. Halving an edge that is too long must not leave two that are too short.</summary>
    private const double Longest = 1.5, Shortest = 0.62;

    /// <summary>Smoothing evens out an edge that a collapse has made this long.</summary>
    private const double LongestAfterCollapse = 1.8;

    /// <summary>The change of the unit normal that counts as one size: about 40 degrees.</summary>
    private const double TurnPerSize = 0.68;

    /// <summary>On a tighter fillet the turn counts for less, since following it would make slivers.</summary>
    private const double SliversPerRadius = 4;

    /// <summary>A triangle tilted further than this cosine from its surface is about to fold over.</summary>
    private const double LeastUpright = 0.5;

    /// <summary>A flip must gain this much, so that rounding never decides between the diagonals of a rectangle.</summary>
    private const double LeastGain = 1e-4;

    private const int PolishRounds = 3;

    /// <summary>Sizes differ from quad to quad, so flips could go round in a circle.</summary>
    private const int MostFlipsPerEdge = 60;

    private readonly Face face;
    private readonly SizeField field;
    private readonly EditableMesh mesh;
    private readonly int rimCount, mostPoints;
    private readonly Axis[] poles;
    private readonly List<SurfaceSpot> spots = [];
    private readonly List<double> sizes = [];
    private readonly Stack<(int From, int To)> suspects = new();
    private readonly PriorityQueue<(int From, int To), (float, int, int)> longEdges = new();

    /// <summary>The mesh's first points are those of the rim, each with the length of its segments.</summary>
    private FaceRefiner(Face face, SizeField field, EditableMesh mesh, double[] rimSpacing)
    {
        (this.face, this.field, this.mesh, rimCount) = (face, field, mesh, rimSpacing.Length);
        poles = Singularities.PolesOf(face.Surface);
        double area = 0;
        for (int triangle = 0; triangle < mesh.Triangles.Count; triangle++)
            area += mesh.Facet(triangle).Area;
        // A damaged surface, whose normals point anywhere, would be refined without end.
        mostPoints = (int)Math.Min(1e8, 100.0 * mesh.Points.Count + 10 * area / Math.Pow(field.Scales.LeastOnStrips, 2));
        for (int vertex = 0; vertex < mesh.Points.Count; vertex++)
        {
            var spot = SurfaceSpot.Near(face, mesh.Points[vertex]);
            double bySpacing = vertex < rimCount ? Math.Max(rimSpacing[vertex] * Longest, field.Scales.LeastAtDetails) : double.MaxValue;
            spots.Add(spot with { Position = mesh.Points[vertex], Normal = IsPole(mesh.Points[vertex]) ? default : spot.Normal });
            sizes.Add(Math.Min(bySpacing, SizeAt(spot)));
        }
    }

    public static void Refine(Face face, SizeField field, EditableMesh mesh, double[] rimSpacing)
    {
        var refiner = new FaceRefiner(face, field, mesh, rimSpacing);
        refiner.FlipAll();
        refiner.CollapseShortEdges();
        refiner.SplitLongEdges();
        for (int round = 0; round < PolishRounds && mesh.Points.Count > rimSpacing.Length; round++)
        {
            refiner.CollapseShortEdges();
            refiner.Smooth();
            refiner.FlipAll();
            if (round == 0)
                refiner.SplitLongEdges();
        }
    }

    private bool IsPole(Vector3D point) => Array.Exists(poles, pole => pole.Origin.DistanceTo(point) < Singularities.PoleReach);

    private bool IsFree(int vertex) => vertex >= rimCount && spots[vertex].Normal != default && mesh.Fan(vertex).Count > 0;

    private double SizeAt(in SurfaceSpot spot) => Math.Min(field.At(spot.Position), spot.SizeWithin(field.Scales));

    /// <summary>The square of an edge's length, in units of some size.</summary>
    private double SquaredSpan(int from, int to, double size)
    {
        double weight = Math.Min(1, Math.Max(spots[from].Radius, spots[to].Radius) / (SliversPerRadius * field.Scales.Sliver));
        return spots[from].Position.DistanceSquaredTo(spots[to].Position) / (size * size) + weight * weight * SquaredTurn(from, to);
    }

    /// <summary>The square of the change of the normal along an edge, in sizes. A pole has no normal.</summary>
    private double SquaredTurn(int from, int to) =>
        spots[from].Normal == default || spots[to].Normal == default ? 0 : spots[from].Normal.DistanceSquaredTo(spots[to].Normal) / (TurnPerSize * TurnPerSize);

    private double Span(int from, int to) => Math.Sqrt(SquaredSpan(from, to, (sizes[from] + sizes[to]) / 2));

    /// <summary>The cosine of a triangle's tilt from the surface.</summary>
    private static double Upright(in SurfaceSpot a, in SurfaceSpot b, in SurfaceSpot c) =>
        new Facet(a.Position, b.Position, c.Position).Normal.Dot((a.Normal + b.Normal + c.Normal).Normalized());

    private double Upright(Triangle corners) => Upright(spots[corners.A], spots[corners.B], spots[corners.C]);

    private double WorstUpright(in Quad quad) => Math.Min(Upright(mesh.Triangles[quad.LeftTriangle]), Upright(mesh.Triangles[quad.RightTriangle]));

    /// <summary>Each inner edge once.</summary>
    private void ForEachEdge(Action<int, int> visit)
    {
        for (int triangle = 0; triangle < mesh.Triangles.Count; triangle++)
        {
            var corners = mesh.Triangles[triangle];
            for (int corner = 0; corner < 3 && mesh.Has(triangle); corner++)
            {
                if (corners[corner] < corners[(corner + 1) % 3])
                    visit(corners[corner], corners[(corner + 1) % 3]);
            }
        }
    }

    private void FlipAll()
    {
        ForEachEdge((from, to) => suspects.Push((from, to)));
        FlipSuspects(queueLongEdges: false);
    }

    private void FlipSuspects(bool queueLongEdges)
    {
        for (long budget = (long)MostFlipsPerEdge * suspects.Count; suspects.TryPop(out var edge);)
        {
            if (budget <= 0 || mesh.QuadOn(edge.From, edge.To) is not { } quad || !GainsByFlip(quad))
                continue;
            mesh.Flip(quad);
            budget--;
            foreach (int end in (ReadOnlySpan<int>)[quad.From, quad.To])
            {
                suspects.Push((end, quad.Left));
                suspects.Push((end, quad.Right));
            }
            if (queueLongEdges)
                QueueIfLong(quad.Left, quad.Right);
        }
    }

    /// <summary>Delaunay's test, that the two angles opposite the edge add up to more than half a turn. Unfolding comes first.</summary>
    private bool GainsByFlip(in Quad quad)
    {
        double size = (sizes[quad.From] + sizes[quad.To] + sizes[quad.Left] + sizes[quad.Right]) / 4;
        (int from, int to) = (quad.From, quad.To);
        double diagonal = SquaredSpan(from, to, size);
        double CosineAt(int corner)
        {
            double one = SquaredSpan(corner, from, size), other = SquaredSpan(corner, to, size);
            return (one + other - diagonal) / (2 * Math.Sqrt(one * other));
        }

        bool isDelaunay = !(CosineAt(quad.Left) + CosineAt(quad.Right) < -LeastGain);
        if (isDelaunay && face.Surface is Plane)
            return false;
        double before = WorstUpright(quad);
        if ((isDelaunay && before >= LeastUpright) || mesh.AreJoined(quad.Left, quad.Right))
            return false;
        // Between long triangles, the shorter diagonal can be one that cuts through a rod.
        if (SquaredTurn(quad.Left, quad.Right) > Math.Max(SquaredTurn(from, to), Longest * Longest))
            return false;
        double after = Math.Min(Upright(quad.FlippedAtFrom), Upright(quad.FlippedAtTo));
        return after >= LeastUpright || after > before + LeastGain;
    }

    private void QueueIfLong(int from, int to)
    {
        double span = Span(from, to);
        if (span > Longest && mesh.Points[from].DistanceTo(mesh.Points[to]) > 2 * field.Scales.Sliver)
            longEdges.Enqueue((from, to), ((float)-span, from, to));
    }

    /// <summary>The longest goes first. The flips after each split remove the long edges beside it, so new points stay apart.</summary>
    private void SplitLongEdges()
    {
        ForEachEdge(QueueIfLong);
        while (longEdges.TryDequeue(out var edge, out _))
        {
            if (mesh.Points.Count < mostPoints && mesh.QuadOn(edge.From, edge.To) is { } quad)
                Split(quad);
        }
    }

    private void Split(in Quad quad)
    {
        double share = sizes[quad.From] / (sizes[quad.From] + sizes[quad.To]);
        var spot = SurfaceSpot.Between(face, spots[quad.From], spots[quad.To], (share + 0.5) / 2);
        if (!CanSplit(quad, spot))
            return;
        double size = SizeAt(spot);
        foreach (int corner in (ReadOnlySpan<int>)[quad.From, quad.To, quad.Left, quad.Right])
            size = Math.Min(size, sizes[corner] + MeshScales.Grading * mesh.Points[corner].DistanceTo(spot.Position));

        int middle = mesh.Split(quad.From, quad.To, spot.Position);
        spots.Add(spot);
        sizes.Add(size);
        foreach (int triangle in mesh.Fan(middle))
        {
            (_, int second, int third) = mesh.Triangles[triangle].StartingAt(middle);
            suspects.Push((second, third));
            QueueIfLong(middle, second);
        }
        FlipSuspects(queueLongEdges: true);
    }

    /// <summary>A split must shorten the edge, and fold nothing over. It would on a fillet smaller than the sag of the chords round it.</summary>
    private bool CanSplit(in Quad quad, in SurfaceSpot middle)
    {
        const double LongestHalf = 0.9;
        Vector3D from = mesh.Points[quad.From], to = mesh.Points[quad.To];
        if (!(Math.Max(middle.Position.DistanceTo(from), middle.Position.DistanceTo(to)) < LongestHalf * from.DistanceTo(to)))
            return false;
        double least = Math.Min(LeastUpright, WorstUpright(quad));
        ReadOnlySpan<int> ring = [quad.From, quad.Right, quad.To, quad.Left, quad.From];
        for (int i = 1; i < ring.Length; i++)
        {
            if (Upright(middle, spots[ring[i - 1]], spots[ring[i]]) < least)
                return false;
        }
        return true;
    }

    /// <summary>Removes the free vertices that crowd a neighbour, and those that fold the mesh.</summary>
    private void CollapseShortEdges()
    {
        for (int vertex = rimCount; vertex < mesh.Points.Count; vertex++)
        {
            if (!IsFree(vertex))
                continue;
            double upright = face.Surface is Plane ? 1 : mesh.Fan(vertex).Min(triangle => Upright(mesh.Triangles[triangle]));
            (int nearest, double least) = (-1, upright < LeastUpright ? double.MaxValue : Shortest);
            foreach (int triangle in mesh.Fan(vertex))
            {
                int neighbour = mesh.Triangles[triangle].StartingAt(vertex).B;
                double span = Span(vertex, neighbour);
                if (span < least && CanCollapse(vertex, neighbour, upright))
                    (nearest, least) = (neighbour, span);
            }
            if (nearest < 0)
                continue;
            foreach (int triangle in mesh.Fan(vertex))
            {
                (_, int second, int third) = mesh.Triangles[triangle].StartingAt(vertex);
                suspects.Push((nearest, second));
                suspects.Push((second, third));
            }
            mesh.Collapse(vertex, nearest);
            FlipSuspects(queueLongEdges: false);
        }
    }

    private bool CanCollapse(int vertex, int onto, double uprightNow)
    {
        foreach (int triangle in mesh.Fan(vertex))
        {
            var corners = mesh.Triangles[triangle].StartingAt(vertex);
            if (corners.Has(onto))
                continue;
            if (Upright(corners with { A = onto }) < Math.Min(LeastUpright, uprightNow))
                return false;
            bool turnsTooFar = SquaredTurn(onto, corners.B) > Math.Max(SquaredTurn(vertex, corners.B), LongestAfterCollapse * LongestAfterCollapse);
            if (turnsTooFar || (uprightNow >= LeastUpright && Span(onto, corners.B) > LongestAfterCollapse))
                return false;
        }
        return mesh.KeepsTopology(vertex, onto, _ => true);
    }

    /// <summary>Moves each free vertex to the middle of its neighbours, unless that makes its worst triangle worse.</summary>
    private void Smooth()
    {
        for (int vertex = rimCount; vertex < mesh.Points.Count; vertex++)
        {
            if (!IsFree(vertex))
                continue;
            (Vector3D sum, double weights) = (default, 0);
            foreach (int triangle in mesh.Fan(vertex))
            {
                int neighbour = mesh.Triangles[triangle].StartingAt(vertex).B;
                double weight = 1 / (sizes[vertex] + sizes[neighbour]);
                (sum, weights) = (sum + mesh.Points[neighbour] * weight, weights + weight);
            }
            (var spot, double before) = (spots[vertex], WorstShapeAt(vertex));
            spots[vertex] = spot.Moved(face, sum / weights - spot.Position);
            if (!(WorstShapeAt(vertex) > before))
                spots[vertex] = spot;
            mesh.Points[vertex] = spots[vertex].Position;
        }
    }

    /// <summary>Area over squared sides, as <see cref="SquaredSpan"/> measures them. A triangle about to fold counts as worse than any other.</summary>
    private double WorstShapeAt(int vertex)
    {
        double worst = double.MaxValue, size = sizes[vertex];
        foreach (int triangle in mesh.Fan(vertex))
        {
            var corners = mesh.Triangles[triangle];
            double a = SquaredSpan(corners.B, corners.C, size), b = SquaredSpan(corners.C, corners.A, size);
            double c = SquaredSpan(corners.A, corners.B, size), upright = Upright(corners);
            double shape = Math.Sqrt(Math.Max(0, 4 * a * b - (a + b - c) * (a + b - c))) / (a + b + c);
            worst = Math.Min(worst, upright < LeastUpright ? upright - 1 : shape);
        }
        return worst;
    }
}
