using Faying.Mechanics;
using Faying.Simulation;

namespace Faying.Formats.Abaqus;

/// <summary>
/// A cut through a bolt's shank, between its elements, across which the pretension acts. The solvers' own pre-tension sections
/// want a flat layer of element faces, which tetrahedra don't have; doubled nodes and equations work on any cut.
/// </summary>
/// <param name="Fastener">The bolt.</param>
/// <param name="Force">The pretension in newtons.</param>
/// <param name="Nodes">The nodes on the cut, each of which gets a copy.</param>
/// <param name="Beyond">The elements past the cut, along the bolt's axis, which use the copies.</param>
internal sealed record BoltCut(Fastener Fastener, double Force, int[] Nodes, int[] Beyond)
{
    /// <summary>A cut within the grip that meets no tied node and no other component, or null if there is none.</summary>
    public static BoltCut? Find(MeshedAssembly meshed, Fastener fastener, double force, HashSet<int> tied)
    {
        var mesh = meshed.Mesh;
        int[] elements = [.. meshed.Elements[fastener.Component.Id]];
        HashSet<int> shared = [.. meshed.SkinIn(fastener.Component, fastener.Component.Part.Bounds.Transformed(fastener.Component.Placement))
            .Where(face => face.Beyond >= 0).SelectMany(face => mesh.NodesOf(face.Face))];
        foreach (double share in (ReadOnlySpan<double>)[0.5, 0.35, 0.65, 0.2, 0.8])
        {
            var sides = elements.ToLookup(element => fastener.Axis.Along(mesh.CentreOf(element)) > share * fastener.Grip);
            int[] nodes = [.. sides[true].SelectMany(element => mesh.Elements[element].Nodes)
                .Intersect(sides[false].SelectMany(element => mesh.Elements[element].Nodes))];
            if (nodes.Length > 0 && !tied.Overlaps(nodes) && !shared.Overlaps(nodes))
                return new(fastener, force, nodes, [.. sides[true]]);
        }
        return null;
    }
}
