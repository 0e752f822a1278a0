using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Interfaces;

namespace Faying.Findings;

internal enum RuleVerb
{
    Ignore,
    Clearance,
    Scope,
    Accept,
}

/// <summary>One line of a rules file, with up to two patterns.</summary>
internal sealed record Rule(int Line, RuleVerb Verb, PathPattern[] Patterns, FindingKind? Kind = null, double Distance = 0)
{
    /// <summary>On an <see cref="RuleVerb.Accept"/>: the id of the finding, and what the reviewer said of it.</summary>
    public (string Id, string Note) Acceptance { get; init; } = ("", "");

    /// <summary>Whether it is only a second reading of its line, which deserves no warning where it has no effect.</summary>
    public bool MayMatchNothing { get; init; }

    /// <summary>Whether each pattern fits a different one of the components.</summary>
    public bool Covers(IReadOnlyList<Component> components)
    {
        if (Patterns.Length < 2)
            return Patterns.Length == 0 || components.Any(Patterns[0].Matches);
        Component[] firsts = [.. components.Where(Patterns[0].Matches).Take(2)];
        return firsts.Length > 0 && components.Any(second => (firsts.Length > 1 || second != firsts[0]) && Patterns[1].Matches(second));
    }
}

/// <summary>What a team requires of a mock-up, and what it chooses to overlook.</summary>
internal sealed class Rules(string file, IReadOnlyList<Rule> rules)
{
    /// <summary>A gap that is drawn at exactly the required size passes.</summary>
    private const double Noise = 1e-6;

    private readonly ILookup<RuleVerb, Rule> byVerb = rules.ToLookup(rule => rule.Verb);

    private readonly ILookup<string, Rule> acceptances = rules.Where(rule => rule.Verb == RuleVerb.Accept)
        .ToLookup(rule => rule.Acceptance.Id, StringComparer.OrdinalIgnoreCase);

    /// <summary>The file as it was read, comments and all, for the viewer to add to.</summary>
    public string Text { get; init; } = "";

    /// <summary>How far the search must look for gaps.</summary>
    public double Reach => rules.Select(rule => rule.Distance).DefaultIfEmpty().Max();

    /// <summary>A requirement on nothing would pass for ever, so it is an error. An exemption of nothing is only worth one of the warnings returned.</summary>
    public List<Warning> CheckPatterns(Assembly assembly)
    {
        List<Warning> warnings = rules.Count == 0 ? [Warning.Note($"{file}: there is no rule in it")] : [];
        foreach (var rule in rules.Where(rule => !rule.MayMatchNothing))
        {
            foreach (var pattern in rule.Patterns.Where(pattern => !assembly.Components.Any(pattern.Matches)))
            {
                var fault = new InputException(file, $"'{pattern.Text}' matches no component", $"line {Wording.Number(rule.Line)}");
                warnings.Add(rule.Verb == RuleVerb.Ignore ? Warning.Note(fault.Message) : throw fault);
            }
        }
        return warnings;
    }

    public IEnumerable<Finding> Apply(InterfaceGraph graph, IEnumerable<Finding> findings) => findings
        .Where(finding => !byVerb.Contains(RuleVerb.Scope) || byVerb[RuleVerb.Scope].Any(rule => rule.Covers(finding.Components)))
        .Concat(TooClose(graph))
        .Where(finding => !byVerb[RuleVerb.Ignore].Any(rule => (rule.Kind ?? finding.Kind) == finding.Kind && rule.Covers(finding.Components)));

    /// <summary>The explanation of a finding that a reviewer has accepted, or null. Of several notes, the last counts.</summary>
    public ExplainedFinding? Accepted(Finding finding)
    {
        if (acceptances[finding.Id].LastOrDefault() is not { } rule)
            return null;
        string note = rule.Acceptance.Note;
        return new(finding, Intent.Accepted, note.Length > 0 ? note : $"accepted in line {Wording.Number(rule.Line)} of the rules");
    }

    private IEnumerable<Finding> TooClose(InterfaceGraph graph)
    {
        double reach = Reach;
        foreach (var pair in graph.ByPair(item => reach > 0 && item.Gap < reach))
        {
            var nearest = pair.MinBy(item => item.Kind == InterfaceKind.Interference ? double.MinValue : item.Gap)!;
            Component[] components = [nearest.First, nearest.Second];
            if (byVerb[RuleVerb.Clearance].Where(rule => nearest.Gap < rule.Distance - Noise && rule.Covers(components)).MaxBy(rule => rule.Distance) is not { } broken)
                continue;
            string state = nearest.Kind switch
            {
                InterfaceKind.Interference => "overlap",
                InterfaceKind.Contact => "touch",
                _ => $"are {Wording.Number(nearest.Gap)} mm apart",
            };
            string message = $"{Wording.Paths(graph.Assembly, components)} {state}, "
                + $"and line {Wording.Number(broken.Line)} of the rules requires {Wording.Number(broken.Distance)} mm";
            yield return new(FindingKind.TooClose, components, message) { Interfaces = [nearest], Size = broken.Distance - nearest.Gap };
        }
    }
}
