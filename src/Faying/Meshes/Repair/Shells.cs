using Faying.Geometry;

namespace Faying.Meshes;

/// <summary>Splits a mesh into the sheets that hang together by edges. Solids that only share faces or edges come apart.</summary>
internal static class Shells
{
    /// <summary>Faces within this angle about an edge are taken to coincide, so that one solid ends there before the next begins.</summary>
    private const double Coincident = 1e-3;

    /// <summary>Each shell's triangles agree in their orientation with most of them, and the number that were turned is given.</summary>
    public static List<(TriangleMesh Mesh, int Turned)> Split(TriangleMesh mesh)
    {
        var sides = mesh.Sides;
        int[] partners = Partners(mesh, sides);
        bool[] seen = new bool[mesh.Triangles.Length], turned = new bool[mesh.Triangles.Length];
        List<(TriangleMesh, int)> shells = [];
        List<int> members = [];
        for (int seed = 0; seed < seen.Length; seed++)
        {
            if (seen[seed])
                continue;
            members.Clear();
            members.Add(seed);
            seen[seed] = true;
            for (int i = 0; i < members.Count; i++)
            {
                for (int side = 3 * members[i]; side < 3 * members[i] + 3; side++)
                {
                    if (partners[side] is not (>= 0 and var other) || seen[other / 3])
                        continue;
                    (seen[other / 3], turned[other / 3]) = (true, turned[side / 3] ^ sides.From(side) == sides.From(other));
                    members.Add(other / 3);
                }
            }
            int count = members.Count(member => turned[member]);
            bool most = 2 * count > members.Count;
            members.Sort();
            if (count == 0 && members.Count == seen.Length)
                return [(mesh, 0)];
            var triangles = members.ConvertAll(member => mesh.Triangles[member] is var t && turned[member] == most ? t : t.Reversed);
            shells.Add((MeshBuilder.Compact(mesh.Vertices, triangles), most ? members.Count - count : count));
        }
        return shells;
    }

    /// <summary>For each half-edge, the one that continues its sheet, or -1. Where many meet, the two that bound a wedge of material pair up.</summary>
    public static int[] Partners(TriangleMesh mesh, HalfEdges sides)
    {
        var partners = new int[sides.Count];
        for (int side = 0; side < partners.Length; side++)
            partners[side] = sides.Twin(side);
        for (int side = 0; side < partners.Length; side++)
        {
            if (sides.Around(side) < side && sides.Twin(side) < 0)
                PairWedges(mesh, sides, side, partners);
        }
        return partners;
    }

    private static void PairWedges(TriangleMesh mesh, HalfEdges sides, int edge, int[] partners)
    {
        Vector3D origin = mesh.Vertices[sides.From(edge)], along = mesh.Vertices[sides.To(edge)] - origin;
        var frame = Transform.Frame(origin, along.LengthSquared > 0 ? along : Vector3D.UnitZ);
        List<(double Angle, int Order, int Side, bool Opens)> blades = [];
        int side = edge;
        do
        {
            // A triangle that runs against the edge has its material on the side of rising angles.
            bool opens = sides.From(side) != sides.From(edge);
            var tip = frame.ToLocal(mesh.Vertices[sides.Opposite(side)]);
            double angle = Math.Atan2(tip.Y, tip.X) + (opens ? Coincident : -Coincident);
            blades.Add((angle - Math.Tau * Math.Floor(angle / Math.Tau), opens ? side : -side, side, opens));
        }
        while ((side = sides.Around(side)) != edge);
        blades.Sort();
        Stack<int> open = [];
        for (int i = 0; i < 2 * blades.Count; i++)
        {
            (_, _, side, bool opens) = blades[i % blades.Count];
            if (opens && i < blades.Count)
                open.Push(side);
            else if (!opens && partners[side] < 0 && open.TryPop(out int other))
                (partners[side], partners[other]) = (other, side);
        }
    }
}
