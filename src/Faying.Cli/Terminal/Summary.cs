using Faying.Findings;
using Faying.Interfaces;

namespace Faying.Cli.Terminal;

/// <summary>
/// What an analysis found, on one screen: what is wrong, what the assembly is made of, how it moves, and its interfaces.
/// </summary>
internal sealed class Summary(Analysis analysis)
{
    /// <summary>The most entries of each list: the findings, the fasteners and the joints. A large assembly gets fewer.</summary>
    private const int MostEntries = 8;

    private readonly FindingSummary findings = new(analysis);
    private readonly FastenerSummary fasteners = new(analysis.Mechanism);
    private readonly MotionSummary motion = new(analysis.Mechanism);

    /// <summary>It was asked for, so it lists every joint, and takes no room from the rest.</summary>
    private readonly string[] travel = analysis.Options.Sweep ? new TravelSummary(analysis.Mechanism).Lines(analysis.Travels) : [];

    public List<string> Lines(int rows)
    {
        // The interfaces need a row for their counts, and a blank one before it.
        int room = rows - 2;
        var lines = Upper(MostEntries);
        for (int entries = MostEntries - 1; entries > 0 && lines.Count > room; entries--)
            lines = Upper(entries);
        return Paragraphs(lines, travel, InterfaceSummary.Lines(analysis.Graph, tableRows: room - lines.Count));
    }

    /// <summary>The tables give way first, since the findings matter most.</summary>
    private List<string> Upper(int entries)
    {
        int tableRows = entries == MostEntries ? entries : Math.Max(entries - 2, 0);
        return Paragraphs(findings.Lines(entries), [Heading(analysis.Graph), .. fasteners.Lines(tableRows)], motion.Lines(tableRows));
    }

    private static string Heading(InterfaceGraph graph)
    {
        var components = graph.Assembly.Components;
        int parts = components.DistinctBy(component => component.Part).Count();
        return $"{Wording.Count(components.Count, "component")} of {Wording.Count(parts, "part")}; "
            + $"tolerance {Wording.Number(graph.Tolerance)} mm, clearance {Wording.Number(graph.Clearance)} mm";
    }

    private static List<string> Paragraphs(params IReadOnlyList<string>[] sections) =>
        [.. sections.Where(section => section.Count > 0).SelectMany(section => section.Prepend("")).Skip(1)];
}
