using Faying.Assemblies;
using Faying.Geometry;
using Faying.Simulation;
using static System.FormattableString;

namespace Faying.Formats.Abaqus;

/// <summary>The bolts' cards, and the steps.</summary>
internal sealed partial class DeckWriter
{
    /// <summary>
    /// In N/mm. Parts move some hundredths of a millimetre under a pretension, so such a spring takes under a millinewton.
    /// </summary>
    private const double WeakSpring = 0.01;

    private const string BeamSteel = "BOLT_STEEL";

    private int lastElement = model.Mesh.Elements.Select(element => element.Id).DefaultIfEmpty().Max();

    /// <summary>Each pretension, under the name of its screw.</summary>
    private (string Name, Pretension Pretension)[] NamedPretensions => field ??=
    [
        .. model.Bolts.Where(bolt => bolt.Pretension is not null).Select(bolt => (NameOf(bolt), bolt.Pretension!)),
        .. model.Implied.Where(bolt => bolt.Pretension is not null)
            .Select(bolt => (Invariant($"IMPLIED{bolt.Number}"), bolt.Pretension!)),
    ];

    private Pretension[] Pretensions => Array.ConvertAll(NamedPretensions, named => named.Pretension);

    /// <summary>A stud may clamp several stacks, and then has a number for each after the first.</summary>
    private string NameOf(Bolt bolt)
    {
        int number = 1 + model.Bolts.TakeWhile(other => other != bolt)
            .Count(other => other.Fastener.Component == bolt.Fastener.Component);
        return SetNames.Of(bolt.Fastener.Component) + (number > 1 ? $"_{number}" : "");
    }

    private void WriteBolts()
    {
        if (cards is null && model.Replaced.Count > 0)
            text.WriteLine($"*MATERIAL, NAME={BeamSteel}\n*ELASTIC\n210000, 0.3\n*DENSITY\n7.85E-9");
        foreach (var bolt in model.Bolts)
        {
            if (bolt.Beam is { } beam)
                WriteBeam(bolt, beam, NameOf(bolt));
        }
        foreach ((string name, var pretension) in NamedPretensions)
        {
            text.WriteLine("*NODE");
            WriteNode(pretension.Draw);
            text.WriteLine($"*NODE, NSET={name}_PRETENSION");
            WriteNode(pretension.Handle);
        }
    }

    private void WriteNode(int node) => WriteNode(IdOf(node), model.AllNodes[node].Point);

    private void WriteBeam(Bolt bolt, Beam beam, string name)
    {
        text.WriteLine("*NODE");
        foreach (int node in beam.Shank.Concat(beam.Arms.Select(arm => arm.Tip)))
            WriteNode(node);
        WriteList($"*NSET, NSET={name}_HEAD", beam.Arms.Where(arm => arm.Root == beam.Shank[0]).Select(arm => IdOf(arm.Tip)));
        var axis = bolt.Fastener.Axis.Direction;
        WriteBeamSet(name, beam.Shank.Zip(beam.Shank.Skip(1)), axis.Perpendicular());
        WriteBeamSet($"{name}_ARMS", beam.Arms, axis);

        // CalculiX has round sections only for quadratic beams, and gives them too little area. A square has the true area.
        void WriteBeamSet(string set, IEnumerable<(int From, int To)> elements, Vector3D across)
        {
            text.WriteLine($"*ELEMENT, TYPE=B31, ELSET={set}");
            foreach ((int from, int to) in elements)
                text.WriteLine($"{NextElement()}, {IdOf(from)}, {IdOf(to)}");
            double side = bolt.Fastener.Diameter * Math.Sqrt(Math.PI) / 2;
            text.WriteLine(
                $"*BEAM SECTION, ELSET={set}, MATERIAL={cards?.MaterialOf(bolt.Fastener.Component) ?? BeamSteel}, SECTION=RECT");
            text.WriteLine(Invariant($"{side:G13}, {side:G13}\n{across.X:G13}, {across.Y:G13}, {across.Z:G13}"));
        }
    }

    private int NextElement() => lastElement < int.MaxValue ? ++lastElement
        : throw new InputException(mesh.File, "its element ids leave no room for the elements that the bolts need");

