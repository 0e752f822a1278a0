using Faying.Assemblies;
using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Mechanics;

/// <summary>A component's box in the frame of a guide.</summary>
internal readonly record struct Extent(Interval X, Interval Y, Interval Along)
{
    public double Width => Math.Max(X.Length, Y.Length);

    public static Extent Of(Component component, Transform frame) => new(
        component.SpanAlong(new(frame.Origin, frame.XAxis)),
        component.SpanAlong(new(frame.Origin, frame.YAxis)),
        component.SpanAlong(new(frame.Origin, frame.ZAxis)));
}

/// <summary>What the forms of two parts show of a rail and its slider.</summary>
internal static class Rails
{
    /// <summary>A rail's least length, over its width and over the length of its slider.</summary>
    private const double ShortestRail = 2.5, LeastTravel = 1.5;

    /// <summary>
    /// A slider's least length, over the width of what it slides on.
    /// A shorter one would jam, and is a plate that a bar passes through.
    /// </summary>
    private const double ShortestSlider = 0.8;

    /// <summary>The share of a rail's surface that runs along it. Its ends and its holes take the rest.</summary>
    private const double LeastEvenShare = 0.78;

    /// <summary>A profile rail has a row of at least this many counterbored holes.</summary>
    private const int FewestRailHoles = 3;

    /// <summary>The length of a carriage, over the width of its profile rail.</summary>
    private const double ShortestCarriage = 1.5, LongestCarriage = 6;

    /// <summary>A carriage reaches down more than this share of its rail's height. What reaches less only lies on top.</summary>
    private const double ShallowestFlank = 0.25;

    public static bool HaveProportions(Extent rail, Extent slider) =>
        rail.Along.Length >= ShortestRail * rail.Width
        && rail.Along.Length >= LeastTravel * slider.Along.Length
        && slider.Along.Length >= ShortestSlider * Math.Min(rail.Width, slider.Width);

    /// <summary>Whether a component has much the same section all along a direction.</summary>
    public static bool IsEven(Component rail, Vector3D direction) =>
        AreaAlong(rail.Part, rail.Placement.DirectionToLocal(direction)) >= LeastEvenShare * rail.Part.Area;

    /// <summary>The direction of a profile rail, which is known by its one straight row of counterbored holes.</summary>
    public static Vector3D? ProfileDirection(Reasoning reasoning, Component rail)
    {
        static bool IsCounterbored(Round[] line) => line.Count(round => round.IsWholeHole) == 2;
        Round[] holes = [.. reasoning.Rounds.LinesOf(rail.Part).Where(IsCounterbored).Select(line => line[0])];
        if (holes.Length < FewestRailHoles)
            return null;
        var (start, drilled) = (holes[0].Middle, holes[0].Axis.Direction);
        var row = (holes[^1].Middle - start).Across(drilled).Normalized();
        bool IsInRow(Round hole) => hole.Axis.Direction.IsParallelTo(drilled)
            && (hole.Middle - start).Across(row).Across(hole.Axis.Direction).Length < MeantJoint.SloppyOffset;
        return row != default && Array.TrueForAll(holes, IsInRow) ? rail.Placement.ApplyToDirection(row) : null;
    }

    /// <summary>Whether a block has the length of a carriage, and reaches down both sides of a rail.</summary>
    public static bool Straddles(Extent block, Extent rail)
    {
        static bool IsWider(Interval outer, Interval inner) => outer.Min < inner.Min && outer.Max > inner.Max;
        static bool ReachesDown(Interval outer, Interval inner) =>
            outer.Intersection(inner).Length > ShallowestFlank * inner.Length;
        if (block.Along.Length / rail.Width is not (> ShortestCarriage and < LongestCarriage))
            return false;
        // Either axis of the frame may be the one that points up.
        return (IsWider(block.X, rail.X) && ReachesDown(block.Y, rail.Y))
            || (IsWider(block.Y, rail.Y) && ReachesDown(block.X, rail.X));
    }

    /// <summary>Whether a hole in the slider opens onto the rail, as for a set screw or a screw into a T-slot.</summary>
    public static bool HasScrewOnto(Reasoning reasoning, Component slider, Extent rail, Transform frame)
    {
        double gap = MeantJoint.SloppyOffset + reasoning.Graph.Tolerance;
        bool IsAtRail(Vector3D point)
        {
            var local = frame.ToLocal(point);
            return rail.X.Grown(gap).Contains(local.X) && rail.Y.Grown(gap).Contains(local.Y);
        }
        return reasoning.Rounds.Of(slider)
            .Select(round => round.World)
            .Where(round => round.IsWholeHole && round.Axis.Direction.IsSquareTo(frame.ZAxis))
            .Any(hole => IsAtRail(hole.Start) || IsAtRail(hole.End));
    }

    /// <summary>The area of those of a part's faces that run along a direction in its own frame.</summary>
    private static double AreaAlong(Part part, Vector3D direction)
    {
        if (part.Body is null)
        {
            var facets = Enumerable.Range(0, part.Mesh!.Triangles.Length).Select(part.Mesh.Facet);
            return facets.Where(facet => facet.Normal.IsSquareTo(direction)).Sum(facet => facet.Area);
        }
        bool RunsAlong(Surface surface) => surface switch
        {
            Plane plane => plane.Frame.ZAxis.IsSquareTo(direction),
            Cylinder cylinder => cylinder.Axis.Direction.IsParallelTo(direction),
            _ => false,
        };
        return part.Body.Faces.Where(face => RunsAlong(face.Surface)).Sum(face => face.Area);
    }
}
