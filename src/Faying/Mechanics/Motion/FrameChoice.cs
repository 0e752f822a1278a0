using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>
/// Chooses the class that stands still. It is the one of greatest volume, once each volume is weighed by the signs that an
/// engineer would go by: a frame carries many joints or stands under a long chain of them, and it is neither a wheel nor one of a
/// pair.
/// </summary>
internal sealed class FrameChoice
{
    /// <summary>A class has no chance when this many are larger.</summary>
    private const int MostCandidates = 16;

    /// <summary>
    /// What is left of a volume for each sign that it moves: it is round about its pivot, it has a twin, or no joint holds it.
    /// </summary>
    private const double Doubtful = 0.25;

    /// <summary>The base of an arm may have a third of the volume of its largest link.</summary>
    private const double Pedestal = 3;

    /// <summary>
    /// A wheel on a gearbox or a cart is two joints from any other wheel. From the base of an arm, a chain of at least three
    /// leads on.
    /// </summary>
    private const int ShortestArm = 3;

    /// <summary>
    /// A gear or a treaded tyre reaches out from its axis by at least this share of its radius in every direction. A hexagon does
    /// not.
    /// </summary>
    private const double Round = 0.9;

    /// <summary>Mirrored legs and wheels differ in volume by less than this share, for a fitting here or there.</summary>
    private const double Alike = 0.02;

    /// <summary>A component of less than this share of its class's volume is not looked at.</summary>
    private const double Slight = 0.02;

    private readonly IReadOnlyList<Component>[] classes;
    private readonly ILookup<int, Joint> jointsOf;
    private readonly double[] volumes;

    private FrameChoice(IReadOnlyList<Component>[] classes, IReadOnlyList<Joint> joints, double[] volumes)
    {
        (this.classes, this.volumes) = (classes, volumes);
        // Parts that merely lie on each other say nothing of what carries what.
        jointsOf = joints.Where(joint => joint.Freedoms == 1 || joint.Type is JointType.Cylindrical or JointType.Spherical)
            .SelectMany(joint => new[] { (Place: joint.First, Joint: joint), (Place: joint.Second, Joint: joint) })
            .ToLookup(end => end.Place, end => end.Joint);
    }

    /// <summary>A hint may name the frame. Otherwise, what a hint says moves counts against its class.</summary>
    public static int Of(IReadOnlyList<Component>[] classes, int[] classOf, IReadOnlyList<Joint> joints, Hints hints)
    {
        if (hints.Frame is { } frame)
            return classOf[frame.Id];
        if (classes.Length <= 1)
            return 0;
        HashSet<Component> moving = [.. hints.Motions.Where(motion => motion.Against is null).Select(motion => motion.Subject)];
        double[] volumes = Array.ConvertAll(classes,
            members => members.Sum(member => moving.Contains(member) ? -member.Part.Volume : member.Part.Volume));
        var choice = new FrameChoice(classes, joints, volumes);
        // Single precision lets equal classes tie, whatever the order of their sums.
        int[] candidates = [.. Enumerable.Range(0, classes.Length).OrderByDescending(place => (float)volumes[place])
            .Take(MostCandidates)];
        return candidates.MaxBy(place => (float)choice.Weight(place, candidates));
    }

    /// <summary>
    /// Whether the bore of a joint has room for most of a component that lies in it, as with the core of a lock or a valve.
    /// </summary>
    private static bool IsPlug(Component component, Joint pivot) =>
        pivot.Interfaces.Any(item => item.IsBore(0.5) && item.Inner() == component
            && Math.PI * item.ShaftRadius() * item.ShaftRadius() * item.Local.Span.Length > component.Part.Volume / 2);

    private static bool IsRoundAbout(Component component, Axis axis)
    {
        var local = axis.Transformed(component.Placement.Inverse());
        Vector3D x = local.Direction.Perpendicular(), y = local.Direction.Cross(x);
        var reaches = Interval.Empty;
        foreach (var direction in (ReadOnlySpan<Vector3D>)[x, y, (x + y).Normalized(), (x - y).Normalized()])
        {
            var range = component.Part.SpanAlong(new Axis(local.Origin, direction));
            reaches = reaches.Including(range.Max).Including(-range.Min);
            if (reaches.Min < Round * reaches.Max)
                return false;
        }
        return true;
    }

    private double Weight(int place, int[] candidates)
    {
        double weight = volumes[place];
        if (weight <= 0 || jointsOf.Count == 0)
            return weight;
        int count = jointsOf[place].Count();
        if (count == 0)
            return Doubtful * weight;
        weight = IsPedestal(place) ? Pedestal * weight : weight - (1 - Doubtful) * RoundVolume(place);
        if (candidates.Any(other => other != place && AreTwins(place, other)))
            weight *= Doubtful;
        // Any link of a chain has two joints, so only further ones count.
        return weight * Math.Sqrt(Math.Max(1, count - 1));
    }

    /// <summary>The volume of a class's wheels, discs and shafts.</summary>
    private double RoundVolume(int place)
    {
        Joint[] pivots = [.. jointsOf[place].Where(joint => joint.Turns.Length == 1).Take(2)];
        return classes[place].Where(member => member.Part.Volume > Slight * volumes[place])
            .Where(member => pivots.Any(pivot => IsPlug(member, pivot) || IsRoundAbout(member, pivot.Axis)))
            .Sum(member => member.Part.Volume);
    }

    private bool AreTwins(int first, int second)
    {
        double Largest(int place) => classes[place].Max(member => member.Part.Area);
        return Math.Abs(volumes[first] - volumes[second]) <= Alike * volumes[first]
            && Math.Abs(Largest(first) - Largest(second)) <= Alike * Largest(first);
    }

    /// <summary>
    /// Whether a class has a single pivot, and along it stands out beyond a long chain of others, as the base of an arm does.
    /// </summary>
    private bool IsPedestal(int place)
    {
        if (jointsOf[place].Take(2).ToList() is not [{ Type: JointType.Revolute } pivot])
            return false;
        HashSet<int> reached = [place];
        List<int> ring = [place];
        for (int step = 0; step < ShortestArm; step++)
            ring = [.. ring.SelectMany(member => jointsOf[member]).SelectMany(joint => new[] { joint.First, joint.Second })
                .Where(reached.Add)];
        if (ring.Count == 0)
            return false;
        Interval Extent(int member) => classes[member].BoundsAlong(pivot.Axis.Direction);
        Interval own = Extent(place), carried = Extent(pivot.First == place ? pivot.Second : pivot.First);
        return !own.Contains(carried.Middle) && (own.Min < carried.Min || own.Max > carried.Max);
    }
}
