using Faying.Mechanics;

namespace Faying.Simulation;

/// <summary>
/// Cuts a bolt's shank between its elements, so that a pretension can draw the halves into each other. The solvers' own pre-tension
/// sections want a flat layer of element faces, which tetrahedra don't have; doubled nodes and equations work on any cut.
/// </summary>
internal static class BoltCut
{
    /// <summary>The places along the grip that are tried, the middle first.</summary>
    private static readonly double[] Shares = [0.5, 0.35, 0.65, 0.2, 0.8];

    /// <summary>Null if every cut would be bridged by something that is bonded to the shank.</summary>
    public static Bolt? Make(
        MeshedAssembly meshed, SplitMesh split, Equations equations, Fastener fastener, double force,
            IEnumerable<Connection> connections)
    {
        int[] elements = [.. meshed.Elements[fastener.Component.Id]];
        var bonded = connections.Where(connection => connection.Bond == Bond.Tied).ToArray();
        foreach (double share in Shares)
        {
            if (Beyond(split.Mesh, elements, fastener, share * fastener.Grip, bonded) is not { } beyond)
                continue;
            IEnumerable<int> Nodes(IEnumerable<int> some) => some.SelectMany(element => split.Mesh.Elements[element].Nodes);
            HashSet<int> cut = [.. Nodes(beyond).Intersect(Nodes(elements.Except(beyond)))];
            if (cut.Count > 0)
                return Cut(split, equations, fastener, force, beyond, split.ElementsAt(cut, elements),
                    SharedBeyond(split, fastener, beyond, bonded));
        }
        return null;
    }

    /// <summary>The elements past a place on the axis. Those under one bonded surface stay on one side.</summary>
    private static HashSet<int>? Beyond(VolumeMesh mesh, int[] elements, Fastener fastener, double place, Connection[] bonded)
    {
        Dictionary<int, bool> fixedSides = [];
        foreach (var connection in bonded)
        {
            var faces = connection.SideOf(fastener.Component).Faces;
            bool isBeyond = fastener.Axis.Along(connection.Interface.Location) > place;
            foreach (var face in faces)
            {
                if (!fixedSides.TryAdd(face.Face.Element, isBeyond) && fixedSides[face.Face.Element] != isBeyond)
                    return null;
            }
            if (connection.SideOf(fastener.Component).Within.Exists(face => fastener.Axis.Along(face.Centre) > place != isBeyond))
                return null;
        }
        return [.. elements.Where(element =>
            fixedSides.GetValueOrDefault(element, fastener.Axis.Along(mesh.CentreOf(element)) > place))];
    }

    /// <summary>The nodes that the far half has in common with the nut or the tapped part.</summary>
    private static HashSet<int> SharedBeyond(SplitMesh split, Fastener fastener, HashSet<int> beyond, Connection[] bonded) =>
        [.. bonded.SelectMany(connection => connection.SideOf(fastener.Component).Faces)
            .Where(face => face.Beyond >= 0 && beyond.Contains(face.Face.Element)).SelectMany(face => split.Mesh.NodesOf(face.Face))];

    private static Bolt Cut(
        SplitMesh split, Equations equations, Fastener fastener, double force, HashSet<int> beyond, ILookup<int, int> cut,
            HashSet<int> sharedBeyond)
    {
        var pretension = Pretension.Add(split, equations, fastener.Axis.Origin, force);
        foreach (var around in cut)
        {
            // The half that shares the node with another component keeps it.
            bool copyIsBeyond = !sharedBeyond.Contains(around.Key);
            int copy = split.Separate(around.Key, around.Where(element => beyond.Contains(element) == copyIsBeyond));
            var drawn = fastener.Axis.Direction * (copyIsBeyond ? -1 : 1);
            for (int direction = 0; direction < 3; direction++)
                equations.TryDefine(new(copy, direction),
                    [new(new(around.Key, direction), 1), new(new(pretension.Draw, 0), drawn[direction])]);
        }
        return new(fastener, pretension);
    }
}
