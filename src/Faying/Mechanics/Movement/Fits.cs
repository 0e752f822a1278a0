using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>A tube of endless length about an axis, in the drawn position. It moves with its component.</summary>
internal readonly record struct Tube(Component Carrier, Axis Axis, double Inner, double Outer)
{
    public bool Holds(Vector3D drawn) => new Interval(Inner, Outer).Contains(Axis.DistanceTo(drawn));
}

/// <summary>
/// The places where two components are drawn by convention, so that their overlap there stops nothing: teeth in mesh, a thread,
/// and the shaft of a joint in its bore. A point lies in such a place when all of its tubes hold it.
/// </summary>
internal static class Fits
{
    /// <summary>Splines and the crests of a thread stand out from the diameter of a fit by less than this factor.</summary>
    private const double Crest = 1.15;

    /// <summary>
    /// The root of a coarse thread lies above this share of its diameter. Further in, a screw's tip can meet the bottom of its
    /// hole.
    /// </summary>
    private const double Root = 0.7;

    /// <summary>The tips of a pinion with eight teeth stand a quarter above its pitch circle.</summary>
    private const double ToothTips = 1.3;

    /// <summary>A shaft may be drawn this many millimetres off the axis of its joint, and rub on its bore.</summary>
    private const double Runout = MeantJoint.SloppyOffset;

    /// <summary>
    /// The greatest radius, in millimetres, of a flatted or splined shaft that is drawn as one solid with its motor or servo.
    /// </summary>
    private const double MotorShaft = 8;

    public static IEnumerable<Tube[]> Between(Linkage linkage, Component first, Component second)
    {
        var mechanism = linkage.Mechanism;
        foreach (var relation in linkage.Relations)
        {
            if (relation.Coupling is { } mesh
                && ((mesh.Wheel, mesh.Mate) == (first, second) || (mesh.Wheel, mesh.Mate) == (second, first)))
                yield return [.. Teeth(linkage, mesh, mesh.Wheel, relation.Terms[0]),
                    .. Teeth(linkage, mesh, mesh.Mate, relation.Terms[^1])];
        }
        if (mechanism.Tree.Between(mechanism.ClassOf(first), mechanism.ClassOf(second)) is not (>= 0 and var place))
            yield break;
        var joint = mechanism.Joints[place];
        foreach (var item in mechanism.Graph.InterfacesBetween(first, second))
        {
            if (joint.Type != JointType.Prismatic && RadiiAbout(joint, item) is var (inner, outer))
                yield return [new(first, joint.Axis, inner, outer)];
        }
    }

    /// <summary>Whether an overlap is one that a tube accounts for, or that no slide or turn about its axis can deepen.</summary>
    public static bool IsConventional(Mechanism mechanism, ComponentInterface item) =>
        item.Shape == InterfaceShape.Cylindrical
            || mechanism.FunctionOf(item) is InterfaceFunction.GearMesh or InterfaceFunction.Thread;

    /// <summary>A rack has no axis, so the tube of its pinion alone bounds the mesh.</summary>
    private static Tube[] Teeth(Linkage linkage, Coupling mesh, Component wheel, FreedomTerm term)
    {
        var freedom = linkage.Freedoms[term.Freedom];
        return freedom.Slides ? [] : [new(wheel, freedom.Axis, 0, ToothTips * freedom.Axis.DistanceTo(mesh.Tangent.Origin))];
    }

    /// <summary>
    /// The distances from a joint's axis between which an interface is a fit or a thread, or null if it is neither.
    /// </summary>
    private static Interval? RadiiAbout(Joint joint, ComponentInterface item)
    {
        // A pivot that is assumed turns in spite of the flat, key or splines on its shaft.
        bool ignoresShape = joint is { Type: JointType.Revolute, Assumed: true };
        if (item is { Shape: InterfaceShape.Cylindrical, Axis: { } axis, Radius: { } inner } && joint.Axis.Carries(axis, inner))
        {
            double outer = item.OuterRadius ?? inner;
            if (joint.Type == JointType.Helical || item.Kind == InterfaceKind.Interference)
                return new(joint.Type == JointType.Revolute ? 0 : Root * outer, Crest * outer);
            // A wide bore may be a chamber with a vane in it, so only its wall is spared.
            return ignoresShape && outer <= MotorShaft
                ? new(0, Crest * outer) : new Interval(inner, outer).Grown(Math.Min(Runout, (Crest - 1) * inner));
        }
        if (item.Normal?.IsParallelTo(joint.Axis.Direction) == true || !(ignoresShape || joint.Type == JointType.Helical))
            return null;
        double Reach(Component component, int[] faces) =>
            Guide.Corners(component, faces).Select(joint.Axis.DistanceTo).DefaultIfEmpty().Max();
        double reach = Math.Min(Reach(item.First, item.Local.FirstFaces), Reach(item.Second, item.Local.SecondFaces));
        if (ignoresShape)
            return reach <= MotorShaft ? new(0, Crest * reach) : null;
        return joint.Interfaces.Contains(item) ? new(Root * reach, Crest * reach) : null;
    }
}
