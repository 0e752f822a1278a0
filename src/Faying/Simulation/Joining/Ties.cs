using Faying.Diagnostics;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Threading;

namespace Faying.Simulation;

/// <summary>
/// Holds every bonded pair of components in all six freedoms: by shared nodes, by tied nodes, and by
/// patches where those fall short.
/// </summary>
internal sealed class Ties(MeshedAssembly meshed, SplitMesh split, Equations equations, List<Warning> warnings)
{
    /// <summary>
    /// A joint's stiffness against turning goes with its length times the square of its width. One that is weaker
    /// than a square of this share of the smaller component's diagonal is next to a hinge.
    /// </summary>
    private const double LeastSquare = 0.015;

    /// <summary>
    /// CalculiX's time and memory go with the square of the equations' lengths. A node on the rim of an earlier tie,
    /// which many others follow, would lengthen them all, and is better left to its neighbours.
    /// </summary>
    private const int MostFillIn = 60;

    private readonly VolumeMesh mesh = split.Mesh;
    private readonly PatchTie patches = new(meshed, split.Mesh, equations);

    /// <summary>The nodes at which each pair is joined so far.</summary>
    private readonly Dictionary<(int, int), HashSet<int>> joined = [];

    /// <summary>The nodes that each pair's slaves follow.</summary>
    private readonly Dictionary<(int, int), HashSet<int>> followed = [];

    /// <summary>The nodes that a tie left out because they are reserved.</summary>
    public HashSet<int> Spared { get; } = [];

    public void Join(List<Connection> bonded, Workers workers)
    {
        foreach (var connection in bonded)
            (joined[connection.Pair], followed[connection.Pair]) = ([], []);
        foreach (var connection in bonded)
        {
            joined[connection.Pair].UnionWith(Nodes(connection.Shared));
            connection.Outcome = connection.Shared.Count > 0 ? Outcome.SharedNodes : Outcome.Tie;
        }

        // A small interface can least afford to lose nodes, so it chooses first.
        HashSet<Connection> reached = [.. bonded.Where(connection => connection.Shared.Count > 0)];
        foreach (var connection in bonded.Where(connection => !connection.IsConformal)
            .OrderBy(connection => connection.Slave.Inside.Count + connection.Master.Inside.Count))
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            if (TieSurfaces(connection) + TieOverlap(connection) == 0)
                continue;
            connection.Outcome = Outcome.Tie;
            reached.Add(connection);
        }
        foreach (var connection in bonded.Where(connection => !reached.Contains(connection) || !IsHeld(connection)))
            TieSpots(connection);
    }

    private IEnumerable<int> Nodes(List<SkinFace> faces) => faces.SelectMany(face => mesh.NodesOf(face.Face)).Distinct();

    private bool IsHeld(Connection connection)
    {
        (double length, double width) = PointSpread.Of([.. joined[connection.Pair].Select(node => mesh.Points[node])]);
        return length * width * width >= Math.Pow(LeastSquare * PatchTie.SmallerDiagonal(connection.Interface), 3);
    }

    /// <summary>Returns how many nodes it tied.</summary>
    private int TieSurfaces(Connection connection)
    {
        if (connection.Slave.Faces.Count == 0 || connection.Master.Faces.Count == 0)
            return 0;

        // The side with more nodes to offer is the finer one, and follows the other best.
        int[] nodes = FreeNodes(connection, connection.Slave, connection.Master);
        int[] others = FreeNodes(connection, connection.Master, connection.Slave);
        if (others.Length >= nodes.Length)
        {
            connection.SwapSides();
            nodes = others;
        }
        Spared.UnionWith(nodes.Where(equations.Reserved.Contains));
        nodes = Array.FindAll(nodes, node => !equations.Reserved.Contains(node));

        // The correction makes equations several times longer, and only a flat face has a uniform stress for it to pass.
        bool isFlat = connection.Interface.Shape == InterfaceShape.Planar;
        var followers = new SurfaceTie(mesh, connection.Master.Faces).Follow(nodes, isFlat ? connection.Slave.Within : []);
        followed[connection.Pair].UnionWith(Nodes(connection.Master.Faces));
        return followers.Count(follower => Tie(connection, follower.Node, follower.Corrected)
            || Tie(connection, follower.Node, follower.Plain));
    }

    private int[] FreeNodes(Connection connection, MeshSurface slave, MeshSurface master)
    {
        HashSet<int> opposite = [.. Nodes(master.Faces)];
        int[] nodes = [.. Nodes(slave.Within)
            .Where(node => slave.Inside.Contains(split.Original(node)) && !opposite.Contains(node) && !equations.IsDependent(node))];
        // Several interfaces of a modelled thread fall on one plain surface. To tie that both ways would lock it.
        return 2 * nodes.Count(followed[connection.Pair].Contains) > nodes.Length ? [] : nodes;
    }

    private int TieOverlap(Connection connection)
    {
        var found = connection.Interface;
        if (found.Kind != InterfaceKind.Interference || (connection.Slave.Faces.Count > 0 && connection.Master.Faces.Count > 0))
            return 0;
        var followers = new[] { found.First, found.Second }.Select(slave => OverlapTie.Follow(meshed, mesh, found, slave))
            .MaxBy(list => list.Count)!;
        return followers.Count(follower => !equations.Reserved.Contains(follower.Node)
            && Tie(connection, follower.Node, follower.Rows));
    }

    private bool Tie(Connection connection, int node, Term[][] rows)
    {
        if (Enumerable.Range(0, 3).Any(direction => equations.FillIn(new(node, direction), rows[direction]) > MostFillIn))
            return false;
        if (Enumerable.Range(0, 3).Count(direction => equations.TryDefine(new(node, direction), rows[direction])) < 3)
            return false;
        joined[connection.Pair].Add(node);
        return true;
    }

    private void TieSpots(Connection connection)
    {
        var (found, nodes) = (connection.Interface, joined[connection.Pair]);
        (bool isHeld, int before) = (IsHeld(connection), equations.Count);
        foreach (Vector3D spot in PatchTie.Spots(found))
        {
            List<int> first = patches.Patch(found, found.First, spot), second = patches.Patch(found, found.Second, spot);
            // Patches that overlap each other, or a joint that holds, add long equations and no stiffness.
            if (isHeld && (nodes.Overlaps(first) || nodes.Overlaps(second)))
                continue;
            patches.Join(first, second, spot);
            nodes.UnionWith(first.Concat(second));
            isHeld = true;
        }
        if (equations.Count == before)
            return;
        connection.Outcome = Outcome.Tie;
        if (connection.Area > 0)
            warnings.Add(Warning.Note(
                $"{connection.Name}: too few nodes lie on it, or they lie too close together, so a patch round it is tied"));
    }
}
