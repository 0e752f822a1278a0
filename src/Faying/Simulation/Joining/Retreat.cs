using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>
/// Draws one side of a contact pair back until the two no longer cut through each other. Two meshes of one curved surface do, and a
/// solver would take that for a press fit. CalculiX's own adjustments leave it, since they look at nodes only.
/// </summary>
internal static class Retreat
{
    /// <summary>Less than this, in millimetres, causes less than a hundredth of a megapascal.</summary>
    private const double Negligible = 1e-8;

    /// <summary>
    /// The solver measures between our samples. It may find a face deeper there, by this share of how much their depths differ.
    /// </summary>
    private const double Margin = 0.1;

    /// <summary>The first round does nearly all. The others mend what a moved node does to its neighbours.</summary>
    private const int MostRounds = 6;

    /// <summary>
    /// Returns the furthest that a node moved. It is null, and nothing has moved, if that would turn an element inside out. Nodes
    /// keep their place along a cylinder's axis, so that the faces at its ends stay flat. The axis is zero for other shapes.
    /// </summary>
    public static double? Apply(SplitMesh split, MeshSurface moving, MeshSurface standing, Vector3D axis, double gap)
    {
        var (mesh, index) = (split.Mesh, new FaceIndex(standing.Faces));
        HashSet<int> shared = [.. standing.Faces.SelectMany(face => mesh.NodesOf(face.Face))];
        Dictionary<int, Vector3D> before = [];
        for (int round = 0; round < MostRounds; round++)
        {
            var shifts = Shifts(mesh, moving.Faces, index, axis, gap).Where(shift => !shared.Contains(shift.Node)).ToArray();
            if (shifts.Length == 0)
                break;
            foreach ((int node, var shift) in shifts)
            {
                before.TryAdd(node, mesh.Points[node]);
                mesh.Points[node] += shift;
            }
        }
        if (before.Count == 0)
            return 0;
        var changed = split.ElementsAt([.. before.Keys], moving.Owner).SelectMany(elements => elements);
        if (!changed.Distinct().Any(mesh.IsFlatOrInverted))
            return before.Max(entry => entry.Value.DistanceTo(mesh.Points[entry.Key]));
        foreach ((int node, var point) in before)
            mesh.Points[node] = point;
        return null;
    }

    /// <summary>Each node goes back along the mean normal of its faces, far enough for the deepest of them.</summary>
    private static IEnumerable<(int Node, Vector3D Shift)> Shifts(VolumeMesh mesh, List<SkinFace> faces, FaceIndex opposite,
        Vector3D axis, double gap)
    {
        var uses = faces.Select(face => (Face: face, Normal: face.VectorArea.Normalized(), Depth: Depth(mesh, face, opposite, gap)))
            .SelectMany(entry => mesh.NodesOf(entry.Face.Face), (entry, node) => (Node: node, entry.Normal, entry.Depth));
        foreach (var around in uses.GroupBy(use => use.Node).Where(around => around.Any(use => use.Depth > Negligible)))
        {
            var normal = around.Aggregate(Vector3D.Zero, (sum, use) => sum + use.Normal).Across(axis).Normalized();
            // At a sharp edge the node would have to go too far in one round.
            yield return (around.Key, normal * -around.Max(use => use.Depth / Math.Max(use.Normal.Dot(normal), 0.5)));
        }
    }

    /// <summary>How far a face must go back to leave a gap to the other side.</summary>
    private static double Depth(VolumeMesh mesh, SkinFace face, FaceIndex index, double gap)
    {
        var own = new CurvedFace(mesh, face.Face);
        var depths = Interval.Empty;
        foreach ((var opposite, var piece) in index.Overlaps(mesh, face))
        {
            Vector2D[] corners = [new(piece.A.X, piece.A.Y), new(piece.B.X, piece.B.Y), new(piece.C.X, piece.C.Y)];
            foreach (var at in corners.Concat(own.Quadrature(piece).Select(sample => sample.At)))
                depths = depths.Including(gap + opposite.DepthOf(own.PointAt(at)));
        }
        return depths.Max > Negligible ? depths.Max + Margin * Math.Min(depths.Length, depths.Max) : 0;
    }
}
