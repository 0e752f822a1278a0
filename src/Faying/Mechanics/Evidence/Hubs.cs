namespace Faying.Mechanics;

/// <summary>A hub turns with a shaft that turns in something else, unless it is looser on the shaft than that is.</summary>
internal sealed class Hubs(Reasoning reasoning, Bodies bodies)
{
    public IEnumerable<Attachment> Find()
    {
        const string Evidence = "A hub sits on a shaft that turns in something else.";
        foreach (var shaft in bodies.All)
        {
            if (LoosestJournal(shaft) is not { } loosest)
                continue;
            foreach (var joint in shaft.Joints)
            {
                if (HubFit(shaft, joint) is { } fit && fit.Looseness(reasoning.Graph.Tolerance) <= loosest)
                    yield return Attachment.InPlaceOf(joint, LinkRule.Hub, Weight.Firm, Evidence);
            }
        }
    }

    /// <summary>How loosely a round body turns in what carries it, or null if nothing does.</summary>
    private double? LoosestJournal(RigidBody shaft) =>
        shaft.Joints.Where(joint => Carries(joint, shaft)).Max(joint => (double?)Looseness(joint));

    private static bool Carries(MeantJoint joint, RigidBody shaft)
    {
        if (!joint.TurnsAboutAxis || !shaft.IsRoundAbout(joint.Axis))
            return false;
        // A round neighbour is a hub and no frame, unless a bearing or the room for one lies between them.
        return joint.Weight is Weight.Certain or Weight.Remote || !joint.Across(shaft).IsRoundAbout(joint.Axis);
    }

    /// <summary>A bearing is looser than any fit.</summary>
    private double Looseness(MeantJoint joint) => joint.Weight < Weight.Certain && joint.TightestFit() is { } fit
        ? fit.Looseness(reasoning.Graph.Tolerance)
        : double.PositiveInfinity;

    /// <summary>The fit of one of a shaft's joints, if what sits on the shaft there is a hub.</summary>
    private Mate? HubFit(RigidBody shaft, MeantJoint joint)
    {
        if (joint.Type != JointType.Revolute || joint.Weight is Weight.Remote or Weight.Certain)
            return null;
        if (joint.TightestFit() is not { } fit)
            return null;
        var hub = bodies.Of(fit.Bore);
        if (hub == shaft || reasoning.BearingOf(fit.Bore.Component) is not null)
            return null;
        return shaft.IsRoundAbout(joint.Axis) && hub.IsRoundAbout(joint.Axis) && hub.HasOnlyOneAxis() ? fit : null;
    }
}
