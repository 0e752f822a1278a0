using Faying.Assemblies;
using Faying.Breps;

namespace Faying.Simulation;

/// <summary>A component to be meshed. Its vertices and edges are numbered on from those of the solids before it.</summary>
internal sealed class MeshedSolid(Component component, SizedPart part, int firstVertex, int firstEdge)
{
    public Component Component { get; } = component;
    public SizedPart Part { get; } = part;
    public MeshScales Scales => Part.Field.Scales;

    public int NumberOf(Vertex vertex) => firstVertex + Part.NumberOf(vertex);

    public int NumberOf(Edge edge) => firstEdge + edge.Index;
}
