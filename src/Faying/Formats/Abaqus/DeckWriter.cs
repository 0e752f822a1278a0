using System.Globalization;
using Faying.Assemblies;
using Faying.Geometry;
using Faying.Simulation;
using static System.FormattableString;

namespace Faying.Formats.Abaqus;

/// <summary>Writes a deck's cards. CalculiX reads at most 20 characters of a number and 16 entries of a line.</summary>
internal sealed class DeckWriter(TextWriter text, MeshedAssembly meshed, List<BoltCut> cuts)
{
    public const string StraySet = "UNMATCHED";

    private const int EntriesPerLine = 16;

    private readonly VolumeMesh mesh = meshed.Mesh;

    /// <summary>The ids of the copies of the nodes on cuts, by the nodes' places.</summary>
    private readonly Dictionary<int, int> copies = [];

    public void Write(IReadOnlyList<Component> components, Connection[] connections, DeckCards? cards)
    {
        text.WriteLine("** A mesh with its interfaces, from Faying. Units: mm, N. Include it after the materials, sections and supports.");
        int[] references = WriteNodes();
        WriteElements();
        Dictionary<string, IEnumerable<int>> sets = new(StringComparer.OrdinalIgnoreCase) { ["EALL"] = mesh.Elements.Select(element => element.Id) };
        foreach (var owned in meshed.Elements.OrderBy(owned => owned.Key))
            sets[owned.Key < 0 ? StraySet : SetNames.Of(components[owned.Key])] = owned.Select(element => mesh.Elements[element].Id);
        foreach ((string name, var ids) in mesh.ElementSets.Where(set => set.Value.Count > 0))
            sets.TryAdd(name, ids);
        foreach ((string name, var ids) in sets)
            WriteList($"*ELSET, ELSET={name}", ids);
        foreach ((string name, var ids) in mesh.NodeSets.Where(set => set.Value.Count > 0))
            WriteList($"*NSET, NSET={name}", ids);
        mesh.SurfaceLines.ForEach(text.WriteLine);
        if (cards is not null)
        {
            cards.WriteMaterials(text);
            foreach (int owner in meshed.Elements.Select(owned => owned.Key).Order())
            {
                var component = owner < 0 ? null : components[owner];
                text.WriteLine($"*SOLID SECTION, ELSET={(component is null ? StraySet : SetNames.Of(component))}, MATERIAL={cards.MaterialOf(component)}");
            }
        }

        if (Array.Exists(connections, connection => connection.Kind == ConnectionKind.ContactPair))
        {
            text.WriteLine("** The stiffnesses, in N/mm^3, and the coefficient of friction suit dry steel.");
            text.WriteLine("*SURFACE INTERACTION, NAME=FAYING\n*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR\n1.E6\n*FRICTION\n0.2, 1.E5");
        }
        foreach (var connection in connections)
            WriteConnection(connection);
        if (cuts.Count > 0)
            WritePretension(references);
        if (cards?.Modes is { } modes)
            text.WriteLine($"*STEP\n*FREQUENCY\n{modes}\n*NODE FILE\nU\n*END STEP");
    }

    /// <summary>Returns the id of each cut's reference node.</summary>
    private int[] WriteNodes()
    {
        text.WriteLine("*NODE");
        for (int i = 0; i < mesh.Points.Count; i++)
            WriteNode(mesh.NodeIds[i], mesh.Points[i]);
        int last = mesh.NodeIds.Max();
        if (last + cuts.Sum(cut => cut.Nodes.Length + 1L) > int.MaxValue)
            throw new InputException(mesh.File, "its node ids leave no room for the nodes that a pretension needs");
        return [.. cuts.Select(cut =>
        {
            foreach (int node in cut.Nodes)
                WriteNode(copies[node] = ++last, mesh.Points[node]);
            WriteNode(++last, cut.Fastener.Axis.Origin);
            return last;
        })];
    }

    private void WriteNode(int id, Vector3D point) =>
        text.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{id}, {point.X:G13}, {point.Y:G13}, {point.Z:G13}"));

