using System.Runtime.InteropServices;
using System.Text.Json;
using Faying.Formats.Json;
using Faying.Formats.Scenes;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Mechanics;
using Faying.Spatial;

namespace Faying.Formats.Html;

/// <summary>A scene as viewer/src/data.ts reads it: an outline in JSON, and its numbers as 32-bit words. It is private to one page, so it has no version.</summary>
internal sealed class SceneData(Scene scene, Mechanism mechanism)
{
    /// <summary>Placements are measured from the middle of the assembly, which may be far from the origin.</summary>
    private readonly Vector3D origin = scene.Components.Aggregate(Box.Empty, (box, item) => box.Including(item.Placement.Origin)).Centre;

    public void WriteOutline(Stream stream)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteVector("origin"u8, origin);
        json.WriteStartObject("palette"u8);
        foreach (var kind in Enum.GetValues<InterfaceKind>())
            json.WriteNumber(kind.Word(), Palette.Of(kind));
        json.WriteEndObject();
        json.WriteObjects("drawings"u8, scene.Drawings, drawing =>
        {
            json.WriteIds("sizes"u8, [3 * drawing.Vertices.Count, drawing.Triangles.Count, drawing.Lines.Count]);
            json.WriteMeasure("marker"u8, drawing.Marker);
            json.WriteBoolean("faceted"u8, drawing.IsFaceted);
        });
        json.WriteIds("items"u8, scene.Components.Concat(scene.Interfaces).Select(item => item.Drawing));
        json.WriteIds("colours"u8, scene.Graph.Assembly.Components.Select(component => component.Part.Colour ?? -1));
        json.WriteObjects("groups"u8, scene.Groups, group =>
        {
            json.WriteString("name"u8, group.Name);
            json.WriteNumber("parent"u8, group.Parent);
            json.WriteBoolean("hasSeveralSolids"u8, group.HasSeveralSolids);
        });
        json.WriteIds("parents"u8, scene.Parents);
        json.WriteObjects("joints"u8, mechanism.Joints, joint => WriteFreedoms(json, joint));
        json.WriteEndObject();
    }

    /// <summary>Each drawing's vertices, triangles and lines, and then each item's three axes and origin.</summary>
    public void WriteNumbers(Stream stream)
    {
        using var writer = new BinaryWriter(new BufferedStream(stream));
        void Write(params ReadOnlySpan<Vector3D> vectors)
        {
            foreach (var vector in vectors)
                writer.Write(MemoryMarshal.AsBytes([(float)vector.X, (float)vector.Y, (float)vector.Z]));
        }
        foreach (var drawing in scene.Drawings)
        {
            Write(CollectionsMarshal.AsSpan(drawing.Vertices));
            writer.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(drawing.Triangles)));
            writer.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(drawing.Lines)));
        }
        foreach ((_, var map) in scene.Components.Concat(scene.Interfaces))
            Write(map.XAxis, map.YAxis, map.ZAxis, map.Origin - origin);
    }

    private void WriteFreedoms(Utf8JsonWriter json, Joint joint)
    {
        void Write(ReadOnlySpan<byte> key, Vector3D[] directions)
        {
            json.WriteStartArray(key);
            Array.ForEach(directions, json.WriteVectorValue);
            json.WriteEndArray();
        }
        var guide = JointGuide.Of(joint, mechanism);
        Write("turns"u8, joint.Turns);
        Write("slides"u8, joint.Slides);
        json.WriteNumber("guide"u8, guide.Class);
        json.WriteVector("centre"u8, guide.Centre);
    }
}
