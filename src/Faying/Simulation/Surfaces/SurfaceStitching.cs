using Faying.Breps;
using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Simulation;

/// <summary>Joins the patches of all faces into one mesh, by the vertices and edges that they share and never by position.</summary>
internal sealed class SurfaceStitching
{
    private readonly SharedTopology topology;
    private readonly DividedEdges edges;
    private readonly Dictionary<int, int> corners = [];
    private readonly Dictionary<SharedEdge, int[]> chains = [];

    /// <summary>The patch of each side that goes across a face from one point of its rim to another.</summary>
    private readonly Dictionary<(int, int), int> chords = [];

    private readonly SortedSet<(int From, int To)> doubled = [];

    public SurfaceStitching(MeshedSolid[] solids, SharedTopology topology, DividedEdges edges, FacePatch[] patches)
    {
        (this.topology, this.edges, Surface) = (topology, edges, new(solids, topology.Patches));
        foreach (var edge in edges.All)
            chains[edge] = Chain(edge);
        for (int patch = 0; patch < patches.Length; patch++)
            Add(patch, patches[patch]);
        foreach ((int from, int to) in doubled)
            Part(from, to);
    }

    public SurfaceMesh Surface { get; }

    /// <summary>The edges that need more segments, because two different curves have come down to the same side.</summary>
    public HashSet<SharedEdge> TooCoarse { get; } = [];

    private int Corner(MeshedSolid solid, Vertex vertex)
    {
        int shared = topology.SharedNumberOf(solid, vertex);
        if (!corners.TryGetValue(shared, out int corner))
            corners[shared] = corner = Surface.Mesh.Add(solid.Component.Placement.Apply(vertex.Position));
        return corner;
    }

    private int[] Chain(SharedEdge edge)
    {
        var master = edge.Master;
        var chain = new int[edge.Segments + 1];
        (chain[0], chain[^1]) = (Corner(master.Solid, master.Edge.Start), Corner(master.Solid, master.Edge.End));
        for (int place = 1; place < edge.Segments; place++)
            chain[place] = Surface.Mesh.Add(edge.PointAt(place));
        for (int place = 1; place < chain.Length; place++)
        {
            if (Surface.TryPutOnEdge(chain[place - 1], chain[place], master))
                continue;
            var other = Surface.EdgeOf(chain[place - 1], chain[place]);
            TooCoarse.UnionWith([edge, edges.Of(other.Solid, other.Edge)]);
        }
        return chain;
    }

    private void Add(int number, FacePatch patch)
    {
        (var owner, var face, _) = topology.Patches[number];
        int OnRim((int Coedge, int Point) place)
        {
            var edge = face.Coedges[place.Coedge].Edge;
            var shared = edges.Of(owner, edge);
            return chains[shared][shared.PlaceOf(topology.UseOf(owner, edge), place.Point)];
        }

        var placement = owner.Component.Placement;
        int[] vertices = [.. patch.Rim.Select(OnRim), .. patch.Inner.Select(point => Surface.Mesh.Add(placement.Apply(point)))];
        foreach (var own in patch.Triangles)
        {
            var triangle = new Triangle(vertices[own.A], vertices[own.B], vertices[own.C]);
            // Two corners of one face can be one corner of its twin's neighbour.
            if (triangle.HasRepeatedCorner)
                continue;
            Surface.Mesh.Add(triangle, number);
            for (int corner = 0; corner < 3; corner++)
            {
                if (Math.Max(own[corner], own[(corner + 1) % 3]) < patch.Rim.Length)
                    NoteChord(triangle[corner], triangle[(corner + 1) % 3], number);
            }
        }
    }

    private void NoteChord(int from, int to, int patch)
    {
        var key = SurfaceMesh.Key(from, to);
        bool isDoubled = Surface.IsOnEdge(from, to)
            ? SidesIn(patch, from, to).Count > 1
            : !chords.TryAdd(key, patch) && chords[key] != patch;
        if (isDoubled)
            doubled.Add(key);
    }

    private List<int> SidesIn(int patch, int from, int to) =>
        Surface.Mesh.On(from, to).FindAll(triangle => Surface.Mesh.Patches[triangle] == patch);

    /// <summary>
    /// A side across a curved face can be one that a neighbour has too, as where a shallow flat is cut on a shaft. Bowing it out
    /// onto its own face parts the two.
    /// </summary>
    private void Part(int from, int to)
    {
        var mesh = Surface.Mesh;
        foreach (int patch in mesh.On(from, to).Select(triangle => mesh.Patches[triangle]).Distinct())
        {
            var own = SidesIn(patch, from, to);
            if (own.Count == 2 && topology.Patches[patch].Face.Surface is not Plane)
                mesh.Split(from, to, topology.Patches[patch].FootOf((mesh.Points[from] + mesh.Points[to]) / 2), own);
        }
    }
}
