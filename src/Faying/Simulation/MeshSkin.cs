using Faying.Geometry;
using Faying.Meshes;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>An element face on a component's boundary.</summary>
/// <param name="Face">The element and its side.</param>
/// <param name="Corners">Its corners, in order.</param>
/// <param name="Beyond">The element on its other side in a conformal mesh, or -1.</param>
internal sealed record SkinFace(ElementFace Face, Vector3D[] Corners, int Beyond)
{
    public Vector3D Centre { get; } = Corners.Aggregate((a, b) => a + b) / Corners.Length;

    /// <summary>The outward normal, with the area for its length.</summary>
    public Vector3D VectorArea { get; } = (Corners[^1] - Corners[1]).Cross(Corners[2] - Corners[0]) / 2;

    public Box Bounds { get; } = Box.Of(Corners);

    /// <summary>Whether two faces look at each other, to within 60 degrees.</summary>
    public bool Opposes(SkinFace other) => VectorArea.Normalized().Dot(other.VectorArea.Normalized()) < -0.5;

    public double DistanceTo(Vector3D point) => Math.Min(
        new Facet(Corners[0], Corners[1], Corners[2]).Nearest(point).DistanceTo(point),
        Corners.Length == 3 ? double.MaxValue : new Facet(Corners[0], Corners[2], Corners[3]).Nearest(point).DistanceTo(point));
}

/// <summary>Which elements of a mesh meet face to face.</summary>
internal sealed class MeshSkin
{
    private const int MostSides = 6;

    private readonly VolumeMesh mesh;
    private readonly int[] neighbours;

    public MeshSkin(VolumeMesh mesh)
    {
        (this.mesh, neighbours) = (mesh, new int[MostSides * mesh.Elements.Count]);
        Array.Fill(neighbours, -1);
        Dictionary<(int, int, int), ElementFace> open = [];
        Span<int> corners = stackalloc int[4];
        for (int element = 0; element < mesh.Elements.Count; element++)
        {
            (_, var block, int[] nodes) = mesh.Elements[element];
            for (int side = 0; side < block.Shape.FaceCorners.Length; side++)
            {
                int[] places = block.Shape.FaceCorners[side];
                for (int i = 0; i < 4; i++)
                    corners[i] = i < places.Length ? nodes[places[i]] : int.MaxValue;
                corners.Sort();
                if (open.Remove((corners[0], corners[1], corners[2]), out var other))
                    (neighbours[MostSides * element + side], neighbours[MostSides * other.Element + other.Side]) = (other.Element, element);
                else
                    open[(corners[0], corners[1], corners[2])] = new(element, side);
            }
        }
    }

    /// <summary>The element beyond each face of one, or -1.</summary>
    public ReadOnlySpan<int> Around(int element) => neighbours.AsSpan(MostSides * element, mesh.Elements[element].Block.Shape.FaceCorners.Length);

    /// <summary>The faces that bound some elements.</summary>
    public List<SkinFace> Of(IEnumerable<int> elements, Func<int, bool> isAmongThem)
    {
        List<SkinFace> skin = [];
        foreach (int element in elements)
        {
            var around = Around(element);
            for (int side = 0; side < around.Length; side++)
            {
                if (around[side] < 0 || !isAmongThem(around[side]))
                    skin.Add(new(new(element, side), mesh.CornersOf(new(element, side)), around[side]));
            }
        }
        return skin;
    }
}
