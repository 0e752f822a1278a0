using System.Text;
using System.Text.Json;
using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats.Json;
using Faying.Geometry;
using Faying.Mechanics;

namespace Faying.Formats.Html;

/// <summary>The rules file that a report was made with, by its name without a folder.</summary>
internal sealed record RulesText(string Name, string Text);

/// <summary>What a review in the viewer needs beyond the report, as viewer/src/data.ts reads it.</summary>
internal sealed class ReviewData(Report report, RulesText? rules)
{
    /// <summary>A fastener and its stack are among the first few components of a finding. A floating set can have thousands.</summary>
    private const int MostComponents = 6;

    /// <summary>In radii from its wall. The middle of a hole is at one, and the top of a screw's head somewhat further.</summary>
    private const double RoundReach = 2.5;

    public void Write(Stream stream)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        if (rules is not null)
        {
            json.WriteStartObject("rules"u8);
            json.WriteString("name"u8, rules.Name);
            json.WriteString("text"u8, rules.Text.ReplaceLineEndings("\n"));
            json.WriteEndObject();
        }
        json.WriteObjects("explainedGroups"u8, ExplainedGroups(),
            group => json.WriteStrings("findings"u8, group.Findings.Select(finding => finding.Id)));
        WriteWords<FindingKind>(json, "kinds"u8);
        WriteWords<Intent>(json, "intents"u8);
        WriteRounds(json);
        json.WriteEndObject();
    }

    /// <summary>The page calls things what the console calls them.</summary>
    private static void WriteWords<T>(Utf8JsonWriter json, ReadOnlySpan<byte> key) where T : struct, Enum
    {
        json.WriteStartObject(key);
        foreach (var value in Enum.GetValues<T>())
            json.WriteString(value.Word(), value.Plain());
        json.WriteEndObject();
    }

    private IEnumerable<FindingGroup> ExplainedGroups() => report.Verdict.Explained
        .GroupBy(explained => explained.Intent, explained => explained.Finding)
        .OrderBy(meant => meant.Key)
        .SelectMany(meant => FindingGroups.Of(meant));

    /// <summary>For each finding, the holes and shanks at its location, along which a section shows it best.</summary>
    private void WriteRounds(Utf8JsonWriter json)
    {
        Finding[] all = [.. report.Verdict.Findings, .. report.Verdict.Explained.Select(explained => explained.Finding)];
        var rounds = report.Workers.Map(all.Length, i => RoundsAt(all[i]), batch: 64);
        json.WriteStartObject("rounds"u8);
        foreach (var (finding, near) in all.Zip(rounds))
        {
            json.WriteObjects(Encoding.UTF8.GetBytes(finding.Id), near, placed =>
            {
                json.WriteAxis("axis"u8, placed.World.Axis);
                json.WriteMeasure("length"u8, placed.Length);
                json.WriteMeasure("radius"u8, placed.Radius);
            });
        }
        json.WriteEndObject();
    }

    private PlacedRound[] RoundsAt(Finding finding) =>
        [.. finding.Components.Take(MostComponents).Select(component => NearestRound(component, finding.Location)).OfType<PlacedRound>()];

    private PlacedRound? NearestRound(Component component, Vector3D location)
    {
        var point = component.Placement.Inverse().Apply(location);
        (Round Round, Round[] Line)? nearest = null;
        double least = double.PositiveInfinity;
        foreach (var line in report.Mechanism.Facts.Rounds.LinesOf(component.Part))
        {
            foreach (var round in line)
            {
                double along = round.Axis.Along(point);
                double fromWall = double.Hypot(round.Axis.DistanceTo(point) - round.Radius, along - round.Span.Clamp(along));
                if (fromWall < least && fromWall <= RoundReach * round.Radius)
                    (nearest, least) = ((round, line), fromWall);
            }
        }
        return nearest is { } found ? new(component, found.Round, found.Line) : null;
    }
}
