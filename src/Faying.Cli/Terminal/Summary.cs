using Faying.Findings;
using Faying.Formats;
using Faying.Interfaces;

namespace Faying.Cli.Terminal;

/// <summary>What an analysis found, in about a screenful.</summary>
internal static class Summary
{
    private const int MostInterfaceRows = 18, MostFindings = 8, LongestName = 36;

    public static string Render(Analysis analysis)
    {
        string[] sections =
        [
            Heading(analysis.Graph), Interfaces(analysis.Graph), MechanismSummary.Fasteners(analysis.Mechanism), MechanismSummary.Motion(analysis.Mechanism),
            analysis.Options.Sweep ? TravelSummary.Render(analysis.Mechanism, analysis.Travels) : "", Findings(analysis.Findings),
        ];
        return string.Join(Environment.NewLine + Environment.NewLine, sections.Where(section => section.Length > 0));
    }

    private static string Heading(InterfaceGraph graph)
    {
        var components = graph.Assembly.Components;
        string Kind(InterfaceKind kind, Func<ComponentInterface, double?>? measure = null, string unit = "")
        {
            var items = graph.Interfaces.Where(item => item.Kind == kind);
            return Wording.Count(items.Count(), kind.Word()) + (measure is not null && items.Sum(measure) is > 0 and { } total ? $" ({Wording.Number(total)} {unit})" : "");
        }
        return $"""
            {Wording.Count(components.Count, "component")} of {Wording.Count(components.DistinctBy(component => component.Part).Count(), "part")}; tolerance {Wording.Number(graph.Tolerance)} mm, clearance {Wording.Number(graph.Clearance)} mm
            {Kind(InterfaceKind.Contact, item => item.Area, "mm²")}, {Kind(InterfaceKind.Interference, item => item.Volume, "mm³")}, {Kind(InterfaceKind.Clearance)}
            """;
    }

    /// <summary>Interfaces that would read the same share a row. The largest of each kind come first.</summary>
    private static string Interfaces(InterfaceGraph graph)
    {
        var rows = graph.Interfaces
            .CountBy(item => item, new SameRow())
            .GroupBy(entry => Cells(entry.Key), (cells, entries) => (Cells: cells, Sample: entries.First().Key, Count: entries.Sum(entry => entry.Value)))
            .OrderByDescending(row => row.Sample.Kind == InterfaceKind.Clearance ? -row.Sample.Gap : row.Sample.Volume ?? row.Sample.Area ?? 0)
            .ToList();
        if (rows.Count == 0)
            return "";
        // Each kind gets its turn, so that many contacts do not crowd out the interferences.
        var shown = rows.GroupBy(row => row.Sample.Kind).SelectMany(kind => kind.Index()).OrderBy(row => row.Index).Take(MostInterfaceRows)
            .Select(row => row.Item).OrderBy(row => row.Sample.Kind).ToList();
        string table = Tables.Render(
            Console.IsOutputRedirected,
            ["Component", "Component", "Interface", ">Size", ">Count"],
            shown.Select(row => new[] { Short(row.Cells.First), Short(row.Cells.Second), row.Cells.Form, row.Cells.Size, $"{row.Count}" }));
        int left = graph.Interfaces.Count - shown.Sum(row => row.Count);
        return left == 0 ? table : $"{table}{Environment.NewLine}and {left} more; --html, --csv and --json list them all";
    }

    private static (string First, string Second, string Form, string Size) Cells(ComponentInterface item)
    {
        (string first, string second) = string.CompareOrdinal(item.First.Name, item.Second.Name) <= 0 ? (item.First.Name, item.Second.Name) : (item.Second.Name, item.First.Name);
        return (first, second, item.Shape == InterfaceShape.General ? item.Kind.Word() : $"{item.Shape.Word()} {item.Kind.Word()}", (item.Exact || item.Shape == InterfaceShape.Point ? "" : "~") + Wording.Measure(item));
    }

    public static string Short(string name) => name.Length <= LongestName ? name : $"{name[..(LongestName - 13)]}...{name[^10..]}";

    private static string Findings(IReadOnlyList<Finding> findings)
    {
        var shown = findings.GroupBy(finding => finding.Kind).SelectMany(kind => kind.DistinctBy(finding => finding.Message).Take(MostFindings).Index())
            .OrderBy(entry => entry.Index).Take(MostFindings).Select(entry => entry.Item).OrderBy(finding => finding.Kind).ToList();
        string heading = FindingTotals.Of(FindingGroups.Of(findings)) + (shown.Count < findings.Count ? "; 'faying check' lists them all" : "");
        return string.Join(Environment.NewLine, [heading, .. shown.Select(finding => Streams.Printable($"  {finding.Kind.Word()}: {finding.Message}"))]);
    }

    /// <summary>Counting equal interfaces first spares putting millions of them into words.</summary>
    private sealed class SameRow : IEqualityComparer<ComponentInterface>
    {
        public bool Equals(ComponentInterface? x, ComponentInterface? y) => Key(x!) == Key(y!);

        public int GetHashCode(ComponentInterface item) => Key(item).GetHashCode();

        private static (string, string, InterfaceKind, InterfaceShape, bool, float) Key(ComponentInterface item) =>
            (item.First.Name, item.Second.Name, item.Kind, item.Shape, item.Exact, (float)(item.Kind == InterfaceKind.Clearance ? item.Gap : item.Volume ?? item.Area ?? item.Length ?? 0));
    }
}
