using System.Text.Json;
using Faying.Assemblies;
using Faying.Interfaces;
using Faying.Mechanics;

namespace Faying.Formats.Json;

/// <summary>Writes the report's keys on functions, designations, fasteners and motion.</summary>
internal sealed class MechanismJson(Utf8JsonWriter json, Mechanism mechanism, LimitsJson limits)
{
    private readonly List<FunctionalFace> faces = [];
    private readonly Dictionary<ComponentRole, (JsonEncodedText[] Evidence, (JsonEncodedText Name, JsonEncodedText Reason)[] Rivals)> encoded = [];

    public void WriteRole(Component component)
    {
        json.WriteNumber("class"u8, mechanism.ClassOf(component));
        var role = mechanism.RoleOf(component);
        json.WriteString("designation"u8, role?.Designation.Word());
        if (role is null)
            return;
        if (role.SizeName is { } size)
            json.WriteString("size"u8, size);
        json.WriteBoolean("byShape"u8, role.ByShape);
        if (!encoded.TryGetValue(role, out var words))
            encoded[role] = words = ([.. role.Evidence.Select(Encode)], [.. role.Rivals.Select(rival => (Encode(rival.Designation.Word()), Encode(rival.Reason)))]);
        json.WriteStartArray("evidence"u8);
        foreach (var sentence in words.Evidence)
            json.WriteStringValue(sentence);
        json.WriteEndArray();
        json.WriteStartObject("rivals"u8);
        foreach (var (name, reason) in words.Rivals)
            json.WriteString(name, reason);
        json.WriteEndObject();
        WriteFaces(component);
    }

    public void WriteFunction(ComponentInterface item)
    {
        json.WriteString("function"u8, mechanism.FunctionOf(item)?.Word());
        if (mechanism.CandidatesOf(item) is { Count: > 1 } candidates)
            json.WriteStrings("candidates"u8, candidates.Select(function => function.Word()));
    }

    public void WriteSections()
    {
        json.WriteObjects("fasteners"u8, mechanism.Fasteners, Write);
        json.WriteObjects("impliedFasteners"u8, mechanism.ImpliedFasteners, Write);
        json.WriteStartObject("kinematics"u8);
        json.WriteStartArray("classes"u8);
        foreach (var members in mechanism.Classes)
        {
            json.WriteStartArray();
            foreach (var member in members)
                json.WriteNumberValue(member.Id);
            json.WriteEndArray();
        }
        json.WriteEndArray();
        json.WriteNumber("frame"u8, mechanism.Frame);
        json.WriteObjects("assumedLinks"u8, mechanism.AssumedLinks, Write);
        json.WriteObjects("joints"u8, mechanism.Joints, Write);
        json.WriteObjects("couplings"u8, mechanism.Couplings, Write);
        json.WritePropertyName("mobility"u8);
        json.WriteMeasureValue(mechanism.Mobility ?? double.NaN);
        json.WriteEndObject();
    }

    private JsonEncodedText Encode(string text) => JsonEncodedText.Encode(text, json.Options.Encoder);

    private void WriteFaces(Component component)
    {
        faces.Clear();
        faces.AddRange(mechanism.FacesOf(component));
        json.WriteStartObject("functionalFaces"u8);
        while (faces is [{ Role: var role }, ..])
        {
            json.WriteStartArray(role.Word());
            foreach (long face in faces.Count == 1 || faces.FindLastIndex(named => named.Role == role) == 0 ? faces[0].Faces
                : faces.Where(named => named.Role == role).SelectMany(named => named.Faces).Distinct())
                json.WriteNumberValue(face);
            json.WriteEndArray();
            faces.RemoveAll(named => named.Role == role);
        }
        json.WriteEndObject();
    }

    private void Write(Fastener fastener)
    {
        json.WriteNumber("component"u8, fastener.Component.Id);
        json.WriteString("designation"u8, fastener.Role.Designation.Word());
        json.WriteString("size"u8, fastener.Role.Size?.Name);
        json.WriteMeasure("diameter"u8, fastener.Diameter);
        json.WriteMeasure("grip"u8, fastener.Grip);
        json.WriteAxis("axis"u8, fastener.Axis);
        json.WriteIds("clamped"u8, fastener.Clamped.Select(component => component.Id));
        if (fastener.Holder is { } holder)
            json.WriteNumber("holder"u8, holder.Id);
        json.WriteIds("interfaces"u8, fastener.LoadPath.Select(item => item.Id));
    }

    private void Write(ImpliedFastener fastener)
    {
        json.WriteString("kind"u8, fastener.Kind.Word());
        json.WriteString("size"u8, fastener.Size?.Name);
        json.WriteMeasure("diameter"u8, fastener.Diameter);
        json.WriteMeasure("length"u8, fastener.Length);
        json.WriteAxis("axis"u8, fastener.Axis);
        json.WriteIds("components"u8, fastener.Components.Select(component => component.Id));
    }

    private void Write(AssumedLink link)
    {
        json.WriteString("rule"u8, link.Rule.Word());
        json.WriteIds("components"u8, [link.First.Id, link.Second.Id]);
        json.WriteString("evidence"u8, link.Evidence);
    }

    private void Write(Joint joint)
    {
        json.WriteString("type"u8, joint.Type.Word());
        json.WriteIds("classes"u8, [joint.First, joint.Second]);
        json.WriteAxis("axis"u8, joint.Axis);
        json.WriteNumber("freedoms"u8, joint.Freedoms);
        json.WriteBoolean("oneSided"u8, joint.OneSided);
        json.WriteMeasure("pitch"u8, joint.Pitch);
        json.WriteIds("interfaces"u8, joint.Interfaces.Select(item => item.Id));
        json.WriteBoolean("assumed"u8, joint.Assumed);
        if (joint.Assumed)
            json.WriteStrings("evidence"u8, joint.Evidence);
        limits.Write(joint);
    }

    private void Write(Coupling coupling)
    {
        json.WriteString("type"u8, coupling.Type.Word());
        json.WriteIds("components"u8, [coupling.Wheel.Id, coupling.Mate.Id]);
        json.WriteIds("classes"u8, [mechanism.ClassOf(coupling.Wheel), mechanism.ClassOf(coupling.Mate)]);
        json.WriteMeasure("ratio"u8, coupling.Ratio);
        json.WriteBoolean("toothed"u8, coupling.Toothed);
        json.WriteAxis("tangent"u8, coupling.Tangent);
        json.WriteIds("interfaces"u8, coupling.Interfaces.Select(item => item.Id));
    }
}
