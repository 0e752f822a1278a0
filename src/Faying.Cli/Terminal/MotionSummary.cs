using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats;
using Faying.Mechanics;

namespace Faying.Cli.Terminal;

/// <summary>The summary's section on how the assembly moves.</summary>
internal sealed class MotionSummary(Mechanism mechanism)
{
    private readonly Dictionary<int, string> titles = [];

    /// <summary>A class goes by the name of its largest component.</summary>
    public string Title(int number)
    {
        if (titles.TryGetValue(number, out string? title))
            return title;
        var members = mechanism.Classes[number];
        return titles[number] = Name(members.Largest()) + (members.Count > 1 ? $" and {members.Count - 1} more" : "");
    }

    /// <summary>As findings name a component, since many of a real assembly are called "Body1".</summary>
    public string Name(Component component) => Screen.Short(mechanism.Graph.Assembly.NameOf(component));

    public List<string> Lines(int mostRows)
    {
        if (mechanism.Classes.Count == 0)
            return [];
        List<string> lines = [Heading(), .. Table(mostRows)];
        var links = mechanism.AssumedLinks;
        if (links.Count > 0)
            lines.Add(Screen.Commonest($"{Wording.Count(links.Count, "link")} assumed", links.Select(link => link.Rule.Plain())));
        return lines;
    }

    private string Heading()
    {
        string classes = $"{mechanism.Classes.Count} rigid {(mechanism.Classes.Count == 1 ? "class" : "classes")}";
        string joints = Wording.Count(mechanism.Joints.Count, "joint");
        string couplings = mechanism.Couplings.Count > 0 ? $", {Wording.Count(mechanism.Couplings.Count, "coupling")}" : "";
        string mobility = mechanism.Mobility is { } known ? $"{known}" : "unknown";
        return $"{classes}, {joints}{couplings}; mobility {mobility}";
    }

    /// <summary>Those that read the same share a row, and a last line counts the rest by type.</summary>
    private List<string> Table(int mostRows)
    {
        var joints = mechanism.Joints.OrderBy(joint => joint.Freedoms).CountBy(RowOf).ToList();
        var couplings = mechanism.Couplings.CountBy(RowOf).ToList();
        // The couplings keep up to half of the rows, however many joints there are.
        var shown = joints.Take(mostRows - Math.Min(couplings.Count, mostRows / 2)).Concat(couplings).Take(mostRows).ToList();
        var cells =
            shown.Select(row => new[] { row.Key.First, row.Key.Second, row.Key.Motion + (row.Value > 1 ? $" ({row.Value} alike)" : "") });
        List<string> lines = shown.Count > 0 ? [.. Tables.Fitted(["Class", "Class", "Motion"], cells)] : [];
        string[] rest = [.. joints.Concat(couplings).Except(shown).SelectMany(row => Enumerable.Repeat(row.Key.Type, row.Value))];
        if (rest.Length > 0)
            lines.Add(Screen.Commonest(shown.Count > 0 ? $"and {rest.Length} more" : "Types", rest));
        return lines;
    }

    private Row RowOf(Joint joint)
    {
        string remarks = (joint.OneSided ? ", one-sided" : "")
            + (joint.Assumed ? ", assumed" : "")
            + (joint.Lower is not null || joint.Upper is not null ? ", at a stop" : "");
        return new(Title(joint.First), Title(joint.Second), joint.Type.Plain(), remarks);
    }

    private Row RowOf(Coupling coupling)
    {
        string amount = Wording.Number(coupling.Ratio);
        string unit = coupling.Type == CouplingType.Rack ? "mm" : amount is "1" or "-1" ? "turn" : "turns";
        string wheel = Title(mechanism.ClassOf(coupling.Wheel)), mate = Title(mechanism.ClassOf(coupling.Mate));
        return new(wheel, mate, coupling.Type.Plain(), $", {amount} {unit} a turn");
    }

    private sealed record Row(string First, string Second, string Type, string Remarks)
    {
        public string Motion => Type + Remarks;
    }
}
