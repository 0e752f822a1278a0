using Faying.Breps;
using Faying.Geometry;
using Faying.Meshes;
using Faying.Spatial;

namespace Faying.Assemblies;

/// <summary>One solid or open shell, defined once in its own frame, however often it is placed.</summary>
public sealed class Part
{
    private readonly Lazy<Faceting>? faceting;
    private MassErrors? errors;

    internal Part(string name, Body body) => (Name, Body, IsSolid, Mass) = (name, body, body.IsSolid, body.Mass);

    internal Part(string name, TriangleMesh mesh)
    {
        (Name, Mesh, IsSolid) = (name, mesh, mesh.IsClosed());
        Mass = mesh.Measure(IsSolid);
        faceting = new(() => new(mesh, FaceRecognition.Find(mesh)));
    }

    /// <summary>The solid's own name. It is empty where the file gives none.</summary>
    public string Name { get; }

    /// <summary>Whether it encloses a volume.</summary>
    public bool IsSolid { get; }

    /// <summary>The volume in cubic millimetres; zero for an open shell.</summary>
    public double Volume => Mass.Volume;

    /// <summary>The surface area in square millimetres.</summary>
    public double Area => Mass.Area;

    /// <summary>How far <see cref="Volume"/> may be from the true one. For a mesh, that is the volume of the solid that was faceted.</summary>
    public double VolumeError => (errors ??= BoundErrors()).Volume;

    /// <summary>How far <see cref="Area"/> may be from the true one.</summary>
    public double AreaError => (errors ??= BoundErrors()).Area;

    /// <summary>The exact geometry. A part has either this or <see cref="Mesh"/>.</summary>
    internal Body? Body { get; }

    /// <summary>The triangles of a part that came as nothing else.</summary>
    internal TriangleMesh? Mesh { get; }

    /// <summary>The faces that <see cref="Mesh"/> stands for, found on first use.</summary>
    internal Faceting Faceting => faceting!.Value;

    /// <summary>The colour as 0xRRGGBB, if the file gives one.</summary>
    internal int? Colour { get; init; }

    internal MassProperties Mass { get; }
    internal Box Bounds => Body?.Bounds ?? Mesh!.Bounds;

    /// <summary>Its mesh, or its body tessellated at the standard fineness.</summary>
    internal TriangleMesh Triangles() => Mesh ?? Body!.Tessellate(Fineness.Standard);

    /// <summary>The range of the scalar product with a unit direction over its points. Unlike a box's, it is the same however the part is turned.</summary>
    internal Interval Along(Vector3D direction)
    {
        var range = Interval.Empty;
        foreach (var face in Body?.Faces ?? [])
            range = face.Reached(direction, range);
        foreach (var vertex in Mesh?.Vertices ?? [])
            range = range.Including(vertex.Dot(direction));
        return range;
    }

    /// <summary>A copy under a scale or a mirror, which placements cannot hold.</summary>
    internal Part Transformed(in Transform map) =>
        Body is not null ? new(Name, Body.Transformed(map)) { Colour = Colour } : new(Name, Mesh!.Transformed(map)) { Colour = Colour };

    private MassErrors BoundErrors()
    {
        (double volume, double area) = Body is null ? Faceting.MassErrors() : Drift.OfMass(Body);
        return new(ErrorBound.Reported(Volume, IsSolid ? Mass.VolumeError + volume : 0), ErrorBound.Reported(Area, Mass.AreaError + area));
    }

    private sealed record MassErrors(double Volume, double Area);
}
