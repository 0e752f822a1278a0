using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// A body that is captive along one direction slides if a screw drives it, or if it is a short part on a long rail,
/// unless a screw is meant to hold it there.
/// </summary>
internal static class FormGuides
{
    /// <summary>
    /// What carries nothing, and has under this share of the volume of the rail's body, is a clip or a T-slot nut.
    /// </summary>
    private const double LargestClip = 0.1;

    /// <summary>The sine of the least angle between two faces that fix a direction.</summary>
    private const double LeastCrossing = 0.3;

    /// <summary>The sine of the least angle from one face to the next, on the way round a direction that they enclose.</summary>
    private const double LeastTurn = 0.1;

    public static MeantJoint? Of(Reasoning reasoning, BodyPair pair)
    {
        if (pair.Interfaces.Count == 0 || !pair.HasOneAxleAtMost || IsOnAxle(reasoning, pair))
            return null;
        var main = MainInterface(pair);
        var profile = Rails.ProfileDirection(reasoning, main.First) ?? Rails.ProfileDirection(reasoning, main.Second);
        var captive = CaptiveAlong(pair, pair.Interfaces);
        if ((captive ?? profile) is not { } direction)
            return null;
        bool isPinnedAcross = pair.Axles.Exists(axle => !axle.Axis.Direction.IsParallelTo(direction));
        if (isPinnedAcross || Stops.AgainstSlide(pair, direction) == Blocked.BothWays)
            return null;
        string? evidence = captive is not null && IsScrewDriven(pair, direction)
            ? "One is captive on the other, and a rod runs through both along that way."
            : RailEvidence(reasoning, pair, main, direction, isProfile: profile?.IsParallelTo(direction) == true);
        if (evidence is null)
            return null;
        return new(JointType.Prismatic, Weight.Sure, main.First, main.Second, new(main.Location, direction), 0, [evidence]);
    }

    private static bool IsOnAxle(Reasoning reasoning, BodyPair pair) =>
        pair.Mates.Exists(mate => mate.Kind == MateKind.EmptyStack || (mate.IsFit && !IsKeyed(reasoning, pair)));

    /// <summary>
    /// The interface of greatest area, and then that of the largest parts. Single precision lets equal sizes tie.
    /// </summary>
    private static ComponentInterface MainInterface(BodyPair pair) =>
        pair.Interfaces.MaxBy(item => ((float)(item.Area ?? 0), (float)(item.First.Part.Volume + item.Second.Part.Volume)))!;

    private static string? RailEvidence(
        Reasoning reasoning, BodyPair pair, ComponentInterface main, Vector3D direction, bool isProfile)
    {
        // The boxes are tightest in a frame that is square to a side of the guide.
        var side = pair.Interfaces.Select(pair.Push).FirstOrDefault(push => push?.IsSquareTo(direction) == true);
        var frame = side is { } normal
            ? Transform.Frame(main.Location, direction, normal)
            : Transform.Frame(main.Location, direction);
        var (rail, slider) = (main.First, main.Second);
        var (railBox, sliderBox) = (Extent.Of(rail, frame), Extent.Of(slider, frame));
        if (railBox.Along.Length < sliderBox.Along.Length)
            (rail, slider, railBox, sliderBox) = (slider, rail, sliderBox, railBox);

        if (HasEndFace(reasoning, rail, slider, direction) || !Rails.HaveProportions(railBox, sliderBox))
            return null;
        if (!Rails.IsEven(rail, direction) || Rails.HasScrewOnto(reasoning, slider, railBox, frame))
            return null;
        if (isProfile && Rails.Straddles(sliderBox, railBox))
            return "One has the form of a profile rail, and the other is its carriage.";

        var rider = pair.BodyOf(slider);
        var onRail = pair.Interfaces.Where(item => item.First == rail || item.Second == rail);
        bool isCaptive = CaptiveAlong(pair, onRail)?.IsParallelTo(direction) == true;
        bool isClip = rider.Pairs.Count == 1 && rider.Volume < LargestClip * pair.Across(rider).Volume;
        bool isSunk = pair.Interfaces.Exists(item => item.Depth > MeantJoint.SloppyOffset);
        return isCaptive && !isClip && !isSunk ? "One is captive on the other, which is a rail with room to travel." : null;
    }

    /// <summary>A tab that is pushed home in its slot has a face across the way.</summary>
    private static bool HasEndFace(Reasoning reasoning, Component rail, Component slider, Vector3D direction) =>
        reasoning.Graph.InterfacesBetween(rail, slider)
            .Where(item => !reasoning.IsWideGap(item) && item.Shape != InterfaceShape.General)
            .Any(item => Stops.AgainstSlide(item.Push(rail), direction) != Blocked.None);

    /// <summary>Whether a third body has a long shank in a bore of each, as the screw of a vice has.</summary>
    private static bool IsScrewDriven(BodyPair pair, Vector3D direction)
    {
        IEnumerable<Mate> RodsThrough(RigidBody body) => body.Pairs
            .Where(other => other != pair)
            .SelectMany(other => other.Fits().Where(fit => other.BodyOf(fit.Bore.Component) == body))
            .Where(fit => fit.Axis.Direction.IsParallelTo(direction));

        // One of the two may be a frame with thousands of neighbours, so the search starts from the other.
        var fewer = pair.First.Pairs.Count < pair.Second.Pairs.Count ? pair.First : pair.Second;
        foreach (var one in RodsThrough(fewer))
        {
            foreach (var other in RodsThrough(pair.Across(fewer)))
            {
                bool isOneRod = one.Shank.Component == other.Shank.Component && one.Shank.Line == other.Shank.Line;
                if (isOneRod && (one.IsOnSlenderShank || other.IsOnSlenderShank))
                    return true;
            }
        }
        return false;
    }

    /// <summary>
    /// A hub can slide on its key. But where the shaft also turns in something, the hub is there to be driven, and stays put.
    /// </summary>
    private static bool IsKeyed(Reasoning reasoning, BodyPair pair) =>
        pair.Interfaces.Exists(item => reasoning.Has(item.First, Trait.KeysHub) || reasoning.Has(item.Second, Trait.KeysHub))
        && pair.First.Pairs.Count == 1 && pair.Second.Pairs.Count == 1;

    /// <summary>The one direction that some faces leave free, if they enclose it.</summary>
    private static Vector3D? CaptiveAlong(BodyPair pair, IEnumerable<ComponentInterface> interfaces)
    {
        if (pair.Mates.Find(mate => mate.IsFit) is { } fit)
            return fit.Axis.Direction;
        var pushes = Pushes.Of(pair, interfaces);
        for (int one = 0; one < pushes.Count; one++)
        {
            for (int other = 0; other < one; other++)
            {
                var crossing = pushes[one].Cross(pushes[other]);
                if (crossing.Length > LeastCrossing && Enclose(pushes, crossing.Normalized()))
                    return crossing.Normalized();
            }
        }
        return null;
    }

    /// <summary>
    /// Sides enclose a direction where each has another on its left, less than half a turn away. One more push may be a stop.
    /// </summary>
    private static bool Enclose(List<Vector3D> pushes, Vector3D direction)
    {
        var sides = pushes.FindAll(push => push.IsSquareTo(direction));
        bool HasNext(Vector3D side) => sides.Exists(other => side.Cross(other).Dot(direction) > LeastTurn);
        return sides.TrueForAll(HasNext) && pushes.Count - sides.Count <= 1;
    }
}
