using Faying.Assemblies;
using Faying.Spatial;

namespace Faying.Findings;

/// <summary>Puts repeats together, and ranks the groups. Parts count as the same by their shapes, since many files copy them.</summary>
internal static class FindingGroups
{
    /// <summary>Repeats are wrong by the same amount, to within this share. Placements by eye differ that much.</summary>
    private const double SameSize = 0.2;

    /// <summary>Only so many shapes of about one volume are compared with the next, which keeps the time linear.</summary>
    private const int MostRivals = 16;

    /// <summary>The groups of any findings, the most severe first.</summary>
    public static IReadOnlyList<FindingGroup> Of(IEnumerable<Finding> findings)
    {
        Finding[] ranked = [.. findings.OrderByDescending(finding => finding.Severity)
            .ThenBy(finding => finding.Kind)
            .ThenByDescending(finding => (float)finding.Size)];
        var shapes = Shapes(ranked);
        var groups = new DisjointSets(ranked.Length);
        Dictionary<(FindingKind, Severity, object), int> leaders = [];
        for (int place = 0; place < ranked.Length; place++)
        {
            var finding = ranked[place];
            // The sizes fall, so a finding either repeats the last leader with its parts, or becomes the next.
            string outline = string.Join(' ', finding.Components.Select(component => shapes[component.Part]).Order());
            var parts = (finding.Kind, finding.Severity, (outline, HasCause: finding.Cause is not null));
            if (leaders.TryGetValue(parts, out int leader) && ranked[leader].Size - finding.Size <= SameSize * Math.Abs(ranked[leader].Size))
                groups.Join(leader, place);
            else
                leaders[parts] = place;

            if (finding.Incident is { } incident && !leaders.TryAdd((finding.Kind, finding.Severity, incident), place))
                groups.Join(leaders[(finding.Kind, finding.Severity, incident)], place);
        }
        return [.. ranked.Index().GroupBy(entry => groups.Find(entry.Index), entry => entry.Item).Select(group => new FindingGroup([.. group]))];
    }

    /// <summary>A number for each part, which parts of one shape share.</summary>
    private static Dictionary<Part, int> Shapes(Finding[] findings)
    {
        var parts = findings.SelectMany(finding => finding.Components).Select(component => component.Part).Distinct();
        List<Part> models = [];
        Dictionary<Part, int> shapes = [];
        foreach (var part in parts.OrderBy(part => (part.Volume, part.Area)))
        {
            int model = models.FindIndex(Math.Max(0, models.Count - MostRivals), model => Duplicates.HaveOneShape(model, part));
            shapes[part] = model >= 0 ? model : models.Count;
            if (model < 0)
                models.Add(part);
        }
        return shapes;
    }
}
