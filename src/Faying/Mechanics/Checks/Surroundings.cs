using Faying.Assemblies;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>
/// Finds the components and the holes near a place. It goes by geometry, since a faulty joint lacks the interfaces of a sound one.
/// </summary>
internal sealed class Surroundings(Mechanism mechanism)
{
    private readonly Reasoning reasoning = mechanism.Facts;
    private readonly Lazy<BoxTree> components = new(() => new([.. mechanism.Facts.Components.Select(item => item.Bounds())]));

    /// <summary>A part's holes and the ends of its slots, in its own frame.</summary>
    public Round[] HolesOf(Part part) => mechanism.RoundIndex.HolesOf(part);

    /// <summary>The solids whose boxes overlap a box, in the order of their ids.</summary>
    public IEnumerable<Component> Near(Box box)
    {
        List<int> ids = [];
        components.Value.Query(box, ids);
        ids.Sort();
        return ids.Select(id => reasoning.Components[id]).Where(component => component.Part.IsSolid);
    }

    /// <summary>At least those holes of a part that come near a box in its frame.</summary>
    public List<Round> HolesIn(Part part, in Box box) => mechanism.RoundIndex.In(part, box).FindAll(round => round.IsHole);

    /// <summary>A component's holes that run the same way as a cylinder and cut into it, in the assembly's frame.</summary>
    public IEnumerable<Round> HolesAlong(Component component, Round cylinder)
    {
        var local = cylinder.Transformed(component.Placement.Inverse());
        foreach (var hole in HolesIn(component.Part, local.Bounds))
        {
            if (hole.Axis.Direction.IsParallelTo(local.Axis.Direction) && local.Reaches(hole, 0)
                && local.OffsetOf(hole) < local.Radius + hole.Radius)
                yield return hole.Transformed(component.Placement);
        }
    }

    /// <summary>
    /// Whether a screw, a pin or anything else lies in a component's hole, or covers it as a head with no shank does.
    /// An insert or a spacer leaves the hole open.
    /// </summary>
    public bool IsFilled(Component owner, Round hole)
    {
        foreach (var other in Near(hole.AxisBounds(hole.Radius).Grown(hole.Radius)))
        {
            if (other != owner && Fills(other, hole))
                return true;
        }
        return false;
    }

    private bool Fills(Component other, Round hole)
    {
        if (mechanism.RoleOf(other)?.Designation.Family() is Family.Nut or Family.Washer)
            return false;
        if (reasoning.Has(other, Trait.BareHead))
            return hole.Axis.DistanceTo(other.Centroid) < hole.Radius;
        // A hollow rivet has no material on the axis, and nor may a screw that is off it.
        if (reasoning.FormOf(other) is { } form && form.Shank < hole.Diameter)
        {
            var body = new Round(form.AxisOn(other), form.Length, form.Shank, IsHole: false, Cover: 1);
            if (body.Axis.Direction.IsParallelTo(hole.Axis.Direction) && hole.OffsetOf(body) < hole.Radius + body.Radius)
                return hole.OverlapWith(body).Length > reasoning.Graph.Tolerance;
        }
        double depth = Math.Min(hole.Radius, hole.Length) / 2;
        return other.Holds(hole.Axis.At(depth)) || other.Holds(hole.Axis.At(hole.Length - depth));
    }
}
