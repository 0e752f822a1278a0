using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Meshes;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>
/// Two components that come near each other in a sweep, with what they may overlap by, and where they were last found clear.
/// </summary>
internal sealed class WatchedPair
{
    /// <summary>An overlap that is drawn stops the motion once it is this many times as deep.</summary>
    private const double MuchDeeper = 1.5;

    /// <summary>Faces that are drawn into each other by up to this many millimetres may rub by as much wherever they go.</summary>
    private const double DeepestRub = 0.5;

    private readonly SweptPart first, second;
    private readonly Tube[][] fits;
    private readonly Transform drawn;
    private readonly double rub;

    /// <summary>Points of each part that lie in the other as drawn.</summary>
    private readonly Vector3D[] sunkOfFirst = [], sunkOfSecond = [];

    /// <summary>How deep they overlap as drawn. It is zero once they have come out of that overlap.</summary>
    private double drawnDepth;

    public WatchedPair(SweepScene scene, Component one, Component other)
    {
        var mechanism = scene.Linkage.Mechanism;
        (First, Second) = one.Part.Bounds.Diagonal <= other.Part.Bounds.Diagonal ? (one, other) : (other, one);
        (first, second) = (scene.PartOf(First), scene.PartOf(Second));
        fits = [.. Fits.Between(scene.Linkage, First, Second)];
        drawn = Second.Placement.Inverse() * First.Placement;
        foreach (var item in mechanism.Graph.InterfacesBetween(First, Second).Where(item => item.Kind == InterfaceKind.Interference))
        {
            double depth = item.Penetration() ?? 0;
            drawnDepth = Math.Max(drawnDepth, depth);
            if (!Fits.IsConventional(mechanism, item) && depth <= DeepestRub)
                rub = Math.Max(rub, depth);
        }
        if (drawnDepth > 0)
            (sunkOfFirst, sunkOfSecond) = (first.PointsIn(second, drawn), second.PointsIn(first, drawn.Inverse()));
        (FirstClass, SecondClass) = (mechanism.ClassOf(First), mechanism.ClassOf(Second));
    }

    public Component First { get; }
    public Component Second { get; }
    public int FirstClass { get; }
    public int SecondClass { get; }

    /// <summary>The last step at which the two were near each other.</summary>
    public int NearAt { get; set; } = -1;

    /// <summary>How far the sweep had come when they were last found clear, and their <see cref="Placement"/> there.</summary>
    public (double Position, Transform Placement) Clear { get; private set; }

    /// <summary>The map from the first part's frame to the second's, when the classes have some poses.</summary>
    public Transform Placement(Transform[] poses) =>
        (poses[SecondClass] * Second.Placement).Inverse() * poses[FirstClass] * First.Placement;

    public void MarkClear(double position, Transform placement)
    {
        Clear = (position, placement);
        if (drawnDepth > 0 && sunkOfFirst.Length + sunkOfSecond.Length > 0
            && !sunkOfFirst.Any(point => second.Holds(placement.Apply(point)))
            && !sunkOfSecond.Any(point => first.Holds(placement.ToLocal(point))))
            drawnDepth = 0;
    }

    /// <summary>Whether they have moved far enough since they were clear to be looked at again.</summary>
    public bool IsDue(Transform placement, double step)
    {
        // The search takes each point's path as straight. An arc strays from its chord by an eighth of its length times its angle.
        double distance = Distance(placement, step), angle = Clear.Placement.TurnTo(placement).Length;
        return distance >= step / 2 || distance * angle / 8 >= (first.Skin + second.Skin) / 8;
    }

    /// <summary>
    /// A new clash on the way from where they were clear to a placement, or null. <c>IsDeeper</c> marks one that was drawn.
    /// </summary>
    public (Intrusion Place, bool IsDeeper)? Clash(Transform placement, double step)
    {
        double distance = Distance(placement, step);
        if (distance == 0)
            return null;
        Intrusion? Find(double allowance, Func<Intrusion, bool> counts) =>
            Intrusions.Find(first, second, Clear.Placement, placement, distance, allowance, counts);
        if (Find(rub, found => !IsInFit(found) && !WasDrawn(found)) is { } fresh)
            return (fresh, false);
        if (drawnDepth > 0 && Find(MuchDeeper * drawnDepth, found => !IsInFit(found)) is { } deep)
            return (deep, true);
        return null;
    }

    /// <summary>The furthest that a point of the first part has moved since they were clear, where their boxes meet.</summary>
    private double Distance(Transform placement, double step)
    {
        Box shared = first.Mesh.Bounds.Intersection(second.Mesh.Bounds.Grown(step).Transformed(placement.Inverse()));
        return shared.IsEmpty ? 0 : SweepScene.Displacement(shared, Clear.Placement, placement);
    }

    /// <summary>
    /// Whether the material on either side already lay in the other part as drawn, and has only carried that overlap along.
    /// </summary>
    private bool WasDrawn(Intrusion found)
    {
        bool Reaches(SweptPart part, Vector3D point) => part.Mesh.ComesWithin(point, part.Skin) || part.Holds(point);
        return drawnDepth > 0 && (Reaches(second, drawn.Apply(found.InFirst)) || Reaches(first, drawn.ToLocal(found.InSecond)));
    }

    private bool IsInFit(Intrusion found) => fits.Any(tubes =>
        tubes.All(tube => tube.Holds(tube.Carrier.Placement.Apply(tube.Carrier == First ? found.InFirst : found.InSecond))));
}
