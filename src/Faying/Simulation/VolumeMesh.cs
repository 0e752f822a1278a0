using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>What one *ELEMENT card says of all its elements. The set's name is empty where it gives none.</summary>
internal sealed record ElementBlock(string Type, ElementShape Shape, string Set);

/// <summary>A solid element. Its nodes are places in <see cref="VolumeMesh.Points"/>.</summary>
internal readonly record struct Element(int Id, ElementBlock Block, int[] Nodes);

/// <summary>One face of an element, by the element's place.</summary>
internal readonly record struct ElementFace(int Element, int Side);

/// <summary>The solid elements of a mesh file, with the ids, sets and surfaces that the file gives them.</summary>
internal sealed class VolumeMesh(string file)
{
    public string File { get; } = file;

    /// <summary>The other files that the mesh was read from.</summary>
    public List<string> IncludedFiles { get; } = [];

    public List<int> NodeIds { get; } = [];
    public List<Vector3D> Points { get; } = [];
    public List<Element> Elements { get; } = [];

    /// <summary>The ids in each set, by its name in upper case.</summary>
    public OrderedDictionary<string, List<int>> NodeSets { get; } = [];

    public OrderedDictionary<string, List<int>> ElementSets { get; } = [];

    /// <summary>The *SURFACE cards, line by line.</summary>
    public List<string> SurfaceLines { get; } = [];

    public int[] NodesOf(ElementFace face) => Pick(face.Element, Elements[face.Element].Block.Shape.FaceNodes[face.Side]);

    public Vector3D[] CornersOf(ElementFace face) =>
        Array.ConvertAll(Pick(face.Element, Elements[face.Element].Block.Shape.FaceCorners[face.Side]), node => Points[node]);

    public Vector3D CentreOf(int element)
    {
        (_, var block, int[] nodes) = Elements[element];
        Vector3D sum = default;
        foreach (int node in nodes.AsSpan(0, block.Shape.CornerCount))
            sum += Points[node];
        return sum / block.Shape.CornerCount;
    }

    private int[] Pick(int element, int[] places) => Array.ConvertAll(places, place => Elements[element].Nodes[place]);
}
