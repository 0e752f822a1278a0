using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats;
using Faying.Formats.Csv;
using Faying.Formats.Dot;
using Faying.Formats.Json;

namespace Faying;

public sealed partial class Analysis
{
    /// <summary>Writes the whole report as JSON.</summary>
    public void WriteJson(Stream stream) => WriteReport("writing JSON", stream, JsonReport.Write);

    /// <summary>Writes a table with one row for each interface.</summary>
    public void WriteCsv(Stream stream) => WriteReport("writing CSV", stream, CsvReport.Write);

    /// <summary>Writes the graph for Graphviz.</summary>
    public void WriteDot(Stream stream) => Timed("writing DOT", () => DotGraph.Write(stream, Graph));

    /// <summary>Compares the findings with those of an earlier JSON report.</summary>
    /// <exception cref="InputException">The file is missing or is no report.</exception>
    public FindingChanges CompareWith(string reportFile) => new(BaselineReader.Read(reportFile), Findings);

    private void WriteReport(string stage, Stream stream, Action<Stream, Report> write)
    {
        // The sweep comes first, so that the report has its warnings.
        var swept = ReportedTravels;
        var report = new Report(Graph, Mechanism, Findings, Warnings) { Travels = swept, Workers = workers };
        Timed(stage, () => write(stream, report));
    }
}
