using System.Text.Encodings.Web;
using System.Text.Json;
using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Formats.Json;

/// <summary>Streams the report that docs/report.schema.json describes.</summary>
internal sealed class JsonReport(Utf8JsonWriter json, Report report)
{
    public const int Schema = 1;

    private readonly MechanismJson mechanism = new(json, report.Mechanism, new(json, report.Travels));

    public static void Write(Stream stream, Report report)
    {
        using (var json = new Utf8JsonWriter(stream, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true }))
            new JsonReport(json, report).Write();
        stream.WriteByte((byte)'\n');
    }

    private void Write()
    {
        var graph = report.Graph;
        json.WriteStartObject();
        json.WriteNumber("schema"u8, Schema);
        json.WriteString("units"u8, "mm"u8);
        json.WriteMeasure("tolerance"u8, graph.Tolerance);
        json.WriteMeasure("clearance"u8, graph.Clearance);
        var batches = new JsonBatches(report.Workers);
        batches.Write(json, "components"u8, graph.Assembly.Components, own => new JsonReport(own, report).Write);
        batches.Write(json, "interfaces"u8, graph.Interfaces, own => new JsonReport(own, report).Write);
        mechanism.WriteSections();
        new FindingsJson(json).Write(report.Verdict);
        json.WriteStrings("warnings"u8, report.Warnings);
        json.WriteEndObject();
    }

    private void Write(Component component)
    {
        json.WriteNumber("id"u8, component.Id);
        json.WriteString("name"u8, component.Name);
        json.WriteString("path"u8, component.Path);
        json.WriteBoolean("solid"u8, component.Part.IsSolid);
        json.WriteMeasure("volume"u8, component.Part.Volume);
        json.WriteMeasure("volumeError"u8, component.Part.VolumeError);
        json.WriteMeasure("area"u8, component.Part.Area);
        json.WriteMeasure("areaError"u8, component.Part.AreaError);
        json.WriteVector("centroid"u8, component.Centroid);
        mechanism.WriteRole(component);
    }

    private void Write(ComponentInterface item)
    {
        json.WriteNumber("id"u8, item.Id);
        WritePair("components"u8, item.First.Id, item.Second.Id, static (json, id) => json.WriteNumberValue(id));
        json.WriteString("kind"u8, item.Kind.Word());
        json.WriteString("shape"u8, item.Shape.Word());
        json.WriteMeasure("area"u8, item.Area);
        json.WriteMeasure("areaError"u8, item.AreaError);
        json.WriteMeasure("length"u8, item.Length);
        json.WriteMeasure("lengthError"u8, item.LengthError);
        json.WriteMeasure("volume"u8, item.Volume);
        json.WriteMeasure("volumeError"u8, item.VolumeError);
        json.WriteMeasure("depth"u8, item.Depth);
        json.WriteMeasure("depthError"u8, item.DepthError);
        json.WriteMeasure("gap"u8, item.Gap);
        json.WriteMeasure("gapError"u8, item.GapError);
        json.WriteVector("location"u8, item.Location);
        json.WriteVector("normal"u8, item.Normal);
        json.WriteAxis("axis"u8, item.Axis);
        json.WriteMeasure("radius"u8, item.Radius);
        json.WriteMeasure("outerRadius"u8, item.OuterRadius);
        json.WriteMeasure("halfAngle"u8, item.HalfAngle);
        if (item.ClosestPoints is var (onFirst, onSecond))
            WritePair("closestPoints"u8, onFirst, onSecond, JsonValues.WriteVectorValue);
        WritePair("faces"u8, item.FirstFaces, item.SecondFaces, WriteFaces);
        json.WriteBoolean("exact"u8, item.Exact);
        mechanism.WriteFunction(item);
    }

    private void WritePair<T>(ReadOnlySpan<byte> key, T first, T second, Action<Utf8JsonWriter, T> write)
    {
        json.WriteStartArray(key);
        write(json, first);
        write(json, second);
        json.WriteEndArray();
    }

    private static void WriteFaces(Utf8JsonWriter json, IReadOnlyList<long> faces)
    {
        json.WriteStartArray();
        for (int i = 0; i < faces.Count; i++)
            json.WriteNumberValue(faces[i]);
        json.WriteEndArray();
    }
}
