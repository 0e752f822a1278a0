using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Meshes;

namespace Faying.Mechanics;

/// <summary>The positions of a slide between which two components still engage.</summary>
internal sealed record Guide(int Freedom, Interval Range, Component First, Component Second)
{
    /// <summary>The guides of some freedoms: the faces on which each slide runs, and the length of each rack.</summary>
    public static IEnumerable<Guide> Of(Linkage linkage, LoopEquations equations)
    {
        foreach (int freedom in equations.Members.Where(member => linkage.Freedoms[member].Slides))
            yield return OfSlide(linkage, freedom);
        foreach (var (terms, coupling) in equations.Relations)
        {
            if (coupling?.Type != CouplingType.Rack || !linkage.Freedoms[terms[^1].Freedom].Slides)
                continue;
            // The last term is how far the rack moves along the tangent, past a pitch point that stays.
            var length = Extent(Corners(coupling.Mate, []), coupling.Tangent.Direction)
                .Shifted(-coupling.Tangent.Origin.Dot(coupling.Tangent.Direction));
            var range = new Interval(0, 0).Including(-length.Min / terms[^1].Factor).Including(-length.Max / terms[^1].Factor);
            yield return new(terms[^1].Freedom, range, coupling.Wheel, coupling.Mate);
        }
    }

    /// <summary>The corners of the triangles of some faces, or of all faces if none is given, in the assembly's frame.</summary>
    public static IEnumerable<Vector3D> Corners(Component component, int[] faces)
    {
        var part = component.Part;
        IEnumerable<Vector3D> OfMesh(int face) => part.Faceting.Faces[face].Triangles.Select(part.Mesh!.Facet)
            .SelectMany(facet => new[] { facet.A, facet.B, facet.C });
        var corners = part.Body is { } body
            ? (faces.Length > 0 ? faces.Select(face => body.Faces[face]) : body.Faces).SelectMany(face => face.Mesh.Mesh.Vertices)
            : faces.Length > 0 ? faces.SelectMany(OfMesh) : part.Mesh!.Vertices;
        return corners.Select(component.Placement.Apply);
    }

    private static Interval Extent(IEnumerable<Vector3D> points, Vector3D direction) =>
        points.Aggregate(Interval.Empty, (range, point) => range.Including(point.Dot(direction)));

    private static Guide OfSlide(Linkage linkage, int freedom)
    {
        var mechanism = linkage.Mechanism;
        var joint = linkage.JointOf(freedom);
        var direction = linkage.Freedoms[freedom].Axis.Direction;
        List<ComponentInterface> guiding = [.. joint.Interfaces.Where(item => item.Normal?.IsParallelTo(direction) != true)];

        (Interval Extent, Component Longest) Side(int place)
        {
            // A joint that is only assumed has no faces, so the whole classes stand in for them.
            IEnumerable<(Component Member, int[] Faces)> pieces = guiding.Count == 0
                ? mechanism.Classes[place].Select(member => (member, Array.Empty<int>()))
                : guiding.Select(item => mechanism.ClassOf(item.First) == place
                    ? (item.First, item.Local.FirstFaces)
                    : (item.Second, item.Local.SecondFaces));
            var extents = pieces.Select(piece => (piece.Member, Extent: Extent(Corners(piece.Member, piece.Faces), direction))).ToList();
            var whole = extents.Aggregate(Interval.Empty, (all, piece) => all.Union(piece.Extent));
            return (whole, extents.MaxBy(piece => piece.Extent.Length).Member);
        }

        var (first, second) = (Side(joint.First), Side(joint.Second));
        var range = new Interval(first.Extent.Min - second.Extent.Max, first.Extent.Max - second.Extent.Min);
        return new(freedom, range.Including(0), first.Longest, second.Longest);
    }
}
