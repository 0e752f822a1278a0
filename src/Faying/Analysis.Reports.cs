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

    private void WriteReport(string stage, Stream stream, Action<Stream, Report> write)
    {
        // The sweep comes first, so that the report has its warnings.
        var swept = ReportedTravels;
        var report = new Report(Graph, Mechanism, Verdict, Warnings) { Travels = swept, Workers = workers };
        Timed(stage, () => write(stream, report));
    }
}
