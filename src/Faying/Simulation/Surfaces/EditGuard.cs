using System.Runtime.InteropServices;
using Faying.Meshes;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>
/// Tells whether a collapse or a flip would push a solid's surface through itself, or pinch a thin fin to a knife's edge.
/// </summary>
internal sealed class EditGuard
{
    /// <summary>In slivers: the furthest that any point moves in all its collapses.</summary>
    public const double MostDrift = 1.5;

    /// <summary>Two neighbours must not close to a wedge under 20 degrees.</summary>
    private const double MostWedgeCosine = 0.94;

    private readonly SurfaceMesh surface;
    private readonly EditableMesh mesh;

    /// <summary>
    /// Over the triangles as they were at first, with room for their drift. Later ones are found through their corners.
    /// </summary>
    private readonly BoxTree tree;

    public EditGuard(SurfaceMesh surface)
    {
        (this.surface, mesh) = (surface, surface.Mesh);
        Box Room(int triangle) => mesh.Has(triangle)
            ? mesh.Facet(triangle).Bounds.Grown(MostDrift * surface.PatchOf(triangle).Owner.Scales.Sliver)
            : new(mesh.Points[0], mesh.Points[0]);
        tree = new([.. Enumerable.Range(0, mesh.Triangles.Count).Select(Room)]);
    }

    public bool ForbidsCollapse(MeshedSolid solid, int from, int onto)
    {
        var moved = Outward(mesh.Fan(from), solid).Where(corners => !corners.Has(onto))
            .Select(corners => corners.Replacing(from, onto));
        return Forbids(solid, mesh.Fan(from), [.. moved]);
    }

    public bool ForbidsFlip(MeshedSolid solid, in Quad quad)
    {
        bool isOwner = surface.PatchOf(quad.LeftTriangle).Owner == solid;
        Triangle[] flipped =
            isOwner ? [quad.FlippedAtFrom, quad.FlippedAtTo] : [quad.FlippedAtFrom.Reversed, quad.FlippedAtTo.Reversed];
        return Forbids(solid, [quad.LeftTriangle, quad.RightTriangle], flipped);
    }

    /// <summary>A function that counts the crossings of the triangles at a vertex, wherever that is moved to within a reach.</summary>
    public Func<int> CrossingCounter(int vertex, double reach)
    {
        var around = Around(mesh.Fan(vertex), reach);
        var bySolid = surface.SolidsAt(vertex)
            .ConvertAll(solid => (Own: Outward(mesh.Fan(vertex), solid), Around: Outward(around, solid)));
        return () => bySolid.Sum(solid => Faults(solid.Own, solid.Around).Crossings);
    }

    /// <summary>A fault that is there already may stay, if it gets no worse.</summary>
    private bool Forbids(MeshedSolid solid, List<int> replaced, Triangle[] moved)
    {
        Triangle[] moving = Outward(replaced, solid), standing = Outward(Around(replaced), solid);
        (int crossings, double wedge) = Faults(moved, standing);
        if (crossings == 0 && wedge <= MostWedgeCosine)
            return false;
        (int crossingsBefore, double wedgeBefore) = Faults(moving, standing);
        return crossings > crossingsBefore || (crossings == crossingsBefore && wedge > Math.Max(MostWedgeCosine, wedgeBefore + 1e-3));
    }

    private Triangle[] Outward(IEnumerable<int> triangles, MeshedSolid solid) =>
        [.. triangles.Where(triangle => surface.PatchOf(triangle).Bounds(solid)).Select(triangle => surface.Outward(triangle, solid))];

    /// <summary>The other triangles that may meet some triangles.</summary>
    private HashSet<int> Around(List<int> triangles, double reach = 0)
    {
        var box = triangles.Aggregate(Box.Empty, (all, triangle) => all.Union(mesh.Facet(triangle).Bounds)).Grown(reach);
        List<int> near = [.. triangles];
        tree.Query(box, near);
        HashSet<int> corners = [], around = [];
        foreach (int triangle in near)
        {
            for (int corner = 0; corner < 3; corner++)
            {
                if (corners.Add(mesh.Triangles[triangle][corner]))
                    around.UnionWith(mesh.Fan(mesh.Triangles[triangle][corner]));
            }
        }
        around.RemoveWhere(triangle => triangles.Contains(triangle) || !mesh.Facet(triangle).Bounds.Overlaps(box));
        return around;
    }

    /// <summary>How often some triangles cross each other and those round them, and the cosine of the sharpest wedge.</summary>
    private (int Crossings, double Wedge) Faults(Triangle[] own, Triangle[] around)
    {
        (int crossings, double wedge) = (0, -1);
        var points = CollectionsMarshal.AsSpan(mesh.Points);
        for (int i = 0; i < own.Length; i++)
        {
            var box = mesh.Facet(own[i]).Bounds;
            foreach (var other in around.Concat(own.Take(i)))
            {
                if (!mesh.Facet(other).Bounds.Overlaps(box))
                    continue;
                if (own[i].CornersSharedWith(other) == 2)
                    wedge = Math.Max(wedge, SelfCrossings.WedgeCosine(points, own[i], other));
                if (SelfCrossings.Cross(points, own[i], other))
                    crossings++;
            }
        }
        return (crossings, wedge);
    }
}
