using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats;
using Faying.Mechanics;

namespace Faying.Cli.Terminal;

/// <summary>The summary's section on what the components are, with a table of the commonest fasteners.</summary>
internal sealed class FastenerSummary(Mechanism mechanism)
{
    private const int MostRowsOfRoles = 3;

    private readonly string roles =
        string.Join(", ", mechanism.Graph.Assembly.Components.Select(mechanism.RoleOf).OfType<ComponentRole>()
        .CountBy(role => role.Designation).OrderBy(entry => entry.Key).Select(entry => PlainWords.Count(entry.Value, entry.Key)));

    private readonly List<KeyValuePair<Row, int>> alike =
        [.. mechanism.Fasteners.CountBy(Row.Of).OrderByDescending(entry => entry.Value)];

    public List<string> Lines(int mostRows)
    {
        List<string> lines = roles.Length > 0 ? Screen.Wrap(roles, mostRows: MostRowsOfRoles) : [];
        if (alike.Count > 0 && mostRows > 0)
        {
            var rows = alike.Take(mostRows).Select(entry => entry.Key.Cells(entry.Value));
            lines.AddRange(Tables.Fitted(["Fastener", "Designation", "Size", ">Grip", "Clamps", "Against", ">Count"], rows));
            if (alike.Count > mostRows)
                lines.Add($"and {Wording.Count(alike.Skip(mostRows).Sum(entry => entry.Value), "more fastener")}");
        }
        var implied = mechanism.ImpliedFasteners;
        if (implied.Count > 0)
        {
            var kinds = implied.Select(fastener => $"{SizeOf(fastener.Size, fastener.Diameter)} {fastener.Kind.Plain()}");
            lines.Add(Screen.Commonest($"{Wording.Count(implied.Count, "fastener")} not drawn", kinds));
        }
        return lines;
    }

    private static string SizeOf(ThreadSize? size, double diameter) => size?.Name ?? $"{Wording.Number(diameter)} mm";

    /// <summary>What fasteners must have in common to share a row.</summary>
    private sealed record Row(string Name, Designation Designation, string Size, double Grip, string Clamped, string Holder)
    {
        public static Row Of(Fastener fastener) => new(
            ShortPaths.Shared(fastener.Component),
            fastener.Role.Designation,
            SizeOf(fastener.Role.Size, fastener.Diameter),
            Math.Round(fastener.Grip, 2),
            string.Join(", ", fastener.Clamped.Select(ShortPaths.Shared)),
            fastener.Holder is { } holder ? ShortPaths.Shared(holder) : "");

        public string[] Cells(int count) =>
            [Name, Designation.Plain(), Size, Grip > 0 ? $"{Wording.Number(Grip)} mm" : "", Clamped, Holder, $"{count}"];
    }
}
