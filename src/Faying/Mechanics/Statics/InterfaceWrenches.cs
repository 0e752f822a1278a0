using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>
/// The wrenches that interfaces can put on a member of one loop of preload, about the start of its axis. Each acts one way only,
/// so a force or a moment that may have either sign comes as two.
/// </summary>
internal readonly struct InterfaceWrenches(Reasoning reasoning, Load load)
{
    /// <summary>Moments are divided by this many radii of the shank, which is about the width of a head.</summary>
    private const double ArmRadii = 4;

    private static readonly Vector3D[] Units = [Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ];

    /// <summary>What an interface can carry with one function, as its mechanical screw says.</summary>
    public List<Screw> Of(ComponentInterface item, InterfaceFunction function, Component member)
    {
        var push = item.Push(item.Across(member));
        // A support carries a moment only by moving its force about, which it cannot do beyond its own edges.
        if (function is InterfaceFunction.PlanarSupport or InterfaceFunction.LinearSupport or InterfaceFunction.GearMesh
            && push is { } normal)
            return Pressing(item, normal);
        List<Screw> wrenches = [];
        var frame = Restraint.Of(reasoning, item, function).Frame;
        foreach ((int place, char sign) in function.Wrench().Index())
        {
            if (sign == '0')
                continue;
            var direction = sign == '+' && push is { } way ? way : frame.ApplyToDirection(Units[place % 3]);
            var wrench = place < 3 ? Force(frame.Origin, direction) : new(default, direction);
            wrenches.Add(wrench);
            // Friction keeps a thread from unwinding, so its force and its torque count as independent.
            if (sign != '+' || push is null)
                wrenches.Add(wrench * -1);
        }
        return wrenches;
    }

    /// <summary>
    /// The forces in one direction at the ends of a line of contact, or at the corners of a rectangle around any other interface.
    /// </summary>
    public List<Screw> Pressing(ComponentInterface item, Vector3D direction)
    {
        var line = item.Shape == InterfaceShape.Linear ? item.Axis?.Direction : null;
        var placement = item.First.Placement;
        var along = line ?? (Math.Abs(placement.XAxis.Dot(direction)) < 0.7 ? placement.XAxis : placement.YAxis).Across(direction)
            .Normalized();
        var across = direction.Cross(along);
        Interval length = Reach(item, along), width = line is null ? Reach(item, across) : default;
        List<Screw> wrenches = [];
        foreach (double x in (ReadOnlySpan<double>)[length.Min, length.Max])
        {
            foreach (double y in (ReadOnlySpan<double>)[width.Min, width.Max])
                wrenches.Add(Force(item.Location + along * x + across * y, direction));
        }
        return wrenches;
    }

    /// <summary>Whether a support can pass the load straight along its axis, with no moment and no cross force.</summary>
    public bool IsCentred(ComponentInterface support)
    {
        var axis = load.Axis;
        if (support.Kind != InterfaceKind.Interference && support.Push(support.First)?.IsParallelTo(axis.Direction) != true)
            return false;
        if (support is { Kind: not InterfaceKind.Interference, Shape: InterfaceShape.Cylindrical })
            return false;
        if (axis.DistanceTo(support.Location) < 0.5 * load.Radius)
            return true;
        var point = axis.At(axis.Along(support.Location));
        double reach = 0.25 * load.Radius * load.Radius;
        return support.Shape is not (InterfaceShape.Linear or InterfaceShape.Point)
            && FaceBounds(support.First, support.Local.FirstFaces).DistanceSquaredTo(support.First.Placement.ToLocal(point)) < reach
            && FaceBounds(support.Second, support.Local.SecondFaces).DistanceSquaredTo(support.Second.Placement.ToLocal(point)) < reach;
    }

    private Screw Force(Vector3D point, Vector3D direction) =>
        new(direction, (point - load.Axis.Origin).Cross(direction) / (ArmRadii * load.Radius));

    /// <summary>How far from its location an interface can extend: no further than the faces on either side.</summary>
    private static Interval Reach(ComponentInterface item, Vector3D direction)
    {
        Interval On(Component side, int[] faces)
        {
            var own = side.Placement.DirectionToLocal(direction);
            return FaceBounds(side, faces).Along(own).Shifted(-side.Placement.ToLocal(item.Location).Dot(own)).Including(0);
        }
        return On(item.First, item.Local.FirstFaces).Intersection(On(item.Second, item.Local.SecondFaces));
    }

    private static Box FaceBounds(Component side, int[] faces)
    {
        if (side.Part.Body is not { } body || faces.Length == 0)
            return side.Part.Bounds;
        var bounds = Box.Empty;
        foreach (int face in faces)
            bounds = bounds.Union(body.Faces[face].Bounds);
        return bounds;
    }
}
