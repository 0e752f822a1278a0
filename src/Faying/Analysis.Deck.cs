using Faying.Assemblies;
using Faying.Formats.Abaqus;

namespace Faying;

public sealed partial class Analysis
{
    /// <summary>Joins a volume mesh of the assembly at its interfaces, as in <c>analysis.Save("deck.inp", analysis.MakeDeck("mesh.inp").Write)</c>.</summary>
    /// <param name="meshPath">An Abaqus or CalculiX input file with solid elements, in millimetres and in the assembly's frame.</param>
    /// <param name="options">How to join the interfaces, and the bolts' pretension.</param>
    /// <exception cref="InputException">The mesh cannot be read, is in other units, or is of another model.</exception>
    /// <exception cref="InvalidOperationException">The options did not keep the interfaces' geometry.</exception>
    public SolverDeck MakeDeck(string meshPath, DeckOptions? options = null)
    {
        var mesh = Timed("reading the mesh", () => InpReader.Read(meshPath, warnings));
        Protect([meshPath, .. mesh.IncludedFiles]);
        return Timed("joining the mesh", () =>
        {
            _ = GraphWithGeometry;
            return new SolverDeck(Mechanism, mesh, options ?? new(), warnings, workers);
        });
    }
}
