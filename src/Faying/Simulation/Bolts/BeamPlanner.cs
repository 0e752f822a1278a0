using Faying.Assemblies;
using Faying.Mechanics;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>What a beam stands for, and the faces that its two ends follow.</summary>
/// <param name="Replaced">The fastener with its nuts and washers.</param>
/// <param name="Head">The component that the head bears on, and its faces there.</param>
/// <param name="Foot">The same for the nut, or for the start of the thread.</param>
/// <param name="IsTapped">Whether the foot is a thread.</param>
internal sealed record BeamPlan(
    Component[] Replaced, (Component Owner, List<SkinFace> Faces) Head, (Component Owner, List<SkinFace> Faces) Foot, bool IsTapped);

/// <summary>Decides which screws and rivets beams can stand for.</summary>
internal sealed class BeamPlanner(Mechanism mechanism, MeshedAssembly meshed, ILookup<Component, Connection> around)
{
    /// <summary>A thread passes most of its load within this many diameters of where it starts.</summary>
    private const double LoadedThread = 0.5;

    /// <summary>The faces that a coupling rests on must span at least this share of the diameter each way.</summary>
    private const double LeastSpread = 0.1;

    /// <summary>The radius of a usual head, in diameters.</summary>
    private const double SeatRadius = 0.75;

    private readonly ILookup<Component, Fastener> fasteners = mechanism.Fasteners.ToLookup(fastener => fastener.Component);
    private readonly HashSet<Component> taken = [];

    /// <summary>Null where a beam cannot stand for the fastener, with the reason.</summary>
    public BeamPlan? Plan(Fastener fastener, out string obstacle)
    {
        var replaced = Kit(fastener);
        obstacle = "it clamps more than one stack, or shares a nut or a washer";
        if (fasteners[fastener.Component].Count() > 1 || taken.Overlaps(replaced))
            return null;

        Component Outer(Connection connection) =>
            replaced.Contains(connection.Interface.First) ? connection.Interface.Second : connection.Interface.First;
        Connection[] outward =
            [.. replaced.SelectMany(component => around[component]).Where(connection => !replaced.Contains(Outer(connection)))];
        Connection[] seats =
            [.. fastener.LoadPath.SelectMany(support => outward.Where(connection => connection.Interface == support))];
        bool isTapped = fastener.Holder is { } holder && !replaced.Contains(holder);
        Connection[] ends = isTapped ? [.. outward.Where(connection => connection.IsThread && connection.Has(fastener.Holder!))]
            : [.. seats.Skip(1).TakeLast(1)];
        obstacle = "it lacks a bearing face or a thread for one end of a beam";
        if (seats.Length == 0 || ends.Length == 0)
            return null;

        var (first, second) = (Outer(seats[0]), Outer(ends[0]));
        var rider = outward.Where(connection => connection.Bond is Bond.Tied or Bond.Sliding).Select(Outer)
            .FirstOrDefault(other => other != first && other != second && !HasOtherHold(other, replaced));
        obstacle = $"nothing else holds {rider?.Label}";
        if (rider is not null)
            return null;

        var head = Seat(fastener, seats[0], first, 0);
        var foot = isTapped ? ThreadStart(fastener, ends) : Seat(fastener, ends[0], second, fastener.Grip);
        obstacle = "the mesh has no faces under its head, or none under its nut or on its thread";
        if (new[] { head, foot }.Any(faces =>
            PointSpread.Of([.. faces.SelectMany(face => face.Corners)]).Width < LeastSpread * fastener.Diameter))
            return null;
        taken.UnionWith(replaced);
        return new([.. replaced.OrderBy(component => component.Id)], (first, head), (second, foot), isTapped);
    }

    private static List<SkinFace> Faces(MeshSurface side) => side.Within.Count > 0 ? side.Within : side.Faces;

    /// <summary>
    /// A head that is drawn sunk into its seat has no surface there. It gets the faces round the hole that look towards it.
    /// </summary>
    private List<SkinFace> Seat(Fastener fastener, Connection seat, Component owner, double along)
    {
        if (Faces(seat.SideOf(owner)) is [_, ..] faces)
            return faces;
        var (centre, outward) = (fastener.Axis.At(along), fastener.Axis.Direction * (along > 0 ? 1 : -1));
        double reach = SeatRadius * fastener.Diameter;
        return meshed.SkinIn(owner, new Box(centre, centre).Grown(reach))
            .FindAll(face => face.VectorArea.Normalized().Dot(outward) > 0.5 && face.DistanceTo(centre) < reach);
    }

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
        var inner = fastener.Clamped.SkipWhile(Belongs).Reverse()
            .SkipWhile(component => Belongs(component) && Belongs(fastener.Holder ?? component));
        return [fastener.Component, .. onShank.Concat(fastener.Clamped).Where(Belongs).Except(inner)];
    }

    private static List<SkinFace> ThreadStart(Fastener fastener, Connection[] threads)
    {
        List<SkinFace> faces = [.. threads.SelectMany(thread => Faces(thread.SideOf(fastener.Holder!))).DistinctBy(face => face.Face)];
        double Depth(SkinFace face) => face.Corners.Min(corner => Math.Abs(fastener.Axis.Along(corner)));
        double start = faces.Select(Depth).DefaultIfEmpty().Min();
        return faces.FindAll(face => Depth(face) < start + LoadedThread * fastener.Diameter);
    }
}
