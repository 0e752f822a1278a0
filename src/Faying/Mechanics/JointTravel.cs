using Faying.Assemblies;

namespace Faying.Mechanics;

/// <summary>Why a joint can go no further.</summary>
public enum TravelStop
{
    /// <summary>Two components meet, and would clash.</summary>
    Clash,

    /// <summary>The joint is drawn against an end stop.</summary>
    EndStop,

    /// <summary>The linkage is stretched out or folded, or it binds.</summary>
    DeadPoint,

    /// <summary>A slide leaves its guide, a screw its nut, or a rack its pinion.</summary>
    GuideEnd,
}

/// <summary>One end of a swept travel.</summary>
public sealed record TravelEnd
{
    internal TravelEnd(double position, TravelStop cause, params Component[] components) =>
        (Position, Cause, Components) = (position, cause, [.. components.OrderBy(component => component.Id)]);

    /// <summary>
    /// How far the joint's second class has then moved against its first, from the drawn position: in millimetres along the axis
    /// for a slide, and in radians about it by the right-hand rule for a turn.
    /// </summary>
    public double Position { get; }

    /// <summary>What ends the travel.</summary>
    public TravelStop Cause { get; }

    /// <summary>The two components that meet or part there, in the order of their ids. A dead point has none.</summary>
    public IReadOnlyList<Component> Components { get; }

    internal static TravelEnd? At(JointLimit? stop) =>
        stop is null ? null : new(stop.Position, TravelStop.EndStop, stop.First, stop.Second);
}

/// <summary>
/// How far a joint can turn or slide each way from the drawn position, while the joints that need not follow it stay still.
/// </summary>
public sealed record JointTravel
{
    internal JointTravel(Joint joint, bool slides, TravelEnd? lower, TravelEnd? upper) =>
        (Joint, Slides, Lower, Upper) = (joint, slides, lower, upper);

    /// <summary>The joint that is driven. A cylindrical one has two travels.</summary>
    public Joint Joint { get; }

    /// <summary>Whether this is a slide along the joint's axis, and not a turn about it.</summary>
    public bool Slides { get; }

    /// <summary>Where it ends going backward, or null if it turns on without end.</summary>
    public TravelEnd? Lower { get; }

    /// <summary>Where it ends going forward, or null if it turns on without end.</summary>
    public TravelEnd? Upper { get; }

    /// <summary>Whether nothing stops it either way.</summary>
    public bool TurnsFully => Lower is null && Upper is null;

    /// <summary>The place of what is driven in <see cref="Linkage.Freedoms"/>.</summary>
    internal int Freedom { get; init; }
}
