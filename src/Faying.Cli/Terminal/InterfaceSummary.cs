using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats;
using Faying.Interfaces;

namespace Faying.Cli.Terminal;

/// <summary>The end of the summary: how many interfaces there are, and a table of them where that is short.</summary>
internal static class InterfaceSummary
{
    /// <summary>With more than this, the assembly is no small one, however few rows its repeats would make.</summary>
    private const int MostTabled = 200;

    /// <summary>A longer table would be most of the summary, and interfaces matter least.</summary>
    private const int MostRows = 15;

    public static string[] Lines(InterfaceGraph graph, int tableRows)
    {
        string[] table = Table(graph, tableRows);
        bool isAllSaid = table.Length > 0 || graph.Interfaces.Count == 0;
        return [Counts(graph) + (isAllSaid ? "" : "; --csv lists them"), .. table];
    }

    private static string Counts(InterfaceGraph graph)
    {
        string Kind(InterfaceKind kind, Func<ComponentInterface, double?> measure, string unit)
        {
            var items = graph.Interfaces.Where(item => item.Kind == kind);
            double total = items.Sum(measure) ?? 0;
            return PlainWords.Count(items.Count(), kind) + (total > 0 ? $" ({Wording.Number(total)} {unit})" : "");
        }

        return $"{Kind(InterfaceKind.Contact, item => item.Area, "mm²")}, "
            + $"{Kind(InterfaceKind.Interference, item => item.Volume, "mm³")}, "
            + Kind(InterfaceKind.Clearance, _ => null, "");
    }

    /// <summary>
    /// All the interfaces, with one row for those that read the same, or nothing if that takes more rows than there are.
    /// </summary>
    private static string[] Table(InterfaceGraph graph, int room)
    {
        if (graph.Interfaces.Count is 0 or > MostTabled)
            return [];
        var rows = graph.Interfaces
            .OrderBy(item => item.Kind)
            .ThenByDescending(item => item.Kind == InterfaceKind.Clearance ? -item.Gap : item.Volume ?? item.Area ?? 0)
            .CountBy(Cells)
            .Select(row => new[] { row.Key.First, row.Key.Second, row.Key.Form, row.Key.Size, $"{row.Value}" })
            .ToList();
        // The headings take a row too.
        bool fits = rows.Count <= Math.Min(room - 1, MostRows);
        return fits ? Tables.Fitted(["Component", "Component", "Interface", ">Size", ">Count"], rows) : [];
    }

    private static (string First, string Second, string Form, string Size) Cells(ComponentInterface item)
    {
        string[] names = [.. new[] { item.First, item.Second }.Select(ShortPaths.Shared).Order(StringComparer.Ordinal)];
        string form = item.Shape == InterfaceShape.General ? item.Kind.Plain() : $"{item.Shape.Plain()} {item.Kind.Plain()}";
        string about = item.Exact || item.Shape == InterfaceShape.Point ? "" : "~";
        return (names[0], names[1], form, about + Wording.Measure(item));
    }
}
