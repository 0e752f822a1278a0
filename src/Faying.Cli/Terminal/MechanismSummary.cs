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
        var counts = mechanism.Graph.Assembly.Components.Select(mechanism.RoleOf).OfType<ComponentRole>().CountBy(role => role.Designation)
            .OrderBy(entry => entry.Key).ToList();
        if (counts.Count == 0)
            return "";
        string heading = string.Join(", ", counts.Select(entry => Wording.Count(entry.Value, entry.Key.Word())));
        var rows = mechanism.Fasteners.CountBy(fastener =>
            (fastener.Component.Name, fastener.Role.Designation, Size: fastener.Role.Size?.Name ?? $"{Wording.Number(fastener.Diameter)} mm",
            Grip: Math.Round(fastener.Grip, 2), Clamped: string.Join(", ", fastener.Clamped.Select(component => component.Name)),
                Holder: fastener.Holder?.Name ?? "")).ToList();
        return rows.Count == 0 ? heading : Section(heading, ["Fastener", "Designation", "Size", ">Grip", "Clamps", "Against", ">Count"], rows.Count,
            rows.OrderByDescending(row => row.Value).Select(row => new[]
        {
            Summary.Short(row.Key.Name), row.Key.Designation.Word(), row.Key.Size, row.Key.Grip > 0 ? $"{Wording.Number(row.Key.Grip)} mm" : "",
            Summary.Short(row.Key.Clamped), Summary.Short(row.Key.Holder), $"{row.Value}",
        }));
    }

    public static string Motion(Mechanism mechanism)
    {
        if (mechanism.Classes.Count == 0)
            return "";
        string heading = $"{mechanism.Classes.Count} rigid {(mechanism.Classes.Count == 1 ? "class" : "classes")}, {Wording.Count(mechanism.Joints.Count, "joint")}"
            + (mechanism.Couplings.Count > 0 ? $", {Wording.Count(mechanism.Couplings.Count, "coupling")}" : "")
                + $"; mobility {(mechanism.Mobility is { } known ? $"{known}" : "unknown")}";
        string Body(int place) => Title(mechanism.Classes[place]);
        var joints = mechanism.Joints.OrderBy(joint => joint.Freedoms)
            .Select(joint => new[] { Body(joint.First), Body(joint.Second), Describe(joint) });
        var couplings = mechanism.Couplings.Select(coupling => new[]
        {
            Body(mechanism.ClassOf(coupling.Wheel)), Body(mechanism.ClassOf(coupling.Mate)),
            $"{coupling.Type.Word()}, {Wording.Number(coupling.Ratio)} {(coupling.Type == CouplingType.Rack ? "mm" : "turns")} a turn",
        });
        int count = mechanism.Joints.Count + mechanism.Couplings.Count;
        string table = count == 0 ? heading : Section(heading, ["Class", "Class", "Motion"], count,
            joints.Take(MostRows - Math.Min(mechanism.Couplings.Count, MostRows / 2)).Concat(couplings));
        return string.Join(Environment.NewLine, [table, .. Assumptions(mechanism)]);
    }

    /// <summary>A class goes by the name of its largest component.</summary>
    public static string Title(IReadOnlyList<Component> members) =>
        Summary.Short(members.MaxBy(member => member.Part.Volume)!.Name) + (members.Count > 1 ? $" and {members.Count - 1} more" : "");

    private static string Describe(Joint joint) => joint.Type.Word() + (joint.OneSided ? ", one-sided" : "") + (joint.Assumed ? ", assumed" : "")
        + (joint.Lower is not null || joint.Upper is not null ? ", at a stop" : "");

    /// <summary>A line on the links that were assumed, and one on the fasteners that are not drawn, each with its commonest kinds.</summary>
    private static IEnumerable<string> Assumptions(Mechanism mechanism)
    {
        if (mechanism.AssumedLinks.Count > 0)
            yield return $"{Wording.Count(mechanism.AssumedLinks.Count, "link")} assumed: {Commonest(mechanism.AssumedLinks.Select(link => link.Rule.Word()))}";
        static string Kind(ImpliedFastener fastener) => $"{fastener.Size?.Name ?? $"{Wording.Number(fastener.Diameter)} mm"} {fastener.Kind.Word()}";
        if (mechanism.ImpliedFasteners.Count > 0)
            yield return $"{Wording.Count(mechanism.ImpliedFasteners.Count, "fastener")} not drawn: {Commonest(mechanism.ImpliedFasteners.Select(Kind))}";
    }

    private static string Commonest(IEnumerable<string> kinds)
    {
        var counts = kinds.CountBy(kind => kind).OrderByDescending(entry => entry.Value).ToList();
        string named = string.Join(", ", counts.Take(MostKinds).Select(entry => $"{entry.Key} ({entry.Value})"));
        return counts.Count > MostKinds ? $"{named} and {counts.Skip(MostKinds).Sum(entry => entry.Value)} more" : named;
    }

    private static string Section(string heading, string[] columns, int count, IEnumerable<string[]> rows) =>
        string.Join(Environment.NewLine, [heading, Tables.Render(Console.IsOutputRedirected, columns, rows.Take(MostRows)),
            .. count > MostRows ? [$"and {count - MostRows} more"] : (string[])[]]);
}
