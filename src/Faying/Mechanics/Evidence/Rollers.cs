using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// The rim of a wheel holds nothing: it rolls. Three wheels of one body that run along one rail make that body a trolley.
/// </summary>
internal static class Rollers
{
    /// <summary>A wheel or a gear has few neighbours. The limit spares a look at all those of a frame.</summary>
    public const int MostNeighbours = 64;

    /// <summary>
    /// The rim begins at this share of a wheel's radius, which takes in a V-groove, and the centre of a belt's half turn.
    /// </summary>
    private const double Rim = 0.55;

    /// <summary>A body on fewer wheels could tip off its rail.</summary>
    private const int FewestWheels = 3;

    /// <summary>A wheel's least radius, over that of its axle. What is narrower is a pin or a sleeve.</summary>
    private const double NarrowestWheel = 1.5;

    /// <summary>What a wheel rolls on is more than this many of its radii across. A tread on the wheel itself is less.</summary>
    private const double SmallestTrack = 4;

    /// <summary>Whether one body of a pair is a turning wheel that meets the other only with its rim.</summary>
    public static bool Rolls(BodyPair pair) =>
        PivotOfWheel(pair, pair.First) is not null || PivotOfWheel(pair, pair.Second) is not null;

    /// <summary>Whether a body is round about an axis, and touches a third body along a line of its rim.</summary>
    public static bool HasRollingRim(BodyPair pivot, RigidBody wheel, Axis axis)
    {
        if (wheel.Pairs.Count > MostNeighbours || wheel.RadiusAbout(axis) is not { } radius)
            return false;
        bool IsLineOnRim(ComponentInterface item) =>
            item is { Kind: InterfaceKind.Contact, Shape: InterfaceShape.Linear } && IsOnRim(item, axis, radius);
        return wheel.Pairs.Exists(pair => pair != pivot && pair.Interfaces.Count > 0 && pair.Interfaces.TrueForAll(IsLineOnRim));
    }

    /// <summary>Gives each trolley a slide along its rail.</summary>
    public static void Propose(Bodies bodies)
    {
        const string Evidence = "The wheels of one run along the other.";
        foreach (var group in Runs(bodies).GroupBy(run => (run.Trolley, run.Rail)))
        {
            Axis[] tangents = [.. group.Select(run => run.Tangent)];
            if (tangents.Length < FewestWheels || !tangents.All(tangent => tangent.Direction.IsParallelTo(tangents[0].Direction)))
                continue;
            var (trolley, rail) = (group.Key.Trolley.Largest, group.Key.Rail.Largest);
            if (bodies.PairOf(trolley, rail).Joint is null)
                bodies.Put(new(JointType.Prismatic, Weight.Sure, rail, trolley, tangents[0], 0, [Evidence]));
        }
    }

    /// <summary>
    /// For each wheel that rolls: the body that carries it, the one that it rolls on, and the tangent where it does.
    /// </summary>
    private static List<(RigidBody Trolley, RigidBody Rail, Axis Tangent)> Runs(Bodies bodies)
    {
        List<(RigidBody, RigidBody, Axis)> runs = [];
        foreach (var pair in bodies.Pairs)
        {
            foreach (var wheel in (ReadOnlySpan<RigidBody>)[pair.First, pair.Second])
            {
                if (PivotOfWheel(pair, wheel) is not { } pivot)
                    continue;
                var contact = pair.Interfaces[0].Location;
                var direction = pivot.Axis.Direction.Cross(contact - pivot.Axis.Origin).Normalized();
                runs.Add((pivot.Across(wheel), pair.Across(wheel), new(contact, direction)));
            }
        }
        return runs;
    }

    private static bool IsOnRim(ComponentInterface item, Axis axis, double radius) => axis.DistanceTo(item.Location) > Rim * radius;

    /// <summary>The pivot of one body of a pair, if it is a wheel that rolls on the other.</summary>
    private static MeantJoint? PivotOfWheel(BodyPair pair, RigidBody wheel)
    {
        if (pair.Interfaces.Count == 0 || pair.Joint is not null || wheel.Pairs.Count > MostNeighbours)
            return null;
        // Of several, the weightiest counts, and then the one to the largest body.
        var pivot = wheel.Joints
            .Where(joint => joint.Type == JointType.Revolute)
            .MaxBy(joint => (joint.Weight, joint.Across(wheel).Volume));
        if (pivot is null || (pivot.Weight < Weight.Likely && !pivot.KeepsWheel))
            return null;
        if (wheel.RadiusAbout(pivot.Axis) is not { } radius || radius < NarrowestWheel * pivot.Radius)
            return null;
        if (!pair.Interfaces.TrueForAll(item => item.Shape != InterfaceShape.Planar && IsOnRim(item, pivot.Axis, radius)))
            return null;
        // A tread or a weight on a wheel is small, and has no joint. What it rolls on is larger, or has one, as another wheel does.
        var other = pair.Across(wheel);
        return other.Largest.Part.Bounds.Diagonal > SmallestTrack * radius || other.Joints.Count > 0 ? pivot : null;
    }
}
