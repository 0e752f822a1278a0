using Faying.Breps;
using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Simulation;

/// <summary>The triangles of a face, in its part's frame.</summary>
/// <param name="Rim">For each of the first vertices, its coedge's place in the face and its own place along that coedge's edge.</param>
/// <param name="Inner">The positions of the other vertices.</param>
/// <param name="Triangles">They face outward.</param>
/// <param name="TooCoarse">The places of coedges whose chords cross others. Where there are any, the triangles only span the rim somehow.</param>
internal sealed record FacePatch((int Coedge, int Point)[] Rim, Vector3D[] Inner, Triangle[] Triangles, int[] TooCoarse);

/// <summary>Meshes a face whose edges are already divided.</summary>
internal sealed class FaceMesher
{
    private readonly Face face;
    private readonly EditableMesh mesh = new();
    private readonly Dictionary<Vector3D, int> numbers = [];
    private readonly List<(int Coedge, int Point)> rim = [];
    private readonly List<(int From, int To, int Coedge)> segments = [];
    private readonly Dictionary<Edge, Edge> divided = [];

    private FaceMesher(Face face, double[][] divisions)
    {
        this.face = face;
        // Given the poles, an edge is not sampled more closely near them.
        var poles = Singularities.PolesOf(face.Surface);
        for (int place = 0; place < face.Coedges.Length; place++)
        {
            (var edge, bool forward) = face.Coedges[place];
            var division = Polyline.Through(edge.Curve, divisions[place]);
            var points = division.Points;
            divided.TryAdd(edge, new(edge.Curve, edge.Range, edge.Start, edge.End) { Division = division, Poles = poles });
            var chain = new int[points.Length];
            for (int i = 0; i < chain.Length; i++)
            {
                chain[i] = Number(i == 0 ? edge.Start.Position : i == chain.Length - 1 ? edge.End.Position : points[i]);
                if (chain[i] == rim.Count)
                    rim.Add((place, i));
                if (i > 0 && chain[i] != chain[i - 1])
                    segments.Add(forward ? (chain[i - 1], chain[i], place) : (chain[i], chain[i - 1], place));
            }
        }
    }

    /// <summary>The divisions are the parameters along the edge of each of the face's coedges.</summary>
    public static FacePatch Mesh(Face face, double[][] divisions, SizeField field)
    {
        var mesher = new FaceMesher(face, divisions);
        var triangles = mesher.Tessellate(field.Scales);
        int[] tooCoarse = mesher.UnmetCoedges(triangles);
        if (tooCoarse.Length > 0)
            return new([.. mesher.rim], [], mesher.SpanRim(), tooCoarse);
        triangles.ForEach(triangle => mesher.mesh.Add(triangle, patch: 0));
        FaceRefiner.Refine(face, field, mesher.mesh, mesher.RimSpacing());
        return mesher.Patch();
    }

    private int Number(Vector3D position)
    {
        if (!numbers.TryGetValue(position, out int number))
            numbers[position] = number = mesh.Add(position);
        return number;
    }

    /// <summary>A first triangulation, just fine enough to follow the surface.</summary>
    private List<Triangle> Tessellate(MeshScales scales)
    {
        var loops = Array.ConvertAll(face.Boundary, loop => Array.ConvertAll(loop, coedge => coedge with { Edge = divided[coedge.Edge] }));
        var coarse = new Fineness(scales.LeastAtDetails, Math.PI / 4.9, Math.PI / 12);
        var first = FaceTessellator.Tessellate(face.With(face.SameSense, loops), coarse).Mesh;
        int[] welded = Array.ConvertAll(first.Vertices, Number);
        return [.. first.Triangles.Select(corners => new Triangle(welded[corners.A], welded[corners.B], welded[corners.C]))];
    }

    /// <summary>None if the triangles fill the rim exactly. Otherwise the coedges to blame, which are all where that is not plain.</summary>
    private int[] UnmetCoedges(List<Triangle> triangles)
    {
        HashSet<(int From, int To)> sides = [.. triangles.SelectMany(corners => new[] { (corners.A, corners.B), (corners.B, corners.C), (corners.C, corners.A) })];
        int[] unmet = [.. segments.Where(segment => !sides.Contains((segment.From, segment.To))).Select(segment => segment.Coedge).Distinct()];
        HashSet<(int From, int To)> onRim = [.. segments.Select(segment => (segment.From, segment.To))];
        bool isSheet = sides.Count == 3 * triangles.Count
            && sides.All(side => onRim.Contains(side) ? onRim.Contains((side.To, side.From)) || !sides.Contains((side.To, side.From)) : sides.Contains((side.To, side.From)));
        return unmet.Length > 0 || isSheet ? unmet : [.. Enumerable.Range(0, face.Coedges.Length)];
    }

    private Triangle[] SpanRim()
    {
        List<Triangle> triangles = [];
        Zipper.Close(segments.ConvertAll(segment => (segment.From, segment.To)), mesh.Points, triangles);
        return [.. triangles];
    }

    /// <summary>The mean length of the two segments at each vertex of the rim.</summary>
    private double[] RimSpacing()
    {
        var spacing = new double[rim.Count];
        foreach ((int from, int to, _) in segments)
        {
            double half = mesh.Points[from].DistanceTo(mesh.Points[to]) / 2;
            spacing[from] += half;
            spacing[to] += half;
        }
        return spacing;
    }

    private FacePatch Patch()
    {
        List<Vector3D> inner = [];
        var places = new int[mesh.Points.Count];
        for (int vertex = 0; vertex < places.Length; vertex++)
        {
            places[vertex] = vertex < rim.Count ? vertex : rim.Count + inner.Count;
            if (vertex >= rim.Count && mesh.Fan(vertex).Count > 0)
                inner.Add(mesh.Points[vertex]);
        }
        var kept = mesh.Triangles.Where((_, triangle) => mesh.Has(triangle));
        return new([.. rim], [.. inner], [.. kept.Select(corners => new Triangle(places[corners.A], places[corners.B], places[corners.C]))], []);
    }
}
