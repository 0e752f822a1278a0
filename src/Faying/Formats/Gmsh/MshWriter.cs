using Faying.Simulation;

namespace Faying.Formats.Gmsh;

/// <summary>
/// Writes tetrahedra in Gmsh's MSH 2.2, the version that most solvers read, with a physical group for each component and for each side of each
/// interface. Nodes and tetrahedra have the ids that they have in the deck.
/// </summary>
internal static class MshWriter
{
    public const string Start = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Comments\nFaying, millimetres\n$EndComments";

    private const int Triangle = 2, Tetrahedron = 4, QuadraticTriangle = 9, QuadraticTetrahedron = 11;

    /// <summary>Gmsh has the last two nodes of a quadratic tetrahedron the other way round from Abaqus.</summary>
    private static readonly int[] TetrahedronOrder = [0, 1, 2, 3, 4, 5, 6, 7, 9, 8];

    /// <summary>
    /// For each side of a tetrahedron: its corners, anticlockwise seen from outside, and then the nodes between them.
    /// </summary>
    private static readonly int[][] SideOrder = [[0, 2, 1, 6, 5, 4], [0, 1, 3, 4, 8, 7], [1, 2, 3, 5, 9, 8], [2, 0, 3, 6, 7, 9]];

    public static void Write(Stream stream, JoinedModel model)
    {
        using var text = MeshText.Writer(stream);
        var mesh = model.Mesh;
        (string Name, ElementFace[] Faces)[] surfaces = [.. model.Surfaces.SelectMany(Sides).Where(side => side.Faces.Length > 0)];
        int[] owners = [.. model.Owners.Distinct().Order()];
        // Some solvers want tags that differ between the dimensions too.
        int firstSurface = model.Components.Count + 1;

        text.WriteLine($"{Start}\n$PhysicalNames\n{owners.Length + surfaces.Length}");
        for (int i = 0; i < surfaces.Length; i++)
            text.WriteLine($"2 {firstSurface + i} \"{surfaces[i].Name}\"");
        foreach (int owner in owners)
            text.WriteLine($"3 {owner + 1} \"{SetNames.Of(model.Components[owner])}\"");

        text.WriteLine($"$EndPhysicalNames\n$Nodes\n{mesh.Points.Count}");
        for (int i = 0; i < mesh.Points.Count; i++)
            text.WriteLine($"{mesh.NodeIds[i]} {MeshText.Format(mesh.Points[i])}");

        text.WriteLine($"$EndNodes\n$Elements\n{mesh.Elements.Count + surfaces.Sum(surface => surface.Faces.Length)}");
        for (int i = 0; i < mesh.Elements.Count; i++)
        {
            (int id, _, int[] nodes) = mesh.Elements[i];
            WriteElement(id, nodes.Length == 4 ? Tetrahedron : QuadraticTetrahedron, model.Owners[i] + 1, nodes,
                TetrahedronOrder.AsSpan(0, nodes.Length));
        }
        int last = mesh.Elements.Max(element => element.Id);
        for (int i = 0; i < surfaces.Length; i++)
        {
            foreach ((int element, int side) in surfaces[i].Faces)
            {
                int[] nodes = mesh.Elements[element].Nodes;
                bool linear = nodes.Length == 4;
                WriteElement(++last, linear ? Triangle : QuadraticTriangle, firstSurface + i, nodes,
                    SideOrder[side].AsSpan(0, linear ? 3 : 6));
            }
        }
        text.WriteLine("$EndElements");

        // The two tags are the physical group and the geometric entity.
        void WriteElement(int id, int type, int group, int[] nodes, ReadOnlySpan<int> order)
        {
            text.Write($"{id} {type} 2 {group} {group}");
            foreach (int place in order)
            {
                text.Write(' ');
                text.Write(mesh.NodeIds[nodes[place]]);
            }
            text.WriteLine();
        }
    }

    private static (string Name, ElementFace[] Faces)[] Sides(JoinedSurfaces joined) =>
        [($"{SetNames.Of(joined.Interface)}_SLAVE", joined.Slave), ($"{SetNames.Of(joined.Interface)}_MASTER", joined.Master)];
}
