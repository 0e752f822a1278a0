using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats;
using Faying.Mechanics;

namespace Faying.Cli.Terminal;

/// <summary>The summary's sections on fasteners and on motion.</summary>
internal static class MechanismSummary
{
    private const int MostRows = 8, MostKinds = 4;

    public static string Fasteners(Mechanism mechanism)
    {
        var roles = mechanism.Graph.Assembly.Components.Select(mechanism.RoleOf).OfType<ComponentRole>();
        var counts = roles.CountBy(role => role.Designation).OrderBy(entry => entry.Key).ToList();
        if (counts.Count == 0)
            return "";
        string heading = string.Join(", ", counts.Select(entry => Wording.Count(entry.Value, entry.Key.Word())));
        var alike = mechanism.Fasteners.CountBy(FastenerRow.Of).ToList();
        if (alike.Count == 0)
            return heading;
        var rows = alike.OrderByDescending(entry => entry.Value).Select(entry => entry.Key.Cells(entry.Value));
        return Section(heading, ["Fastener", "Designation", "Size", ">Grip", "Clamps", "Against", ">Count"], alike.Count, rows);
    }

    public static string Motion(Mechanism mechanism)
    {
        if (mechanism.Classes.Count == 0)
            return "";
        return string.Join(Environment.NewLine, [MotionTable(mechanism), .. Assumptions(mechanism)]);
    }

    /// <summary>A class goes by the name of its largest component.</summary>
    public static string Title(IReadOnlyList<Component> members) =>
        Summary.Short(members.Largest().Name)
        + (members.Count > 1 ? $" and {members.Count - 1} more" : "");

    private static string MotionTable(Mechanism mechanism)
    {
        string heading = MotionHeading(mechanism);
        int count = mechanism.Joints.Count + mechanism.Couplings.Count;
        if (count == 0)
            return heading;
        string[] Row(int first, int second, string motion) =>
            [Title(mechanism.Classes[first]), Title(mechanism.Classes[second]), motion];
        // The couplings keep up to half of the rows, however many joints there are.
        var joints = mechanism.Joints.OrderBy(joint => joint.Freedoms)
            .Take(MostRows - Math.Min(mechanism.Couplings.Count, MostRows / 2))
            .Select(joint => Row(joint.First, joint.Second, Describe(joint)));
        var couplings = mechanism.Couplings
            .Select(coupling => Row(mechanism.ClassOf(coupling.Wheel), mechanism.ClassOf(coupling.Mate), Describe(coupling)));
        return Section(heading, ["Class", "Class", "Motion"], count, joints.Concat(couplings));
    }

    private static string MotionHeading(Mechanism mechanism)
    {
        string classes = $"{mechanism.Classes.Count} rigid {(mechanism.Classes.Count == 1 ? "class" : "classes")}";
        string joints = Wording.Count(mechanism.Joints.Count, "joint");
        string couplings = mechanism.Couplings.Count > 0 ? $", {Wording.Count(mechanism.Couplings.Count, "coupling")}" : "";
        string mobility = mechanism.Mobility is { } known ? $"{known}" : "unknown";
        return $"{classes}, {joints}{couplings}; mobility {mobility}";
    }

    private static string Describe(Joint joint) => joint.Type.Word()
        + (joint.OneSided ? ", one-sided" : "")
        + (joint.Assumed ? ", assumed" : "")
        + (joint.Lower is not null || joint.Upper is not null ? ", at a stop" : "");

    private static string Describe(Coupling coupling)
    {
        string unit = coupling.Type == CouplingType.Rack ? "mm" : "turns";
        return $"{coupling.Type.Word()}, {Wording.Number(coupling.Ratio)} {unit} a turn";
    }

    private static string SizeOf(ThreadSize? size, double diameter) => size?.Name ?? $"{Wording.Number(diameter)} mm";

    /// <summary>
    /// A line on the links that were assumed, and one on the fasteners that are not drawn, each with its commonest kinds.
    /// </summary>
    private static IEnumerable<string> Assumptions(Mechanism mechanism)
    {
        var links = mechanism.AssumedLinks;
        if (links.Count > 0)
            yield return $"{Wording.Count(links.Count, "link")} assumed: {Commonest(links.Select(link => link.Rule.Word()))}";
        static string Kind(ImpliedFastener fastener) => $"{SizeOf(fastener.Size, fastener.Diameter)} {fastener.Kind.Word()}";
        var implied = mechanism.ImpliedFasteners;
        if (implied.Count > 0)
            yield return $"{Wording.Count(implied.Count, "fastener")} not drawn: {Commonest(implied.Select(Kind))}";
    }

    private static string Commonest(IEnumerable<string> kinds)
    {
        var counts = kinds.CountBy(kind => kind).OrderByDescending(entry => entry.Value).ToList();
        string named = string.Join(", ", counts.Take(MostKinds).Select(entry => $"{entry.Key} ({entry.Value})"));
        return counts.Count > MostKinds ? $"{named} and {counts.Skip(MostKinds).Sum(entry => entry.Value)} more" : named;
    }

    private static string Section(string heading, string[] columns, int count, IEnumerable<string[]> rows)
    {
        List<string> lines = [heading, Tables.Render(Console.IsOutputRedirected, columns, rows.Take(MostRows))];
        if (count > MostRows)
            lines.Add($"and {count - MostRows} more");
        return string.Join(Environment.NewLine, lines);
    }

    /// <summary>What fasteners must have in common to share a row.</summary>
    private sealed record FastenerRow(string Name, Designation Designation, string Size, double Grip, string Clamped, string Holder)
    {
        public static FastenerRow Of(Fastener fastener) => new(
            fastener.Component.Name,
            fastener.Role.Designation,
            SizeOf(fastener.Role.Size, fastener.Diameter),
            Math.Round(fastener.Grip, 2),
            string.Join(", ", fastener.Clamped.Select(component => component.Name)),
            fastener.Holder?.Name ?? "");

        public string[] Cells(int count)
        {
            string grip = Grip > 0 ? $"{Wording.Number(Grip)} mm" : "";
            return [Summary.Short(Name), Designation.Word(), Size, grip, Summary.Short(Clamped), Summary.Short(Holder), $"{count}"];
        }
    }
}
