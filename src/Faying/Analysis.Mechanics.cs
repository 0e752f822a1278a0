using Faying.Formats.Rdf;
using Faying.Mechanics;

namespace Faying;

public sealed partial class Analysis
{
    private readonly Conventions conventions;
    private readonly Hints hints;
    private Mechanism? mechanism;

    /// <summary>What the interfaces and the components are for, and how the assembly moves.</summary>
    public Mechanism Mechanism => Once(ref mechanism, () => Timed("reasoning", () =>
    {
        var result = Reasoning.Run(Graph, conventions, hints, workers);
        warnings.AddRange(result.Warnings);
        return result;
    }));

    /// <summary>Writes the ontology and this assembly's individuals as RDF, in Turtle.</summary>
    public void WriteRdf(Stream stream) => WriteReport("writing RDF", stream, RdfReport.Write);
}
