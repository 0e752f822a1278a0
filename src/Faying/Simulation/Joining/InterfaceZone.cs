using Faying.Assemblies;
using Faying.Breps;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Mechanics;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>Tells which element faces and nodes belong to an interface. Points are in the assembly's frame.</summary>
internal abstract class InterfaceZone(ComponentInterface found, double reach)
{
    /// <summary>The cosine of 60 degrees. A chord of a coarse circle turns from the true surface by less.</summary>
    private const double Alike = 0.5;

    /// <summary>
    /// Where small features are meshed over, corners lie off the true surface by up to this share of their face's size.
    /// </summary>
    private const double Stray = 0.05;

    /// <summary>A thread's depth, as a share of its radius. A mesh that makes it plain lies anywhere within that.</summary>
    private const double ThreadDepth = 0.25;

    protected ComponentInterface Found { get; } = found;

    /// <summary>How far a node may lie from the surface that it was meant for.</summary>
    protected double Reach { get; } = reach;

    /// <summary>A box that every face of the zone meets.</summary>
    public abstract Box Bounds { get; }

    /// <summary>The area that a side's faces should cover, or zero for a line or a point.</summary>
    public virtual double Area => 0;

    /// <summary>Null for an interface whose shape gives no surfaces, such as a clash.</summary>
    public static InterfaceZone? Of(MeshedAssembly meshed, Connection connection)
    {
        (var found, double reach) = (connection.Interface, meshed.Reach);
        if (found.Kind != InterfaceKind.Contact
            && found is { Shape: InterfaceShape.Cylindrical, Axis: { } axis, Radius: { } inner, OuterRadius: { } outer })
            return new Sleeve(found, reach, axis, new(inner, outer), connection.IsThread ? ThreadDepth * inner : 0);
        if (found.Kind == InterfaceKind.Clearance
            || (connection.IsThread && found.Shape is not (InterfaceShape.Cylindrical or InterfaceShape.Conical)))
            return new Opposed(found, meshed, connection.IsThread);
        if (found.Kind != InterfaceKind.Contact)
            return null;
        return found.Local.Patches.Length > 0 ? new Patches(found, reach) : found.Area is null ? new Tangency(found, reach) : null;
    }

    /// <summary>
    /// Whether an element face lies on the surface that a component turns to the interface, within the zone or beside it.
    /// </summary>
    public abstract bool IsOnSurface(SkinFace face, Component owner);

    /// <summary>Whether such a face counts as within the zone.</summary>
    public abstract bool Holds(SkinFace face, Component owner);

    /// <summary>Whether a node of such a face is within the zone or on its border.</summary>
    public abstract bool Holds(SkinFace face, Component owner, Vector3D node);

    protected Face[] FacesOf(Component owner) =>
        Array.ConvertAll(owner == Found.First ? Found.Local.FirstFaces
            : Found.Local.SecondFaces, index => owner.Part.Body!.Faces[index]);

    private sealed class Patches(ComponentInterface found, double reach) : InterfaceZone(found, reach)
    {
        public override Box Bounds =>
            Found.Local.Patches.Aggregate(Box.Empty, (box, patch) => box.Union(patch.Face.Bounds)).Transformed(Found.First.Placement)
            .Grown(Reach);
        public override double Area => Found.Area!.Value;

        public override bool IsOnSurface(SkinFace face, Component owner) => Array.Exists(FacesOf(owner), own =>
            own.NormalNear(owner.Placement.ToLocal(face.Centre))
                .Dot(owner.Placement.DirectionToLocal(face.VectorArea.Normalized())) > Alike
            && face.Corners.Select(corner => owner.Placement.ToLocal(corner))
            .All(corner => own.Surface.PointAt(own.Surface.Project(corner))
            .DistanceTo(corner) <= Reach + Stray * face.Bounds.Diagonal));

        public override bool Holds(SkinFace face, Component owner) => Covers(face, face.Centre);

        public override bool Holds(SkinFace face, Component owner, Vector3D node) =>
            Covers(face, node) || Array.Exists(Found.Local.Patches, patch =>
                patch.Face.NearestOnBoundary(Found.First.Placement.ToLocal(node), Reach) is not null);

