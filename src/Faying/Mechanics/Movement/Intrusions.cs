using Faying.Geometry;
using Faying.Interfaces;
using Faying.Meshes;

namespace Faying.Mechanics;

/// <summary>A place where one part has run into another. Each point is in its own part's frame.</summary>
/// <param name="OfFirst">Whether the first part is the one that intrudes, and the second its host.</param>
/// <param name="InGuest">A point in the intruder's material.</param>
/// <param name="InHost">A point in the host's material, which that one has passed through.</param>
/// <param name="Tip">The point of the intruder's surface that went ahead of it.</param>
/// <param name="Face">The host's triangle by which it came in, as a point and the outward normal.</param>
internal readonly record struct Intrusion(bool OfFirst, Vector3D InGuest, Vector3D InHost, Vector3D Tip, Axis Face)
{
    public Vector3D InFirst => OfFirst ? InGuest : InHost;
    public Vector3D InSecond => OfFirst ? InHost : InGuest;

    /// <summary>How far the tip is outside that triangle's plane, under a map from the first part's frame to the second's.</summary>
    public double Gap(Transform placement) => Face.Along(OfFirst ? placement.Apply(Tip) : placement.ToLocal(Tip));
}

/// <summary>
/// Finds where one of two parts runs into the other during a small move. Triangles that face each other and draw nearer only
/// suggest points. A point counts when it lies in one part, and its path has led deeper than the skin into the other. So faces
/// that slide on each other never count, however their facets cross, and a thin wall is found even when the move has carried the
/// point right through it.
/// </summary>
internal sealed class Intrusions
{
    /// <summary>
    /// The cosine below which two triangles face each other. Any two solids first meet at such a pair, knife edges too.
    /// </summary>
    private const double Opposed = -1e-3;

    /// <summary>
    /// A point draws nearer to a plane when its move leads into it by more than this share. Less is the rounding of a slide.
    /// </summary>
    private const double LeastApproach = 1e-6;

    /// <summary>
    /// A suggested point lies this many times the wanted depth under its triangle, so that rounding cannot fail it.
    /// </summary>
    private const double Margin = 1.05;

    private readonly Side first, second;
    private readonly Transform placement;
    private readonly double reach;
    private readonly Func<Intrusion, bool> counts;

    /// <summary>A part as the intruder. The maps lead from the second part's frame, in which the search runs.</summary>
    /// <param name="Part">The intruder.</param>
    /// <param name="ToOwn">The map to its own frame.</param>
    /// <param name="Back">The map that takes its points to where they were before the move, as its host sees them.</param>
    /// <param name="Depth">How deep into its host a point of it must go.</param>
    private sealed record Side(SweptPart Part, Transform ToOwn, Transform Back, double Depth);

    private Intrusions(SweptPart one, SweptPart other, Transform before, Transform after, double distance, double allowance,
        Func<Intrusion, bool> counts)
    {
        double overlap = one.Skin + other.Skin + allowance;
        first = new(one, after.Inverse(), before * after.Inverse(), overlap - one.Inset);
        second = new(other, Transform.Identity, after * before.Inverse(), overlap - other.Inset);
        (placement, reach, this.counts) = (after, Margin * overlap + distance, counts);
    }

    /// <summary>The first intrusion that counts, or null.</summary>
    /// <param name="first">One part.</param>
    /// <param name="second">The other.</param>
    /// <param name="before">The map from the first part's frame to the second's, before the move.</param>
    /// <param name="after">The same after it.</param>
    /// <param name="distance">The furthest that the move carries a point where the two may meet.</param>
    /// <param name="allowance">How much deeper than their skins they may overlap.</param>
    /// <param name="counts">Whether an intrusion is a new clash.</param>
    public static Intrusion? Find(SweptPart first, SweptPart second, Transform before, Transform after, double distance,
        double allowance, Func<Intrusion, bool> counts) =>
        new Intrusions(first, second, before, after, distance, allowance, counts).Search();

