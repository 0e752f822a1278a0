using System.Globalization;
using Faying.Assemblies;

namespace Faying.Simulation;

/// <summary>
/// The final mesh: a split one, less the components that beams replace and the nodes that no solid
/// element has. Ids stay as they are.
/// </summary>
internal sealed class KeptElements
{
    /// <summary>The new place of each element, or -1.</summary>
    private readonly int[] places;

    public KeptElements(MeshedAssembly meshed, VolumeMesh split, HashSet<Component> replaced)
    {
        var given = meshed.Mesh;
        HashSet<int> gone = [.. replaced.SelectMany(component => meshed.Elements[component.Id])];
        int[] kept = [.. Enumerable.Range(0, split.Elements.Count).Where(element => !gone.Contains(element))];
        (Mesh, Owners, places) =
            (new(given.File), Array.ConvertAll(kept, element => meshed.Owners[element]), new int[split.Elements.Count]);
        Array.Fill(places, -1);

        // A given node that never had an element stays, as the user may have plans for it.
        var stays = new bool[split.Points.Count];
        Array.Fill(stays, true, 0, given.Points.Count);
        foreach (int node in gone.SelectMany(element => split.Elements[element].Nodes))
            stays[node] = false;
        foreach (int node in kept.SelectMany(element => split.Elements[element].Nodes))
            stays[node] = true;
        var nodePlaces = new int[stays.Length];
        HashSet<int> goneNodeIds = [.. split.NodeIds.Where((_, node) => !stays[node])];
        for (int node = 0; node < stays.Length; node++)
        {
            nodePlaces[node] = Mesh.Points.Count;
            if (!stays[node])
                continue;
            Mesh.NodeIds.Add(split.NodeIds[node]);
            Mesh.Points.Add(split.Points[node]);
        }
        foreach (int element in kept)
        {
            places[element] = Mesh.Elements.Count;
            Mesh.Elements.Add(
                split.Elements[element] with { Nodes = Array.ConvertAll(split.Elements[element].Nodes, node => nodePlaces[node]) });
        }

        HashSet<int> goneIds = [.. gone.Select(element => given.Elements[element].Id)];
        foreach ((string name, var ids) in split.NodeSets)
            Mesh.NodeSets[name] = ids.FindAll(id => !goneNodeIds.Contains(id));
        foreach ((string name, var ids) in given.ElementSets)
            Mesh.ElementSets[name] = ids.FindAll(id => !goneIds.Contains(id));
        // A surface's line is a node, or an element and its side.
        Mesh.SurfaceLines.AddRange(given.SurfaceLines.Where(line =>
        {
            string[] words = line.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            return words.Length == 0 || !int.TryParse(words[0], CultureInfo.InvariantCulture, out int id)
                || !(words is [_, ['S' or 's', ..]] ? goneIds : goneNodeIds).Contains(id);
        }));
    }

    public VolumeMesh Mesh { get; }
    public int[] Owners { get; }

    public ElementFace[] Faces(MeshSurface surface) =>
        [.. surface.Faces.Select(face => face.Face with { Element = places[face.Face.Element] })];
}
