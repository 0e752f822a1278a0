using Faying.Assemblies;
using Faying.Findings;

namespace Faying.Mechanics;

/// <summary>Explains seals that are drawn at their free size. A seal that is in place is squeezed alike all the way round.</summary>
internal sealed class Seals(Mechanism mechanism)
{
    /// <summary>An O-ring is squeezed by 10 to 30% of its cord. Beyond this share, its groove is missing or wrong.</summary>
    private const double DeepestSqueeze = 0.4;

    /// <summary>The smallest O-rings are about this many cords long.</summary>
    private const double ShortestLoop = 7;

    /// <summary>A squeeze goes all round where its centre is within this share of the seal's size from the seal's own.</summary>
    private const double AllRound = 0.15;

    /// <summary>A lip seal's walls are thinner than this share of its section. Those of a solid square section are a half.</summary>
    private const double ThickestLip = 0.4;

    /// <summary>A lip takes no more than this share of a seal's length.</summary>
    private const double LongestLip = 0.7;

    /// <summary>A seal's section is no more than this many times as long as it is wide. A sleeve's is longer.</summary>
    private const double LongestSection = 3;

    public IEnumerable<Explanation> Explain(Overlap overlap, Component seal, Component other)
    {
        double size = overlap.Points.Max(point => point.DistanceTo(seal.Centroid));
        if (overlap.Centre.DistanceTo(seal.Centroid) > AllRound * size + seal.Part.WallThickness())
            yield break;
        if (IsSqueezedCord(overlap, seal))
            yield return new(Intent.Seal, "An O-ring is drawn with its free section, and is squeezed alike all round.");
        else if (mechanism.Facts.FormOf(seal) is { Kind: FormKind.Ring, Flats: 0 } ring && IsSqueezedLip(overlap, seal, ring, other))
            yield return new(Intent.Seal, "The lip of a seal is drawn relaxed, on the axis of its shaft or bore.");
    }

    private bool IsSqueezedCord(Overlap overlap, Component seal)
    {
        var (part, form) = (seal.Part, mechanism.Facts.FormOf(seal));
        double cord = 2 * part.WallThickness();
        return overlap.Reach <= DeepestSqueeze * cord
            && part.WireLength() >= ShortestLoop * cord
            && form?.Kind is null or FormKind.Ring
            && part.IsRoundWire()
            // A thin tube has no flat faces to speak of either, but it is far longer than its wall is thick.
            && (form?.Length ?? part.Sides().Min()) <= LongestSection * cord
            && !seal.Holds(seal.Centroid);
    }

    private bool IsSqueezedLip(Overlap overlap, Component seal, PartForm ring, Component other)
    {
        var axis = ring.AxisOn(seal);
        double width = ring.Radius - ring.Bore;
        var radii = overlap.RadiiAbout(axis);
        bool isLip = seal.Part.WallThickness() <= ThickestLip * Math.Min(width, ring.Length)
            && ring.Length <= LongestSection * width
            && overlap.PushOf(seal).Length <= AllRound
            && radii.Length <= DeepestSqueeze * width
            && overlap.SpanAlong(axis).Length <= LongestLip * ring.Length
            && mechanism.RoleOf(seal)?.Designation is not (Designation.Bearing or Designation.Nut);
        // The lip ends on the shaft or in the bore that it seals.
        double slack = radii.Length / 4 + mechanism.Graph.Tolerance;
        bool IsSealed(Round round) => round.Axis.Direction.IsParallelTo(axis.Direction)
            && round.Axis.DistanceTo(seal.Centroid) <= Centring.Slack(round.Radius)
            && Math.Abs(round.Radius - (round.IsHole ? radii.Min : radii.Max)) <= slack;
        return isLip && mechanism.RoundIndex.Near(other, overlap.Bounds).Exists(IsSealed);
    }
}
