using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Mechanics;

namespace Faying.Simulation;

/// <summary>Replaces screws and rivets, with their nuts and washers, by beams whose ends follow the bearing faces or the thread.</summary>
internal sealed class BeamBolts(Mechanism mechanism, SplitMesh split, Equations equations, ILookup<Component, Connection> around)
{
    private const int Elements = 4;

    /// <summary>A head or a nut gives way as much as this many diameters of shank. It was measured on solid bolts.</summary>
    private const double HeadLength = 0.35;

    /// <summary>The same for a thread in a tapped part.</summary>
    private const double ThreadLength = 0.25;

    /// <summary>A thread passes its load within this many diameters of where it starts.</summary>
    private const double LoadedThread = 1;

    /// <summary>The nodes that a coupling rests on must span at least this share of the diameter each way.</summary>
    private const double LeastSpread = 0.1;

    private readonly ILookup<Component, Fastener> fasteners = mechanism.Fasteners.ToLookup(fastener => fastener.Component);
    private readonly HashSet<Component> taken = [];

    /// <summary>Null where a beam cannot stand for the fastener, with the reason.</summary>
    public Bolt? Replace(Fastener fastener, double force, out string? obstacle)
    {
        var replaced = Kit(fastener);
        Connection[] outward = [.. replaced.SelectMany(component => around[component]
            .Where(connection => !replaced.Contains(connection.Interface.Across(component))))];
        Component Outer(Connection connection) => replaced.Contains(connection.Interface.First) ? connection.Interface.Second : connection.Interface.First;
        Connection[] seats = [.. fastener.LoadPath.SelectMany(support => outward.Where(connection => connection.Interface == support))];
        bool isTapped = fastener.Holder is { } holder && !replaced.Contains(holder);
        Connection[] ends = isTapped ? [.. outward.Where(connection => connection.IsThread && connection.Has(fastener.Holder!))] : [.. seats.Skip(1).TakeLast(1)];

        obstacle = fasteners[fastener.Component].Count() > 1 || taken.Overlaps(replaced) ? "it clamps more than one stack, or shares a nut or a washer"
            : seats.Length == 0 || ends.Length == 0 ? "it lacks a bearing face or a thread for one end of a beam"
            : null;
        if (obstacle is not null)
            return null;
        var (first, second) = (Outer(seats[0]), Outer(ends[0]));
        if (outward.Where(connection => connection.Bond is Bond.Tied or Bond.Sliding).Select(Outer)
            .FirstOrDefault(other => other != first && other != second && !fastener.Clamped.Contains(other) && !HasOtherHold(other, replaced)) is { } rider)
        {
            obstacle = $"nothing else holds {rider.Path} [{rider.Id}]";
            return null;
        }
        var head = Coupling(fastener, Faces(seats[0].SideOf(first)));
        var foot = Coupling(fastener, isTapped ? ThreadStart(fastener, ends) : Faces(ends[0].SideOf(second)));
        if (head is null || foot is null)
        {
            obstacle = "the mesh has no faces under its head, or none under its nut or on its thread";
            return null;
        }
        taken.UnionWith(replaced);
        return Build(fastener, force, head, foot, isTapped, first, second) with { Replaced = [.. replaced.OrderBy(component => component.Id)] };
    }

    private static List<SkinFace> Faces(MeshSurface side) => side.Within.Count > 0 ? side.Within : side.Faces;

    private bool HasOtherHold(Component component, HashSet<Component> replaced) => around[component].Any(connection =>
        connection.Bond is Bond.Tied or Bond.Sliding && connection.Interface.Across(component) is { } other
        && !replaced.Contains(other) && !fasteners.Contains(other));

