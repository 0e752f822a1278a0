using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Simulation;
using Faying.Spatial;

namespace Faying.Formats.Abaqus;

/// <summary>The element faces that one component turns to an interface.</summary>
/// <param name="Owner">The component.</param>
/// <param name="Faces">The faces within the interface, and those that lie under the other side's.</param>
/// <param name="Nodes">All their nodes.</param>
/// <param name="Inside">Those of the nodes that are within the interface.</param>
/// <param name="Covered">The area of the faces within the interface.</param>
/// <param name="Standoff">The furthest that a node within the interface lies from the other side's faces.</param>
internal sealed record MeshSurface(Component Owner, List<SkinFace> Faces, HashSet<int> Nodes, int[] Inside, double Covered, double Standoff);

/// <summary>Finds the two element-face surfaces of an interface, in a mesh that need not follow its border.</summary>
internal static class InterfaceSurfaces
{
    public static (MeshSurface First, MeshSurface Second) Find(MeshedAssembly meshed, ComponentInterface found, InterfaceZone zone)
    {
        Side first = new(meshed, zone, found.First), second = new(meshed, zone, found.Second);
        (var underSecond, double secondStandoff) = first.Under(second);
        (var underFirst, double firstStandoff) = second.Under(first);
        return (first.Surface(underSecond, firstStandoff), second.Surface(underFirst, secondStandoff));
    }

    private sealed class Side
    {
        private readonly VolumeMesh mesh;
        private readonly Component owner;
        private readonly List<SkinFace> near, within;
        private readonly Dictionary<int, Vector3D> probes = [];

        public Side(MeshedAssembly meshed, InterfaceZone zone, Component owner)
        {
            (mesh, this.owner) = (meshed.Mesh, owner);
            near = meshed.SkinIn(owner, zone.Bounds).FindAll(face => zone.IsOnSurface(face, owner));
            within = near.FindAll(zone.Holds);
            HashSet<int> seen = [];
            foreach (var face in within)
            {
                // A node on the border is probed from just inside, so that it picks no face beyond it.
                foreach (int node in mesh.NodesOf(face.Face).Where(node => seen.Add(node) && zone.Holds(face, mesh.Points[node])))
                    probes[node] = Vector3D.Lerp(mesh.Points[node], face.Centre, 0.01);
            }
        }

        /// <summary>This side's faces that are nearest to the other's nodes and faces, which matters where they are larger than the interface.</summary>
        public (HashSet<SkinFace> Faces, double Standoff) Under(Side other)
        {
            HashSet<SkinFace> faces = new(ReferenceEqualityComparer.Instance);
            if (near.Count == 0)
                return (faces, 0);
            var tree = new BoxTree([.. near.Select(face => face.Bounds)]);
            (SkinFace Face, double Distance) Nearest(Vector3D point)
            {
                var search = new NearestFace(near, point);
                tree.VisitNearest(point, ref search);
                return (search.Face!, search.Reach);
            }

            faces.UnionWith(other.within.Select(face => Nearest(face.Centre).Face));
            double standoff = 0;
            foreach ((int node, var probe) in other.probes)
            {
                (var inward, (var nearest, double distance)) = (Nearest(probe).Face, Nearest(mesh.Points[node]));
                faces.Add(inward.DistanceTo(mesh.Points[node]) <= distance + 1e-4 ? inward : nearest);
                standoff = Math.Max(standoff, distance);
            }
            return (faces, standoff);
        }

        public MeshSurface Surface(HashSet<SkinFace> under, double standoff)
        {
            under.UnionWith(within);
            var faces = near.FindAll(under.Contains);
            return new(owner, faces, [.. faces.SelectMany(face => mesh.NodesOf(face.Face))], [.. probes.Keys], within.Sum(face => face.VectorArea.Length), standoff);
        }
    }

    private struct NearestFace(List<SkinFace> faces, Vector3D point) : INearestVisitor
    {
        public double Reach { get; private set; } = 1e18;
        public SkinFace? Face { get; private set; }

        public void Visit(int item)
        {
            if (faces[item].DistanceTo(point) is var distance && (Face is null || distance < Reach))
                (Face, Reach) = (faces[item], Math.Min(Reach, distance));
        }
    }
}
