using Faying.Assemblies;
using Faying.Breps;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Simulation;

/// <summary>Finds the two element-face surfaces of each interface, in a mesh that need not follow its border.</summary>
internal static class InterfaceSurfaces
{
    /// <summary>
    /// An octagon has nine tenths of its circle's area, so shared faces that cover less than this have left something out.
    /// </summary>
    private const double LeastShared = 0.85;

    /// <summary>Gives the connections of one pair of components their surfaces.</summary>
    public static void Find(MeshedAssembly meshed, Connection[] pair)
    {
        ShareOut(meshed, pair);
        foreach (var connection in pair)
        {
            var found = connection.Interface;
            var zone = InterfaceZone.Of(meshed, connection);
            connection.Area = zone?.Area ?? 0;
            bool isCovered = connection.Shared.Count > 0
                && connection.Shared.Sum(face => face.VectorArea.Length) >= LeastShared * connection.Area;
            Side first = new(meshed, isCovered ? null : zone, found.First, connection.Shared);
            Side second = new(meshed, isCovered ? null : zone, found.Second, connection.Shared.ConvertAll(face => Twin(meshed, face)));
            (connection.Slave, connection.Master) = (first.Surface(second), second.Surface(first));
        }
    }

    /// <summary>Gives each face that the two components share to the interface that it lies on.</summary>
    private static void ShareOut(MeshedAssembly meshed, Connection[] pair)
    {
        var areas = Array.FindAll(pair, connection => connection.Interface is { Area: > 0, Kind: InterfaceKind.Contact }
            || connection.IsThread);
        var takers = areas.Length > 0 ? areas : pair;
        foreach (var face in meshed.SharedSkin(pair[0].Interface.First, pair[0].Interface.Second))
        {
            var taker = takers.Length == 1 ? takers[0] : takers.MinBy(connection => Distance(connection.Interface, face))!;
            taker.Shared.Add(taker.Interface.First == pair[0].Interface.First ? face : Twin(meshed, face));
        }
    }

    private static double Distance(ComponentInterface found, SkinFace face)
    {
        Face[] faces = found.Local.Patches.Length > 0 ? Array.ConvertAll(found.Local.Patches, patch => patch.Face)
            : Array.ConvertAll(found.Local.FirstFaces, index => found.First.Part.Body!.Faces[index]);
        double reach = face.Bounds.Diagonal;
        return face.Corners.Append(face.Centre).Select(point => found.First.Placement.ToLocal(point)).Sum(point => faces
            .Where(own => own.Bounds.DistanceSquaredTo(point) < reach * reach)
            .Min(own => own.Nearest(point, reach)?.DistanceTo(point)) ?? reach);
    }

    private static SkinFace Twin(MeshedAssembly meshed, SkinFace face)
    {
        var twin = new ElementFace(face.Beyond, meshed.Skin.Around(face.Beyond).IndexOf(face.Face.Element));
        return new(twin, meshed.Mesh.CornersOf(twin), face.Face.Element);
    }

    private sealed class Side
    {
        /// <summary>
        /// A node on the border is probed from this share of the way to its face's centre, so that it picks no
        /// face beyond the border.
        /// </summary>
        private const double Inward = 0.01;

        /// <summary>Distances that differ by less than this, in millimetres, are a draw.</summary>
        private const double Draw = 1e-4;

        private readonly VolumeMesh mesh;
        private readonly Component owner;
        private readonly List<SkinFace> shared, near = [], within = [];
        private readonly Dictionary<int, Vector3D> probes = [];

        public Side(MeshedAssembly meshed, InterfaceZone? zone, Component owner, List<SkinFace> shared)
        {
            (mesh, this.owner, this.shared) = (meshed.Mesh, owner, shared);
            if (zone is null)
                return;
            near = meshed.SkinIn(owner, zone.Bounds).FindAll(face => face.Beyond < 0 && zone.IsOnSurface(face, owner));
            within = near.FindAll(face => zone.Holds(face, owner));
            HashSet<int> seen = [];
            foreach (var face in within)
            {
                foreach (int node in mesh.NodesOf(face.Face)
                    .Where(node => seen.Add(node) && zone.Holds(face, owner, mesh.Points[node])))
                    probes[node] = Vector3D.Lerp(mesh.Points[node], face.Centre, Inward);
            }
        }

        public MeshSurface Surface(Side other)
        {
            HashSet<ElementFace> chosen = [.. within.Concat(Under(other)).Select(face => face.Face)];
            return new(owner, [.. shared, .. near.Where(face => chosen.Contains(face.Face))], [.. shared, .. within],
                [.. shared.SelectMany(face => mesh.NodesOf(face.Face)), .. probes.Keys]);
        }

        /// <summary>
        /// This side's faces that are nearest to the other's nodes and faces, which matters where they are
        /// larger than the interface.
        /// </summary>
        private IEnumerable<SkinFace> Under(Side other)
        {
            if (near.Count == 0)
                yield break;
            var index = new FaceIndex(near);
            foreach (var face in other.within)
                yield return index.Nearest(face.Centre);
            foreach ((int node, var probe) in other.probes)
            {
                var (point, inward) = (mesh.Points[node], index.Nearest(probe));
                var nearest = index.Nearest(point);
                yield return inward.DistanceTo(point) <= nearest.DistanceTo(point) + Draw ? inward : nearest;
            }
        }
    }
}
