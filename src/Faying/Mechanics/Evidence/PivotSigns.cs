using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>What shows that an axle between two bodies is meant as a pivot, and is not just a lone screw, a spigot or a tube in its socket.</summary>
internal sealed class PivotSigns
{
    /// <summary>A fit that is shorter than this, over its diameter, only centres two parts.</summary>
    private const double ShortestJournal = 0.4;

    /// <summary>The depth of a socket over its diameter. The eye of a link is shorter.</summary>
    private const double ShallowestSocket = 0.75;

    /// <summary>The radius of an eye, over that of its hole.</summary>
    private const double NarrowestEye = 1.2, WidestEye = 7.5;

    /// <summary>A horn has at least this many holes round its centre.</summary>
    private const int FewestHornHoles = 3;

    private readonly Reasoning reasoning;
    private readonly BodyPair pair;
    private readonly List<Mate> mates;
    private readonly Axis axis;

    public PivotSigns(Reasoning reasoning, BodyPair pair, List<Mate> mates, Axis axis)
    {
        (this.reasoning, this.pair, this.mates, this.axis) = (reasoning, pair, mates, axis);
        bool hasSeat = HasSeat(), isGeared = IsGeared(pair.First) || IsGeared(pair.Second);
        bool rolls = Rollers.HasRollingRim(pair, pair.First, axis) || Rollers.HasRollingRim(pair, pair.Second, axis);
        KeepsWheel = hasSeat || isGeared || rolls;
        Count(hasSeat, 2, "One has a bearing there, or the seat for one.");
        Count(mates.Exists(mate => mate.Kind == MateKind.Fit && reasoning.Motors.IsOutput(mate.First)), 2, "The shank is the shaft of a motor.");
        Count(isGeared, 2, "One has teeth in mesh about that axis.");
        if (IsSocket() || IsSaddle() || mates.TrueForAll(AreFacingPockets))
            return;
        HasEye = mates.Exists(mate => (mate.IsStack && IsInEye(mate.First)) || IsInEye(mate.Second));
        Count(HasEye, 1, "One is rounded about that axis, as an eye is.");
        Count(HasJournal(), 1, "The fit is long enough for a journal.");
        Count(HasEndPlay(), 1, "They have end play.");
        Count(HasFork(), 1, "One carries the other on both sides.");
        Count(mates.Exists(mate => IsHorn(mate.First) || IsHorn(mate.Second)), 1, "One is screwed to a disc that sits on that axis, as a servo's horn does.");
        Count(mates.Exists(mate => mate.IsGripped), -1, "Against that, the bore grips the shank.");
    }

    public int Score { get; private set; }
    public List<string> Sentences { get; } = [];
    public bool HasEye { get; }

    /// <inheritdoc cref="MeantJoint.KeepsWheel"/>
    public bool KeepsWheel { get; }

    /// <summary>Whether the two bodies of a pair press on each other along an axis.</summary>
    public static bool HasThrustContact(BodyPair pair, Axis axis) =>
        pair.Interfaces.Exists(item => item.Kind == InterfaceKind.Contact && Stops.AgainstSlide(pair.Push(item), axis.Direction) != 0);

    /// <summary>Whether they neither do that nor overlap within some distance of the axis.</summary>
    public static bool AreClear(BodyPair pair, Axis axis, double radius) => !HasThrustContact(pair, axis)
        && !pair.Interfaces.Exists(item => item.Kind == InterfaceKind.Interference && axis.DistanceTo(item.Location) <= radius);

    private void Count(bool holds, int points, string sentence)
    {
        if (!holds)
            return;
        Score += points;
        Sentences.Add(sentence);
    }

    /// <summary>Two seats that face each other are the halves of one housing.</summary>
    private bool HasSeat()
    {
        bool IsOnSeat(PlacedRound round, bool isFit = false) => round.Local.IsHole && (reasoning.BearingOf(round.Component) is { } bearing
            ? (bearing.TurnsWithin || (bearing.IsLinear && isFit)) && round.Radius < bearing.PitchRadius
            : Array.Exists(round.Line, other => BearingSeats.IsSeat(reasoning, new(round.Component, other, round.Line))));
        return mates.Exists(mate => mate.IsStack ? IsOnSeat(mate.First) != IsOnSeat(mate.Second)
            : IsOnSeat(mate.Second, isFit: true) && (mate.Kind == MateKind.LooseFit || mate.Slides));
    }