    /// <summary>The fastener with its nuts and washers, or the two solids of a rivet.</summary>
    private HashSet<Component> Kit(Fastener fastener)
    {
        bool Belongs(Component component) => mechanism.RoleOf(component)?.Designation switch
        {
            Designation.Nut or Designation.LockNut or Designation.Washer => true,
            Designation.Rivet => fastener.Role.Designation == Designation.Rivet && !fasteners.Contains(component),
            _ => false,
        };
        var onShank = mechanism.Graph.Neighbours(fastener.Component)
            .Where(component => fastener.Axis.DistanceTo(component.Centroid) < fastener.Diameter / 2);
        // A washer between two plates keeps them apart, so it stays.
        var inner = fastener.Clamped.SkipWhile(Belongs).Reverse().SkipWhile(component => Belongs(component) && Belongs(fastener.Holder ?? component));
        return [fastener.Component, .. onShank.Concat(fastener.Clamped).Where(Belongs).Except(inner)];
    }

    private static List<SkinFace> ThreadStart(Fastener fastener, Connection[] threads)
    {
        List<SkinFace> faces = [.. threads.SelectMany(thread => Faces(thread.SideOf(fastener.Holder!))).DistinctBy(face => face.Face)];
        double Depth(SkinFace face) => face.Corners.Min(corner => Math.Abs(fastener.Axis.Along(corner)));
        double start = faces.Select(Depth).DefaultIfEmpty().Min();
        return faces.FindAll(face => Depth(face) < start + LoadedThread * fastener.Diameter / 2);
    }

    /// <summary>The mean motion of some faces by area, which loads them evenly.</summary>
    private RigidFit? Coupling(Fastener fastener, List<SkinFace> faces)
    {
        Dictionary<int, double> areas = [];
        foreach (var face in faces)
        {
            var curved = new CurvedFace(split.Mesh, face.Face);
            foreach (int node in curved.Loaded.Select(place => curved.Nodes[place]))
                areas[node] = areas.GetValueOrDefault(node) + face.VectorArea.Length / face.Corners.Length;
        }
        return PointSpread.Of([.. areas.Keys.Select(node => split.Mesh.Points[node])]).Width < LeastSpread * fastener.Diameter ? null
            : new(split.Mesh, [.. areas.Select(entry => (entry.Key, entry.Value))]);
    }

    private Bolt Build(Fastener fastener, double force, RigidFit head, RigidFit foot, bool isTapped, Component first, Component second)
    {
        var (axis, diameter) = (fastener.Axis, fastener.Diameter);
        // A set screw pushes with its tip, and its thread lies behind that.
        (double from, double to) = fastener.Grip > 0
            ? (-HeadLength * diameter, fastener.Grip + (isTapped ? ThreadLength : HeadLength) * diameter)
            : (0, Math.Min(axis.Along(foot.Centre), -diameter / 2));
        int[] shank = [.. Enumerable.Range(0, Elements + 1).Select(step => split.AddNode(axis.At(from + (to - from) * step / Elements)))];
        int? reference = force > 0 ? split.AddNode(axis.Origin) : null;
        var across = axis.Direction.Perpendicular() * (diameter / 2);

        // CalculiX ignores equations on the rotations of a straight beam. Arms turn those into translations.
        List<(int Root, int Tip)> arms = [];
        int[] End(int root, RigidFit fit, int? drawn)
        {
            var centre = split.Mesh.Points[root];
            int[] nodes = [root, split.AddNode(centre + across), split.AddNode(centre + axis.Direction.Cross(across))];
            arms.AddRange((root, nodes[1]), (root, nodes[2]));
            foreach (int node in nodes)
            {
                foreach ((int direction, var along) in Equations.Directions.Index())
                {
                    Term[] pull = drawn is { } by ? [new(new(by, 0), axis.Direction[direction])] : [];
                    equations.TryDefine(new(node, direction), fit.Displacement(split.Mesh.Points[node], along).Concat(pull));
                }
            }
            return nodes;
        }

        End(shank[0], head, null);
        int[] gauge = End(shank[^1], foot, reference);
        return new(fastener, force, reference, gauge) { Beam = new(first, second, shank, [.. arms]) };
    }
}
