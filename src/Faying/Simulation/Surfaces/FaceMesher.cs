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
internal static class FaceMesher
{
    /// <summary>
    /// In slivers: how far to move a rim that touches or crosses itself. The flat triangles that this leaves are meshed over.
    /// </summary>
    private static readonly double[] Outsets = [0, 0.02, -0.02, 0.3, -0.3];

    /// <summary>The divisions are the parameters along the edge of each of the face's coedges.</summary>
    public static FacePatch Mesh(Face face, double[][] divisions, SizeField field)
    {
        FacePatch? makeshift = null;
        foreach (double outset in Outsets)
        {
            var rim = new FaceRim(face, divisions, outset * field.Scales.Sliver);
            var mesh = Tessellate(rim, field.Scales);
            int[] unmet = UnmetCoedges(rim, mesh.Triangles);
            if (unmet.Length > 0)
            {
                makeshift ??= new([.. rim.Places], [], Span(rim), unmet);
                continue;
            }
            FaceRefiner.Refine(mesh, new(face, field, mesh.Points, rim.Spacing()));
            if (!rim.HasCollision)
                return Patch(rim, mesh);
            // It closes only if the edges that met are one in the whole mesh.
            makeshift = Patch(rim, mesh);
        }
        return makeshift!;
    }

    /// <summary>A first triangulation, just fine enough to follow the surface. The points of the rim come first.</summary>
    private static EditableMesh Tessellate(FaceRim rim, MeshScales scales)
    {
        var coarse = new Fineness(scales.LeastAtDetails, Math.PI / 4.9, Math.PI / 12);
        var first = FaceTessellator.Tessellate(rim.Shown, coarse).Mesh;
        var mesh = new EditableMesh();
        rim.Points.ForEach(point => mesh.Add(point));
        Dictionary<Vector3D, int> numbers = new(rim.Numbers);
        int[] welded = Array.ConvertAll(first.Vertices,
            point => numbers.TryGetValue(point, out int known) ? known : numbers[point] = mesh.Add(point));
        foreach ((int a, int b, int c) in first.Triangles)
            mesh.Add(new(welded[a], welded[b], welded[c]), patch: 0);
        return mesh;
    }

    /// <summary>
    /// None if the triangles fill the rim exactly. Otherwise the coedges to blame, which are all where that is not plain.
    /// </summary>
    private static int[] UnmetCoedges(FaceRim rim, List<Triangle> triangles)
    {
        HashSet<(int From, int To)> sides = [.. triangles.SelectMany(corners => corners.Sides)];
        HashSet<(int From, int To)> onRim = [.. rim.Segments.Select(segment => (segment.From, segment.To))];
        bool IsOpen((int From, int To) side) => !sides.Contains((side.To, side.From));
        bool ShouldBeOpen((int From, int To) side) => onRim.Contains(side) && !onRim.Contains((side.To, side.From));
        bool isSheet = sides.Count == 3 * triangles.Count && sides.All(side => IsOpen(side) == ShouldBeOpen(side));

        var unmet = rim.Segments.FindAll(segment => !sides.Contains((segment.From, segment.To)));
        return [.. (unmet.Count > 0 || isSheet ? unmet : rim.Segments).Select(segment => segment.Coedge).Distinct()];
    }

    private static Triangle[] Span(FaceRim rim)
    {
        List<Triangle> triangles = [];
        Zipper.Close(rim.Segments.ConvertAll(segment => (segment.From, segment.To)), rim.Points, triangles);
        return [.. triangles];
    }

    private static FacePatch Patch(FaceRim rim, EditableMesh mesh)
    {
        int rimCount = rim.Points.Count;
        List<Vector3D> inner = [];
        var places = new int[mesh.Points.Count];
        for (int vertex = 0; vertex < places.Length; vertex++)
        {
            places[vertex] = vertex < rimCount ? vertex : rimCount + inner.Count;
            if (vertex >= rimCount && mesh.Fan(vertex).Count > 0)
                inner.Add(mesh.Points[vertex]);
        }
        var kept = mesh.Triangles.Where((_, triangle) => mesh.Has(triangle));
        return new([.. rim.Places], [.. inner],
            [.. kept.Select(corners => new Triangle(places[corners.A], places[corners.B], places[corners.C]))], []);
    }
}
