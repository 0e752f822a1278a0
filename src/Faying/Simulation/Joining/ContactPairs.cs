using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Interfaces;

namespace Faying.Simulation;

/// <summary>Completes the interfaces that slide.</summary>
internal static class ContactPairs
{
    public static void Join(MeshedAssembly meshed, Connection connection, List<Warning> warnings)
    {
        var found = connection.Interface;
        if (connection.Slave.Faces.Count == 0 || connection.Master.Faces.Count == 0)
        {
            if (found.Kind == InterfaceKind.Interference)
            {
                warnings.Add($"{connection.Name}: the two overlap in a way that no contact pair describes, so the deck does not join them there");
                return;
            }
            (connection.Slave, connection.Master) = (Nearest(meshed, found, found.First), Nearest(meshed, found, found.Second));
            if (!connection.Slave.Faces.Exists(face => connection.Master.Faces.Exists(face.Opposes)))
            {
                warnings.Add($"{connection.Name}: the mesh is too coarse for a contact pair, so the deck does not join the two there");
                connection.Outcome = Outcome.TooCoarse;
                return;
            }
        }
        connection.Outcome = Outcome.ContactPair;
        if ((connection.Master.Inside.Count, connection.Master.Faces.Count).CompareTo((connection.Slave.Inside.Count, connection.Slave.Faces.Count)) >= 0)
            connection.SwapSides();
    }

    /// <summary>
    /// The gap that the solver is to assume all over a pair, or null to let it measure the mesh. Two meshes of one curved surface cut through
    /// each other, and the solver would take that for a press fit. At a line or a point the gap is not uniform.
    /// </summary>
    public static double? Clearance(Connection connection) =>
        connection.Outcome != Outcome.ContactPair || connection.IsConformal || connection.Area == 0 ? null
            : connection.Interface.Kind == InterfaceKind.Clearance ? connection.Interface.Gap : 0;

    private static MeshSurface Nearest(MeshedAssembly meshed, ComponentInterface found, Component owner) =>
        MeshSurface.Empty(owner) with { Faces = [.. PatchTie.Spots(found).Select(spot => meshed.NearestSkin(owner, spot)).DistinctBy(face => face.Face)] };
}
