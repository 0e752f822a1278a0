using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// Says which overlaps and gaps a drawing convention accounts for. The reasoning is lenient, since a nut that is drawn beside its
/// bolt's axis still holds that bolt. A review is not: such a nut is out of place, and so is a gear whose tips cut its mate's roots.
/// </summary>
internal sealed class DrawnByConvention(Mechanism mechanism)
{
    /// <summary>A wheel is probed at so many angles, over a stretch of its rim that holds a few teeth of any wheel.</summary>
    private const int RimProbes = 24;

    /// <summary>That stretch, in radians.</summary>
    private const double RimStretch = 0.9;

    /// <summary>Pairs that are placed alike share their interfaces, and so the answer.</summary>
    private readonly Dictionary<PairInterface, bool> misplaced = new(ReferenceEqualityComparer.Instance);

    private readonly double grazeDepth = mechanism.Conventions.GrazeDepth;

    public bool Explains(ComponentInterface item)
    {
        if (item.Kind != InterfaceKind.Interference)
            return mechanism.FunctionOf(item) == InterfaceFunction.GearMesh;
        if (mechanism.Facts.Functions[item].IsEmpty)
            return false;
        if (item.Shape != InterfaceShape.General || item.Local.Outline is null || item.Penetration() <= grazeDepth)
            return true;
        if (!misplaced.TryGetValue(item.Local, out bool isMisplaced))
            misplaced[item.Local] = isMisplaced = IsMisplaced(item, item.First) || IsMisplaced(item, item.Second);
        return !isMisplaced;
    }

    private bool IsMisplaced(ComponentInterface item, Component component) => mechanism.FunctionOf(item) switch
    {
        InterfaceFunction.Thread => IsOffAxis(new([item]), component, item.Across(component)),
        InterfaceFunction.GearMesh => CutsRoots(new([item]), component),
        _ => false,
    };

    private bool IsOffAxis(Overlap overlap, Component screw, Component host)
    {
        if (mechanism.Facts.FormOf(screw) is not { HasShank: true } form)
            return false;
        var axis = form.AxisOn(screw);
        var middle = axis.At(axis.Along(overlap.Centre));
        var holes = mechanism.RoundIndex.Near(host, overlap.Bounds).FindAll(hole => hole.IsWholeHole && Centring.Suits(hole, axis, form.Shank));
        return holes.Count > 0 && holes.Min(hole => hole.Axis.DistanceTo(middle)) > Math.Max(grazeDepth, Centring.Slack(form.Shank));
    }

    /// <summary>Teeth that are out of phase overlap between the roots and the tips. Below the roots, a wheel is solid all round.</summary>
    private bool CutsRoots(Overlap overlap, Component wheel)
    {
        if ((mechanism.Facts.FormOf(wheel)?.Axis ?? Teeth.Hub(wheel.Part))?.Transformed(wheel.Placement) is not { } axis)
            return false;
        double radius = overlap.RadiiAbout(axis).Min + grazeDepth;
        var frame = Transform.Frame(axis.At(axis.Along(overlap.Centre)), axis.Direction, overlap.Centre - axis.Origin);
        return Enumerable.Range(0, RimProbes)
            .Select(step => Math.SinCos(RimStretch * ((step + 0.5) / RimProbes - 0.5)))
            .All(turn => wheel.Holds(frame.Apply(new(radius * turn.Cos, radius * turn.Sin, 0))));
    }
}
