using Faying.Assemblies;
using Faying.Geometry;
using Faying.Mechanics;
using Faying.Meshes;
using Faying.Threading;

namespace Faying.Simulation;

/// <summary>A rigid class as a simulator needs it. Its axes are parallel to the assembly's.</summary>
/// <param name="Origin">The centre of the joint that it hangs by, in millimetres.</param>
/// <param name="Inertia">Its mass and moments, with the centre in the assembly's frame.</param>
/// <param name="Pieces">Its triangles about its origin, in millimetres, a list for each file.</param>
internal sealed record RobotLink(Vector3D Origin, LinkInertia Inertia, List<PlacedMesh[]> Pieces);

/// <summary>A mechanism with the masses, meshes and limits that a simulator needs.</summary>
internal sealed class Robot
{
    /// <summary>
    /// A simulator wants the ends of a range apart, even where a joint cannot move. This is in millimetres or radians.
    /// </summary>
    private const double LeastPlay = 1e-5;

    private readonly Dictionary<int, JointTravel> travels;

    public Robot(Linkage linkage, IReadOnlyList<JointTravel> travels, Workers workers)
    {
        (Linkage, this.travels) = (linkage, travels.ToDictionary(travel => travel.Freedom));
        Part[] parts = [.. Mechanism.Graph.Assembly.Components.Select(component => component.Part).Distinct()];
        var meshes = parts.Zip(workers.Map(parts.Length, i => parts[i].Triangles())).ToDictionary();
        Links = workers.Map(Mechanism.Classes.Count, place =>
        {
            var members = Mechanism.Classes[place];
            var origin = Mechanism.Tree.Joints[place] is >= 0 and var joint ? Mechanism.Joints[joint].Axis.Origin : default;
            var placed = members.Select(member =>
                new PlacedMesh(member.Name, meshes[member.Part], Transform.Translation(-origin) * member.Placement));
            return new RobotLink(origin, LinkInertia.Of(members, part => meshes[part], Mechanism.Conventions.Density),
                LinkMeshes.Pack(placed));
        });
    }

    public Linkage Linkage { get; }
    public Mechanism Mechanism => Linkage.Mechanism;

    /// <summary>One for each class.</summary>
    public RobotLink[] Links { get; }

    /// <summary>The metres or radians in one millimetre or radian of a freedom.</summary>
    public double UnitOf(int freedom) => Linkage.Freedoms[freedom].Slides ? 0.001 : 1;

    /// <summary>
    /// How far a step of a chain may go, in metres or radians and the way that the chain runs. It is null if nothing is known to
    /// stop it.
    /// </summary>
    /// <param name="step">The freedom, and its way.</param>
    /// <param name="moved">The class that it moves.</param>
    /// <param name="withDeadPoints">Whether dead points count. A closed loop finds them by itself, and must be free to swing
    /// through them.</param>
    public Interval? Range(FreedomTerm step, int moved, bool withDeadPoints)
    {
        var joint = Linkage.JointOf(step.Freedom);
        // A thread's slide is its turn times its lead.
        bool followsTurn = joint.Pitch is not null && Linkage.Freedoms[step.Freedom].Slides;
        int limited = followsTurn ? step.Freedom + 1 : step.Freedom;
        var (lower, upper) = travels.TryGetValue(limited, out var travel) ? (travel.Lower, travel.Upper)
            : Linkage.IsPrincipal(limited) ? (TravelEnd.At(joint.Lower), TravelEnd.At(joint.Upper)) : (null, null);
        double? Position(TravelEnd? end) => end?.Cause == TravelStop.DeadPoint && !withDeadPoints ? null : end?.Position;
        if (Position(lower) is null && Position(upper) is null)
            return null;

        double reach = Reach(limited, moved);
        double least = Position(lower) ?? (lower?.Position ?? 0) - reach, most = Position(upper) ?? (upper?.Position ?? 0) + reach;
        double factor = step.Factor * UnitOf(step.Freedom) * (followsTurn ? joint.Pitch!.Value / Math.Tau : 1);
        return Interval.Empty.Including(factor * least).Including(factor * Math.Max(most, least + LeastPlay));
    }

    /// <summary>
    /// What stands in for an unknown end, in millimetres or radians: a whole turn, or the moved class's own length.
    /// </summary>
    public double Reach(int freedom, int moved)
    {
        var (place, axis, slides) = Linkage.Freedoms[freedom];
        double length = Mechanism.Classes[moved].BoundsAlong(axis.Direction).Length;
        return slides ? Math.Max(length, LeastPlay) : Math.Tau * Math.Max(1, length / Mechanism.Joints[place].Pitch ?? 1);
    }
}
