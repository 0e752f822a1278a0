using Faying.Geometry;
using Faying.Simulation;

namespace Faying.Formats.Abaqus;

/// <summary>A node or an element, by its id in an instance.</summary>
/// <param name="Instance">The instance's place in the file's list, or <see cref="Own"/>.</param>
/// <param name="Id">The id that it has there.</param>
internal readonly record struct InpMember(int Instance, int Id)
{
    /// <summary>Stands for the scope in which the member is named.</summary>
    public const int Own = -1;
}

/// <summary>A line of a *SURFACE: one member or else a set's name, and what follows it, such as the side S2.</summary>
internal readonly record struct InpSurfaceLine(InpMember Member, string? Set, string Rest);

internal sealed record InpSurface(string Name, bool OfNodes, List<InpSurfaceLine> Lines);

/// <summary>A part, an instance, or all of a file that is outside them. Each has ids and names of its own.</summary>
internal sealed class InpScope(string name)
{
    public string Name { get; } = name;
    public Transform Placement { get; set; } = Transform.Identity;
    public OrderedDictionary<int, Vector3D> Nodes { get; private init; } = [];

    /// <summary>The solid elements. Their nodes are ids, since those may come later in the file.</summary>
    public OrderedDictionary<int, Element> Elements { get; private init; } = [];

    /// <summary>How many elements of each other type were left out.</summary>
    public OrderedDictionary<string, int> Dropped { get; private init; } = [];

    public OrderedDictionary<string, List<InpMember>> NodeSets { get; private init; } = [];
    public OrderedDictionary<string, List<InpMember>> ElementSets { get; private init; } = [];
    public List<InpSurface> Surfaces { get; private init; } = [];

    /// <summary>How many entries a copy has.</summary>
    public long Size => Nodes.Count + Elements.Values.Sum(element => 1L + element.Nodes.Length)
        + NodeSets.Values.Concat(ElementSets.Values).Sum(set => 1L + set.Count) + Surfaces.Sum(surface => 1L + surface.Lines.Count);

    public OrderedDictionary<string, List<InpMember>> Sets(bool ofNodes) => ofNodes ? NodeSets : ElementSets;

    /// <summary>The set of a name, which is made if it is new.</summary>
    public List<InpMember> Set(bool ofNodes, string name) =>
        Sets(ofNodes).TryGetValue(name, out var set) ? set : Sets(ofNodes)[name] = [];

    /// <summary>A copy of a part, to which the instance may add.</summary>
    public InpScope Instance(string name) => new(name)
    {
        Nodes = new(Nodes),
        Elements = new(Elements),
        Dropped = new(Dropped),
        NodeSets = Copy(NodeSets),
        ElementSets = Copy(ElementSets),
        Surfaces = [.. Surfaces],
    };

    private static OrderedDictionary<string, List<InpMember>> Copy(OrderedDictionary<string, List<InpMember>> sets) =>
        new(sets.Select(set => KeyValuePair.Create(set.Key, set.Value.ToList())));
}
