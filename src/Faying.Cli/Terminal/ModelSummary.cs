using System.Globalization;
using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats.Abaqus;

namespace Faying.Cli.Terminal;

/// <summary>What an analyst should know of a model before solving it, in about a screenful.</summary>
internal static class ModelSummary
{
    private const int MostRows = 10;

    public static string Render(SolverModel model, int order, bool meshOnly)
    {
        string[][] sections = [Heading(model, order, meshOnly), Volumes(model), Missing(model), Connections(model, meshOnly)];
        return string.Join(Environment.NewLine + Environment.NewLine,
            sections.Where(lines => lines.Length > 0).Select(lines => string.Join(Environment.NewLine, lines)));
    }

    private static string[] Heading(SolverModel model, int order, bool meshOnly)
    {
        double share = 100.0 * model.SliverCount / Math.Max(model.ElementCount, 1);
        List<string> lines =
        [
            $"{model.ElementCount} {(order == 1 ? "linear" : "quadratic")} tetrahedra, {model.NodeCount} nodes; size {Wording.Number(model.Size)} mm",
            string.Create(CultureInfo.InvariantCulture,
                $"Least dihedral angle {double.RadiansToDegrees(model.LeastDihedralAngle):0.0#}°; "
                + $"{Wording.Count(model.SliverCount, "element")} ({share:0.###}%) under {SolverModel.SliverAngle}°"),
        ];
        var materials = model.Components.Where(entry => entry.ElementCount > 0 || entry.IsReplaced).CountBy(entry => entry.Material)
            .OrderByDescending(material => material.Value);
        if (!meshOnly)
            lines.Add(string.Join(", ",
                materials.Select(material => $"{Wording.Count(material.Value, "component")} of {material.Key}")));
        int replaced = model.Components.Count(entry => entry.IsReplaced);
        if (replaced > 0)
            lines.Add($"Beams stand for {Wording.Count(replaced, "component")}");
        return [.. lines];
    }

    /// <summary>The components of one part share a row, which shows the one whose volume is furthest off.</summary>
    private static string[] Volumes(SolverModel model)
    {
        var rows = model.Components.Where(entry => entry.ElementCount > 0).OrderByDescending(entry => Math.Abs(Excess(entry)))
            .GroupBy(entry => entry.Component.Part, (_, entries) => (Worst: entries.First(), Count: entries.Count())).ToList();
        string[] table = Tables.Lines(
            ["Component", ">Elements", ">Mesh volume", ">True volume", ">Difference", ">Count"],
            rows.Take(MostRows).Select(row => new[]
            {
                Screen.Short(row.Worst.Component.Name), $"{row.Worst.ElementCount}", $"{Wording.Number(row.Worst.MeshVolume)} mm³",
                $"{Wording.Number(row.Worst.Component.Part.Volume)} mm³", Percent(Excess(row.Worst), "+0.00;-0.00;0.00"),
                    $"{row.Count}",
            }));
        if (rows.Count <= MostRows)
            return table;
        return [.. table, $"and {rows.Skip(MostRows).Sum(row => row.Count)} more, within {Percent(Math.Abs(Excess(rows[MostRows].Worst)), "0.00")}"];
    }

    private static double Excess(ModelComponent entry) => entry.MeshVolume / entry.Component.Part.Volume - 1;

    private static string Percent(double share, string format) => (100 * share).ToString(format, CultureInfo.InvariantCulture) + "%";

    private static string[] Missing(SolverModel model)
    {
        IEnumerable<Component[]> Each(Func<ModelComponent, bool> holds) =>
            model.Components.Where(holds).Select(entry => new[] { entry.Component });
        return
        [
            .. DeckSummary.Groups("Missing, as they could not be meshed:", Each(entry => entry.HasFailed)),
            .. DeckSummary.Groups("Missing, as they are open shells:", Each(entry => !entry.Component.Part.IsSolid)),
        ];
    }

    private static string[] Connections(SolverModel model, bool meshOnly)
    {
        string summary = DeckSummary.Render(model.Deck);
        if (!meshOnly || !model.Deck.Connections.Any(connection => connection.Kind is ConnectionKind.Tie or ConnectionKind.ContactPair))
            return [summary];
        return [summary, "A .msh file has only the surfaces of the ties and contact pairs. Join them in your solver."];
    }
}
