using Faying.Assemblies;
using Faying.Formats;
using Faying.Formats.Abaqus;
using Faying.Imprinting;
using Faying.Simulation;

namespace Faying;

public sealed partial class Analysis
{
    private ImprintedAssembly? solidsToMesh;

    /// <summary>
    /// The imprinted solids with their threads made plain. Functions and connections still come from the parts as drawn.
    /// </summary>
    private ImprintedAssembly SolidsToMesh => Once(ref solidsToMesh, () =>
        Timed("making threads plain", () => PlainThreads.Of(Assembly, warnings, workers)) is { } plain ? Imprint(plain) : Imprinted);

    /// <summary>
    /// Meshes the solids and joins them into a finite-element model, as in <c>analysis.Save("job.inp", analysis.MakeModel().WriteInp)</c>.
    /// A solid that cannot be meshed is left out, with a warning and <see cref="ModelComponent.HasFailed"/>.
    /// </summary>
    /// <exception cref="InputException">
    /// Gmsh is not installed, the materials file cannot be used, the assembly has triangles in place of exact faces, or no solid can be meshed.
    /// </exception>
    /// <exception cref="InvalidOperationException">The options did not keep the interfaces' geometry.</exception>
    public SolverModel MakeModel(ModelOptions? options = null) => Timed("measuring the mesh", () =>
    {
        options ??= new();
        if (options is not { Size: null or (> 0 and < double.PositiveInfinity), Order: 1 or 2, Modes: null or > 0 })
            throw new ArgumentOutOfRangeException(nameof(options),
                "The size and the number of modes must be positive, and the order 1 or 2.");
        var settings = new MeshSettings(options.Size, options.Order, FindGmsh(options.GmshPath));
        CheckSolids();
        Material[] materials = options.MaterialsFile is { } path ? MaterialsReader.Read(path, Assembly.Components, warnings)
            : [.. Assembly.Components.Select(_ => Material.Steel)];
        Protect(options.MaterialsFile);

        (var meshed, double size) = MeshSolids(settings);
        var reasoned = Mechanism;
        var deck = Timed("joining the mesh", () => new SolverDeck(reasoned, meshed, options.Deck, warnings, workers));
        bool hasContactPairs = deck.Connections.Any(connection => connection.Kind == ConnectionKind.ContactPair);
        if (options.Modes is not null && hasContactPairs && deck.Pretensioned.Count == 0)
            warnings.Add("without a pretension, the modes are found with every contact pair open; use --join tie to bond those contacts");
        return new SolverModel(deck, size, materials, options.Modes, workers);
    });

    /// <summary>The path of the executable. The command line asks before it reads the assembly.</summary>
    internal static string FindGmsh(string? named) => GmshProgram.Find(named) ?? throw new InputException(named ?? "gmsh",
        $"{(named is null ? "it is not on the PATH" : "there is no such program")}, and a model needs Gmsh to fill the solids. "
        + "Install it with 'apt install gmsh' or from https://gmsh.info, and put it on the PATH or name it with --gmsh");

    private void CheckSolids()
    {
        if (Assembly.Components.FirstOrDefault(component => component.Part.Body is null) is { } faceted)
            throw new InputException(Assembly.Files[0],
                $"a model needs the exact faces of a STEP file, and {faceted.Path} has only triangles");
        if (!Assembly.Components.Any(component => component.Part.IsSolid))
            throw new InputException(Assembly.Files[0],
                "a model needs solids, and this has only open shells; close or thicken them in the CAD system");
        foreach (var shell in Assembly.Components.Where(component => !component.Part.IsSolid))
            warnings.Add($"{shell.Label}: it is an open shell with no volume to fill, so the model leaves it out");
    }

    private (MeshedAssembly Meshed, double Size) MeshSolids(MeshSettings settings)
    {
        const string Stage = "meshing";
        double tolerance = GraphWithGeometry.Tolerance;
        var solids = SolidsToMesh;
        Action<int, int>? report = progress is null ? null : (done, total) => progress.Report(new(Stage, done, total));
        var result = Timed(Stage, () => AssemblyMesher.Mesh(Assembly, solids, tolerance, settings, warnings, workers, report));
        if (result.Meshed.Mesh.Elements.Count == 0)
            throw new InputException(Assembly.Files[0],
                $"no solid could be meshed{(warnings.Count > 0 ? $" ({warnings[^1].Message})" : "")}");
        return result;
    }
}
