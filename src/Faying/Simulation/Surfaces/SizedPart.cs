using Faying.Assemblies;
using Faying.Breps;
using Faying.Spatial;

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
        CoincidentEdges = FindCoincidentEdges(scales);
    }

    public Body Body { get; }
    public int Instances { get; }
    public SizeField Field { get; }

    /// <summary>By edge. A seam has none, since triangles may cross it.</summary>
    public EdgeDivision?[] Divisions { get; }

    /// <summary>Where a solid touches itself along a line, a file gives it two edges there. Each pair runs the same way.</summary>
    public (Coedge One, Coedge Other)[] CoincidentEdges { get; }

    public int VertexCount => vertexNumbers.Count;

    public int NumberOf(Vertex vertex) => vertexNumbers[vertex];

    private (Coedge, Coedge)[] FindCoincidentEdges(MeshScales scales)
    {
        const double ShareOfSliver = 1e-3;
        double reach = ShareOfSliver * scales.Sliver;
        Edge[] edges = Array.FindAll(Body.Edges, edge => Divisions[edge.Index] is not null && edge.Start != edge.End);
        var tree = new BoxTree(Array.ConvertAll(edges, edge => Box.Of(edge.Start.Position, edge.Start.Position)));
        List<(Coedge, Coedge)> pairs = [];
        List<int> near = [];
        foreach (var coedge in edges.SelectMany(edge => new Coedge[] { new(edge, true), new(edge, false) }))
        {
            near.Clear();
            tree.Query(Box.Of(coedge.Start.Position, coedge.Start.Position).Grown(reach), near);
            foreach (var other in near.Order().Select(place => edges[place]).Where(other => other.Index < coedge.Edge.Index))
            {
                if (other.Start.Position.DistanceTo(coedge.Start.Position) <= reach
                    && other.End.Position.DistanceTo(coedge.End.Position) <= reach
                    && other.Nearest(coedge.Edge.Curve.PointAt(coedge.Edge.Range.Middle), reach) is not null)
                    pairs.Add((coedge, new(other, true)));
            }
        }
        return [.. pairs];
    }
}
