namespace Faying.Simulation;

/// <summary>
/// Tells which of a mesh's node sets may be meant for supports. A solver refuses a support on a node that follows others.
/// </summary>
internal static class SupportNodes
{
    /// <summary>
    /// The sets that lie on the outer skin, hold no whole element, and are not the surface of a tie, with their nodes' places.
    /// </summary>
    public static List<(string Name, HashSet<int> Nodes)> Find(MeshedAssembly meshed, SplitMesh split, List<Connection> bonded)
    {
        var mesh = split.Mesh;
        if (mesh.NodeSets.Count == 0)
            return [];
        var places = mesh.NodeIds.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var outerFaces = meshed.Skin.Of(Enumerable.Range(0, mesh.Elements.Count), _ => true);
        HashSet<int> outer = [.. outerFaces.SelectMany(face => mesh.NodesOf(face.Face))];
        var sides = bonded.SelectMany(connection => new[] { connection.Slave, connection.Master })
            .Where(side => side.Within.Count > 0).ToArray();

        List<(string, HashSet<int>)> sets = [];
        foreach ((string name, var ids) in mesh.NodeSets)
        {
            HashSet<int> nodes = [.. ids.Where(places.ContainsKey).Select(id => places[id])];
            bool Holds(int[] some) => Array.TrueForAll(some, nodes.Contains);
            if (nodes.IsSubsetOf(outer)
                && !outerFaces.Exists(face => Holds(mesh.Elements[face.Face.Element].Nodes))
                && !Array.Exists(sides, side => Holds(mesh.NodesOf(side.Within[side.Within.Count / 2].Face))))
                sets.Add((name, nodes));
        }
        return sets;
    }
}
