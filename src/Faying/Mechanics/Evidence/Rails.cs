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

    /// <summary>A slider's least length, over the width of what it slides on. A shorter one would jam, and is a plate that a bar passes through.</summary>
    private const double ShortestSlider = 0.8;

    /// <summary>The share of a rail's surface that runs along it. Its ends and its holes take the rest.</summary>
    private const double LeastEvenShare = 0.78;

    /// <summary>A profile rail has a row of at least this many counterbored holes.</summary>
    private const int FewestRailHoles = 3;

    /// <summary>The length of a carriage, over the width of its profile rail.</summary>
    private const double ShortestCarriage = 1.5, LongestCarriage = 6;

    public static bool HaveProportions(Extent rail, Extent slider) =>
        rail.Along.Length >= ShortestRail * rail.Width
        && rail.Along.Length >= LeastTravel * slider.Along.Length
        && slider.Along.Length >= ShortestSlider * Math.Min(rail.Width, slider.Width);

    /// <summary>Whether a component has much the same section all along a direction.</summary>
    public static bool IsEven(Component rail, Vector3D direction)
    {
        var (part, along) = (rail.Part, rail.Placement.DirectionToLocal(direction));
        double even = part.Body is { } body
            ? body.Faces.Where(face => face.Surface switch
            {
                Plane plane => plane.Frame.ZAxis.IsSquareTo(along),
                Cylinder cylinder => cylinder.Axis.Direction.IsParallelTo(along),
                _ => false,
            }).Sum(face => face.Area)
            : Enumerable.Range(0, part.Mesh!.Triangles.Length).Select(part.Mesh.Facet).Where(facet => facet.Normal.IsSquareTo(along)).Sum(facet => facet.Area);
        return even >= LeastEvenShare * part.Area;
    }

    /// <summary>The direction of a profile rail, which is known by its one straight row of counterbored holes.</summary>
    public static Vector3D? ProfileDirection(Reasoning reasoning, Component rail)
    {
        Round[] holes = [.. reasoning.Rounds.LinesOf(rail.Part)
            .Where(line => line.Count(round => round is { IsHole: true, IsWhole: true }) == 2).Select(line => line[0])];
        if (holes.Length < FewestRailHoles)
            return null;
        var row = new Axis(holes[0].Middle, (holes[^1].Middle - holes[0].Middle).Across(holes[0].Axis.Direction).Normalized());
        bool IsInRow(Round hole) => hole.Axis.Direction.IsParallelTo(holes[0].Axis.Direction)
            && (hole.Middle - row.Origin).Across(row.Direction).Across(hole.Axis.Direction).Length < MeantJoint.SloppyOffset;
        return Array.TrueForAll(holes, IsInRow) && row.Direction != default ? rail.Placement.ApplyToDirection(row.Direction) : null;
    }

    /// <summary>Whether a block has the length of a carriage, and reaches down both sides of a rail.</summary>
    public static bool Straddles(Extent block, Extent rail)
    {
        static bool Flanks(Interval outer, Interval inner, Interval outerHeight, Interval innerHeight) =>
            outer.Min < inner.Min && outer.Max > inner.Max && outerHeight.Intersection(innerHeight).Length > 0.25 * innerHeight.Length;
        return block.Along.Length / rail.Width is > ShortestCarriage and < LongestCarriage
            && (Flanks(block.X, rail.X, block.Y, rail.Y) || Flanks(block.Y, rail.Y, block.X, rail.X));
    }

    /// <summary>Whether a hole in the slider opens onto the rail, as for a set screw or a screw into a T-slot.</summary>
    public static bool HasScrewOnto(Reasoning reasoning, Component slider, Extent rail, Transform frame)
    {
        double gap = MeantJoint.SloppyOffset + reasoning.Graph.Tolerance;
        bool IsAtRail(Vector3D local) => rail.X.Grown(gap).Contains(local.X) && rail.Y.Grown(gap).Contains(local.Y);
        return reasoning.Rounds.Of(slider).Select(hole => hole.World).Any(hole =>
            hole is { IsHole: true, IsWhole: true } && hole.Axis.Direction.IsSquareTo(frame.ZAxis)
            && (IsAtRail(frame.ToLocal(hole.Axis.Origin)) || IsAtRail(frame.ToLocal(hole.Axis.At(hole.Length)))));
    }
}
