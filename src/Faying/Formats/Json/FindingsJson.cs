using System.Text.Json;
using Faying.Findings;

namespace Faying.Formats.Json;

/// <summary>Writes the report's findings, their groups, and what is explained.</summary>
internal sealed class FindingsJson(Utf8JsonWriter json)
{
    public void Write(Verdict verdict)
    {
        json.WriteObjects("findings"u8, verdict.Findings, Write);
        json.WriteObjects("findingGroups"u8, verdict.Groups, Write);
        json.WriteObjects("explained"u8, verdict.Explained, Write);
    }

    private void Write(Finding finding)
    {
        json.WriteString("id"u8, finding.Id);
        json.WriteString("kind"u8, finding.Kind.Word());
        json.WriteString("severity"u8, finding.Severity.Word());
        json.WriteIds("components"u8, finding.Components.Select(component => component.Id));
        json.WriteIds("interfaces"u8, finding.Interfaces.Select(item => item.Id));
        json.WriteVector("location"u8, finding.Location);
        json.WriteMeasure("closingTolerance"u8, finding.ClosingTolerance);
        json.WriteString("message"u8, finding.Message);
    }

    private void Write(FindingGroup group)
    {
        json.WriteString("kind"u8, group.Kind.Word());
        json.WriteString("severity"u8, group.Severity.Word());
        json.WriteString("message"u8, group.Message);
        json.WriteNumber("count"u8, group.Findings.Count);
        json.WriteStrings("findings"u8, group.Findings.Select(finding => finding.Id));
    }

    private void Write(ExplainedFinding explained)
    {
        Write(explained.Finding);
        json.WriteString("intent"u8, explained.Intent.Word());
        json.WriteString("reason"u8, explained.Reason);
    }
}
