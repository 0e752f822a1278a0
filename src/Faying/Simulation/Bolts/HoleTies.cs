using Faying.Geometry;
using Faying.Interfaces;
using Faying.Mechanics;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>
/// Stands in for a screw or a pin that is not drawn: the walls of its holes get the same mean motion. That takes at most six equations
/// for two holes, and does not stiffen the walls.
/// </summary>
internal sealed class HoleTies(MeshedAssembly meshed, SplitMesh split, Equations equations, IEnumerable<Connection> connections)
{
    /// <summary>More nodes of a wall would spread the load better, but make the equations slow to solve.</summary>
    private const int MostNodes = 16;

    /// <summary>A node within this share of a hole's radius from its wall lies on that wall.</summary>
    private const double OnWall = 0.1;

    /// <summary>The modulus of a steel screw, in N/mm².</summary>
    private const double Steel = 210_000;

    private readonly HashSet<ComponentInterface> bonded =
        [.. connections.Where(connection => connection.Outcome is Outcome.Tie or Outcome.SharedNodes)
            .Select(connection => connection.Interface)];

    /// <summary>Returns the bolt with its pretension, if it is to have one.</summary>
    public ImpliedBolt Join(ImpliedBolt bolt)
    {
        var axis = bolt.Fastener.Axis;
        foreach (var pair in bolt.Pairs)
        {
            // Faces that are bonded round the holes leave nothing to hold.
            if (!Array.Exists(pair.Faces, bonded.Contains))
                Join(axis, pair, bolt.Turns(pair), slides: bolt.Force > 0);
        }
        return bolt.Force > 0 ? bolt with { Pretension = Tighten(bolt) } : bolt;
    }

    private void Join(Axis axis, HolePair pair, bool turns, bool slides)
    {
        RigidFit first = Wall(axis, pair.First), second = Wall(axis, pair.Second);
        var spot = axis.At(0.5 * (pair.First.Span.Max + pair.Second.Span.Min));
        var across = axis.Direction.Perpendicular();
        Vector3D[] sideways = [across, axis.Direction.Cross(across)], all = [.. sideways, axis.Direction];
        first.Tie(second, equations, spot, turns ? sideways : all, slides ? sideways : all);
    }

    /// <summary>Draws the outermost walls together, through a spring that is as stiff as the shank between their middles.</summary>
    private Pretension Tighten(ImpliedBolt bolt)
    {
        var (axis, start, end) = (bolt.Fastener.Axis, bolt.Pairs[0].First, bolt.Pairs[^1].Second);
        double diameter = bolt.Fastener.Size!.Diameter, length = Math.Max(end.Span.Middle - start.Span.Middle, diameter);
        var pretension = Pretension.Add(split, equations, axis.Origin, bolt.Force) with
        {
            Stiffness = Steel * Math.PI * diameter * diameter / 4 / length,
        };
        equations.Require([
            .. Wall(axis, end).Displacement(axis.Origin, axis.Direction),
            .. Wall(axis, start).Displacement(axis.Origin, -axis.Direction),
            new(new(pretension.Draw, 0), 1)]);
        return pretension;
    }

    private RigidFit Wall(Axis axis, StackedHole hole)
    {
        var mesh = split.Mesh;
        double reach = OnWall * hole.Radius + meshed.Reach;
        bool IsOnWall(int node) => Math.Abs(axis.DistanceTo(mesh.Points[node]) - hole.Radius) < reach
            && hole.Span.Grown(reach).Contains(axis.Along(mesh.Points[node]));
        var box = Box.Of(axis.At(hole.Span.Min), axis.At(hole.Span.Max)).Grown(hole.Radius + reach);
        int[] wall = [.. meshed.SkinIn(hole.Component, box).SelectMany(face => mesh.NodesOf(face.Face).Take(face.Corners.Length))
            .Distinct().Where(IsOnWall)];
        if (wall.Length >= 3 && PointSpread.Of(Array.ConvertAll(wall, node => mesh.Points[node])).Width > 0.5 * hole.Radius)
        {
            List<int> chosen = [wall[0]];
            PointSpread.Extend(mesh, chosen, wall, MostNodes);
            return new(mesh, chosen);
        }
        // A mesh may leave a small hole out. The element in its place then serves.
        var element = mesh.Elements[meshed.NearestSkin(hole.Component, axis.At(hole.Span.Middle)).Face.Element];
        return new(mesh, element.Nodes.Take(element.Block.Shape.CornerCount));
    }
}
