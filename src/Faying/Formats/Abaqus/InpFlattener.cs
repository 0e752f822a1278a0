using Faying.Assemblies;
using Faying.Simulation;

namespace Faying.Formats.Abaqus;

/// <summary>
/// Makes one mesh of a file's instances and of what stands outside them. The first keeps its ids, and each later one has them raised by
/// the greatest so far. An instance's sets and surfaces get its name before theirs.
/// </summary>
internal sealed class InpFlattener
{
    /// <summary>CalculiX allows 80 characters, and adds one to the name of a surface.</summary>
    private const int LongestName = 79;

    private const int MostIdsShown = 8;

    private readonly VolumeMesh mesh;
    private readonly InpScope[] scopes;
    private readonly (int Nodes, int Elements)[] offsets;
    private readonly Dictionary<(int Scope, bool OfNodes, string Name), string> setNames = [];

    private InpFlattener(VolumeMesh mesh, InpScope[] scopes) =>
        (this.mesh, this.scopes, offsets) = (mesh, scopes, new (int, int)[scopes.Length]);

    /// <summary>The scopes are the instances in their order, and then the file's own, which has no name.</summary>
    public static void Fill(VolumeMesh mesh, InpScope[] scopes)
    {
        var flattener = new InpFlattener(mesh, scopes);
        flattener.AddElements();
        // The file's own names come first, so that they need never give way.
        int[] order = [scopes.Length - 1, .. Enumerable.Range(0, scopes.Length - 1)];
        foreach (int scope in order)
        {
            flattener.AddSets(scope, ofNodes: true, mesh.NodeSets);
            flattener.AddSets(scope, ofNodes: false, mesh.ElementSets);
        }
        HashSet<string> surfaces = [];
        foreach (int scope in order)
            flattener.AddSurfaces(scope, surfaces);
    }

    private void AddElements()
    {
        List<string> flat = [];
        (long lastNode, long lastElement) = (0, 0);
        foreach ((int index, var scope) in scopes.Index())
        {
            offsets[index] = ((int)lastNode, (int)lastElement);
            lastNode += scope.Nodes.Keys.DefaultIfEmpty().Max();
            lastElement += scope.Elements.Keys.DefaultIfEmpty().Max();
            if (Math.Max(lastNode, lastElement) > int.MaxValue)
                throw new InputException(mesh.File, "the ids of its instances are too large to follow one another; renumber the parts");
            int firstPlace = mesh.Points.Count;
            mesh.NodeIds.AddRange(scope.Nodes.Keys.Select(id => id + offsets[index].Nodes));
            mesh.Points.AddRange(scope.Nodes.Values.Select(scope.Placement.Apply));
            foreach ((int id, var block, int[] nodes) in scope.Elements.Values)
            {
                int[] places = Array.ConvertAll(nodes, node => scope.Nodes.ContainsKey(node) ? firstPlace + scope.Nodes.IndexOf(node)
                    : throw new InputException(mesh.File, $"it uses node {node}, which is not defined",
                        $"element {Qualified(scope, id)}"));
                mesh.Elements.Add(new(id + offsets[index].Elements, block, places));
                if (mesh.IsFlatOrInverted(mesh.Elements.Count - 1))
                    flat.Add(Qualified(scope, id));
            }
        }
        if (mesh.Elements.Count == 0)
            throw new InputException(mesh.File, "it has no solid elements; a volume mesh is needed");
        if (flat.Count == 0)
            return;
        string more = flat.Count > MostIdsShown ? $" and {flat.Count - MostIdsShown} more" : "";
        string ids = string.Join(", ", flat.Take(MostIdsShown)) + more;
        string subject = flat.Count == 1 ? $"element {ids} is" : $"elements {ids} are";
        bool curved = mesh.Elements.Exists(element => element.Block.Shape.NodeCount > element.Block.Shape.CornerCount);
        string advice = curved ? "; straight edges may help (in Gmsh, Mesh.SecondOrderLinear = 1)" : "";
        throw new InputException(mesh.File, $"{subject} flat or inside out, which no solver takes{advice}");
    }

    private static string Qualified(InpScope scope, int id) => scope.Name.Length > 0 ? $"{scope.Name}.{id}" : $"{id}";

    private void AddSets(int scope, bool ofNodes, OrderedDictionary<string, List<int>> sets)
    {
        foreach ((string name, var members) in scopes[scope].Sets(ofNodes))
        {
            List<int> ids = [.. members.Select(member => IdOf(member, scope, ofNodes)).OfType<int>()];
            string flatName = FreeName(scope, name, sets.ContainsKey);
            sets[flatName] = ids;
            if (ids.Count > 0)
                setNames[(scope, ofNodes, name)] = flatName;
        }
    }

    /// <summary>Lines that name only elements that were left out go with them, as the solver would stop at them.</summary>
    private void AddSurfaces(int scope, HashSet<string> taken)
    {
        foreach (var cards in scopes[scope].Surfaces.GroupBy(surface => (surface.Name, surface.OfNodes)))
        {
            bool ofNodes = cards.Key.OfNodes;
            List<string> kept = [];
            foreach ((var member, string? set, string rest) in cards.SelectMany(card => card.Lines))
            {
                string? subject = set is null
                    ? $"{IdOf(member, scope, ofNodes)}"
                    : setNames.GetValueOrDefault((ScopeOf(member, scope), ofNodes, set));
                if (!string.IsNullOrEmpty(subject))
                    kept.Add(rest.Length > 0 ? $"{subject}, {rest}" : subject);
            }
            if (kept.Count == 0)
                continue;
            string name = FreeName(scope, cards.Key.Name, taken.Contains);
            taken.Add(name);
            mesh.SurfaceLines.Add($"*SURFACE, NAME={name}, TYPE={(ofNodes ? "NODE" : "ELEMENT")}");
            mesh.SurfaceLines.AddRange(kept);
        }
    }

    private static int ScopeOf(InpMember member, int own) => member.Instance == InpMember.Own ? own : member.Instance;

    /// <summary>A member's id in the mesh, or null if it is not there.</summary>
    private int? IdOf(InpMember member, int own, bool ofNodes)
    {
        int scope = ScopeOf(member, own);
        if (ofNodes)
            return scopes[scope].Nodes.ContainsKey(member.Id) ? member.Id + offsets[scope].Nodes : null;
        return scopes[scope].Elements.ContainsKey(member.Id) ? member.Id + offsets[scope].Elements : null;
    }

    /// <summary>A name that needs no quotes, which CalculiX does not know, and that is not yet taken.</summary>
    private string FreeName(int scope, string name, Func<string, bool> isTaken)
    {
        string whole = scopes[scope].Name.Length > 0 ? $"{scopes[scope].Name}_{name}" : name;
        string plain = string.Concat(whole.Select(letter => letter is <= ' ' or ',' or '=' or '*' ? '_' : letter));
        for (int count = 1; ; count++)
        {
            string suffix = count > 1 ? $"_{count}" : "", free = plain[..Math.Min(plain.Length, LongestName - suffix.Length)] + suffix;
            if (!isTaken(free))
                return free;
        }
    }
}
