using Faying.Geometry;
using Faying.Threading;

namespace Faying.Simulation;

/// <summary>Puts the fillings of solids together as one volume mesh, in which a vertex of several surfaces is one node.</summary>
internal static class MeshJoining
{
    /// <summary>The mesh, and the component of each element.</summary>
    public static (VolumeMesh Mesh, int[] Owners) Join(string file, IEnumerable<FilledSolid> solids, int order, Workers workers)
    {
        var mesh = new VolumeMesh(file);
        Dictionary<(SurfaceMesh, int), int> nodes = [];
        List<(SurfaceMesh? Surface, int Vertex)> origins = [];
        int Add(Vector3D point, SurfaceMesh? surface, int vertex)
        {
            mesh.Points.Add(point);
            origins.Add((surface, vertex));
            return origins.Count - 1;
        }

        List<Tetrahedron> tetrahedra = [];
        List<int> owners = [];
        foreach ((var surfaces, var surface, var filling) in solids)
        {
            int OnSkin(int vertex) => nodes.TryGetValue((surfaces, vertex), out int node)
                ? node
                : nodes[(surfaces, vertex)] = Add(surfaces.Mesh.Points[vertex], surfaces, vertex);
            var component = surface.Solid.Component;
            int[] own = [.. surface.Vertices.Select(OnSkin),
                .. filling.Inner.Select(point => Add(component.Placement.Apply(point), null, -1))];
            tetrahedra.AddRange(
                filling.Tetrahedra.Select(corners => new Tetrahedron(own[corners.A], own[corners.B], own[corners.C], own[corners.D])));
            owners.AddRange(Enumerable.Repeat(component.Id, filling.Tetrahedra.Length));
        }

        Vector3D? ExactMiddle(int from, int to)
        {
            (var surface, int start) = origins[from];
            (var other, int end) = origins[to];
            return surface is not null && surface == other && surface.Mesh.AreJoined(start, end) ? surface.MiddleOf(start, end) : null;
        }

        int[][] elements = order == 2 ? MidNodes.Add(mesh.Points, tetrahedra, ExactMiddle, workers)
            : [.. tetrahedra.Select(corners => new[] { corners.A, corners.B, corners.C, corners.D })];
        string type = order == 2 ? "C3D10" : "C3D4";
        var block = new ElementBlock(type, ElementShape.Of(type)!, "");
        mesh.NodeIds.AddRange(Enumerable.Range(1, mesh.Points.Count));
        mesh.Elements.AddRange(elements.Select((corners, place) => new Element(place + 1, block, corners)));
        return (mesh, [.. owners]);
    }
}
