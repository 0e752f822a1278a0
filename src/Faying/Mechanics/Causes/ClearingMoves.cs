using System.Collections.Concurrent;
using Faying.Assemblies;
using Faying.Findings;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// Finds a small move that parts two components. The form of their overlap suggests a few, and the search for interfaces then
/// tries each on the true geometry, so a move that is named does clear the clash.
/// </summary>
internal sealed class ClearingMoves(InterfaceGraph graph, CancellationToken cancellation)
{
    /// <summary>Any clash is cleared by a long enough move. One that says something is at most this many times the overlap's reach.</summary>
    private const double LongestMove = 3;

    /// <summary>Each try costs about as much as the pair's first search.</summary>
    private const int MostTries = 3;

    /// <summary>An overlap has a direction to part along where at least this share of it pushes one way.</summary>
    private const double LeastPush = 0.3;

    /// <summary>The cosine within which a direction is named by an axis: half a degree.</summary>
    private const double OnAxis = 0.99996;

    /// <summary>The faces of a bar and of its hole run along an axis where their normals are square to it within this sine.</summary>
    private const double AlongBar = 0.01;

    /// <summary>A hexagon has six walls, and its part a few more.</summary>
    private const int MostWalls = 16;

    /// <summary>Pairs that are placed alike share their interfaces, and so their answers. A move is in its component's frame.</summary>
    private readonly ConcurrentDictionary<(PairInterface Overlap, bool MovesFirst), Move?> known = new(new SameOverlap());

    /// <summary>A shift, or a turn about an axis through the overlap.</summary>
    private sealed record Move(Vector3D Direction, double Distance, double Degrees);

    /// <summary>A clause such as "moving the lid 1.5 mm along +z clears the clash", or null.</summary>
    public string? Describe(Overlap overlap, Component guest, Component host, string name)
    {
        var piece = overlap.Pieces[0];
        if (known.GetOrAdd((piece.Local, piece.First == guest), _ => Find(overlap, guest, host)) is not { } move)
            return null;
        string direction = Direction(guest.Placement.ApplyToDirection(move.Direction));
        return move.Degrees > 0 ? $"turning {name} {Wording.Number(move.Degrees)} degrees about {direction} clears the clash"
            : $"moving {name} {Wording.Length(move.Distance)} along {direction} clears the clash";
    }

    private Move? Find(Overlap overlap, Component guest, Component host)
    {
        // A thread or a press fit beside the clash would be taken for what is left of it.
        if (graph.InterfacesBetween(guest, host).Count(item => item.Kind == InterfaceKind.Interference) > overlap.Pieces.Count)
            return null;
        var shifts = Shifts(overlap, guest).Where(shift => shift.Length <= LongestMove * overlap.Reach)
            .Select(shift => new Move(shift.Normalized(), shift.Length, 0));
        foreach (var move in shifts.Concat(Turns(overlap, guest, host)).Take(MostTries))
        {
            var moved = Transform.Translation(move.Direction * move.Distance)
                * Transform.RotationAbout(new(overlap.Centre, move.Direction), double.DegreesToRadians(move.Degrees))
                * guest.Placement;
            if (PairSearch.AreClear(guest.Part, host.Part, moved.Inverse() * host.Placement, graph.Tolerance, cancellation))
                return move with { Direction = guest.Placement.DirectionToLocal(move.Direction) };
        }
        return null;
    }

    /// <summary>
    /// A bar that is turned in its square or hexagonal hole cuts in with every corner, so the pieces stand in a ring about its axis.
    /// The least turn that lays one of its faces on one of the hole's may clear them.
    /// </summary>
    private static IEnumerable<Move> Turns(Overlap overlap, Component guest, Component host)
    {
        if (overlap.Pieces is not [var first, var second, var third, ..] || overlap.PushOf(guest).Length >= LeastPush)
            return [];
        var axis = (second.Location - first.Location).Cross(third.Location - first.Location).Normalized();
        IEnumerable<Vector3D> Walls(Component component) => component.Part.FlatFaces()
            .Select(face => component.Placement.ApplyToDirection(face.Normal))
            .Where(normal => Math.Abs(normal.Dot(axis)) < AlongBar)
            .Take(MostWalls);
        var angles =
            from own in Walls(guest)
            from other in Walls(host)
            select Math.Round(double.RadiansToDegrees(Math.Atan(own.Cross(other).Dot(axis) / own.Dot(other))), 1);
        return angles.Where(angle => Math.Abs(angle) > 0).Distinct().OrderBy(angle => (Math.Abs(angle), -angle))
            .Select(angle => new Move(axis * Math.Sign(angle), 0, Math.Abs(angle)));
    }

    /// <summary>Out through each large face of the overlap, the shortest way first, and then straight against its push.</summary>
    private IEnumerable<Vector3D> Shifts(Overlap overlap, Component guest)
    {
        var push = overlap.PushOf(guest);
        List<Vector3D> directions = [];
        foreach (var direction in overlap.Flats.Concat(AxesOfTubes(overlap)).Append(push.Normalized()))
        {
            double share = direction.Dot(push);
            if (Math.Abs(share) >= LeastPush && !directions.Exists(other => other.IsParallelTo(direction)))
                directions.Add(share > 0 ? -direction : direction);
        }
        var shifts = directions.Select(direction => direction * Rounded(Thickness(overlap, direction))).OrderBy(shift => (float)shift.Length);
        // A crescent between round faces spans far more than it is thick.
        return push.Length >= LeastPush ? shifts.Append(-push.Normalized() * Rounded(overlap.Reach + graph.Tolerance)) : shifts;
    }

    private static IEnumerable<Vector3D> AxesOfTubes(Overlap overlap) =>
        overlap.Pieces.Where(piece => piece.Shape == InterfaceShape.Cylindrical).Select(piece => piece.Axis!.Value.Direction);

    private static double Thickness(Overlap overlap, Vector3D direction) =>
        overlap.Pieces.Max(piece => new Overlap([piece]).SpanAlong(new(default, direction)).Length);

    /// <summary>The move that is tried is the one that is printed. What is left within the tolerance is no clash.</summary>
    private double Rounded(double length) => Wording.RoundedUp(length - graph.Tolerance / 2);

    private static string Direction(Vector3D unit)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            if (Math.Abs(unit[axis]) >= OnAxis)
                return $"{(unit[axis] > 0 ? '+' : '-')}{"xyz"[axis]}";
        }
        return $"({string.Join(", ", Enumerable.Range(0, 3).Select(axis => Wording.Number(Math.Round(unit[axis], 3))))})";
    }

    /// <summary>An interface is a record, whose own equality would compare every measure.</summary>
    private sealed class SameOverlap : IEqualityComparer<(PairInterface Overlap, bool MovesFirst)>
    {
        public bool Equals((PairInterface Overlap, bool MovesFirst) x, (PairInterface Overlap, bool MovesFirst) y) =>
            ReferenceEquals(x.Overlap, y.Overlap) && x.MovesFirst == y.MovesFirst;

        public int GetHashCode((PairInterface Overlap, bool MovesFirst) key) => key.Overlap.Location.GetHashCode();
    }
}
