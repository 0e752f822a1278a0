using Faying.Breps;
using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>A face, or a pair of twins, that is meshed once. Its triangles face out of the owner and into the twin.</summary>
internal sealed record SurfacePatch(MeshedSolid Owner, Face Face, MeshedSolid? Twin)
{
    public MeshedSolid[] Solids { get; } = Twin is null ? [Owner] : [Owner, Twin];

    public bool Bounds(MeshedSolid solid) => Owner == solid || Twin == solid;

    /// <summary>The nearest point of the face's surface, in the assembly's frame.</summary>
    public Vector3D FootOf(Vector3D point)
    {
        var placement = Owner.Component.Placement;
        return placement.Apply(Face.Surface.PointAt(Face.Surface.Project(placement.ToLocal(point))));
    }

    /// <summary>The owner's outward normal near a point, in the assembly's frame.</summary>
    public Vector3D NormalNear(Vector3D point)
    {
        var placement = Owner.Component.Placement;
        return placement.ApplyToDirection(Face.NormalNear(placement.ToLocal(point)));
    }
}
