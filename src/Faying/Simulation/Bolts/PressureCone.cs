using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Mechanics;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>
/// The zone that a fastener compresses: two cones that widen from its bearing faces and meet in the middle of the grip.
/// </summary>
internal static class PressureCone
{
    /// <summary>The tangent of the customary half angle, 30 degrees.</summary>
    private static readonly double Slope = Math.Tan(Math.PI / 6);

    /// <summary>A head is about this many diameters wide, where no bearing face says otherwise.</summary>
    private const double UsualHead = 1.5;

    /// <summary>In a tapped part, the second cone starts this many diameters into the thread.</summary>
    private const double ThreadDepth = 0.5;

    /// <summary>
    /// The ids of the clamped components' elements whose centres lie in the zone, and of those under the
    /// head however coarse they are.
    /// </summary>
    public static int[] Elements(MeshedAssembly meshed, Fastener fastener, ILookup<Component, Connection> around,
        HashSet<Component> replaced)
    {
        var (mesh, axis) = (meshed.Mesh, fastener.Axis);
        var (first, last) = (fastener.LoadPath[0], fastener.LoadPath[^1]);
        // A nut or a second head bears on a ring about the axis. A tapped part is larger than any cone.
        bool isTapped = fastener.Holder is { } holder && holder.Part.Bounds.Diagonal > 4 * fastener.Diameter;
        Component[] clamped =
            [.. (isTapped ? fastener.Clamped.Append(fastener.Holder!) : fastener.Clamped).Distinct().Except(replaced)];
        double length = fastener.Grip + (isTapped ? ThreadDepth * fastener.Diameter : 0);
        double head = BearingRadius(fastener, first), foot = isTapped ? head : BearingRadius(fastener, last);
        bool Holds(Vector3D point)
        {
            double along = axis.Along(point);
            return along >= 0 && along <= length
                && axis.DistanceTo(point) <= Math.Min(head + Slope * along, foot + Slope * (length - along));
        }

        var underHead = around[fastener.Component].Where(connection => connection.Interface == first)
            .SelectMany(connection => new[] { connection.Slave, connection.Master }).Where(side => clamped.Contains(side.Owner))
            .SelectMany(side => side.Within).Select(face => face.Face.Element);
        var box = Box.Of(axis.Origin, axis.At(length)).Grown(head + Slope * length);
        var inside = clamped.SelectMany(component => meshed.ElementsIn(component, box))
            .Where(element => Holds(mesh.CentreOf(element)));
        return [.. inside.Union(underHead).Order().Select(element => mesh.Elements[element].Id)];
    }

    /// <summary>The outer radius of a ring round the shank with a support's area.</summary>
    private static double BearingRadius(Fastener fastener, ComponentInterface support) => support.Area is { } area
        ? Math.Min(Math.Sqrt(area / Math.PI + fastener.Diameter * fastener.Diameter / 4), UsualHead * fastener.Diameter)
        : UsualHead * fastener.Diameter / 2;
}
