using Faying.Assemblies;
using Faying.Findings;
using Faying.Interfaces;
using static Faying.Formats.Csv.CsvTable;

namespace Faying.Formats.Csv;

/// <summary>
/// Writes one row for each finding, then for each that is explained, and then for each of the baseline that is gone.
/// </summary>
internal static class FindingsCsv
{
    /// <summary>Enough paths to find a floating group by, and far fewer than the 32,767 characters of a cell in Excel.</summary>
    private const int MostOtherPaths = 20;

    public static void Write(Stream stream, CheckResult check)
    {
        (string Heading, Func<Row, string> Cell)[] columns =
        [
            ("group", row => Number(row.Group)),
            ("places", row => Number(row.Places)),
            ("severity", row => row.Explained is null ? row.Finding?.Severity.Word() ?? "" : ""),
            ("kind", row => Text(row.Record.Kind)),
            ("id", row => Id(row.Record.Id)),
            ("state", row => State(row, check)),
            ("fails", row => Truth(row is { Finding: { } finding, Explained: null } && check.Fails(finding))),
            ("message", row => Text(row.Record.Message)),
            ("intent", row => row.Explained?.Intent.Word() ?? ""),
            ("reason", row => Text(row.Explained?.Reason ?? "")),
            ("x (mm)", row => Number(row.Finding?.Location.X)),
            ("y (mm)", row => Number(row.Finding?.Location.Y)),
            ("z (mm)", row => Number(row.Finding?.Location.Z)),
            ("volume (mm3)", row => Number(Volume(row))),
            ("depth (mm)", row => Number(row.Interfaces(InterfaceKind.Interference).Max(item => item.Depth))),
            ("gap (mm)", row => Number(row.Interfaces(InterfaceKind.Clearance).Max(item => (double?)item.Gap))),
            ("closing tolerance (mm)", row => Number(row.Finding?.ClosingTolerance)),
            ("components", row => Number(row.Finding?.Components.Count)),
            ("first name", row => Text(row.Component(0)?.Name ?? "")),
            ("second name", row => Text(row.Component(1)?.Name ?? "")),
            ("first path", row => row.Component(0)?.Path ?? ""),
            ("second path", row => row.Component(1)?.Path ?? ""),
            ("other paths",
                row => string.Join(" | ", row.Finding?.Components.Skip(2).Take(MostOtherPaths).Select(item => item.Path) ?? [])),
        ];
        CsvTable.Write(stream, columns, Rows(check));
    }

    private static IEnumerable<Row> Rows(CheckResult check)
    {
        int number = 0;
        foreach (var group in check.Verdict.Groups)
        {
            number++;
            foreach (var finding in group.Findings)
                yield return Row.Of(finding, number, group.Findings.Count);
        }
        foreach (var group in ExplainedGroup.Of(check.Verdict.Explained))
        {
            number++;
            foreach (var explained in group.Places)
                yield return Row.Of(explained.Finding, number, group.Places.Count) with { Explained = explained };
        }
        foreach (var gone in check.Gone)
            yield return new(gone);
    }

    private static string State(Row row, CheckResult check)
    {
        if (row.Finding is null)
            return "resolved";
        if (row.Explained is not null)
            return row.Explained.Intent == Intent.Accepted ? "accepted" : "explained";
        if (check.Changes is null)
            return "open";
        return check.IsInBaseline(row.Finding) ? "still there" : "new";
    }

    private static double? Volume(Row row) =>
        row.Interfaces(InterfaceKind.Interference).Sum(item => item.Volume) is > 0 and { } sum ? sum : null;

    /// <summary>Of a finding that is gone, only the baseline's record is known.</summary>
    private sealed record Row(RecordedFinding Record, Finding? Finding = null, int? Group = null, int? Places = null)
    {
        public ExplainedFinding? Explained { get; init; }

        public static Row Of(Finding finding, int group, int places) =>
            new(new(finding.Id, finding.Kind.Word(), finding.Message), finding, group, places);

        public Component? Component(int index) => Finding?.Components.ElementAtOrDefault(index);

        public IEnumerable<ComponentInterface> Interfaces(InterfaceKind kind) =>
            Finding?.Interfaces.Where(item => item.Kind == kind) ?? [];
    }
}
