using Faying.Assemblies;
using Faying.Breps;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Simulation;
using Faying.Spatial;

namespace Faying.Formats.Abaqus;

/// <summary>Tells which element faces and nodes belong to an interface. Points are in the assembly's frame.</summary>
internal abstract class InterfaceZone(ComponentInterface found, double reach)
{
    protected ComponentInterface Found { get; } = found;

    /// <summary>How far a node may lie from the surface that it was meant for.</summary>
    protected double Reach { get; } = reach;

    /// <summary>A box that every face of the zone meets.</summary>
    public abstract Box Bounds { get; }

    /// <summary>The area that a side's faces should cover, or zero for a line or a point.</summary>
    public virtual double Area => 0;

    /// <summary>Null for an interface whose shape gives no surfaces, such as a clash.</summary>
    public static InterfaceZone? Of(ComponentInterface found, double reach) => found switch
    {
        { Kind: InterfaceKind.Contact, Local.Patches.Length: > 0 } => new Patches(found, reach),
        { Kind: InterfaceKind.Contact, Area: null } => new Tangency(found, reach),
        { Shape: InterfaceShape.Cylindrical, Axis: { } axis, Radius: { } inner, OuterRadius: { } outer } => new Sleeve(found, reach, axis, new(inner, outer)),
        _ => null,
    };

    /// <summary>Whether an element face lies on the surface that a component turns to the interface, within the zone or beside it.</summary>
    public abstract bool IsOnSurface(SkinFace face, Component owner);

    /// <summary>Whether such a face counts as within the zone.</summary>
    public abstract bool Holds(SkinFace face);

    /// <summary>Whether a node of such a face is within the zone or on its border.</summary>
    public abstract bool Holds(SkinFace face, Vector3D node);

    protected Face[] FacesOf(Component owner) =>
        Array.ConvertAll(owner == Found.First ? Found.Local.FirstFaces : Found.Local.SecondFaces, index => owner.Part.Body!.Faces[index]);

    private sealed class Patches(ComponentInterface found, double reach) : InterfaceZone(found, reach)
    {
        public override Box Bounds => Found.Local.Patches.Aggregate(Box.Empty, (box, patch) => box.Union(patch.Face.Bounds)).Transformed(Found.First.Placement)
            .Grown(Reach);
        public override double Area => Found.Area!.Value;

        public override bool IsOnSurface(SkinFace face, Component owner) => Array.Exists(FacesOf(owner), own =>
            own.NormalNear(owner.Placement.ToLocal(face.Centre)).Dot(owner.Placement.DirectionToLocal(face.VectorArea.Normalized())) > 0.5
            && face.Corners.Select(corner => owner.Placement.ToLocal(corner))
            .All(corner => own.Surface.PointAt(own.Surface.Project(corner)).DistanceTo(corner) <= Reach));

        public override bool Holds(SkinFace face) => Covers(face, face.Centre);

        public override bool Holds(SkinFace face, Vector3D node) =>
            Covers(face, node) || Array.Exists(Found.Local.Patches, patch => patch.Face.NearestOnBoundary(Found.First.Placement.ToLocal(node), Reach) is not null);

        /// <summary>A flat element face cuts across a curved surface, and its middle nodes may too.</summary>
        private bool Covers(SkinFace face, Vector3D point) =>
            Array.Exists(Found.Local.Patches, patch => patch.Face.Covers(Found.First.Placement.ToLocal(point), Reach + face.Bounds.Diagonal / 3));
    }

    /// <summary>A shaft and a bore of different radii: a thread or a press fit drawn as an overlap, or a fit with play.</summary>
    private sealed class Sleeve(ComponentInterface found, double reach, Axis axis, Interval radii) : InterfaceZone(found, reach)
    {
        public override Box Bounds => Box.Of(axis.At(Found.Local.Span.Min), axis.At(Found.Local.Span.Max)).Grown(radii.Max + Reach);
        public override double Area => Math.Tau * radii.Middle * Found.Local.Span.Length * (Found.Local.Wrap > 0 ? Found.Local.Wrap : 1);

        public override bool IsOnSurface(SkinFace face, Component owner)
        {
            bool isShaft = (owner == Found.First) == Found.Local.FirstIsInner;
            double outward = (face.Centre - axis.Origin).Across(axis.Direction).Normalized().Dot(face.VectorArea.Normalized());
            return (isShaft ? outward : -outward) > 0.5 && Array.TrueForAll(face.Corners, corner => radii.Grown(Reach).Contains(axis.DistanceTo(corner)));
        }

        public override bool Holds(SkinFace face) => Found.Local.Span.Contains(axis.Along(face.Centre));
        public override bool Holds(SkinFace face, Vector3D node) => Found.Local.Span.Grown(Reach).Contains(axis.Along(node));
    }

    /// <summary>A line or a point, which no mesh need follow: the faces round it make the surfaces.</summary>
    private sealed class Tangency(ComponentInterface found, double reach) : InterfaceZone(found, reach)
    {
        private Box Touched => Found.Local.Curves.Length == 0 ? new(Found.Local.Location, Found.Local.Location)
            : Found.Local.Curves.Aggregate(Box.Empty, (box, curve) => box.Union(curve.Bounds));

        public override Box Bounds => Touched.Transformed(Found.First.Placement)
            .Grown(0.1 * Math.Min(Found.First.Part.Bounds.Diagonal, Found.Second.Part.Bounds.Diagonal));

        public override bool IsOnSurface(SkinFace face, Component owner) =>
            Found.Normal is not { } normal || normal.Dot(face.VectorArea.Normalized()) * (owner == Found.First ? 1 : -1) > 0.1;

        public override bool Holds(SkinFace face) => face.DistanceTo(Nearest(face.Centre)) <= Reach + face.Bounds.Diagonal / 3;
        public override bool Holds(SkinFace face, Vector3D node) => Nearest(node).DistanceTo(node) <= Reach;

        private Vector3D Nearest(Vector3D point)
        {
            var local = Found.First.Placement.ToLocal(point);
            return Found.First.Placement.Apply(Found.Local.Curves.Select(curve => curve.Nearest(local)).DefaultIfEmpty(Found.Local.Location)
                .MinBy(local.DistanceTo));
        }
    }
}
