using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>A body with bores along two parallel rods is a carriage. The rods belong to whatever holds their ends.</summary>
internal static class RodGuides
{
    /// <summary>A press has four columns. A plate on more rods than that is on studs or pins.</summary>
    private const int MostRods = 4;

    /// <summary>The length of a rod that a carriage at its stop can travel along, over its diameter.</summary>
    private const double ShortestRod = 9;

    public static MeantJoint? Of(BodyPair pair)
    {
        var slides = pair.Mates.FindAll(mate => mate.Slides);
        if (slides.Count == 0 || !pair.HasOneAxleAtMost)
            return null;
        var axis = slides[0].Axis;
        if (pair.Axles.Exists(axle => axle.IsEmpty) || Stops.AgainstSlide(pair, axis.Direction) == Blocked.BothWays)
            return null;
        if (slides.DistinctBy(slide => slide.First).Count() > MostRods || IsOnDowels(pair, slides))
            return null;
        // A bore near the end of its rod may still be one of the two.
        var fits = pair.Mates.FindAll(mate => mate is { Kind: MateKind.Fit, IsGripped: false, IsOnSlenderShank: true });
        string? evidence = AreParallelRods(fits) ? "One has bores along two parallel rods of the other, with room to travel."
            : IsKeptFromTurning(pair, slides[0]) ? "One has a bore along a rod of the other, and faces that keep it from turning." : null;
        return evidence is null ? null
            : new(JointType.Prismatic, Weight.Sure, slides[0].First.Component, slides[0].Second.Component, axis, slides[0].Radius, [evidence]);
    }

    /// <summary>Holds each guide rod by its ends, and each bushing on it in its carriage.</summary>
    public static IEnumerable<Attachment> Attachments(Reasoning reasoning, Bodies bodies)
    {
        foreach (var body in bodies.All)
        {
            var slides = body.Pairs.SelectMany(pair => pair.Mates).Where(mate => mate.Slides && bodies.Of(mate.Second.Component) == body).ToList();
            if (slides.Count == 0)
                continue;
            if (body.RadiusAbout(slides[0].Axis) is not null)
            {
                foreach (var seat in Seats(bodies, body).Where(seat => seat.Radius < 2 * slides[0].Radius))
                    yield return new(LinkRule.BearingSeat, Weight.Fastened, seat.First.Component, seat.Second.Component, "A bushing on a rod is seated in its housing.");
            }
            else if (AreParallelRods(slides))
            {
                var rods = slides.Where(slide => bodies.Of(slide.First.Component).RadiusAbout(slide.Axis) is not null && !LeadScrews.IsDriven(reasoning, bodies, slide));
                foreach (var seat in rods.SelectMany(slide => Seats(bodies, bodies.Of(slide.First.Component))))
                    yield return new(LinkRule.RodEnd, Weight.Fastened, seat.First.Component, seat.Second.Component, "A guide rod is held by its end.");
            }
        }
    }

    /// <summary>A plate that lies on another over some short pins is located by them. A carriage at its end stop has a long way to go.</summary>
    private static bool IsOnDowels(BodyPair pair, List<Mate> slides) => PivotSigns.HasThrustContact(pair, slides[0].Axis)
        && slides.TrueForAll(slide => slide.First.Length < ShortestRod * 2 * slide.First.Radius);

    /// <summary>A flat or a key on the rod itself is there to drive a hub, so only faces away from the rod count.</summary>
    private static bool IsKeptFromTurning(BodyPair pair, Mate slide) => pair.Mates.TrueForAll(mate => mate.Slides)
        && Stops.AgainstTurn(pair, pair.Interfaces.Where(item => slide.Axis.DistanceTo(item.Location) > 2 * slide.Radius), slide.Axis) == Blocked.BothWays;

    private static IEnumerable<Mate> Seats(Bodies bodies, RigidBody inner) => inner.Pairs.SelectMany(pair => pair.Mates)
        .Where(mate => mate is { Kind: MateKind.Fit, Slides: false } && bodies.Of(mate.First.Component) == inner);

    private static bool AreParallelRods(List<Mate> fits)
    {
        Axis first = fits.Count > 0 ? fits[0].Axis : default;
        return fits.TrueForAll(fit => fit.Axis.Direction.IsParallelTo(first.Direction))
            && fits.Exists(fit => !MeantJoint.AreOneLine(first, fit.Axis, fit.Radius));
    }
}
