namespace Faying.Mechanics;

/// <summary>A body with bores along two parallel rods is a carriage. The rods belong to whatever holds their ends.</summary>
internal static class RodGuides
{
    /// <summary>A press has four columns. A plate on more rods than that is on studs or pins.</summary>
    private const int MostRods = 4;

    /// <summary>The length of a rod that a carriage at its stop can travel along, over its diameter.</summary>
    private const double ShortestRod = 9;

    /// <summary>A bushing has under this many times the radius of its rod. What is wider is a wheel or a roller.</summary>
    private const double WidestBushing = 2;

    /// <summary>A flat or a key on the rod itself lies within this many radii of its axis.</summary>
    private const double FurthestKey = 2;

    public static MeantJoint? Of(BodyPair pair)
    {
        var slides = pair.Mates.FindAll(mate => mate.Slides);
        if (slides.Count == 0 || !pair.HasOneAxleAtMost)
            return null;
        var main = slides[0];
        if (pair.Axles.Exists(axle => axle.IsEmpty) || Stops.AgainstSlide(pair, main.Axis.Direction) == Blocked.BothWays)
            return null;
        if (slides.DistinctBy(slide => slide.Shank).Count() > MostRods || IsOnDowels(pair, slides))
            return null;
        MeantJoint Slide(string evidence) => MeantJoint.At(main, JointType.Prismatic, Weight.Sure, [evidence]);
        // A bore near the end of its rod may still be one of the two.
        if (AreParallelRods(pair.Fits().FindAll(fit => !fit.IsGripped && fit.IsOnSlenderShank)))
            return Slide("One has bores along two parallel rods of the other, with room to travel.");
        if (IsKeptFromTurning(pair, main))
            return Slide("One has a bore along a rod of the other, and faces that keep it from turning.");
        return null;
    }

    /// <summary>Holds each guide rod by its ends, and each bushing on it in its carriage.</summary>
    public static IEnumerable<Attachment> Attachments(Reasoning reasoning, Bodies bodies)
    {
        foreach (var body in bodies.All)
        {
            var slides = body.Mates.Where(mate => mate.Slides && bodies.Of(mate.Bore) == body).ToList();
            if (slides.Count == 0)
                continue;
            if (body.IsRoundAbout(slides[0].Axis))
            {
                foreach (var seat in Seats(bodies, body).Where(seat => seat.Radius < WidestBushing * slides[0].Radius))
                    yield return Hold(seat, LinkRule.BearingSeat, "A bushing on a rod is seated in its housing.");
            }
            else if (AreParallelRods(slides))
            {
                var onGuideRods = slides.Where(slide => IsOnGuideRod(reasoning, bodies, slide));
                foreach (var seat in onGuideRods.SelectMany(slide => Seats(bodies, bodies.Of(slide.Shank))))
                    yield return Hold(seat, LinkRule.RodEnd, "A guide rod is held by its end.");
            }
        }
    }

    private static Attachment Hold(Mate seat, LinkRule rule, string evidence) =>
        new(rule, Weight.Fastened, seat.Shank.Component, seat.Bore.Component, evidence);

    /// <summary>Whether the rod of a slide is still a round body of its own, and is no lead screw.</summary>
    private static bool IsOnGuideRod(Reasoning reasoning, Bodies bodies, Mate slide) =>
        bodies.Of(slide.Shank).IsRoundAbout(slide.Axis) && !LeadScrews.IsDriven(reasoning, bodies, slide);

    /// <summary>
    /// A plate that lies on another over some short pins is located by them. A carriage at its end stop has a long way to go.
    /// </summary>
    private static bool IsOnDowels(BodyPair pair, List<Mate> slides) =>
        Stops.HasThrustContact(pair, slides[0].Axis)
        && slides.TrueForAll(slide => slide.Shank.Length < ShortestRod * slide.Shank.Local.Diameter);

    /// <summary>A flat or a key on the rod itself is there to drive a hub, so only faces away from the rod count.</summary>
    private static bool IsKeptFromTurning(BodyPair pair, Mate slide)
    {
        var awayFromRod = pair.Interfaces.Where(item => slide.Axis.DistanceTo(item.Location) > FurthestKey * slide.Radius);
        return pair.Mates.TrueForAll(mate => mate.Slides) && Stops.AgainstTurn(pair, awayFromRod, slide.Axis) == Blocked.BothWays;
    }

    /// <summary>The fits in which a body is the shank, and has no room to travel.</summary>
    private static IEnumerable<Mate> Seats(Bodies bodies, RigidBody inner) =>
        inner.Mates.Where(mate => mate.IsFit && !mate.Slides && bodies.Of(mate.Shank) == inner);

    private static bool AreParallelRods(List<Mate> fits)
    {
        if (fits.Count == 0)
            return false;
        var first = fits[0].Axis;
        return fits.TrueForAll(fit => fit.Axis.Direction.IsParallelTo(first.Direction))
            && fits.Exists(fit => !MeantJoint.AreOneLine(first, fit.Axis, fit.Radius));
    }
}
