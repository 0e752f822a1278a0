using System.Text.Json;
using Faying.Mechanics;

namespace Faying.Formats.Json;

/// <summary>Writes a joint's keys on how far it can move: the swept travel where there is one, and otherwise its end stops.</summary>
internal sealed class LimitsJson(Utf8JsonWriter json, IReadOnlyList<JointTravel> travels)
{
    private readonly ILookup<(int, int), JointTravel> byClasses = travels.ToLookup(travel => (travel.Joint.First, travel.Joint.Second));

    public void Write(Joint joint)
    {
        var swept = byClasses[(joint.First, joint.Second)];
        var main = swept.FirstOrDefault(travel => travel.Slides == (joint.Type == JointType.Prismatic));
        Write("lower"u8, main?.Lower ?? TravelEnd.At(joint.Lower));
        Write("upper"u8, main?.Upper ?? TravelEnd.At(joint.Upper));
        if (main is { Slides: false })
            json.WriteBoolean("turnsFully"u8, main.TurnsFully);
        if (swept.FirstOrDefault(travel => travel != main) is not { } slide)
            return;
        json.WriteStartObject("slide"u8);
        Write("lower"u8, slide.Lower);
        Write("upper"u8, slide.Upper);
        json.WriteEndObject();
    }

    private void Write(ReadOnlySpan<byte> key, TravelEnd? end)
    {
        if (end is null)
            return;
        json.WriteStartObject(key);
        json.WriteMeasure("position"u8, end.Position);
        json.WriteString("cause"u8, end.Cause.Word());
        if (end.Components.Count > 0)
            json.WriteIds("components"u8, end.Components.Select(component => component.Id));
        json.WriteEndObject();
    }
}
