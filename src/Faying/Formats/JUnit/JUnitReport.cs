using System.Xml.Linq;
using Faying.Assemblies;
using Faying.Findings;

namespace Faying.Formats.JUnit;

/// <summary>
/// Writes a check as JUnit XML, to the schema of Jenkins's xUnit plugin (junit-10.xsd).
/// A test fails where the check does, and only there.
/// Each finding is a test, since CI servers follow a test by its name, and a finding's id lasts while its group may not.
/// </summary>
internal static class JUnitReport
{
    /// <summary>Enough paths to find a floating group by. The JSON report has them all.</summary>
    private const int MostPaths = 20;

    public static void Write(Stream stream, string title, Assembly assembly, CheckResult check)
    {
        // Jenkins takes what comes before the last dot of a class name for its package.
        string suite = XmlText.Legal(title).Replace('.', '_');
        int findings = check.Verdict.Findings.Count;
        XAttribute[] totals =
        [
            new("name", suite), new("tests", findings + 1), new("failures", check.Failing.Count + (check.FailsAsIncomplete ? 1 : 0)),
            new("errors", 0), NoTime,
        ];
        var tests = check.Verdict.Groups.SelectMany(group => group.Findings.Select(finding => TestOf(finding, group, suite, check)));
        using var xml = XmlText.Writer(stream);
        new XStreamingElement("testsuites", totals,
            new XStreamingElement("testsuite", totals, new XAttribute("skipped", findings - check.Failing.Count),
                TestOfCompleteness(assembly, suite, check), tests)).WriteTo(xml);
        xml.WriteWhitespace("\n");
    }

    /// <summary>Some readers need a time, and a true one would make every report differ.</summary>
    private static XAttribute NoTime => new("time", 0);

    /// <summary>It is always there, since Jenkins fails a build whose report has no test.</summary>
    private static XElement TestOfCompleteness(Assembly assembly, string suite, CheckResult check)
    {
        var test = Test($"{suite}.analysis", "the assembly is analysed");
        if (check.FailsAsIncomplete)
            test.Add(Outcome("failure", "unanalysed", $"something was left unanalysed: {check.Unanalysed[0]}", check.Unanalysed));
        test.Add(new XElement("system-out", string.Join(", ",
            Wording.Count(assembly.Components.Count, "component"),
            Wording.Count(check.Verdict.Findings.Count, "finding"),
            Wording.Count(check.Verdict.Explained.Count, "explained place"))));
        if (!check.FailsAsIncomplete && check.Unanalysed.Count > 0)
            test.Add(new XElement("system-err", Text(check.Unanalysed)));
        return test;
    }

    private static XElement TestOf(Finding finding, FindingGroup group, string suite, CheckResult check)
    {
        // The name holds only what the id rests on: no measure, no severity, and not the order of the file.
        string[] names = [.. finding.Components.Select(component => component.Name).Order(StringComparer.Ordinal)];
        var test = Test($"{suite}.{finding.Kind.Word()}", $"{Wording.Names(names)} [{finding.Id}]");
        string severity = finding.Severity.Word();
        if (check.Fails(finding))
        {
            test.Add(Outcome("failure", severity, finding.Message, Details(finding, group)));
            return test;
        }
        string excuse = check.IsInBaseline(finding) ? "it is in the baseline" : $"{severity} severity does not fail this check";
        test.Add(Outcome("skipped", severity, $"{finding.Message} ({excuse})",
            Details(finding, group).Prepend($"Let pass: {excuse}")));
        return test;
    }

    /// <summary>GitLab shows this text and not the attributes beside it, so it repeats the message.</summary>
    private static IEnumerable<string> Details(Finding finding, FindingGroup group)
    {
        yield return $"{finding.Severity.Word()} {finding.Kind.Word()}: {finding.Message}";
        string repeats = group.Findings.Count > 1 ? $", one of {Wording.Count(group.Findings.Count, "place")}" : "";
        yield return $"[{finding.Id}] at {Wording.Place(finding.Location)}{repeats}";
        foreach (var component in finding.Components.Take(MostPaths))
            yield return component.Path;
        if (finding.Components.Count > MostPaths)
            yield return $"and {Wording.Number(finding.Components.Count - MostPaths)} more";
    }

    private static XElement Test(string className, string name) =>
        new("testcase", new XAttribute("classname", className), new XAttribute("name", XmlText.Legal(name)), NoTime);

    private static XElement Outcome(string element, string type, string message, IEnumerable<string> lines) =>
        new(element, new XAttribute("type", type), new XAttribute("message", XmlText.Legal(message)), Text(lines));

    private static string Text(IEnumerable<string> lines) => string.Join('\n', lines.Select(XmlText.Legal));
}