    private void WriteSteps()
    {
        bool isPretensioned = Pretensions.Length > 0;
        if (model.Anchors.Length > 0)
            WriteSprings();
        if (isPretensioned)
            WritePretension();
        if (cards?.Modes is not { } modes)
            return;
        // Only a perturbation of the pretensioned state knows which contacts are closed.
        text.WriteLine($"*STEP{(isPretensioned && HasContactPairs ? ", PERTURBATION" : "")}\n*FREQUENCY\n{modes}");
        if (isPretensioned)
            text.WriteLine("*BOUNDARY\nPRETENSION, 1, 1\n*NODE PRINT, NSET=PRETENSION, FREQUENCY=0\nU");
        if (model.Anchors.Length > 0)
            text.WriteLine("*MODEL CHANGE, TYPE=ELEMENT, REMOVE\nWEAK_SPRINGS");
        text.WriteLine("*NODE FILE\nU\n*END STEP");
    }

    private void WriteSprings()
    {
        text.WriteLine("** Weak springs keep the parts from drifting where no support holds them.");
        for (int direction = 1; direction <= 3; direction++)
            WriteGroundSprings($"WEAK_SPRINGS_{direction}", model.Anchors, direction);
        text.WriteLine("*ELSET, ELSET=WEAK_SPRINGS\nWEAK_SPRINGS_1, WEAK_SPRINGS_2, WEAK_SPRINGS_3");
    }

    private void WriteGroundSprings(string set, IEnumerable<int> nodes, int direction)
    {
        text.WriteLine($"*ELEMENT, TYPE=SPRING1, ELSET={set}");
        foreach (int node in nodes)
            text.WriteLine($"{NextElement()}, {IdOf(node)}");
        text.WriteLine(Invariant($"*SPRING, ELSET={set}\n{direction}\n{WeakSpring:F4}"));
    }

    private void WriteLoadCells(string set, Pretension[] alike)
    {
        if (alike.Length == 0)
            return;
        text.WriteLine($"*ELEMENT, TYPE=SPRING2, ELSET={set}");
        foreach (var pretension in alike)
            text.WriteLine($"{NextElement()}, {IdOf(pretension.Draw)}, {IdOf(pretension.Handle)}");
        text.WriteLine(Invariant($"*SPRING, ELSET={set}\n1, 1\n{alike[0].Stiffness:0.0###E0}"));
    }

    private void WritePretension()
    {
        WriteList("*NSET, NSET=PRETENSION", Pretensions.Select(pretension => IdOf(pretension.Handle)));
        text.WriteLine(
            "** Each bolt's force passes through a stiff spring, so that it can be printed. Its nodes' other freedoms are idle.");
        WriteLoadCells("LOAD_CELLS", [.. model.Bolts.Select(bolt => bolt.Pretension).OfType<Pretension>()]);
        // Each screw that is not drawn has a stiffness of its own.
        foreach ((string name, var pretension) in NamedPretensions.Skip(model.Bolts.Count(bolt => bolt.Pretension is not null)))
            WriteLoadCells(name, [pretension]);
        for (int direction = 2; direction <= 3; direction++)
            WriteGroundSprings($"LOAD_CELLS_{direction}",
                Pretensions.SelectMany(pretension => new[] { pretension.Draw, pretension.Handle }), direction);

        text.WriteLine(
            "** To keep the bolts' lengths in later steps: *BOUNDARY, FIXED on the first freedom of the nodes in PRETENSION.");
        text.WriteLine("*STEP\n*STATIC\n1., 1., 1.E-5, 1.");
        // Rounding opens and closes some points at the edge of each pressed zone. By default, CalculiX waits until under 0.1% do.
        if (HasContactPairs)
            text.WriteLine("** For CalculiX only.\n*CONTROLS, PARAMETERS=CONTACT\n0.01, 0.1, 100, 60");
        text.WriteLine("*CLOAD");
        foreach (var pretension in Pretensions)
            text.WriteLine(Invariant($"{IdOf(pretension.Handle)}, 1, {pretension.Force:G13}"));
        foreach ((string name, _) in NamedPretensions)
            text.WriteLine($"*NODE PRINT, NSET={name}_PRETENSION\nRF");
        text.WriteLine("*NODE FILE\nU\n*EL FILE\nS\n*END STEP");
    }
}
