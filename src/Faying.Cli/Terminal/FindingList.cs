using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats;

namespace Faying.Cli.Terminal;

/// <summary>
/// The text of a check: an entry for each group of findings, with its places under it, and then the totals.
/// No line is wrapped or coloured, so that a CI log can be searched.
/// </summary>
/// <param name="assembly">What was checked.</param>
/// <param name="showsAll">Whether to list every place, with the whole path of each component.</param>
/// <param name="showsExplained">Whether to list what is explained, and not only count it.</param>
internal sealed class FindingList(Assembly assembly, bool showsAll, bool showsExplained)
{
    /// <summary>The places of a bolt circle of four or six are all shown. Of more, a few are enough to find the rest.</summary>
    private const int MostPlaces = 6, PlacesWhenCut = 4;

    private const string Indent = "    ";

    public string Render(CheckResult check)
    {
        List<string> entries = [.. check.Changes is { } changes ? Entries(changes, check.Gone) : Entries("", check.Verdict.Groups)];
        if (showsExplained)
        {
            var oldFindings = check.Changes?.Explained ?? [];
            entries.AddRange([.. Entries("now ", oldFindings), .. Entries("", check.Verdict.Explained.Except(oldFindings))]);
        }
        if (entries.Count > 0)
            entries.Add("");
        return string.Join(Environment.NewLine, entries.Concat(Closing(check)).Select(Streams.Printable));
    }

    private IEnumerable<string> Closing(CheckResult check)
    {
        if (check.Verdict.Explained.Count > 0)
            yield return FindingTotals.Explained(check.Verdict.Explained) + (showsExplained ? "" : "; --explained gives the reasons");
        yield return FindingTotals.Of(check.Verdict.Groups);
        if (check.Changes is { } changes)
            yield return FindingTotals.Changes(changes, check.Gone.Count());
        if (FindingTotals.Outcome(check) is { } outcome)
            yield return outcome;
    }

    private IEnumerable<string> Entries(FindingChanges changes, IEnumerable<RecordedFinding> gone) =>
    [
        .. Entries("new ", FindingGroups.Of(changes.New)),
        .. Entries("still there ", FindingGroups.Of(changes.StillThere)),
        .. gone.GroupBy(finding => (finding.Kind, finding.Message)).SelectMany(repeats => Resolved([.. repeats])),
    ];

    private IEnumerable<string> Entries(string state, IEnumerable<FindingGroup> groups) => groups.SelectMany(group =>
        Places(group.Findings)
            .Prepend(Heading(state + group.Severity.Word(), group.Kind.Word(), group.Message, group.Findings.Count)));

    private IEnumerable<string> Entries(string state, IEnumerable<ExplainedFinding> explained)
    {
        foreach (var group in ExplainedGroup.Of(explained))
        {
            var first = group.Places[0];
            bool isAccepted = first.Intent == Intent.Accepted;
            string standing = state + (isAccepted ? "accepted" : "explained");
            yield return Heading(standing, first.Finding.Kind.Word(), first.Finding.Message, group.Places.Count);
            yield return $"{Indent}{(isAccepted ? "note" : first.Intent.Word())}: {first.Reason}";
            foreach (string line in Places([.. group.Places.Select(place => place.Finding)]))
                yield return line;
        }
    }

    /// <summary>Of a finding that is gone, only the kind, the message and the id are known.</summary>
    private IEnumerable<string> Resolved(RecordedFinding[] repeats) =>
        Cut(repeats, finding => $"{Indent}[{finding.Id}]")
            .Prepend(Heading("resolved", repeats[0].Kind, repeats[0].Message, repeats.Length));

    private static string Heading(string standing, string kind, string message, int count) =>
        $"{standing} {kind}: {message}{(count > 1 ? $" ({count} places)" : "")}";

    private IEnumerable<string> Places(IReadOnlyList<Finding> findings)
    {
        if (showsAll)
            return findings.SelectMany(finding => PlaceInFull(finding, findings[0].Message));

        // The message names what all places share, so each adds only the names that tell it from the others.
        HashSet<string> shared = [.. findings[0].Components.Select(assembly.NameOf)];
        foreach (var finding in findings.Skip(1))
            shared.IntersectWith(finding.Components.Select(assembly.NameOf));
        return Cut(findings, finding =>
        {
            string[] own = [.. finding.Components.Select(assembly.NameOf).Where(name => !shared.Contains(name)).Distinct()];
            return own.Length == 0 ? Place(finding) : $"{Place(finding)}: {Wording.Names(own)}";
        });
    }

    private static IEnumerable<string> PlaceInFull(Finding finding, string entryMessage) =>
    [
        finding.Message == entryMessage ? Place(finding) : $"{Place(finding)}: {finding.Message}",
        .. finding.Components.Select(component => Indent + Indent + component.Path),
    ];

    private static string Place(Finding finding) => $"{Indent}[{finding.Id}] at {Wording.Place(finding.Location)}";

    private IEnumerable<string> Cut<T>(IReadOnlyList<T> places, Func<T, string> line)
    {
        if (showsAll || places.Count <= MostPlaces)
            return places.Select(line);
        return places.Take(PlacesWhenCut).Select(line).Append($"{Indent}and {places.Count - PlacesWhenCut} more, which --all lists");
    }
}
