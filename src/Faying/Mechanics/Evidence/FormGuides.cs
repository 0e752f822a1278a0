using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// A body that is captive along one direction slides if a screw drives it, or if it is a short part on a long rail,
/// unless a screw is meant to hold it there.
/// </summary>
internal static class FormGuides
{
    /// <summary>What carries nothing, and has under this share of the volume of the rail's body, is a clip or a T-slot nut.</summary>
    private const double LargestClip = 0.1;

    public static MeantJoint? Of(Reasoning reasoning, BodyPair pair)
    {
        bool isOnAxle = pair.Mates.Exists(mate => mate.Kind == MateKind.EmptyStack || (mate.Kind == MateKind.Fit && !IsKeyed(reasoning, pair)));
        if (pair.Interfaces.Count == 0 || !pair.HasOneAxleAtMost || isOnAxle)
            return null;
        var main = pair.Interfaces.MaxBy(item => ((float)(item.Area ?? 0), (float)(item.First.Part.Volume + item.Second.Part.Volume)))!;
        var profile = Rails.ProfileDirection(reasoning, main.First) ?? Rails.ProfileDirection(reasoning, main.Second);
        var captive = CaptiveAlong(pair, pair.Interfaces);
        if ((captive ?? profile) is not { } direction || Stops.AgainstSlide(pair, direction) == Blocked.BothWays
            || pair.Axles.Exists(axle => !axle.Axis.Direction.IsParallelTo(direction)))
            return null;
        string? evidence = captive is not null && IsScrewDriven(pair, direction) ? "One is captive on the other, and a rod runs through both along that way."
            : RailEvidence(reasoning, pair, main, direction, profile?.IsParallelTo(direction) == true);
        return evidence is null ? null : new(JointType.Prismatic, Weight.Sure, main.First, main.Second, new(main.Location, direction), 0, [evidence]);
    }

    private static string? RailEvidence(Reasoning reasoning, BodyPair pair, ComponentInterface main, Vector3D direction, bool isProfile)
    {
        var side = pair.Interfaces.Select(pair.Push).FirstOrDefault(push => push?.IsSquareTo(direction) == true);
        var frame = side is { } normal ? Transform.Frame(main.Location, direction, normal) : Transform.Frame(main.Location, direction);
        var (rail, slider, railBox, sliderBox) = (main.First, main.Second, Extent.Of(main.First, frame), Extent.Of(main.Second, frame));
        if (railBox.Along.Length < sliderBox.Along.Length)
            (rail, slider, railBox, sliderBox) = (slider, rail, sliderBox, railBox);
        // A tab that is pushed home in its slot has a face across the way.
        bool hasEndFace = reasoning.Graph.InterfacesBetween(rail, slider)
            .Any(item => !reasoning.IsWideGap(item) && item.Shape != InterfaceShape.General && Stops.AgainstSlide(item.Push(rail), direction) != 0);
        if (hasEndFace || !Rails.HaveProportions(railBox, sliderBox) || !Rails.IsEven(rail, direction) || Rails.HasScrewOnto(reasoning, slider, railBox, frame))
            return null;
        if (isProfile && Rails.Straddles(sliderBox, railBox))
            return "One has the form of a profile rail, and the other is its carriage.";
        var rider = pair.BodyOf(slider);
        bool isClip = rider.Pairs.Count == 1 && rider.Volume < LargestClip * pair.Across(rider).Volume;
        bool isCaptive = CaptiveAlong(pair, pair.Interfaces.Where(item => item.First == rail || item.Second == rail))?.IsParallelTo(direction) == true;
        bool isSunk = pair.Interfaces.Exists(item => item.Depth > MeantJoint.SloppyOffset);
        return isCaptive && !isClip && !isSunk ? "One is captive on the other, which is a rail with room to travel." : null;
    }

    /// <summary>Whether a third body has a long shank in a bore of each, as the screw of a vice has.</summary>
    private static bool IsScrewDriven(BodyPair pair, Vector3D direction)
    {
        IEnumerable<Mate> RodsThrough(RigidBody body) => body.Pairs.Where(other => other != pair).SelectMany(other => other.Mates.Where(mate =>
            mate.Kind == MateKind.Fit && other.BodyOf(mate.Second.Component) == body && mate.Axis.Direction.IsParallelTo(direction)));
        var (fewer, more) = pair.First.Pairs.Count < pair.Second.Pairs.Count ? (pair.First, pair.Second) : (pair.Second, pair.First);
        return RodsThrough(fewer).Any(one => RodsThrough(more).Any(other => one.First.Line == other.First.Line
            && one.First.Component == other.First.Component && (one.IsOnSlenderShank || other.IsOnSlenderShank)));
    }

    /// <summary>A hub can slide on its key. But where the shaft also turns in something, the hub is there to be driven, and stays put.</summary>
    private static bool IsKeyed(Reasoning reasoning, BodyPair pair) =>
        pair.Interfaces.Exists(item => reasoning.Has(item.First, Trait.KeysHub) || reasoning.Has(item.Second, Trait.KeysHub))
        && pair.First.Pairs.Count == 1 && pair.Second.Pairs.Count == 1;

    /// <summary>The one direction that some faces leave free, if they enclose it.</summary>
    private static Vector3D? CaptiveAlong(BodyPair pair, IEnumerable<ComponentInterface> interfaces)
    {
        // The sines of the least angles between two faces that fix a direction, and between two that enclose it.
        const double Crossing = 0.3, Turning = 0.1;
        if (pair.Mates.Find(mate => mate.Kind == MateKind.Fit) is { } bore)
            return bore.Axis.Direction;
        var pushes = Supports.Pushes(pair, interfaces);
        var crossings = pushes.SelectMany((one, place) => pushes.Take(place).Select(other => one.Cross(other)));
        foreach (var direction in crossings.Where(cross => cross.Length > Crossing).Select(cross => cross.Normalized()))
        {
            var sides = pushes.FindAll(push => push.IsSquareTo(direction));
            // They enclose it where each has another on its left, less than half a turn away. One more may be a stop.
            if (sides.TrueForAll(side => sides.Exists(other => side.Cross(other).Dot(direction) > Turning)) && pushes.Count - sides.Count < 2)
                return direction;
        }
        return null;
    }
}