    private bool IsGeared(RigidBody body) => body.Pairs.Count <= Rollers.MostNeighbours && body.Pairs.Exists(other => other.Meshes)
        && reasoning.Meshes.Exists(mesh => IsWheelOnAxis(body, mesh.Wheel, mesh) || (mesh.Type == CouplingType.Gear && IsWheelOnAxis(body, mesh.Mate, mesh)));

    private bool IsWheelOnAxis(RigidBody body, Component wheel, Coupling mesh)
    {
        if (!reasoning.AreLocked(wheel, body.Largest) || !mates.Exists(mate => mate.First.Component == wheel || mate.Second.Component == wheel))
            return false;
        var velocity = axis.Direction.Cross(mesh.Tangent.Origin - axis.Origin).Normalized();
        return velocity.IsParallelTo(mesh.Tangent.Direction);
    }

    /// <summary>A rod or a tube that ends deep in one bore is plugged in.</summary>
    private bool IsSocket() =>
        mates.FindAll(mate => !mate.IsStack) is [{ Kind: MateKind.Fit, IsOnSlenderShank: true } only] && only.Overlap.Length >= ShallowestSocket * 2 * only.Radius
        && only.Overhang < 0.1 * only.Radius;

    /// <summary>Half a bore only rests on its rod, unless the other half is there too.</summary>
    private bool IsSaddle() => mates.TrueForAll(mate => !mate.IsStack && !mate.Second.Local.IsWhole) && mates.DistinctBy(mate => mate.Second.Component).Count() < 2;

    /// <summary>Two blind holes that face each other are for magnets or a dowel. No pivot could be put in.</summary>
    private static bool AreFacingPockets(Mate mate)
    {
        bool IsBlind(PlacedRound hole)
        {
            // The point of a drill is 0.6 of its radius deep.
            double beyond = 0.7 * hole.Radius;
            var own = hole.World.Axis;
            return hole.Component.Holds(own.At(own.Along(mate.Axis.Origin) < hole.Length / 2 ? hole.Length + beyond : -beyond));
        }
        return mate.Kind == MateKind.EmptyStack && IsBlind(mate.First) && IsBlind(mate.Second);
    }

    /// <summary>The rim of a plain ring is no eye.</summary>
    private bool IsInEye(PlacedRound hole)
    {
        bool isRing = reasoning.FormOf(hole.Component) is { Kind: FormKind.Ring, Roundness: > 0.85 } form && form.Axis.Carries(hole.Local.Axis, hole.Radius);
        var span = new Interval(0, hole.Length).Grown(hole.Radius);
        return !isRing && Array.Exists(hole.Line, rim =>
            !rim.IsHole && rim.Radius / hole.Radius is > NarrowestEye and < WidestEye && !rim.SpanOn(hole.Local.Axis).Intersection(span).IsEmpty);
    }

    /// <summary>A screw in its clearance hole is no journal.</summary>
    private bool HasJournal()
    {
        var fits = mates.FindAll(mate => mate.Kind == MateKind.Fit
            && (mate.Gap <= reasoning.Graph.Tolerance || reasoning.FormOf(mate.First.Component)?.IsDriven != true));
        return fits.Sum(fit => fit.Overlap.Length / (2 * fit.Radius)) >= ShortestJournal;
    }

    private bool HasEndPlay() => AreClear(pair, axis, WidestEye * mates[0].Radius)
        && mates.TrueForAll(mate => !mate.IsStack || mate.Gap > reasoning.Graph.Tolerance);

    /// <summary>Whether the mates lie in two places, with room for a cheek or a hub between them.</summary>
    private bool HasFork()
    {
        var places = mates.Select(mate => (Middle: axis.Along(mate.Axis.Origin), Half: Math.Abs(mate.Overlap.Length) / 2)).ToList();
        bool isBetweenFaces = Stops.AgainstSlide(pair, axis.Direction) == Blocked.BothWays;
        return isBetweenFaces || places.Max(place => place.Middle - place.Half) - places.Min(place => place.Middle + place.Half) > mates.Min(mate => mate.Radius);
    }

    private bool IsHorn(PlacedRound round) =>
        reasoning.FormOf(round.Component) is { Kind: FormKind.Ring, Roundness: > 0.85 } form && form.Axis.Carries(round.Local.Axis, round.Radius)
        && pair.BodyOf(round.Component).Largest != round.Component
        && reasoning.Rounds.LinesOf(round.Component.Part)
            .Count(line => line != round.Line && Array.Exists(line, hole => hole is { IsHole: true, IsWhole: true })) >= FewestHornHoles;
}