        /// <summary>A flat element face cuts across a curved surface, and its middle nodes may too.</summary>
        private bool Covers(SkinFace face, Vector3D point) =>
            Array.Exists(Found.Local.Patches, patch =>
                patch.Face.Covers(Found.First.Placement.ToLocal(point), Reach + face.Bounds.Diagonal / 3));
    }

    /// <summary>A shaft and a bore of different radii: a thread or a press fit drawn as an overlap, or a fit with play.</summary>
    private sealed class Sleeve(ComponentInterface found, double reach, Axis axis, Interval radii, double depth)
        : InterfaceZone(found, reach)
    {
        public override Box Bounds =>
            Box.Of(axis.At(Found.Local.Span.Min), axis.At(Found.Local.Span.Max)).Grown(radii.Max + depth + Reach);
        public override double Area =>
            Math.Tau * radii.Middle * Found.Local.Span.Length * (Found.Local.Wrap > 0 ? Found.Local.Wrap : 1);

        public override bool IsOnSurface(SkinFace face, Component owner)
        {
            bool isShaft = (owner == Found.First) == Found.Local.FirstIsInner;
            double outward = (face.Centre - axis.Origin).Across(axis.Direction).Normalized().Dot(face.VectorArea.Normalized());
            return (isShaft ? outward : -outward) > Alike
                && Array.TrueForAll(face.Corners, corner => radii.Grown(Reach + depth).Contains(axis.DistanceTo(corner)));
        }

        public override bool Holds(SkinFace face, Component owner) => Found.Local.Span.Contains(axis.Along(face.Centre));
        public override bool Holds(SkinFace face, Component owner, Vector3D node) =>
            Found.Local.Span.Grown(Reach).Contains(axis.Along(node));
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

        public override bool Holds(SkinFace face, Component owner) =>
            face.DistanceTo(Nearest(face.Centre)) <= Reach + face.Bounds.Diagonal / 3;
        public override bool Holds(SkinFace face, Component owner, Vector3D node) => Nearest(node).DistanceTo(node) <= Reach;

        private Vector3D Nearest(Vector3D point)
        {
            var local = Found.First.Placement.ToLocal(point);
            return Found.First.Placement.Apply(Found.Local.Curves.Select(curve => curve.Nearest(local))
                .DefaultIfEmpty(Found.Local.Location)
                .MinBy(local.DistanceTo));
        }
    }

    /// <summary>
    /// A gap, or a modelled thread that the mesh may have made plain: wherever the two skins face each other closely.
    /// </summary>
    private sealed class Opposed : InterfaceZone
    {
        private readonly MeshedAssembly meshed;
        private readonly double distance;

        public Opposed(ComponentInterface found, MeshedAssembly meshed, bool isThread)
            : base(found, meshed.Reach)
        {
            Box Extent(Component owner) => (FacesOf(owner).Length == 0 ? owner.Part.Bounds
                : FacesOf(owner).Aggregate(Box.Empty, (box, face) => box.Union(face.Bounds))).Transformed(owner.Placement)
                .Grown(Math.Abs(found.Gap) + Reach);
            var common = Extent(found.First).Intersection(Extent(found.Second));
            double radius = Math.Max(Math.Min(Math.Min(common.Size.X, common.Size.Y), common.Size.Z), 0) / 2;
            (this.meshed, Bounds, distance) = (meshed, common, Math.Abs(found.Gap) + Reach + (isThread ? ThreadDepth * radius : 0));
        }

        public override Box Bounds { get; }
        public override double Area => Found.Area ?? 0;

        public override bool IsOnSurface(SkinFace face, Component owner) =>
            meshed.SkinIn(Found.Across(owner), face.Bounds.Grown(distance)).Exists(face.Opposes);
        public override bool Holds(SkinFace face, Component owner) => Bounds.Contains(face.Centre) && Holds(face, owner, face.Centre);

        public override bool Holds(SkinFace face, Component owner, Vector3D node)
        {
            double reach = distance + Stray * face.Bounds.Diagonal;
            return meshed.SkinIn(Found.Across(owner), new Box(node, node).Grown(reach))
                .Exists(other => other.Opposes(face) && other.DistanceTo(node) <= reach);
        }
    }
}
