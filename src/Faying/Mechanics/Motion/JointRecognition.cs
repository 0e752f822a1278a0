using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Names the motion that a space of wrenches leaves, by how many turns and pure slides it has and how they lie.</summary>
internal static class JointRecognition
{
    public static Joint Of(Reasoning reasoning, Pairing pairing, int[] classOf)
    {
        var thread = pairing.Interfaces.Find(item => reasoning.Functions.Likeliest(item) == InterfaceFunction.Thread);
        var (type, axis, turns, slides) = Motion(pairing.Space!, pairing.Meant is { } meant ? meant.Type == JointType.Helical : thread is not null);
        (int first, int second) = (classOf[pairing.First], classOf[pairing.Second]);
        return new(type, axis, turns, slides)
        {
            First = Math.Min(first, second),
            Second = Math.Max(first, second),
            Interfaces = [.. pairing.Interfaces.OrderBy(item => item.Id)],
            Pitch = type != JointType.Helical ? null : pairing.Meant is null ? reasoning.Conventions.SizeAt(thread!)?.Pitch : pairing.Meant.Pitch,
            Restraints = pairing.Restraints,
        };
    }

    public static (JointType Type, Axis Axis, Vector3D[] Turns, Vector3D[] Slides) Motion(ScrewSpace space, bool isThreaded)
    {
        var freedoms = space.Freedoms();
        // A pure slide is square to every force.
        var forces = space.Basis.Aggregate(default(SymmetricMatrix), (sum, wrench) => sum + SymmetricMatrix.Outer(wrench.Linear));
        Vector3D[] slides = [.. Directions(forces).Reverse().TakeWhile(direction => direction.Dot(forces.Apply(direction)) < space.Noise * space.Noise)
            .Take(freedoms.Count)];
        var spins = freedoms.Aggregate(default(SymmetricMatrix), (sum, twist) => sum + SymmetricMatrix.Outer(twist.Angular));
        Vector3D[] turns = [.. Directions(spins).Take(freedoms.Count - slides.Length)];
        var across = slides.Length == 2 ? Tidy(slides[0].Cross(slides[1])) : default;
        var (type, direction) = (turns.Length, slides.Length) switch
        {
            (1, 0) => (isThreaded ? JointType.Helical : JointType.Revolute, turns[0]),
            (0, 1) => (JointType.Prismatic, slides[0]),
            (1, 1) when turns[0].IsParallelTo(slides[0]) => (JointType.Cylindrical, turns[0]),
            (1, 2) when turns[0].IsParallelTo(across) => (JointType.Planar, across),
            (2, 2) => (JointType.LineOnPlane, across),
            (3, 2) => (JointType.PointOnPlane, across),
            (3, 1) => (JointType.SphereInCylinder, slides[0]),
            (3, 0) => (JointType.Spherical, Vector3D.UnitZ),
            _ => (JointType.General, turns.Concat(slides).First()),
        };
        return (type, new(space.Origin + Centre(freedoms, slides) * space.Scale, direction), turns, slides);
    }

    private static IEnumerable<Vector3D> Directions(SymmetricMatrix moments) =>
        moments.PrincipalAxes() is var frame ? [Tidy(frame.XAxis), Tidy(frame.YAxis), Tidy(frame.ZAxis)] : [];

    /// <summary>Of a direction and its opposite, the one that points up, or else forward.</summary>
    private static Vector3D Tidy(Vector3D direction) => direction.Dot(new(0.0123, 0.1117, 1)) < 0 ? -direction : direction;

    /// <summary>The point that the twists move least, slides aside. Of a line of such points, the one nearest to the origin.</summary>
    private static Vector3D Centre(List<Screw> twists, Vector3D[] slides)
    {
        Vector3D Pinned(Vector3D velocity) => slides.Aggregate(velocity, (rest, slide) => rest.Across(slide));
        Vector3D Pull(Func<Screw, Vector3D> velocity) => twists.Aggregate(Vector3D.Zero, (sum, twist) => sum + Pinned(velocity(twist)).Cross(twist.Angular));
        Vector3D Column(Vector3D unit) => Pull(twist => twist.Angular.Cross(unit)) + unit * 1e-8;
        return new Transform(Column(Vector3D.UnitX), Column(Vector3D.UnitY), Column(Vector3D.UnitZ), default).Inverse()
            .Apply(-Pull(twist => twist.Linear)) is { IsFinite: true } centre ? centre : default;
    }

    /// <summary>A ball on a round seat pushes toward the middle of the circle that it touches.</summary>
    private static Vector3D? PushOf(Reasoning reasoning, ComponentInterface item, InterfaceFunction function, Component from) =>
        function == InterfaceFunction.SphericalFit && item is { Shape: InterfaceShape.Circular, Axis: { } circle }
            && Taxonomy.BallCentre(reasoning, item) is { } centre
            ? (circle.Origin - centre).Normalized() * (item.Inner() == from ? 1 : -1) : item.Push(from);

    /// <summary>Whether some slide that the two-sided interfaces allow opens a support and presses on none.</summary>
    public static bool IsOneSided(Reasoning reasoning, Joint joint, int[] classOf)
    {
        List<Vector3D> pushes = [], blocked = [];
        foreach (var item in joint.Interfaces)
        {
            var function = reasoning.Functions.Likeliest(item)!.Value;
            if (PushOf(reasoning, item, function, classOf[item.First.Id] == joint.First ? item.First : item.Second) is { } push
                && function != InterfaceFunction.RollingContact)
            {
                if (!pushes.Exists(known => known.Dot(push) > 0.9999))
                    pushes.Add(push);
                continue;
            }
            foreach (var wrench in Restraint.Of(reasoning, item, function).Wrenches(default, 1))
            {
                if (blocked.Aggregate(wrench.Linear, (rest, known) => rest.Across(known)) is { Length: > 0.05 } rest)
                    blocked.Add(rest.Normalized());
            }
        }
        return pushes.Take(32).Append(pushes.Aggregate(Vector3D.Zero, (sum, push) => sum + push))
            .Select(way => blocked.Aggregate(way, (rest, known) => rest.Across(known)))
            .Any(way => way.Length > 0.05 && pushes.TrueForAll(push => push.Dot(way) > -0.01));
    }
}
