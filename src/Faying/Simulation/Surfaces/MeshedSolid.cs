using Faying.Assemblies;
using Faying.Breps;
using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>What all instances of a part have in common when they are meshed.</summary>
internal sealed class SizedPart
{
    private readonly Dictionary<Vertex, int> vertexNumbers = [];

    public SizedPart(Part part, MeshScales scales, int instances)
    {
        (Body, Instances) = (part.Body!, instances);
        Field = PartSizing.Of(Body, scales);
        Divisions = new EdgeDivision?[Body.Edges.Length];
        foreach ((var edge, _) in Body.Faces.SelectMany(face => face.Coedges))
        {
            Divisions[edge.Index] ??= new(edge, Field);
            vertexNumbers.TryAdd(edge.Start, vertexNumbers.Count);
            vertexNumbers.TryAdd(edge.End, vertexNumbers.Count);
        }
    }

    public Body Body { get; }
    public int Instances { get; }
    public SizeField Field { get; }

    /// <summary>By edge. A seam has none, since triangles may cross it.</summary>
    public EdgeDivision?[] Divisions { get; }

    public int VertexCount => vertexNumbers.Count;

    public int NumberOf(Vertex vertex) => vertexNumbers[vertex];
}

/// <summary>A component to be meshed. Its vertices and edges are numbered on from those of the solids before it.</summary>
internal sealed class MeshedSolid(Component component, SizedPart part, int firstVertex, int firstEdge)
{
    public Component Component { get; } = component;
    public SizedPart Part { get; } = part;
    public MeshScales Scales => Part.Field.Scales;

    public int NumberOf(Vertex vertex) => firstVertex + Part.NumberOf(vertex);

    public int NumberOf(Edge edge) => firstEdge + edge.Index;
}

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
