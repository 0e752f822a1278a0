using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Finds lead screws, which are mostly drawn as plain rods.</summary>
internal static class LeadScrews
{
    /// <summary>A lead screw's least length, over its radius.</summary>
    private const double ShortestScrew = 20;

    /// <summary>A nut's greatest radius with its flange, and its least length, over the screw's radius.</summary>
    private const double WidestNut = 4.2, ShortestNut = 2.4;

    /// <summary>A screw goes on past its carriage by more than this many radii on each side, which leaves room to travel.</summary>
    private const double LeastTravel = 2;

    /// <summary>
    /// The step for a bearing has under this share of its rod's radius. A wider one leaves no shoulder to speak of.
    /// </summary>
    private const double WidestStep = 0.9;

    /// <summary>
    /// A knob or a pulley has more than this many times the radius of its rod. A collar or a bushing has no more.
    /// </summary>
    private const double NarrowestKnob = 2;

    /// <summary>A thread is drawn within this share of its pitch from a diameter of its standard size.</summary>
    private const double MostMisfit = 0.2;

    public static void Propose(Reasoning reasoning, Bodies bodies)
    {
        var turning = bodies.Joints.Where(joint => joint.TurnsAboutAxis && joint.Weight is not (Weight.Remote or Weight.Certain));
        foreach (var joint in turning.ToList())
        {
            var pair = joint.Pair!;
            var fits = pair.Fits();
            if (fits.Count == 0 || !fits[0].IsOnSlenderShank)
                continue;
            if (fits.Exists(fit => fit.Overhang < Mate.LeastOverhang * fit.Radius))
                continue;
            if (Evidence(reasoning, bodies, joint, fits) is not { } evidence)
                continue;
            var thread = pair.Interfaces.Find(item => IsThread(reasoning, item));
            bodies.Put(joint with
            {
                Type = JointType.Helical,
                Weight = Weight.Sure,
                First = fits[0].Shank.Component,
                Second = fits[0].Bore.Component,
                CanSlide = false,
                Pitch = thread is null ? null : reasoning.Conventions.SizeAt(thread)?.Pitch,
                Evidence = [evidence],
            });
        }
    }

    /// <summary>
    /// Whether something shows that the rod of a fit turns:
    /// a step for a bearing, a handle or a hub, a bearing itself or a motor.
    /// </summary>
    public static bool IsDriven(Reasoning reasoning, Bodies bodies, Mate fit)
    {
        bool IsStep(Round round) => !round.IsHole && round.Radius < WidestStep * fit.Shank.Radius && round.Length > round.Diameter;
        if (Array.Exists(fit.Shank.Line, IsStep))
            return true;
        var rod = bodies.Of(fit.Shank);
        bool isBare = rod.RadiusAbout(fit.Axis) <= NarrowestKnob * fit.Radius;
        if (!isBare || rod.Joints.Exists(joint => joint.Weight == Weight.Certain))
            return true;
        bool IsOnRod(Mate mate) => mate != fit && !mate.IsStack && bodies.Of(mate.Shank) == rod;
        bool Drives(Mate mate) => mate.Kind == MateKind.LooseFit
            ? BearingSeats.IsSeat(reasoning, mate.Bore)
            : bodies.Of(mate.Bore).RadiusAbout(fit.Axis) > NarrowestKnob * fit.Radius;
        return rod.Mates.Where(IsOnRod).Any(Drives);
    }

    /// <summary>The slide that keeps a nut from turning with its screw, where no guide is drawn close enough to be found.</summary>
    public static MeantJoint? ImpliedGuide(Bodies bodies, MeantJoint thread, JointGraph graph)
    {
        const string Evidence = "The nut of a lead screw is meant to travel without turning.";
        var (screw, nut) = (bodies.Of(thread.First), thread.Second);
        var bearing = screw.Joints.Where(joint => joint.IsPivotOn(thread.Axis)).MaxBy(joint => joint.Across(screw).Volume);
        if (bearing is null)
            return null;
        var frame = bodies.Of(bearing.First) == screw ? bearing.Second : bearing.First;
        bool isGuided = graph.Path(frame, nut, joint => joint.Pair != thread.Pair) is not null;
        return isGuided ? null : new(JointType.Prismatic, Weight.Likely, frame, nut, thread.Axis, 0, [Evidence]);
    }

    /// <summary>A rod that is merely drawn too thick for its bore has no standard pair of diameters, and no ridges.</summary>
    public static bool IsThread(Reasoning reasoning, ComponentInterface item)
    {
        if (item.Kind != InterfaceKind.Interference || reasoning.Functions.Likeliest(item) != InterfaceFunction.Thread)
            return false;
        if (item.Shape != InterfaceShape.Cylindrical)
            return true;
        return reasoning.Conventions.SizeAt(item) is { } size && size.Misfit(2 * item.Radius!.Value) < MostMisfit * size.Pitch;
    }

    /// <summary>What shows that a joint is a screw in its nut, if anything does.</summary>
    private static string? Evidence(Reasoning reasoning, Bodies bodies, MeantJoint joint, List<Mate> fits)
    {
        var (pair, fit) = (joint.Pair!, fits[0]);
        var nut = bodies.Of(fit.Bore);
        bool hasThread = pair.Interfaces.Exists(item => IsThread(reasoning, item));
        if (hasThread && !Stops.HasThrustContact(pair, joint.Axis) && !nut.IsRoundAbout(joint.Axis))
            return "A long thread runs through a tapped part, and nothing tightens it.";

        var frames = FramesOf(bodies.Of(fit.Shank), joint);
        if (frames.Count == 0 || nut.IsRoundAbout(joint.Axis) || !IsDriven(reasoning, bodies, fit))
            return null;
        bool IsGuide(MeantJoint guide) =>
            guide.Type == JointType.Prismatic && guide.IsParallelTo(joint.Axis) && frames.Contains(guide.Across(nut));
        if (fits.TrueForAll(other => other.Overhang > LeastTravel * other.Radius) && nut.Joints.Exists(IsGuide))
            return "A rod turns in a frame, and runs through a carriage that slides along it.";
        if (IsInFlangedNut(reasoning, fit) && fit.Shank.Length >= ShortestScrew * fit.Radius)
            return "A long rod turns in a frame, and runs through a flanged nut.";
        return null;
    }

    /// <summary>The bodies besides its nut that a screw turns in. A round one is a knob or a collar, and no frame.</summary>
    private static List<RigidBody> FramesOf(RigidBody screw, MeantJoint thread) => screw.Joints
        .Where(joint => joint.Pair != thread.Pair && joint.IsPivotOn(thread.Axis))
        .Select(joint => joint.Across(screw))
        .Where(body => !body.IsRoundAbout(thread.Axis))
        .ToList();

    private static bool IsInFlangedNut(Reasoning reasoning, Mate fit)
    {
        var nut = fit.Bore.Component;
        if (reasoning.FormOf(nut) is not { Kind: FormKind.Ring } form || reasoning.BearingOf(nut) is not null)
            return false;
        return form.Radius <= WidestNut * fit.Radius && form.Length >= ShortestNut * fit.Radius;
    }
}
