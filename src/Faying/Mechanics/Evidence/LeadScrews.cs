using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Finds lead screws, which are mostly drawn as plain rods.</summary>
internal static class LeadScrews
{
    /// <summary>A lead screw's least length, over its radius.</summary>
    private const double ShortestScrew = 20;

    /// <summary>A nut's greatest radius with its flange, and its least length, over the screw's radius.</summary>
    private const double WidestNut = 4.2, ShortestNut = 2.4;

    public static void Propose(Reasoning reasoning, Bodies bodies)
    {
        foreach (var joint in bodies.Joints.Where(joint => joint is { TurnsAboutAxis: true, Weight: > Weight.Remote and < Weight.Certain }).ToList())
        {
            var pair = joint.Pair!;
            if (pair.Mates.FindAll(mate => mate.Kind == MateKind.Fit) is not [{ IsOnSlenderShank: true } fit, ..] fits
                || fits.Exists(other => other.Overhang < 0.25 * other.Radius) || Reason(reasoning, bodies, joint, fit) is not { } evidence)
                continue;
            var thread = pair.Interfaces.Find(item => IsThread(reasoning, item));
            bodies.Put(joint with
            {
                Type = JointType.Helical,
                Weight = Weight.Sure,
                First = fit.First.Component,
                Second = fit.Second.Component,
                CanSlide = false,
                Pitch = thread is null ? null : reasoning.Conventions.SizeAt(thread)?.Pitch,
                Evidence = [evidence],
            });
        }
    }

    /// <summary>Whether something shows that the rod of a fit turns: a step for a bearing, a handle or a hub, a bearing itself or a motor.</summary>
    public static bool IsDriven(Reasoning reasoning, Bodies bodies, Mate fit)
    {
        var rod = bodies.Of(fit.First.Component);
        bool IsOnRod(Mate mate) => mate != fit && !mate.IsStack && bodies.Of(mate.First.Component) == rod;
        bool Drives(Mate mate) => mate.Kind == MateKind.LooseFit ? BearingSeats.IsSeat(reasoning, mate.Second)
            : bodies.Of(mate.Second.Component).RadiusAbout(fit.Axis) > 2 * fit.Radius;
        return Array.Exists(fit.First.Line, step => !step.IsHole && step.Radius < 0.9 * fit.First.Radius && step.Length > 2 * step.Radius)
            || !(rod.RadiusAbout(fit.Axis) <= 2 * fit.Radius)
            || rod.Joints.Exists(joint => joint.Weight == Weight.Certain)
            || rod.Pairs.SelectMany(pair => pair.Mates).Any(mate => IsOnRod(mate) && Drives(mate));
    }

    /// <summary>The slide that keeps a nut from turning with its screw, where no guide is drawn close enough to be found.</summary>
    public static MeantJoint? ImpliedGuide(Bodies bodies, MeantJoint thread, JointGraph graph)
    {
        var screw = bodies.Of(thread.First);
        if (screw.Joints.Where(joint => joint.Type == JointType.Revolute && joint.IsOn(thread.Axis)).MaxBy(joint => joint.Pair!.Across(screw).Volume) is not { } bearing)
            return null;
        var frame = bodies.Of(bearing.First) == screw ? bearing.Second : bearing.First;
        return graph.Path(frame, thread.Second, joint => joint.Pair != thread.Pair) is not null ? null
            : new(JointType.Prismatic, Weight.Likely, frame, thread.Second, thread.Axis, 0, ["The nut of a lead screw is meant to travel without turning."]);
    }

    /// <summary>A rod that is merely drawn too thick for its bore has no standard pair of diameters, and no ridges.</summary>
    public static bool IsThread(Reasoning reasoning, ComponentInterface item) =>
        item.Kind == InterfaceKind.Interference && reasoning.Functions.Likeliest(item) == InterfaceFunction.Thread
        && (item.Shape != InterfaceShape.Cylindrical || (reasoning.Conventions.SizeAt(item) is { } size && size.Misfit(2 * item.Radius!.Value) < 0.2 * size.Pitch));

    private static string? Reason(Reasoning reasoning, Bodies bodies, MeantJoint joint, Mate fit)
    {
        var (screw, nut) = (bodies.Of(fit.First.Component), bodies.Of(fit.Second.Component));
        if (joint.Pair!.Interfaces.Exists(item => IsThread(reasoning, item)) && !PivotSigns.HasThrustContact(joint.Pair, joint.Axis) && nut.RadiusAbout(joint.Axis) is null)
            return "A long thread runs through a tapped part, and nothing tightens it.";
        var frames = screw.Joints.Where(other => other.Pair != joint.Pair && other.Type == JointType.Revolute && other.IsOn(joint.Axis))
            .Select(other => other.Pair!.Across(screw)).Where(frame => frame.RadiusAbout(joint.Axis) is null).ToList();
        if (frames.Count == 0 || nut.RadiusAbout(joint.Axis) is not null || !IsDriven(reasoning, bodies, fit))
            return null;
        bool IsGuided(MeantJoint guide) => guide.Type == JointType.Prismatic && guide.Axis.Direction.IsParallelTo(joint.Axis.Direction) && frames.Contains(guide.Pair!.Across(nut));
        if (joint.Pair.Mates.TrueForAll(mate => mate.Kind != MateKind.Fit || mate.Overhang > 2 * mate.Radius) && nut.Joints.Exists(IsGuided))
            return "A rod turns in a frame, and runs through a carriage that slides along it.";
        bool isNut = reasoning.FormOf(fit.Second.Component) is { Kind: FormKind.Ring } form && form.Radius <= WidestNut * fit.Radius
            && form.Length >= ShortestNut * fit.Radius && reasoning.BearingOf(fit.Second.Component) is null;
        return isNut && fit.First.Length >= ShortestScrew * fit.Radius ? "A long rod turns in a frame, and runs through a flanged nut." : null;
    }
}
