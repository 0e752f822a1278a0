using Faying.Assemblies;
using Faying.Geometry;
using static Faying.Mechanics.CheckWording;

namespace Faying.Mechanics;

/// <summary>What keeps every tool from a head or a nut.</summary>
/// <param name="Part">The component in the way.</param>
/// <param name="Reason">What it does, such as "leaves 3 mm over it".</param>
/// <param name="Shortfall">How much more room a tool needs, in millimetres.</param>
/// <param name="Location">The middle of the head or the nut.</param>
/// <param name="Holds">Whether it lies so close to the flats that it keeps them from turning.</param>
internal sealed record Obstacle(Component Part, string Reason, double Shortfall, Vector3D Location, bool Holds = false);

/// <summary>
/// Sounds the space round a head or a nut with rays, for a key, a socket and a spanner. Each tool is the slimmest of its kind.
/// </summary>
/// <param name="site">The screw.</param>
/// <param name="form">The outline of the screw or the nut.</param>
/// <param name="axis">From the seat of the head or the nut, outward.</param>
/// <param name="height">The height of the head or the nut.</param>
/// <param name="parts">The components that may be in the way.</param>
internal readonly struct ToolSpace(ScrewSite site, PartForm form, Axis axis, double height, List<Component> parts)
{
    /// <summary>The radius of a driver's blade, over the screw's diameter. A hexagon key has more.</summary>
    private const double KeyRadius = 0.3;

    /// <summary>The outside of a thin socket or ring spanner, over the distance across the corners of its hexagon.</summary>
    private const double SocketRadius = 1.15;

    /// <summary>The room that a spanner needs to one side, in widths across the flats.</summary>
    private const double SpannerLength = 3;

    /// <summary>
    /// The directions that are tried round the axis. A spanner needs three neighbours, which is a swing of 30 degrees.
    /// </summary>
    private const int Directions = 24, Swing = 3;

    /// <summary>The rays that stand for a tool which comes down the axis.</summary>
    private const int ToolRays = 6;

    /// <summary>A way out is looked for at so many slopes, from level to steep.</summary>
    private const int Slopes = 6;

    private readonly record struct Hit(double Distance, Component? Part);

    private Vector3D Middle => axis.At(height / 2);

    /// <summary>What is in the way, or null if some tool can turn it with a given room over it.</summary>
    public Obstacle? Obstacle(double room)
    {
        foreach (var part in parts)
        {
            // Most heads and nuts stand clear of the whole box of what they clamp.
            var direction = part.Placement.DirectionToLocal(axis.Direction);
            if (part.Part.Bounds.Along(direction).Max > part.Placement.ToLocal(Middle).Dot(direction))
                return AtHand(room) ?? ShutIn();
        }
        return null;
    }

    private Obstacle? AtHand(double room)
    {
        // A round head has a drive on its axis, whether that is drawn or not.
        if (form.Flats is not (4 or 6))
            return Above(KeyRadius * site.Diameter, room, "a key");
        if (form.HasRecess && Above(KeyRadius * site.Diameter, room, "a key") is null)
            return null;
        var beside = new Hit[Directions];
        for (int i = 0; i < Directions; i++)
            beside[i] = First(new(Middle, Sideways(i, Directions)), SpannerLength * 2 * form.FlatRadius);
        var (wall, part) = beside.MinBy(hit => hit.Distance);
        double corner = form.FlatRadius / Math.Cos(Math.PI / form.Flats), socket = SocketRadius * corner;
        if (part is null)
            return null;
        string apart = $"is {About(wall)} from its axis";
        if (wall < corner)
            return new(part, $"{apart}, and its corners reach {About(corner)}", socket - wall, Middle, Holds: true);
        bool SwingsFrom(int start) => Enumerable.Range(start, Swing).All(i => beside[i % Directions].Part is null);
        if (Enumerable.Range(0, Directions).Any(SwingsFrom))
            return null;
        return wall >= socket ? Above(corner, room, "a socket")
            : new(part, $"{apart}, and a socket needs about {About(socket)}", socket - wall, Middle);
    }

    /// <summary>
    /// What stops a tool that comes down the axis. A tool can lean past an edge, so most of its rays must be stopped.
    /// </summary>
    private Obstacle? Above(double radius, double room, string tool)
    {
        var hits = new Hit[ToolRays];
        for (int i = 0; i < ToolRays; i++)
            hits[i] = First(axis with { Origin = Middle + Sideways(i, ToolRays) * radius }, height / 2 + room);
        if (2 * hits.Count(hit => hit.Part is not null) <= ToolRays)
            return null;
        var (distance, part) = hits.MinBy(hit => hit.Distance);
        double left = Math.Max(0, distance - height / 2);
        return new(part!, $"leaves {About(left)} over it, and {tool} needs about {About(room)}", room - left, Middle);
    }

    /// <summary>There may be room for a tool in a cavity that has no way in.</summary>
    private Obstacle? ShutIn()
    {
        double far = parts.Sum(part => part.Part.Bounds.Diagonal);
        if (First(axis with { Origin = Middle + Sideways(0, 1) * (KeyRadius * site.Diameter) }, far).Part is not { } roof)
            return null;
        for (int slope = 0; slope < Slopes; slope++)
        {
            (double rise, double run) = Math.SinCos(slope * Math.PI / 2 / Slopes);
            for (int i = 0; i < Directions; i++)
            {
                if (First(new(Middle, axis.Direction * rise + Sideways(i, Directions) * run), far).Part is null)
                    return null;
            }
        }
        return new(roof, "shuts it in", site.Diameter, Middle);
    }

    private Vector3D Sideways(int step, int steps) => site.Sideways(step * Math.Tau / steps);

    private Hit First(Axis ray, double length)
    {
        Hit first = new(double.PositiveInfinity, null);
        foreach (var part in parts)
        {
            double distance = part.Entry(ray, length);
            if (distance < first.Distance)
                first = new(distance, part);
        }
        return first;
    }
}
