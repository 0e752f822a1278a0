using Faying.Assemblies;
using Faying.Breps;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Meshes;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>Interfaces as one of their two components sees them, and the loose tests of alignment that mock-ups need.</summary>
internal static class InterfaceGeometry
{
    /// <summary>The cosine of 3 degrees. Foucault and Léon (2010) allow a head's seat "a couple of degrees".</summary>
    private const double Aligned = 0.9986;

    public static Component Across(this ComponentInterface item, Component from) => item.First == from ? item.Second : item.First;

    /// <summary>The shaft, plug or ball of a round interface.</summary>
    public static Component Inner(this ComponentInterface item) => item.Local.FirstIsInner ? item.First : item.Second;

    /// <summary>The radius of the shaft at a cylindrical interface.</summary>
    public static double ShaftRadius(this ComponentInterface item) =>
        (item.Kind == InterfaceKind.Interference ? item.OuterRadius ?? item.Radius : item.Radius) ?? 0;

    /// <summary>How far the two reach into each other at an interference.</summary>
    public static double? Penetration(this ComponentInterface item) => item.Local.Penetration ?? item.Depth;

    /// <summary>Whether a shaft lies in a bore here, for at least a share of a turn.</summary>
    public static bool IsBore(this ComponentInterface item, double leastWrap) => item.Shape == InterfaceShape.Cylindrical && item.Local.Wrap >= leastWrap;

    /// <summary>Whether a free-form face of an exact solid takes part in an interface.</summary>
    public static bool LiesOnFreeform(this ComponentInterface item)
    {
        static bool HasFreeform(Component component, int[] faces) =>
            component.Part.Body is { } body && Array.Exists(faces, face => body.Faces[face].Surface is FreeformSurface);
        return HasFreeform(item.First, item.Local.FirstFaces) || HasFreeform(item.Second, item.Local.SecondFaces);
    }

    /// <summary>The direction in which one component can push the other here, or null if there is no single one.</summary>
    public static Vector3D? Push(this ComponentInterface item, Component from)
    {
        var local = item.Local;
        var intoSecond = local switch
        {
            { Normal: { } normal } => normal,
            { Shape: InterfaceShape.Conical, Axis: { } axis } => axis.Direction * (local.FirstIsInner ? -1 : 1),
            { Shape: InterfaceShape.Spherical, Wrap: <= 0.501, Axis: { } axis } => axis.Direction * (local.FirstIsInner ? 1 : -1),
            { Shape: InterfaceShape.Cylindrical, Wrap: <= 0.501, Axis: { } axis } =>
                (local.Location - axis.Origin).Across(axis.Direction).Normalized() * (local.FirstIsInner ? 1 : -1),
            _ => default,
        };
        return intoSecond == default ? null : item.First.Placement.ApplyToDirection(item.First == from ? intoSecond : -intoSecond);
    }

    public static bool IsParallelTo(this Vector3D first, Vector3D second) => Math.Abs(first.Dot(second)) >= Aligned;
    public static bool IsSquareTo(this Vector3D first, Vector3D second) => Math.Abs(first.Dot(second)) <= 0.053;

    /// <summary>Whether another axis runs the same way, with its origin no further from this one than a quarter of a radius.</summary>
    public static bool Carries(this Axis axis, Axis other, double radius) =>
        axis.Direction.IsParallelTo(other.Direction) && axis.DistanceTo(other.Origin) <= 0.25 * radius;

    public static Box Bounds(this Component component) => component.Part.Bounds.Transformed(component.Placement);

    /// <summary>The stretch of a direction that the boxes of some components cover.</summary>
    public static Interval BoundsAlong(this IEnumerable<Component> components, Vector3D direction) =>
        components.Aggregate(Interval.Empty, (all, component) => all.Union(component.Bounds().Along(direction)));

    /// <summary>The one of greatest volume, which stands for them all.</summary>
    public static Component Largest(this IEnumerable<Component> components) => components.MaxBy(component => component.Part.Volume)!;

    /// <summary>The stretch of an axis that a component covers.</summary>
    public static Interval SpanAlong(this Component component, Axis axis) =>
        component.Part.SpanAlong(axis.Transformed(component.Placement.Inverse()));

    /// <summary>The stretch of an axis in its own frame that a part covers.</summary>
    public static Interval SpanAlong(this Part part, Axis axis) => part.Along(axis.Direction).Shifted(-axis.Origin.Dot(axis.Direction));

    /// <summary>The same line the other way, from some distance along it.</summary>
    public static Axis BackFrom(this Axis axis, double distance) => new(axis.At(distance), -axis.Direction);

    /// <summary>Whether a point lies in a component's material.</summary>
    public static bool Holds(this Component component, Vector3D point) => component.Part.Holds(component.Placement.ToLocal(point));

    /// <summary>The same, in a part's own frame.</summary>
    public static bool Holds(this Part part, Vector3D point) =>
        part.Bounds.Contains(point) && (part.Body is { } body ? body.SignedDistance(point) < 0 : part.Mesh!.Contains(point));
}
