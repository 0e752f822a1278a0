using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>When a shank belongs in a hole, and when it is centred there.</summary>
internal static class Centring
{
    /// <summary>A part is centred while it is off by less than this share of its radius, which is about the play of a thread,</summary>
    private const double ShareOfRadius = 0.1;

    /// <summary>and by less than so many millimetres, since even the largest threads have no more.</summary>
    private const double MostSlack = 0.5;

    /// <summary>A shank belongs in a hole of between these shares of its own diameter: from a pilot hole to a loose clearance hole.</summary>
    private const double NarrowestHole = 0.6, WidestHole = 1.5;

    /// <summary>The cosine of 25 degrees. What is tilted further was not meant for that hole.</summary>
    private const double SteepestTilt = 0.9;

    /// <summary>How far off its axis a round part of some radius may be.</summary>
    public static double Slack(double radius) => Math.Min(ShareOfRadius * radius, MostSlack);

    /// <summary>Whether a part's own axis is that of a hole.</summary>
    public static bool IsCentred(Axis part, Round hole) =>
        part.Direction.IsParallelTo(hole.Axis.Direction) && part.DistanceTo(hole.Middle) <= Slack(hole.Radius);

    public static bool RunAlike(Axis first, Axis second) => Math.Abs(first.Direction.Dot(second.Direction)) >= SteepestTilt;

    /// <summary>Whether a hole runs the way of a shank, and is of about its size.</summary>
    public static bool Suits(Round hole, Axis shank, double radius) =>
        RunAlike(hole.Axis, shank) && hole.Radius / radius is >= NarrowestHole and <= WidestHole;
}
