using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>A short part that is captive on a long one of even section slides along it, unless a screw is meant to hold it there.</summary>
internal static class FormGuides
{
    /// <summary>A rail's least length, over its width and over the length of its slider.</summary>
    private const double ShortestRail = 2.5, LeastTravel = 1.5;

    /// <summary>A slider's least length, over the width of what it slides on. A shorter one would jam, and is a plate that a bar passes through.</summary>
    private const double ShortestSlider = 0.8;

    /// <summary>A profile rail has a row of holes, and its carriage is between these many of its widths long.</summary>
    private const int FewestRailHoles = 3;

    /// <inheritdoc cref="FewestRailHoles"/>
    private const double ShortestCarriage = 1.5, LongestCarriage = 6;

    public static MeantJoint? Of(Reasoning reasoning, BodyPair pair)
    {
        if (pair.Interfaces.Count == 0 || !pair.HasOneAxleAtMost || pair.Mates.Exists(mate => mate.IsStack || (mate.Kind == MateKind.Fit && !IsKeyed(reasoning, pair))))
            return null;
        var main = pair.Interfaces.MaxBy(item => item.Area ?? 0)!;
        var captive = CaptiveAlong(pair);
        var (rail, slider) = main.First.Part.Bounds.Diagonal > main.Second.Part.Bounds.Diagonal ? (main.First, main.Second) : (main.Second, main.First);
        if ((captive ?? ProfileRail(reasoning, rail)) is not { } direction || Stops.AgainstSlide(pair, direction) == Blocked.BothWays)
            return null;
        var side = pair.Interfaces.Select(pair.Push).FirstOrDefault(push => push?.IsSquareTo(direction) == true);
        var frame = side is { } normal ? Transform.Frame(main.Location, direction, normal) : Transform.Frame(main.Location, direction);
        var (railBox, sliderBox) = (Extent.Of(rail, frame), Extent.Of(slider, frame));
        if (railBox.Along.Length < sliderBox.Along.Length)
            (rail, slider, railBox, sliderBox) = (slider, rail, sliderBox, railBox);
        bool hasEndFace = reasoning.Graph.InterfacesBetween(rail, slider).Any(item => item.Shape != InterfaceShape.General && Stops.AgainstSlide(item.Push(rail), direction) != 0);
        if (hasEndFace || !HasProportions(railBox, sliderBox) || (captive is null && !Straddles(sliderBox, railBox)) || HasScrewOnto(reasoning, slider, railBox, frame))
            return null;
        string evidence = captive is null ? "One has the form of a profile rail, and the other is its carriage." : "One is captive on the other, which is a rail with room to travel.";
        return new(JointType.Prismatic, Weight.Sure, rail, slider, new(main.Location, direction), 0, [evidence]);
    }

    /// <summary>A hub can slide on its key. But where the shaft also turns in something, the hub is there to be driven, and stays put.</summary>
    private static bool IsKeyed(Reasoning reasoning, BodyPair pair) =>
        pair.Interfaces.Exists(item => reasoning.Has(item.First, Trait.KeysHub) || reasoning.Has(item.Second, Trait.KeysHub))
        && pair.First.Pairs.Count == 1 && pair.Second.Pairs.Count == 1;

    /// <summary>The one direction that the faces leave free, if they enclose it.</summary>
    private static Vector3D? CaptiveAlong(BodyPair pair)
    {
        if (pair.Mates.Find(mate => mate.Kind == MateKind.Fit) is { } bore)
            return bore.Axis.Direction;
        var pushes = Supports.Pushes(pair, pair.Interfaces);
        foreach (var direction in pushes.SelectMany((one, place) => pushes.Take(place).Select(other => one.Cross(other))).Where(cross => cross.Length > 0.3))
        {
            var unit = direction.Normalized();
            var sides = pushes.FindAll(push => push.IsSquareTo(unit));
            // They enclose it where each has another on its left, less than half a turn away.
            if (sides.TrueForAll(side => sides.Exists(other => side.Cross(other).Dot(unit) > 0.1)) && pushes.Count - sides.Count < 2)
                return unit;
        }
        return null;
    }

    /// <summary>The direction of a straight row of like holes, where those are all that a part has across it.</summary>
    private static Vector3D? ProfileRail(Reasoning reasoning, Component rail)
    {
        Round[] holes = [.. reasoning.Rounds.LinesOf(rail.Part).Where(line => line.Count(round => round is { IsHole: true, IsWhole: true }) == 2).Select(line => line[0])];
        if (holes.Length < FewestRailHoles)
            return null;
        var row = new Axis(holes[0].Middle, (holes[^1].Middle - holes[0].Middle).Across(holes[0].Axis.Direction).Normalized());
        bool IsInRow(Round hole) => hole.Axis.Direction.IsParallelTo(holes[0].Axis.Direction)
            && (hole.Middle - row.Origin).Across(row.Direction).Across(hole.Axis.Direction).Length < MeantJoint.SloppyOffset;
        return Array.TrueForAll(holes, IsInRow) && row.Direction != default ? rail.Placement.ApplyToDirection(row.Direction) : null;
    }

    private static bool HasProportions(Extent rail, Extent slider) =>
        rail.Along.Length >= ShortestRail * rail.Width && rail.Along.Length >= LeastTravel * slider.Along.Length
        && slider.Along.Length >= ShortestSlider * Math.Min(rail.Width, slider.Width);

    /// <summary>Whether a block reaches down both sides of a rail.</summary>
    private static bool Straddles(Extent block, Extent rail)
    {
        static bool Flanks(Interval outer, Interval inner, Interval outerHeight, Interval innerHeight) =>
            outer.Min < inner.Min && outer.Max > inner.Max && outerHeight.Intersection(innerHeight).Length > 0.25 * innerHeight.Length;
        return block.Along.Length / rail.Width is > ShortestCarriage and < LongestCarriage
            && (Flanks(block.X, rail.X, block.Y, rail.Y) || Flanks(block.Y, rail.Y, block.X, rail.X));
    }

    /// <summary>Whether a hole in the slider opens onto the rail, as for a set screw or a screw into a T-slot.</summary>
    private static bool HasScrewOnto(Reasoning reasoning, Component slider, Extent rail, Transform frame)
    {
        bool IsAtRail(Vector3D point) => frame.ToLocal(point) is var local
            && rail.X.Grown(MeantJoint.SloppyOffset + reasoning.Graph.Tolerance).Contains(local.X) && rail.Y.Grown(MeantJoint.SloppyOffset + reasoning.Graph.Tolerance).Contains(local.Y);
        return reasoning.Rounds.Of(slider).Select(hole => hole.World).Any(hole => hole is { IsHole: true, IsWhole: true }
            && hole.Axis.Direction.IsSquareTo(frame.ZAxis) && (IsAtRail(hole.Axis.Origin) || IsAtRail(hole.Axis.At(hole.Length))));
    }

    /// <summary>A component's box in the frame of a guide.</summary>
    private readonly record struct Extent(Interval X, Interval Y, Interval Along)
    {
        public double Width => Math.Max(X.Length, Y.Length);

        public static Extent Of(Component component, Transform frame) => new(component.SpanAlong(new(frame.Origin, frame.XAxis)),
            component.SpanAlong(new(frame.Origin, frame.YAxis)), component.SpanAlong(new(frame.Origin, frame.ZAxis)));
    }
}
