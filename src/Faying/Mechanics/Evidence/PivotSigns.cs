using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// What shows that an axle between two bodies is meant as a pivot,
/// and is not just a lone screw, a spigot or a tube in its socket.
/// </summary>
internal sealed class PivotSigns
{
    /// <summary>A fit that is shorter than this, over its diameter, only centres two parts.</summary>
    private const double ShortestJournal = 0.4;

    /// <summary>The depth of a socket over its diameter. The eye of a link is shorter.</summary>
    private const double ShallowestSocket = 0.75;

    /// <summary>The radius of an eye, over that of its hole.</summary>
    private const double NarrowestEye = 1.2, WidestEye = 7.5;

    /// <summary>A rod ends in its bore where it stands out by less than this share of the radius.</summary>
    private const double MostSocketOverhang = 0.1;

    /// <summary>One side of a plate is at least this share of its surface.</summary>
    private const double LeastCoveredShare = 0.25;

    /// <summary>How far the centre of a square face is from a hole in its corner, over its side.</summary>
    private const double FurthestCoverCentre = 0.7;

    /// <summary>What each kind of sign adds to the score.</summary>
    private const int Strong = 2, Plain = 1, Against = -1;

    private readonly Reasoning reasoning;
    private readonly BodyPair pair;
    private readonly List<Mate> mates;
    private readonly Axis axis;

    public PivotSigns(Reasoning reasoning, BodyPair pair, List<Mate> mates, Axis axis)
    {
        (this.reasoning, this.pair, this.mates, this.axis) = (reasoning, pair, mates, axis);
        bool hasSeat = mates.Exists(HasSeat);
        bool isGeared = IsGeared(pair.First) || IsGeared(pair.Second);
        bool rolls = Rollers.HasRollingRim(pair, pair.First, axis) || Rollers.HasRollingRim(pair, pair.Second, axis);
        bool isOnMotor = mates.Exists(mate => mate.IsFit && reasoning.Motors.IsOutput(mate.Shank));
        KeepsWheel = hasSeat || isGeared || rolls;
        Count(hasSeat, Strong, "One has a bearing there, or the seat for one.");
        Count(isOnMotor, Strong, "The shank is the shaft of a motor.");
        Count(isGeared, Strong, "One has teeth in mesh about that axis.");

        // These would show the plain signs too, though they are no pivots.
        if (IsSocket() || IsSaddle() || mates.TrueForAll(Pockets.FaceEachOther))
            return;
        HasEye = mates.Exists(mate => (mate.IsStack && IsInEye(mate.First)) || IsInEye(mate.Second));
        bool hasHorn = mates.Exists(mate => IsHorn(mate.First) || IsHorn(mate.Second));
        Count(HasEye, Plain, "One is rounded about that axis, as an eye is.");
        Count(HasJournal(), Plain, "The fit is long enough for a journal.");
        Count(HasEndPlay(), Plain, "They have end play.");
        Count(HasFork(), Plain, "One carries the other on both sides.");
        Count(hasHorn, Plain, "One is screwed to a disc that sits on that axis, as a servo's horn does.");
        Count(mates.Exists(mate => mate.IsGripped), Against, "Against that, the bore grips the shank.");
        Count(!HasEye && LieFaceToFace(), Against, "Against that, they lie face to face all round the axis.");
    }

    public int Score { get; private set; }
    public List<string> Sentences { get; } = [];
    public bool HasEye { get; }

    /// <inheritdoc cref="MeantJoint.KeepsWheel"/>
    public bool KeepsWheel { get; }

    private void Count(bool holds, int points, string sentence)
    {
        if (!holds)
            return;
        Score += points;
        Sentences.Add(sentence);
    }

    /// <summary>Whether a mate has a bearing, or the room for one.</summary>
    private bool HasSeat(Mate mate)
    {
        // Two seats that face each other are the halves of one housing.
        if (mate.IsStack)
            return IsOnSeat(mate.First, hasShank: false) != IsOnSeat(mate.Second, hasShank: false);
        return IsOnSeat(mate.Bore, hasShank: true) && (mate.Kind == MateKind.LooseFit || mate.Slides);
    }

    /// <summary>Whether a hole is the bore of a bearing, or is in line with a seat for one in its own part.</summary>
    private bool IsOnSeat(PlacedRound hole, bool hasShank)
    {
        if (reasoning.BearingOf(hole.Component) is not { } bearing)
            return Array.Exists(hole.Line, other => BearingSeats.IsSeat(reasoning, new(hole.Component, other, hole.Line)));
        return hole.Radius < bearing.PitchRadius && (bearing.TurnsWithin || (bearing.IsLinear && hasShank));
    }

    private bool IsGeared(RigidBody body)
    {
        if (body.Pairs.Count > Rollers.MostNeighbours || !body.Meshes)
            return false;
        // The mate of a gear is a wheel too, and a rack is not.
        return reasoning.Meshes.Exists(mesh =>
            IsWheelOnAxis(body, mesh.Wheel, mesh) || (mesh.Type == CouplingType.Gear && IsWheelOnAxis(body, mesh.Mate, mesh)));
    }