    private void WriteElements()
    {
        HashSet<int> beyond = [.. cuts.SelectMany(cut => cut.Beyond)];
        for (int i = 0; i < mesh.Elements.Count; i++)
        {
            (int id, var block, int[] nodes) = mesh.Elements[i];
            if (i == 0 || block.Type != mesh.Elements[i - 1].Block.Type)
                text.WriteLine($"*ELEMENT, TYPE={block.Type}");
            text.Write(id);
            for (int k = 0; k < nodes.Length; k++)
            {
                text.Write(k + 1 == EntriesPerLine ? ",\n" : ", ");
                text.Write(beyond.Contains(i) && copies.TryGetValue(nodes[k], out int copy) ? copy : mesh.NodeIds[nodes[k]]);
            }
            text.WriteLine();
        }
    }

    private void WriteConnection(Connection connection)
    {
        (var found, var kind, var slave, var master, int[]? tied) = connection;
        string name = SetNames.Of(found);
        text.WriteLine($"** {name}: {found.Shape.Word()} {found.Kind.Word()}, {kind.Word()}");
        if (slave is null || master is null)
            return;
        foreach ((var surface, string suffix) in new[] { (slave, "SLAVE"), (master, "MASTER") })
        {
            text.WriteLine($"*SURFACE, NAME={name}_{suffix}, TYPE=ELEMENT");
            surface.Faces.ForEach(face => text.WriteLine($"{mesh.Elements[face.Face.Element].Id}, S{face.Face.Side + 1}"));
        }
        if (kind == ConnectionKind.ContactPair)
            text.WriteLine($"*CONTACT PAIR, INTERACTION=FAYING, TYPE=SURFACE TO SURFACE\n{name}_SLAVE, {name}_MASTER");
        if (kind != ConnectionKind.Tie)
            return;
        bool whole = tied!.Length == slave.Nodes.Count;
        if (!whole)
        {
            text.WriteLine($"*SURFACE, NAME={name}_NODES, TYPE=NODE");
            Array.ForEach(tied, node => text.WriteLine(mesh.NodeIds[node]));
        }
        text.WriteLine(Invariant(
            $"*TIE, NAME={name}, POSITION TOLERANCE={1.5 * slave.Standoff + meshed.Reach:G4}, ADJUST=NO\n{name}_{(whole ? "SLAVE" : "NODES")}, {name}_MASTER"));
    }

    /// <summary>
    /// The first displacement of a reference node is how far the two halves of its bolt are drawn into each other, so a force on it is the
    /// bolt's.
    /// </summary>
    private void WritePretension(int[] references)
    {
        for (int i = 0; i < cuts.Count; i++)
        {
            WriteList($"*NSET, NSET={SetNames.Of(cuts[i].Fastener.Component)}_PRETENSION", [references[i]]);
            text.WriteLine("*EQUATION");
            var axis = cuts[i].Fastener.Axis.Direction;
            foreach (int node in cuts[i].Nodes)
            {
                foreach ((int freedom, double share) in new[] { (1, axis.X), (2, axis.Y), (3, axis.Z) })
                {
                    string pair = $"{copies[node]}, {freedom}, 1., {mesh.NodeIds[node]}, {freedom}, -1.";
                    text.WriteLine(Math.Abs(share) < 1e-9 ? $"2\n{pair}" : Invariant($"3\n{pair}, {references[i]}, 1, {share:F12}"));
                }
            }
        }
        WriteList("*NSET, NSET=PRETENSION", references);
        text.WriteLine("** To keep the bolts' lengths in later steps: *BOUNDARY, FIXED on the first freedom of the nodes in PRETENSION.");
        text.WriteLine("*STEP\n*STATIC\n1., 1., 1.E-5, 1.\n*CLOAD");
        for (int i = 0; i < cuts.Count; i++)
            text.WriteLine(Invariant($"{references[i]}, 1, {cuts[i].Force:G13}"));
        text.WriteLine("*NODE FILE\nU\n*EL FILE\nS\n*END STEP");
    }

    private void WriteList(string card, IEnumerable<int> ids)
    {
        text.WriteLine(card);
        foreach (int[] line in ids.Chunk(EntriesPerLine))
            text.WriteLine(string.Join(", ", line));
    }
}
