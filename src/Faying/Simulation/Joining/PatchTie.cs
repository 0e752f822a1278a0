using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>
/// Holds two components together at a spot where their meshes share too little: a few nodes of each, round the spot, have the same
/// mean translation and rotation. That takes six equations whatever the mesh, and works on nodes that other ties already use.
/// </summary>
internal sealed class PatchTie(MeshedAssembly meshed, VolumeMesh mesh, Equations equations)
{
    /// <summary>
    /// A patch's radius, as a share of the smaller component's diagonal. It keeps the joint from being the
    /// softest spring in the model.
    /// </summary>
    private const double RadiusShare = 0.04;

    /// <summary>More nodes would make the equations longer, and the patch no stiffer.</summary>
    private const int MostNodes = 8;

    /// <summary>A line contact is tried at the ends and the middle of this many stretches.</summary>
    private const int Stretches = 8;

    /// <summary>A patch that is narrower than this share of its length turns too freely about that length.</summary>
    private const double LeastAspect = 0.2;

    public static double SmallerDiagonal(ComponentInterface found) =>
        Math.Min(found.First.Part.Bounds.Diagonal, found.Second.Part.Bounds.Diagonal);

    /// <summary>Where an interface is held: along its curves, or else at one point of it.</summary>
    public static IEnumerable<Vector3D> Spots(ComponentInterface found)
    {
        var local = found.Local;
        var along = local.Curves.SelectMany(edge =>
            Enumerable.Range(0, Stretches + 1).Select(step => edge.Curve.PointAt(edge.Range.At((double)step / Stretches))));
        // The centre of a ring lies in its hole.
        var spot = local.Patches.Length > 0 ? local.Patches.MaxBy(patch => patch.Area)!.Face.Nearest(local.Location)
            : local.Mesh?.Vertices is [_, ..] vertices ? vertices.MinBy(local.Location.DistanceTo)
            : local.ClosestPoints?.OnFirst;
        return along.DefaultIfEmpty(spot ?? local.Location).Select(point => found.First.Placement.Apply(point));
    }

    /// <summary>The nodes of a component's patch round a spot.</summary>
    public List<int> Patch(ComponentInterface found, Component component, Vector3D spot)
    {
        double radius = RadiusShare * SmallerDiagonal(found);
        var nearest = meshed.NearestSkin(component, spot);
        List<int> patch = [.. Corners(nearest)];
        PointSpread.Extend(mesh, patch, meshed.SkinIn(component, new Box(spot, spot).Grown(radius)).SelectMany(Corners)
            .Where(node => mesh.Points[node].DistanceTo(spot) <= radius), MostNodes);
        (double length, double width) = PointSpread.Of(patch.ConvertAll(node => mesh.Points[node]));
        if (width >= LeastAspect * length && length >= radius)
            return patch;

        // Slivers are helped out by the faces round them, and by what lies under them.
        (_, var block, int[] nodes) = mesh.Elements[nearest.Face.Element];
        var around = meshed.SkinIn(component, nearest.Bounds.Grown(radius)).SelectMany(Corners)
            .Concat(nodes.Take(block.Shape.CornerCount));
        PointSpread.Extend(mesh, patch, around.Distinct().OrderBy(node => mesh.Points[node].DistanceTo(spot)).Take(3 * MostNodes),
            patch.Count + 3);
        return patch;
    }

    public void Join(List<int> first, List<int> second, Vector3D spot) =>
        new RigidFit(mesh, first).Tie(new(mesh, second), equations, spot, Equations.Directions, Equations.Directions);

    private IEnumerable<int> Corners(SkinFace face) => mesh.NodesOf(face.Face).Take(face.Corners.Length);
}
