using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Simulation;

/// <summary>
/// Packs a link's triangles into pieces that MuJoCo can load: none too large, and none flat, since it takes the convex hull of
/// each.
/// </summary>
internal static class LinkMeshes
{
    /// <summary>MuJoCo reads at most this many triangles from an STL file.</summary>
    private const int MostTriangles = 200_000;

    /// <summary>
    /// A piece is flat when it is thinner than this share of its width, which single precision only just keeps apart.
    /// </summary>
    private const double Flatness = 1e-5;

    /// <summary>A flat piece gets a back face this share of its width away.</summary>
    private const double Thickness = 1e-3;

    public static List<PlacedMesh[]> Pack(IEnumerable<PlacedMesh> members)
    {
        List<List<PlacedMesh>> pieces = [];
        int room = 0;
        foreach (var member in members.SelectMany(member => Cut(member, MostTriangles)))
        {
            if (member.Mesh.Triangles.Length > room)
            {
                pieces.Add([]);
                room = MostTriangles;
            }
            pieces[^1].Add(member);
            room -= member.Mesh.Triangles.Length;
        }
        return [.. pieces.SelectMany(Thickened)];
    }

    /// <summary>A mesh without triangles gives nothing.</summary>
    private static IEnumerable<PlacedMesh> Cut(PlacedMesh member, int most)
    {
        var chunks = member.Mesh.Triangles.Chunk(most).ToList();
        return chunks.Count == 1 ? [member] : chunks.Select(chunk => member with { Mesh = MeshBuilder.Compact(member.Mesh.Vertices, chunk) });
    }

    private static IEnumerable<PlacedMesh[]> Thickened(List<PlacedMesh> piece)
    {
        var points = piece.SelectMany(member => member.Mesh.Vertices.Select(member.Placement.Apply));
        var origin = points.First();
        var along = points.MaxBy(origin.DistanceSquaredTo) - origin;
        var normal = points.Select(point => along.Cross(point - origin)).MaxBy(cross => cross.LengthSquared).Normalized();
        if (points.Any(point => Math.Abs(normal.Dot(point - origin)) > Flatness * along.Length))
            return [[.. piece]];
        if (normal == default)
            return [];
        var whole = new PlacedMesh("", MeshBuilder.Concatenate([.. piece.Select(member => member.Placed())]), Transform.Identity);
        var back = Transform.Translation(normal * (Thickness * along.Length));
        return Cut(whole, MostTriangles / 2)
            .Select(front => new[] { front, front with { Mesh = front.Mesh.Reversed(), Placement = back } });
    }
}
