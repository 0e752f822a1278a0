using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>Gives components their own nodes where a conformal mesh joins them and they are meant to slide or to be free.</summary>
internal static class NodeSplitting
{
    /// <summary>
    /// Round each node, components keep it in common if a chain of bonded faces links them there. So a node
    /// on the rim between a sliding and a bonded interface stays shared.
    /// </summary>
    public static void Apply(MeshedAssembly meshed, SplitMesh split, List<Connection> connections)
    {
        var parted = connections.FindAll(connection => connection.Bond is Bond.Sliding or Bond.Free);
        if (parted.Count == 0)
            return;
        HashSet<(int, int)> partedPairs = [.. parted.Select(connection => connection.Pair)];
        HashSet<(int, int)> open =
            [.. parted.SelectMany(connection => connection.Shared).Select(face => Connection.PairOf(face.Face.Element, face.Beyond))];
        var around = split.ElementsAt(SharedNodes(meshed), Enumerable.Range(0, meshed.Owners.Length));
        foreach (var elements in around)
        {
            int[] owners = [.. elements.Select(element => meshed.Owners[element]).Distinct().Order()];
            if (!owners.Any(first => owners.Any(second => partedPairs.Contains((first, second)))))
                continue;
            var groups = new DisjointSets(owners.Length);
            int Place(int element) => Array.IndexOf(owners, meshed.Owners[element]);
            foreach (int element in elements)
            {
                foreach (int beyond in meshed.Skin.Around(element))
                {
                    if (elements.Contains(beyond) && !open.Contains(Connection.PairOf(element, beyond)))
                        groups.Join(Place(element), Place(beyond));
                }
            }
            foreach (var group in elements.GroupBy(element => groups.Find(Place(element))).Skip(1))
                split.Separate(elements.Key, group);
        }
    }

    private static HashSet<int> SharedNodes(MeshedAssembly meshed)
    {
        HashSet<int> shared = [];
        var firstOwners = new int?[meshed.Mesh.Points.Count];
        for (int element = 0; element < meshed.Owners.Length; element++)
        {
            foreach (int node in meshed.Mesh.Elements[element].Nodes)
            {
                if ((firstOwners[node] ??= meshed.Owners[element]) != meshed.Owners[element])
                    shared.Add(node);
            }
        }
        return shared;
    }
}
