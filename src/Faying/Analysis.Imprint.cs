using Faying.Assemblies;
using Faying.Formats.Gmsh;
using Faying.Formats.Step;
using Faying.Imprinting;
using Faying.Interfaces;

namespace Faying;

public sealed partial class Analysis
{
    private ImprintedAssembly? imprinted, exported;

    /// <summary>The assembly with each area contact as twin faces on both components.</summary>
    public ImprintedAssembly Imprinted => Once(ref imprinted, () => Imprint(Assembly));

    /// <summary><see cref="Imprinted"/> as other programs' meshers need it.</summary>
    private ImprintedAssembly Exported => Once(ref exported, () => TwinEdges.WithoutOpposedLoops(Imprinted));

    private InterfaceGraph GraphWithGeometry => Options.Search.KeepGeometry ? Graph
        : throw new InvalidOperationException($"This needs the interfaces' geometry, which {nameof(InterfaceOptions.KeepGeometry)} has left out.");

    /// <summary>Imprints the assembly, or a copy of it with other parts.</summary>
    private ImprintedAssembly Imprint(Assembly assembly) => Timed("imprinting", () =>
    {
        var contacts = assembly == Assembly && graph is not null && Options.Search.KeepGeometry ? graph
            : FindInterfaces(Options.Search with { Clearance = 0, KeepGeometry = true, AreaContactsOnly = true }, assembly);
        var result = Imprinter.Imprint(contacts, workers);
        warnings.AddRange(result.Log);
        return result;
    });

    /// <summary>Writes the interfaces as STEP: trimmed faces, curves and points for contacts, and tubes for cylindrical interferences.</summary>
    /// <exception cref="InvalidOperationException">The options did not keep the interfaces' geometry.</exception>
    public void WriteInterfaceStep(Stream stream) => Timed("writing STEP", () => InterfaceShapes.Write(stream, GraphWithGeometry, warnings, workers));

    /// <summary>Writes <see cref="Imprinted"/> as a STEP AP214 assembly.</summary>
    public void WriteImprintedStep(Stream stream) => Timed("writing STEP", () => StepWriter.Write(stream, Exported.Assembly.Roots, workers));

    /// <summary>Writes a Gmsh script that meshes <see cref="Imprinted"/> with shared nodes on its contacts, and names its components and contacts.</summary>
    /// <param name="stream">Where the script goes.</param>
    /// <param name="stepPath">The file that <see cref="WriteImprintedStep"/> wrote, as seen from the script's folder.</param>
    public void WriteGmshScript(Stream stream, string stepPath) =>
        Timed("writing the script", () => GmshScript.Write(stream, Exported, stepPath, warnings, workers));
}
