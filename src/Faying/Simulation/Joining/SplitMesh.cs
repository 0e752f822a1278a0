using Faying.Assemblies;
using Faying.Geometry;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>
/// A copy of a mesh that gains nodes. Its elements keep their places, so the faces of the original's skins stay valid.
/// </summary>
internal sealed class SplitMesh
{
    private readonly MeshedAssembly meshed;

    /// <summary>The node of the given mesh that each copy stands for.</summary>
    private readonly Dictionary<int, int> originals = [];

    private int lastId;

    public SplitMesh(MeshedAssembly meshed)
    {
        var given = (this.meshed = meshed).Mesh;
        Mesh = new(given.File);
        Mesh.NodeIds.AddRange(given.NodeIds);
        Mesh.Points.AddRange(given.Points);
        Mesh.Elements.AddRange(given.Elements);
        lastId = given.NodeIds.DefaultIfEmpty().Max();
    }

    public VolumeMesh Mesh { get; }

    public int Original(int node) => originals.GetValueOrDefault(node, node);

    /// <summary>Returns the new node's place.</summary>
    public int AddNode(Vector3D point)
    {
        if (lastId == int.MaxValue)
            throw new InputException(Mesh.File, "its node ids leave no room for the nodes that the connections need");
        Mesh.NodeIds.Add(++lastId);
        Mesh.Points.Add(point);
        return Mesh.Points.Count - 1;
    }

    /// <summary>Gives some of a node's elements a copy of it, and returns that.</summary>
    public int Separate(int node, IEnumerable<int> elements)
    {
        int copy = AddNode(Mesh.Points[node]);
        originals[copy] = Original(node);
        foreach (int place in elements)
            Mesh.Elements[place] =
                Mesh.Elements[place] with { Nodes = Array.ConvertAll(Mesh.Elements[place].Nodes, own => own == node ? copy : own) };
        return copy;
    }

    /// <summary>The elements round each of some nodes.</summary>
    public ILookup<int, int> ElementsAt(HashSet<int> nodes, IEnumerable<int> among) =>
        among.SelectMany(element => Mesh.Elements[element].Nodes.Where(nodes.Contains).Select(node => (node, element)))
            .ToLookup(use => use.node, use => use.element);

    /// <summary>A component's elements round each of some nodes.</summary>
    public ILookup<int, int> ElementsAt(HashSet<int> nodes, Component owner) => ElementsAt(nodes,
        nodes.Count == 0 ? []
            : meshed.ElementsIn(owner, Box.Of([.. nodes.Select(node => meshed.Mesh.Points[Original(node)])]).Grown(meshed.Reach)));

    /// <summary>
    /// Takes over the given node sets. Where a member has been split, the set gets the nodes whose element or outer face lies
    /// wholly in it, so that a support on one component does not come to hold its neighbour. Failing that, it gets them all.
    /// </summary>
    public void CarryNodeSets()
    {
        var given = meshed.Mesh;
        if (given.NodeSets.Count == 0)
            return;
        var places = given.NodeIds.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var copies = originals.ToLookup(entry => entry.Value, entry => entry.Key);
        var around = ElementsAt([.. originals.Keys, .. originals.Values], Enumerable.Range(0, Mesh.Elements.Count));
        foreach ((string name, var ids) in given.NodeSets)
        {
            HashSet<int> members = [.. ids.Where(places.ContainsKey).Select(id => places[id])];
            IEnumerable<int> Versions(int id)
            {
                if (!places.TryGetValue(id, out int node) || !copies.Contains(node))
                    return [id];
                int[] all = [node, .. copies[node]];
                int[] meant = Array.FindAll(all, version => around[version].Any(element => Covers(members, element, node)));
                return (meant.Length > 0 ? meant : all).Select(version => Mesh.NodeIds[version]);
            }

            Mesh.NodeSets[name] = [.. ids.SelectMany(Versions)];
        }
    }

    private bool Covers(HashSet<int> members, int element, int node)
    {
        var around = meshed.Skin.Around(element);
        for (int side = 0; side < around.Length; side++)
        {
            int[] nodes = meshed.Mesh.NodesOf(new(element, side));
            if (around[side] < 0 && nodes.Contains(node) && members.IsSupersetOf(nodes))
                return true;
        }
        return members.IsSupersetOf(meshed.Mesh.Elements[element].Nodes);
    }
}
