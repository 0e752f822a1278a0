using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Simulation;

/// <summary>
/// The closed surface of one solid, in its part's frame, and the vertex of the <see cref="SurfaceMesh"/> that each of its own is.
/// </summary>
internal sealed record SolidSurface(MeshedSolid Solid, TriangleMesh Mesh, int[] Vertices);

/// <summary>The surfaces of some solids as one mesh in the assembly's frame, in which twin faces are the same triangles.</summary>
internal sealed class SurfaceMesh(MeshedSolid[] solids, List<SurfacePatch> patches)
{
    /// <summary>
    /// The middle of a chord that turns by a right angle lies a fifth of its length from the arc. Any further is another arc.
    /// </summary>
    private const double MostBow = 0.25;

    /// <summary>The edge of the model that each of some sides lies on, by the side's lower and higher vertex.</summary>
    private readonly Dictionary<(int, int), EdgeUse> modelEdges = [];

    public MeshedSolid[] Solids { get; } = solids;
    public EditableMesh Mesh { get; } = new();

    public SurfacePatch PatchOf(int triangle) => patches[Mesh.Patches[triangle]];

    public List<MeshedSolid> SolidsAt(int vertex) => [.. Mesh.Fan(vertex).SelectMany(triangle => PatchOf(triangle).Solids).Distinct()];

    /// <summary>False if the two vertices are already joined along another edge of the model.</summary>
    public bool TryPutOnEdge(int from, int to, in EdgeUse edge) => modelEdges.TryAdd(Key(from, to), edge);

    public bool IsOnEdge(int from, int to) => modelEdges.ContainsKey(Key(from, to));

    public EdgeUse EdgeOf(int from, int to) => modelEdges[Key(from, to)];

    /// <summary>The point of the exact edge or face over the middle of a side.</summary>
    public Vector3D MiddleOf(int from, int to)
    {
        var middle = (Mesh.Points[from] + Mesh.Points[to]) / 2;
        var exact = middle;
        if (modelEdges.TryGetValue(Key(from, to), out var use))
        {
            var placement = use.Solid.Component.Placement;
            if (use.Edge.Curve is not Line)
                exact = placement.Apply(use.Edge.Nearest(placement.ToLocal(middle)));
        }
        else if (PatchOf(Mesh.On(from, to)[0]) is { Face.Surface: not Plane } patch)
        {
            exact = patch.FootOf(middle);
        }
        // An end that was meshed over lies off the edge, which must not draw the middle along the side.
        var side = Mesh.Points[to] - Mesh.Points[from];
        var bow = exact - middle;
        return bow.Length <= MostBow * side.Length && Math.Abs(bow.Dot(side)) <= MostBow / 2 * side.LengthSquared ? exact : middle;
    }

    /// <summary>The same for a side of one solid's surface, in the frame of its part.</summary>
    public Vector3D MiddleOf(SolidSurface skin, int from, int to) =>
        skin.Solid.Component.Placement.ToLocal(MiddleOf(skin.Vertices[from], skin.Vertices[to]));

    /// <summary>Returns the new vertex.</summary>
    public int Split(int from, int to, Vector3D point)
    {
        int middle = Mesh.Split(from, to, point);
        if (modelEdges.Remove(Key(from, to), out var edge))
            modelEdges[Key(from, middle)] = modelEdges[Key(middle, to)] = edge;
        return middle;
    }

    public void Collapse(int from, int onto)
    {
        foreach (int neighbour in Mesh.Neighbours(from))
        {
            if (modelEdges.Remove(Key(from, neighbour), out var edge) && neighbour != onto)
                modelEdges.TryAdd(Key(onto, neighbour), edge);
        }
        Mesh.Collapse(from, onto);
    }

    /// <summary>The triangles of each solid, in the order of their patches, so that like solids list them alike.</summary>
    public ILookup<MeshedSolid, int> TrianglesBySolid() => Enumerable.Range(0, Mesh.Triangles.Count).Where(Mesh.Has)
        .SelectMany(triangle => PatchOf(triangle).Solids.Select(solid => (Solid: solid, Triangle: triangle)))
        .ToLookup(use => use.Solid, use => use.Triangle);

    /// <summary>A triangle as one of the two solids that it may bound sees it.</summary>
    public Triangle Outward(int triangle, MeshedSolid solid)
    {
        var corners = Mesh.Triangles[triangle];
        return PatchOf(triangle).Owner == solid ? corners : corners.Reversed;
    }

    public SolidSurface SurfaceOf(MeshedSolid solid, IEnumerable<int> triangles)
    {
        OrderedDictionary<int, int> numbers = [];
        int Number(int vertex) => numbers.TryAdd(vertex, numbers.Count) ? numbers.Count - 1 : numbers[vertex];
        Triangle[] own = [.. triangles.Select(triangle => Outward(triangle, solid))
            .Select(corners => new Triangle(Number(corners.A), Number(corners.B), Number(corners.C)))];
        var placement = solid.Component.Placement;
        return new(solid, new([.. numbers.Keys.Select(vertex => placement.ToLocal(Mesh.Points[vertex]))], own), [.. numbers.Keys]);
    }

    public static (int, int) Key(int one, int other) => one < other ? (one, other) : (other, one);
}