    private Intrusion? Search()
    {
        TriangleMesh one = first.Part.Mesh, other = second.Part.Mesh;
        bool areSolid = first.Part.IsSolid && second.Part.IsSolid;
        List<int> near = [], facing = [];
        one.Tree.Query(other.Bounds.Grown(reach).Transformed(first.ToOwn), near);
        foreach (int triangle in near)
        {
            var own = one.Facet(triangle).Transformed(placement);
            var normal = placement.ApplyToDirection(first.Part.Normals[triangle]);
            facing.Clear();
            other.Tree.Query(own.Bounds.Grown(reach), facing);
            foreach (int mate in facing)
            {
                var mateNormal = second.Part.Normals[mate];
                if (areSolid && normal.Dot(mateNormal) > Opposed)
                    continue;
                var facet = other.Facet(mate);
                var found = Probe(first, own, normal, second, facet, mateNormal) ?? Probe(second, facet, mateNormal, first, own, normal);
                if (found is not null)
                    return found;
            }
        }
        return null;
    }

    /// <summary>Tries the middle of what the guest's triangle has straight under the host's.</summary>
    private Intrusion? Probe(Side guest, in Facet own, Vector3D normal, Side host, in Facet face, Vector3D outward)
    {
        Vector3D inset = normal * guest.Part.Inset, origin = face.A + inset;
        double depth = Margin * guest.Depth;
        var heights = own.Above(origin, outward);
        if (heights.Min > -depth || heights.Max < -reach || !host.Part.IsSolid
            || !(Nears(guest, own.A, outward) || Nears(guest, own.B, outward) || Nears(guest, own.C, outward)))
            return null;

        Span<Vector3D> polygon = stackalloc Vector3D[FacetOverlap.MostCorners];
        (polygon[0], polygon[1], polygon[2]) = (own.A - inset, own.B - inset, own.C - inset);
        int count = 3;
        for (int corner = 0; corner < 3 && count >= 3; corner++)
            count = Keep(polygon, count, face[corner], outward.Cross(face[(corner + 1) % 3] - face[corner]));
        count = Keep(polygon, count, face.A - outward * depth, -outward);
        count = Keep(polygon, count, face.A - outward * reach, outward);
        if (count < 3)
            return null;

        Vector3D point = default;
        foreach (var corner in polygon[..count])
            point += corner / count;
        if (!Nears(guest, point, outward))
            return null;
        var earlier = guest.Back.Apply(point);
        double from = (face.A - earlier).Dot(outward), to = (face.A - point).Dot(outward);
        var passed = Vector3D.Lerp(earlier, point, Math.Clamp((depth - from) / (to - from), 0, 1));
        Vector3D inGuest = guest.ToOwn.Apply(point), inHost = host.ToOwn.Apply(passed);
        if (!host.Part.Holds(inHost, guest.Depth) || (guest.Part.IsSolid && !guest.Part.Holds(inGuest)))
            return null;
        var entry = new Axis(face.A, outward).Transformed(host.ToOwn);
        var found = new Intrusion(ReferenceEquals(guest, first), inGuest, inHost, guest.ToOwn.Apply(point + inset), entry);
        return counts(found) ? found : null;
    }

    private static bool Nears(Side guest, Vector3D point, Vector3D outward)
    {
        var move = point - guest.Back.Apply(point);
        return -move.Dot(outward) > LeastApproach * move.Length;
    }

    /// <summary>
    /// Cuts a polygon back to the side of a plane that a direction points to, and returns its new count of corners.
    /// </summary>
    private static int Keep(Span<Vector3D> polygon, int count, Vector3D origin, Vector3D direction)
    {
        if (count < 3)
            return 0;
        Span<double> values = stackalloc double[FacetOverlap.MostCorners];
        for (int i = 0; i < count; i++)
            values[i] = (polygon[i] - origin).Dot(direction);
        return FacetOverlap.Clip(polygon, values, count);
    }
}
