using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>A force and a moment, or a velocity and a spin. The scalar product of one of each is the work that the first does on the second.</summary>
internal readonly record struct Screw(Vector3D Linear, Vector3D Angular)
{
    public double Length => Math.Sqrt(Dot(this));

    public static Screw operator -(Screw a, Screw b) => new(a.Linear - b.Linear, a.Angular - b.Angular);
    public static Screw operator *(Screw a, double factor) => new(a.Linear * factor, a.Angular * factor);

    public double Dot(Screw other) => Linear.Dot(other.Linear) + Angular.Dot(other.Angular);
}

/// <summary>The motions that one interface or one hint forbids: the signs of a kinematic screw, in a frame.</summary>
/// <param name="Frame">Where the signs apply.</param>
/// <param name="Twist">As in <see cref="FunctionScrews"/>. Supports stay closed, so a + forbids as much as a 0.</param>
/// <param name="Size">The interface's radius, or zero.</param>
internal readonly record struct Restraint(Transform Frame, string Twist, double Size)
{
    /// <summary>
    /// A thread's advance for each radian, over its radius. It is ten times the truth, which leaves ranks alone and keeps it clear of rounding.
    /// </summary>
    private const double Lead = 0.5;

    /// <summary>The wrenches that do no work on any motion that is left, about a point and with moments divided by a length.</summary>
    public IEnumerable<Screw> Wrenches(Vector3D origin, double scale)
    {
        for (int i = 0; i < 6; i++)
        {
            if (Twist[i] == '*' || (Twist[i] == 'h' && i >= 3))
                continue;
            var direction = i % 3 == 0 ? Frame.XAxis : i % 3 == 1 ? Frame.YAxis : Frame.ZAxis;
            yield return i >= 3 ? new(default, direction)
                : new(direction, ((Frame.Origin - origin).Cross(direction) - direction * (Twist[i] == 'h' ? Lead * Size : 0)) / scale);
        }
    }

    /// <summary>What each of some interfaces forbids. One whose function is still open restrains as its likeliest one does.</summary>
    public static List<Restraint> OfAll(Reasoning reasoning, IEnumerable<ComponentInterface> interfaces) =>
        [.. interfaces.Where(reasoning.Functions.Restrains).Select(item => Of(reasoning, item, reasoning.Functions.Likeliest(item)!.Value))];

    public static Restraint Of(Reasoning reasoning, ComponentInterface item, InterfaceFunction function)
    {
        if (reasoning.Raceways.TryGetValue(item, out var bearing))
            return new(Transform.Frame(bearing.At(bearing.Along(item.Location)), bearing.Direction), function.Twist(), bearing.DistanceTo(item.Location));
        // A modelled thread has no axis of its own, but its shank has.
        var shank = reasoning.FormOf(item.First)?.HasShank == true ? item.First : item.Second;
        var form = function == InterfaceFunction.Thread && item.Shape != InterfaceShape.Cylindrical ? reasoning.FormOf(shank) : null;
        var axis = form?.AxisOn(shank) ?? item.Axis ?? new(item.Location, Vector3D.UnitZ);
        var frame = function switch
        {
            InterfaceFunction.PlanarSupport or InterfaceFunction.PointSupport => Transform.Frame(item.Location, item.Normal!.Value),
            InterfaceFunction.LinearSupport => Transform.Frame(item.Location, item.Normal!.Value, axis.Direction),
            InterfaceFunction.SphericalFit => Transform.Translation(Taxonomy.BallCentre(reasoning, item) ?? axis.Origin),
            _ => Transform.Frame(axis.At(axis.Along(item.Location)), axis.Direction),
        };
        return new(frame, function.Twist(), form?.Shank ?? item.ShaftRadius());
    }
}

/// <summary>The span of the wrenches that some restraints carry, as an orthonormal basis about their middle.</summary>
internal sealed class ScrewSpace
{
    private static readonly Screw[] Units =
        [.. new[] { Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ }.SelectMany(unit => new Screw[] { new(unit, default), new(default, unit) })];

    public ScrewSpace(List<Restraint> restraints, double tolerance)
    {
        foreach (var restraint in restraints)
            Origin += restraint.Frame.Origin / restraints.Count;
        Scale = Math.Max(100 * tolerance, restraints.Max(restraint => Math.Max(restraint.Size, restraint.Frame.Origin.DistanceTo(Origin))));
        Noise = Math.Clamp(3 * tolerance / Scale, 2e-3, 0.03);
        for (int i = 0; i < restraints.Count && Basis.Count < 6; i++)
        {
            int rank = Basis.Count;
            foreach (var wrench in restraints[i].Wrenches(Origin, Scale))
                Extend(Basis, wrench, Noise);
            if (Basis.Count > rank)
                Essential.Add(restraints[i]);
        }
    }

    public Vector3D Origin { get; }

    /// <summary>The length by which moments are divided and spins multiplied, so that all six numbers are comparable.</summary>
    public double Scale { get; }

    /// <summary>What the tolerance can do to a unit screw.</summary>
    public double Noise { get; }

    public List<Screw> Basis { get; } = new(6);

    /// <summary>Some of the restraints, which span the same space.</summary>
    public List<Restraint> Essential { get; } = new(1);

    /// <summary>An orthonormal basis of the twists that are left.</summary>
    public List<Screw> Freedoms() => Complement(Basis);

    /// <summary>An orthonormal basis of all that is square to an orthonormal one.</summary>
    public static List<Screw> Complement(List<Screw> basis)
    {
        List<Screw> all = new(6);
        for (all.AddRange(basis); all.Count < 6;)
        {
            Screw next = default;
            foreach (var unit in Units)
                next = Beyond(all, unit) is var rest && rest.Length > next.Length ? rest : next;
            all.Add(next * (1 / next.Length));
        }
        return all[basis.Count..];
    }

    /// <summary>Adds to an orthonormal basis what is new in a screw, unless noise alone could give that.</summary>
    public static void Extend(List<Screw> basis, Screw screw, double noise)
    {
        if (basis.Count < 6 && Beyond(basis, screw) is var rest && rest.Length > noise)
            basis.Add(rest * (1 / rest.Length));
    }

    /// <summary>The part of a screw that is square to an orthonormal basis.</summary>
    public static Screw Beyond(List<Screw> basis, Screw screw)
    {
        foreach (var known in basis)
            screw -= known * known.Dot(screw);
        return screw;
    }
}
