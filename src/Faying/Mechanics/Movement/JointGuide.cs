using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>
/// What it takes to carry a joint away from its drawn position. Of a pin in a slot, or a ball on a plate, the slides stay with the
/// flatter side, and the turns are about the centre of the rounder one.
/// </summary>
/// <param name="Class">The class in which the directions of the slides are fixed.</param>
/// <param name="Centre">The point about which the other class turns.</param>
internal readonly record struct JointGuide(int Class, Vector3D Centre)
{
    public static JointGuide Of(Joint joint, Mechanism mechanism)
    {
        if (joint.Type is not (JointType.PointOnPlane or JointType.LineOnPlane or JointType.SphereInCylinder or JointType.General))
            return new(joint.First, joint.Axis.Origin);
        var (first, second) = (Touching(joint, joint.First, mechanism), Touching(joint, joint.Second, mechanism));
        bool isSecondTheTrack = Flatness(second) == Flatness(first) ? IsSecondLarger(joint, mechanism) : Flatness(second) > Flatness(first);
        return isSecondTheTrack ? new(joint.Second, CentreOf(first, joint)) : new(joint.First, CentreOf(second, joint));
    }

    /// <summary>Where the faces do not tell, as on meshes, the larger part is the track.</summary>
    private static bool IsSecondLarger(Joint joint, Mechanism mechanism)
    {
        if (joint.Interfaces is not [var item, ..])
            return false;
        var larger = item.First.Part.Bounds.Diagonal >= item.Second.Part.Bounds.Diagonal ? item.First : item.Second;
        return mechanism.ClassOf(larger) == joint.Second;
    }

    /// <summary>The surfaces with which one of its classes takes part in a joint. A mesh has none.</summary>
    private static List<(Surface Surface, Transform Placement)> Touching(Joint joint, int side, Mechanism mechanism)
    {
        List<(Surface, Transform)> found = [];
        foreach (var item in joint.Interfaces)
        {
            (Component component, int[] faces) = mechanism.ClassOf(item.First) == side
                ? (item.First, item.Local.FirstFaces)
                : (item.Second, item.Local.SecondFaces);
            if (component.Part.Body is { } body)
                found.AddRange(faces.Select(face => (body.Faces[face].Surface, component.Placement)));
        }
        return found;
    }

    /// <summary>The mean number of directions in which the surfaces are straight.</summary>
    private static double Flatness(List<(Surface Surface, Transform Placement)> surfaces) =>
        surfaces.Select(face => face.Surface switch { Plane => 2, Cylinder => 1, _ => 0 }).DefaultIfEmpty().Average();

    private static Vector3D CentreOf(List<(Surface Surface, Transform Placement)> surfaces, Joint joint)
    {
        foreach (var (surface, placement) in surfaces)
        {
            if (surface is Sphere ball && joint.Turns.Length == 3)
                return placement.Apply(ball.Centre);
            if (surface is not Cylinder roller)
                continue;
            var axis = roller.Axis.Transformed(placement);
            if (joint.Type == JointType.LineOnPlane || joint.Turns is [var turn] && turn.IsParallelTo(axis.Direction))
                return axis.At(axis.Along(joint.Axis.Origin));
        }
        return joint.Axis.Origin;
    }
}
