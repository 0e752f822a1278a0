using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Interfaces;
using Faying.Mechanics;
using Faying.Spatial;
using static System.FormattableString;

namespace Faying.Simulation;

/// <summary>Completes the interfaces that slide.</summary>
internal static class ContactPairs
{
    public static void Join(MeshedAssembly meshed, SplitMesh split, Connection connection, List<Warning> warnings)
    {
        var found = connection.Interface;
        if (connection.Slave.Faces.Count == 0 || connection.Master.Faces.Count == 0)
        {
            if (found.Kind == InterfaceKind.Interference)
            {
                warnings.Add($"{connection.Name}: the two overlap in a way that no contact pair describes, so the deck does not join them there");
                return;
            }
            List<SkinFace> first = Around(meshed, found, found.First), second = Around(meshed, found, found.Second);
            connection.Slave = MeshSurface.Empty(found.First) with { Faces = first.FindAll(face => second.Exists(face.Opposes)) };
            connection.Master = MeshSurface.Empty(found.Second) with { Faces = second.FindAll(face => first.Exists(face.Opposes)) };
            if (connection.Slave.Faces.Count == 0)
            {
                warnings.Add($"{connection.Name}: the mesh is too coarse for a contact pair, so the deck does not join the two there");
                connection.Outcome = Outcome.TooCoarse;
                return;
            }
        }
        connection.Outcome = Outcome.ContactPair;
        if ((connection.Master.Inside.Count, connection.Master.Faces.Count)
            .CompareTo((connection.Slave.Inside.Count, connection.Slave.Faces.Count)) >= 0)
            connection.SwapSides();
        if (!connection.IsConformal)
            Relieve(meshed, split, connection, warnings);
    }

    /// <summary>
    /// With friction anywhere in a model, CalculiX diverges if a node is on both sides of a contact pair, as it is on
    /// the rim of a bonded interface. So one side gets a twin that moves with the node.
    /// </summary>
    public static void PartRims(SplitMesh split, Equations equations, List<Connection> connections)
    {
        var pairs = connections.FindAll(connection => connection.Outcome == Outcome.ContactPair);
        IEnumerable<int> Nodes(MeshSurface side) => side.Faces.SelectMany(face => split.Mesh.NodesOf(face.Face));
        foreach (var pair in pairs.Exists(pair => pair.IsPressed) ? pairs : [])
        {
            HashSet<int> rim = [.. Nodes(pair.Slave).Intersect(Nodes(pair.Master))];
            foreach (var around in split.ElementsAt(rim, pair.Slave.Owner))
            {
                int twin = split.Separate(around.Key, around);
                for (int direction = 0; direction < 3; direction++)
                    equations.TryDefine(new(twin, direction), [new(new(around.Key, direction), 1)]);
            }
        }
    }

    private static void Relieve(MeshedAssembly meshed, SplitMesh split, Connection connection, List<Warning> warnings)
    {
        // A bore's chords lie inside the true one, so drawing them back only turns their error round. Otherwise the larger part
        // minds least.
        var found = connection.Interface;
        var giving = found.Shape is InterfaceShape.Cylindrical or InterfaceShape.Conical or InterfaceShape.Spherical
            ? found.Across(found.Inner())
            : found.First.Part.Volume > found.Second.Part.Volume ? found.First : found.Second;
        var axis = found is { Shape: InterfaceShape.Cylindrical, Axis: { } line } ? line.Direction : default;
        foreach (var owner in new[] { giving, found.Across(giving) })
        {
            if (Retreat.Apply(split, connection.SideOf(owner), connection.SideOf(found.Across(owner)), axis,
                connection.LeastGap) is not { } moved)
                continue;
            if (moved > meshed.Reach)
            {
                warnings.Add(Warning.Note(Invariant(
                    $"{connection.Name}: its two meshes cut through each other, so nodes of {owner.Name} are moved by up to {moved:G2} mm")));
            }
            return;
        }
        warnings.Add($"{connection.Name}: its two meshes cut through each other too deeply to part them, so it starts under stress; imprint before meshing");
    }

    /// <summary>
    /// The faces that come about as near to the interface's spots as any do. At a corner, the nearest alone may look the other way.
    /// </summary>
    private static List<SkinFace> Around(MeshedAssembly meshed, ComponentInterface found, Component owner) =>
        [.. PatchTie.Spots(found).SelectMany(spot =>
        {
            var nearest = meshed.NearestSkin(owner, spot);
            double reach = nearest.DistanceTo(spot) + nearest.Bounds.Diagonal / 4;
            return meshed.SkinIn(owner, new Box(spot, spot).Grown(reach)).Where(face => face.DistanceTo(spot) <= reach);
        }).DistinctBy(face => face.Face)];
}