    private bool IsWheelOnAxis(RigidBody body, Component wheel, Coupling mesh)
    {
        if (!reasoning.AreLocked(wheel, body.Largest) || !mates.Exists(mate => mate.Components().Contains(wheel)))
            return false;
        var velocity = axis.Direction.Cross(mesh.Tangent.Origin - axis.Origin).Normalized();
        return velocity.IsParallelTo(mesh.Tangent.Direction);
    }

    /// <summary>A rod or a tube that ends deep in one bore is plugged in.</summary>
    private bool IsSocket()
    {
        if (mates.FindAll(mate => !mate.IsStack) is not [var only] || !only.IsFit || !only.IsOnSlenderShank)
            return false;
        return only.Overlap.Length >= ShallowestSocket * only.Diameter && only.Overhang < MostSocketOverhang * only.Radius;
    }

    /// <summary>Half a bore only rests on its rod, unless the other half is there too.</summary>
    private bool IsSaddle() =>
        mates.TrueForAll(mate => !mate.IsStack && !mate.Bore.Local.IsWhole && mate.Bore.Component == mates[0].Bore.Component);

    /// <summary>The rim of a plain ring is no eye.</summary>
    private bool IsInEye(PlacedRound hole)
    {
        bool IsEye(Round rim) =>
            !rim.IsHole && rim.Radius / hole.Radius is > NarrowestEye and < WidestEye && hole.Local.Reaches(rim, hole.Radius);
        return !IsOnAxisOfRing(hole) && Array.Exists(hole.Line, IsEye);
    }

    private bool IsOnAxisOfRing(PlacedRound round) =>
        reasoning.FormOf(round.Component) is { Kind: FormKind.Ring, Roundness: > RigidBody.LeastRoundness } form
        && form.Axis.Carries(round.Local.Axis, round.Radius);

    /// <summary>A screw in its clearance hole is no journal.</summary>
    private bool HasJournal()
    {
        bool IsClearanceHole(Mate fit) =>
            fit.Gap > reasoning.Graph.Tolerance && reasoning.FormOf(fit.Shank.Component)?.IsDriven == true;
        var journals = mates.Where(mate => mate.IsFit && !IsClearanceHole(mate));
        return journals.Sum(fit => fit.Overlap.Length / fit.Diameter) >= ShortestJournal;
    }

    private bool HasEndPlay() =>
        Stops.AreClear(pair, axis, WidestEye * mates[0].Radius)
        && mates.TrueForAll(mate => !mate.IsStack || mate.Gap > reasoning.Graph.Tolerance);

    /// <summary>
    /// Whether one lies between two faces of the other, or the mates lie in two places with room for a cheek or a hub between.
    /// </summary>
    private bool HasFork()
    {
        if (Stops.AgainstSlide(pair, axis.Direction) == Blocked.BothWays)
            return true;
        double Middle(Mate mate) => axis.Along(mate.Axis.Origin);
        double HalfLength(Mate mate) => Math.Abs(mate.Overlap.Length) / 2;
        double lastStart = mates.Max(mate => Middle(mate) - HalfLength(mate));
        double firstEnd = mates.Min(mate => Middle(mate) + HalfLength(mate));
        return lastStart - firstEnd > mates.Min(mate => mate.Radius);
    }

    /// <summary>
    /// Whether one covers the other as a plate on a dowel does. A lever reaches away from its pivot, and a disc is made to turn.
    /// </summary>
    private bool LieFaceToFace()
    {
        var smaller = pair.First.Volume < pair.Second.Volume ? pair.First : pair.Second;
        bool Covers(ComponentInterface face) =>
            face is { Kind: InterfaceKind.Contact, Shape: InterfaceShape.Planar, Area: { } area }
            && area >= LeastCoveredShare * Math.Min(face.First.Part.Area, face.Second.Part.Area)
            && axis.DistanceTo(face.Location) < FurthestCoverCentre * Math.Sqrt(area);
        bool IsLarge(ComponentInterface face) => face.First == smaller.Largest || face.Second == smaller.Largest;
        return pair.Interfaces.Exists(face => Covers(face) && IsLarge(face)) && !smaller.IsRoundAbout(axis);
    }

    /// <summary>Whether a round is the middle of a disc with a circle of holes, which is held to something larger.</summary>
    private bool IsHorn(PlacedRound round)
    {
        if (!IsOnAxisOfRing(round) || pair.BodyOf(round.Component).Largest == round.Component)
            return false;
        var lines = reasoning.Rounds.LinesOf(round.Component.Part);
        return lines.Count(line => line != round.Line && Array.Exists(line, hole => hole.IsWholeHole)) >= ServoHorns.FewestHoles;
    }
}
