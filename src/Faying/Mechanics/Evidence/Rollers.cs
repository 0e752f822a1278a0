using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>The rim of a wheel holds nothing: it rolls. Three wheels of one body that run along one rail make that body a trolley.</summary>
internal static class Rollers
{
    /// <summary>A wheel or a gear has few neighbours. The limit spares a look at all those of a frame.</summary>
    public const int MostNeighbours = 64;

    /// <summary>The rim begins at this share of a wheel's radius, which takes in a V-groove, and the centre of a belt's half turn.</summary>
    private const double Rim = 0.55;

    private const int FewestWheels = 3;

    /// <summary>Whether one body of a pair is a turning wheel that meets the other only with its rim.</summary>
    public static bool Rolls(BodyPair pair) => PivotOfWheel(pair, pair.First) is not null || PivotOfWheel(pair, pair.Second) is not null;

    /// <summary>Whether a body is round about an axis, and touches a third body along a line of its rim.</summary>
    public static bool HasRollingRim(BodyPair pivot, RigidBody wheel, Axis axis) =>
        wheel.Pairs.Count <= MostNeighbours && wheel.RadiusAbout(axis) is { } radius && wheel.Pairs.Exists(pair => pair != pivot && pair.Interfaces.Count > 0
            && pair.Interfaces.TrueForAll(item => item is { Kind: InterfaceKind.Contact, Shape: InterfaceShape.Linear } && axis.DistanceTo(item.Location) > Rim * radius));

    public static void Propose(Bodies bodies)
    {
        List<(RigidBody Trolley, RigidBody Rail, MeantJoint Pivot, ComponentInterface Contact)> runs = [];
        foreach (var pair in bodies.Pairs)
        {
            foreach (var wheel in (ReadOnlySpan<RigidBody>)[pair.First, pair.Second])
            {
                if (PivotOfWheel(pair, wheel) is { } pivot)
                    runs.Add((pivot.Pair!.Across(wheel), pair.Across(wheel), pivot, pair.Interfaces[0]));
            }
        }
        foreach (var wheels in runs.GroupBy(run => (run.Trolley, run.Rail)).Where(wheels => wheels.Count() >= FewestWheels))
        {
            Vector3D[] tangents = [.. wheels.Select(run => run.Pivot.Axis.Direction.Cross(run.Contact.Location - run.Pivot.Axis.Origin).Normalized())];
            var (trolley, rail) = (wheels.Key.Trolley.Largest, wheels.Key.Rail.Largest);
            if (Array.TrueForAll(tangents, tangent => tangent.IsParallelTo(tangents[0])) && bodies.PairOf(trolley, rail).Joint is null)
                bodies.Put(new(JointType.Prismatic, Weight.Sure, rail, trolley, new(wheels.First().Contact.Location, tangents[0]), 0, ["The wheels of one run along the other."]));
        }
    }

    /// <summary>A tread or a weight on a wheel is smaller than the wheel. What it rolls on is larger, or is a wheel itself.</summary>
    private static MeantJoint? PivotOfWheel(BodyPair pair, RigidBody wheel)
    {
        if (pair.Interfaces.Count == 0 || pair.Joint is not null || wheel.Pairs.Count > MostNeighbours
            || wheel.Joints.Where(joint => joint.Type == JointType.Revolute).MaxBy(joint => (joint.Weight, joint.Pair!.Across(wheel).Volume)) is not { } pivot
            || (pivot.Weight < Weight.Likely && !pivot.KeepsWheel) || wheel.RadiusAbout(pivot.Axis) is not { } radius || radius < 1.5 * pivot.Radius)
            return null;
        var other = pair.Across(wheel);
        bool isOnRim = pair.Interfaces.TrueForAll(item => item.Shape != InterfaceShape.Planar && pivot.Axis.DistanceTo(item.Location) > Rim * radius);
        return isOnRim && (other.Largest.Part.Bounds.Diagonal > 4 * radius || other.Joints.Count > 0) ? pivot : null;
    }
}
