using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>Components that are so far known to move as one.</summary>
internal sealed class RigidBody(Reasoning reasoning, int id)
{
    /// <summary>A hexagon is as good as round here, and a square is not.</summary>
    public const double LeastRoundness = 0.85;

    /// <summary>Set screws, keys and the screws of a flange take up to this share of a wheel's volume.</summary>
    private const double MostOffAxis = 0.06;

    /// <summary>A ball is on an axis that passes within this share of its radius from its centre.</summary>
    private const double MostBallOffset = 0.1;

    /// <summary>A part's axis is compared with another at this share of its outer radius.</summary>
    private const double AxisSize = 0.5;

    /// <summary>A cylinder with more than this share of a part's outer radius is its outside.</summary>
    private const double NarrowestRim = 0.9;

    private double? roundRadius;
    private bool isMeasured;

    /// <summary>The id of its lowest component.</summary>
    public int Id { get; } = id;

    public List<Component> Members { get; } = [];
    public double Volume { get; private set; }
    public Component Largest { get; private set; } = reasoning.Components[id];

    /// <summary>The joints that it has with other bodies.</summary>
    public List<MeantJoint> Joints { get; } = [];

    /// <summary>All that it has to do with other bodies.</summary>
    public List<BodyPair> Pairs { get; } = [];

    /// <summary>The fits and stacks that it has with other bodies.</summary>
    public IEnumerable<Mate> Mates => Pairs.SelectMany(pair => pair.Mates);

    /// <summary>Whether it has teeth in mesh with another body.</summary>
    public bool Meshes => Pairs.Exists(pair => pair.Meshes);

    /// <summary>Its joints but for the remote ones, as a new list.</summary>
    public List<MeantJoint> RealJoints() => Joints.FindAll(joint => joint.Weight > Weight.Remote);

    /// <summary>Whether it has real joints, and they all turn about one line.</summary>
    public bool HasOnlyOneAxis()
    {
        var joints = RealJoints();
        return joints.Count > 0 && joints.TrueForAll(joint => joint.IsOn(joints[0].Axis));
    }

    public void Add(Component member)
    {
        Members.Add(member);
        Volume += member.Part.Volume;
        if (member.Part.Volume > Largest.Part.Volume)
            Largest = member;
    }

    /// <summary>
    /// Its outer radius if it is a body of revolution about an axis, as a pin, a spacer or a wheel is.
    /// Its own spin then changes nothing.
    /// </summary>
    public double? RadiusAbout(Axis axis)
    {
        if (FormOn(Largest, axis) is null)
            return null;
        // Unless it is a ball, the largest member is round about one axis only, so the others are looked at only once.
        if (!isMeasured || reasoning.FormOf(Largest)!.Kind == FormKind.Ball)
            (roundRadius, isMeasured) = (Measure(axis), true);
        return roundRadius;
    }

    public bool IsRoundAbout(Axis axis) => RadiusAbout(axis) is not null;

    private double? Measure(Axis axis)
    {
        (double radius, double offAxis) = (0, 0);
        foreach (var member in Members)
        {
            if (FormOn(member, axis) is { } form)
                radius = Math.Max(radius, form.Radius);
            else
                offAxis += member.Part.Volume;
        }
        return offAxis <= MostOffAxis * Volume ? radius : null;
    }

    /// <summary>A member's form, if it is round about an axis.</summary>
    private PartForm? FormOn(Component member, Axis axis)
    {
        if (reasoning.FormOf(member) is not { } form)
            return null;
        if (form.Kind == FormKind.Ball)
            return axis.DistanceTo(member.Centroid) < MostBallOffset * form.Radius ? form : null;
        if (!axis.Carries(form.AxisOn(member), AxisSize * form.Radius))
            return null;
        return form.Roundness > LeastRoundness || IsFlattened(member, form) ? form : null;
    }

    /// <summary>A pin with flats is not round, but nothing stands out of its cylinder.</summary>
    private bool IsFlattened(Component member, PartForm form)
    {
        bool IsOutside(Round rim) =>
            !rim.IsHole && rim.Radius > NarrowestRim * form.Radius && form.Axis.Carries(rim.Axis, rim.Radius);
        return form.IsSolid && reasoning.Rounds.LinesOf(member.Part).Any(line => Array.Exists(line, IsOutside));
    }
}
