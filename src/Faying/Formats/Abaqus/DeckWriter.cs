using System.Globalization;
using Faying.Geometry;
using Faying.Simulation;
using static System.FormattableString;

namespace Faying.Formats.Abaqus;

/// <summary>Writes a deck's mesh and connections. CalculiX reads at most 20 characters of a number and 16 entries of a line.</summary>
internal sealed partial class DeckWriter(TextWriter text, JoinedModel model, DeckCards? cards)
{
    public const string StraySet = "UNMATCHED";

    private const int EntriesPerLine = 16;

    /// <summary>Three terms of an equation fit into the 132 characters of a line whatever their ids.</summary>
    private const int TermsPerLine = 3;

    /// <summary>The solvers' number for that freedom.</summary>
    private const int Temperature = 11;

    private readonly VolumeMesh mesh = model.Mesh;

    public void Write()
    {
        text.WriteLine(cards is null
            ? "** A mesh with its interfaces, from Faying. Units: mm, N. Include it after the materials, sections and supports."
            : "** A finite-element model from Faying. Units: mm, N, tonne, s.");
        WriteNodes();
        WriteElements();
        WriteSets();
        cards?.WriteMaterials(text);
        foreach (int owner in cards is null ? Enumerable.Empty<int>() : model.Owners.Distinct().Order())
            text.WriteLine(
                $"*SOLID SECTION, ELSET={SetOf(owner)}, MATERIAL={cards!.MaterialOf(owner < 0 ? null : model.Components[owner])}");
        WriteBolts();

        if (HasContactPairs)
        {
            text.WriteLine("** The stiffnesses, in N/mm^3, and the coefficient of friction suit dry steel.");
            text.WriteLine(
                "*SURFACE INTERACTION, NAME=FAYING\n*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR\n1.E6\n*FRICTION\n0.2, 1.E5");
            text.WriteLine("*SURFACE INTERACTION, NAME=FRICTIONLESS\n*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR\n1.E6");
        }
        foreach (var connection in model.Connections)
            WriteConnection(connection);
        WriteEquations();
        WriteSteps();
    }

    private bool HasContactPairs => model.Connections.Any(connection => connection.Outcome == Outcome.ContactPair);

    private string SetOf(int owner) => owner < 0 ? StraySet : SetNames.Of(model.Components[owner]);

    private int IdOf(int node) => model.AllNodes[node].Id;

    private void WriteNodes()
    {
        text.WriteLine("*NODE");
        for (int i = 0; i < mesh.Points.Count; i++)
            WriteNode(mesh.NodeIds[i], mesh.Points[i]);
    }

    private void WriteNode(int id, Vector3D point) =>
        text.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{id}, {point.X:G13}, {point.Y:G13}, {point.Z:G13}"));

    private void WriteElements()
    {
        for (int i = 0; i < mesh.Elements.Count; i++)
        {
            (int id, var block, int[] nodes) = mesh.Elements[i];
            if (i == 0 || block.Type != mesh.Elements[i - 1].Block.Type)
                text.WriteLine($"*ELEMENT, TYPE={block.Type}");
            text.Write(id);
            for (int k = 0; k < nodes.Length; k++)
            {
                text.Write(k + 1 == EntriesPerLine ? ",\n" : ", ");
                text.Write(mesh.NodeIds[nodes[k]]);
            }
            text.WriteLine();
        }
    }

    private void WriteSets()
    {
        Dictionary<string, IEnumerable<int>> sets =
            new(StringComparer.OrdinalIgnoreCase) { ["EALL"] = mesh.Elements.Select(element => element.Id) };
        foreach (var owned in Enumerable.Range(0, model.Owners.Length).GroupBy(element => model.Owners[element])
            .OrderBy(owned => owned.Key))
            sets[SetOf(owned.Key)] = owned.Select(element => mesh.Elements[element].Id);
        foreach (var cones in model.Cones.Where(cone => cone.Elements.Length > 0).GroupBy(cone => cone.Fastener.Component))
            sets[$"CONE_{SetNames.Of(cones.Key)}"] = cones.SelectMany(cone => cone.Elements).Distinct();
        foreach ((string name, var ids) in mesh.ElementSets.Where(set => set.Value.Count > 0))
            sets.TryAdd(name, ids);
        foreach ((string name, var ids) in sets)
            WriteList($"*ELSET, ELSET={name}", ids);
        foreach ((string name, var ids) in mesh.NodeSets.Where(set => set.Value.Count > 0))
            WriteList($"*NSET, NSET={name}", ids);
        mesh.SurfaceLines.ForEach(text.WriteLine);
    }

    private void WriteConnection(JoinedSurfaces connection)
    {
        var found = connection.Interface;
        string name = SetNames.Of(found);
        text.WriteLine($"** {name}: {found.Shape.Word()} {found.Kind.Word()}, {connection.Outcome.Word()}");
        if (connection.Slave.Length == 0 || connection.Master.Length == 0)
            return;
        foreach ((var faces, string suffix) in new[] { (connection.Slave, "SLAVE"), (connection.Master, "MASTER") })
        {
            text.WriteLine($"*SURFACE, NAME={name}_{suffix}, TYPE=ELEMENT");
            Array.ForEach(faces, face => text.WriteLine($"{mesh.Elements[face.Element].Id}, S{face.Side + 1}"));
        }
        if (connection.Outcome != Outcome.ContactPair)
            return;
        string interaction = connection.HasFriction ? "FAYING" : "FRICTIONLESS";
        text.WriteLine($"*CONTACT PAIR, INTERACTION={interaction}, TYPE=SURFACE TO SURFACE\n{name}_SLAVE, {name}_MASTER");
        if (connection.Clearance > 0)
            text.WriteLine(Invariant($"*CLEARANCE, MASTER={name}_MASTER, SLAVE={name}_SLAVE, VALUE={connection.Clearance:0.0E0}"));
    }

    private void WriteEquations()
    {
        // Elements for heat transfer have only a temperature. It follows as the displacement along X does, whose weights add up to
        // one.
        bool isThermal = mesh.Elements.TrueForAll(element => element.Block.Type.StartsWith('D'));
        Term[][] equations = !isThermal ? model.Equations : [.. model.Equations.Where(terms => terms[0].Freedom.Direction == 0)
            .Select(terms => Array.FindAll(terms, term => term.Freedom.Direction == 0))];
        if (equations.Length == 0)
            return;
        text.WriteLine("** The ties and the bolts. The nodes in DEPENDENT_NODES follow others, and can take no supports.");
        WriteList("*NSET, NSET=DEPENDENT_NODES", equations.Select(terms => IdOf(terms[0].Freedom.Node)).Distinct().Order());
        text.WriteLine("*EQUATION");
        string Format(Term term) =>
            Invariant($"{IdOf(term.Freedom.Node)}, {(isThermal ? Temperature : term.Freedom.Direction + 1)}, {term.Weight:G13}");
        foreach (var terms in equations)
        {
            text.WriteLine(terms.Length);
            foreach (var line in terms.Chunk(TermsPerLine))
                text.WriteLine(string.Join(", ", line.Select(Format)));
        }
    }

    private void WriteList(string card, IEnumerable<int> ids)
    {
        text.WriteLine(card);
        foreach (int[] line in ids.Chunk(EntriesPerLine))
            text.WriteLine(string.Join(", ", line));
    }
}
