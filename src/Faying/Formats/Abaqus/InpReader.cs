using System.Text.RegularExpressions;
using Faying.Diagnostics;
using Faying.Geometry;
using Faying.Simulation;

namespace Faying.Formats.Abaqus;

/// <summary>Reads the nodes, solid elements, sets and surfaces of an Abaqus or CalculiX input file, flat or with parts and instances.</summary>
internal sealed partial class InpReader
{
    private const int MostNamesShown = 8;

    private readonly InpLines lines;
    private readonly InpSets sets;
    private readonly bool hasParts;
    private readonly InpScope root = new("");
    private readonly Dictionary<string, InpScope> parts = [];
    private readonly OrderedDictionary<string, InpScope> instances = [];
    private readonly List<int> unfinished = [];
    private readonly List<string> otherSurfaces = [];
    private readonly SortedSet<string> ignored = new(StringComparer.Ordinal);
    private InpScope scope;
    private Transform system = Transform.Identity;

    private InpReader(InpLines lines, bool hasParts) => (this.lines, this.hasParts, sets, scope) = (lines, hasParts, new(lines, instances), root);

    public static VolumeMesh Read(string path, List<Warning> warnings) => Read(path, warnings, hasParts: true);

    private static VolumeMesh Read(string path, List<Warning> warnings, bool hasParts)
    {
        using var lines = new InpLines(path);
        var reader = new InpReader(lines, hasParts);
        reader.ReadCards();
        // Some meshers wrap a flat mesh in a *PART that nothing places.
        if (reader.parts.Count > 0 && reader.instances.Count == 0)
            return Read(path, warnings, hasParts: false);

        var mesh = new VolumeMesh(path);
        InpScope[] scopes = [.. reader.instances.Values, reader.root];
        InpFlattener.Fill(mesh, scopes);
        mesh.SurfaceLines.AddRange(reader.otherSurfaces);
        mesh.IncludedFiles.AddRange(lines.Included);
        warnings.AddRange(reader.Losses(scopes).Select(warning => warning.About(path)));
        return mesh;
    }

    private IEnumerable<Warning> Losses(InpScope[] scopes)
    {
        string[] dropped = [.. scopes.SelectMany(each => each.Dropped).GroupBy(type => type.Key, type => (long)type.Value)
            .Select(type => $"{type.Sum()} of type {Excerpt.Of(type.Key)}")];
        if (dropped.Length > 0)
            yield return $"elements that are not solids are left out: {string.Join(", ", dropped.Take(MostNamesShown))}";
        if (sets.Unknown.Count > 0)
            yield return $"sets that are not defined before their use count as empty: {string.Join(", ", sets.Unknown.Take(MostNamesShown))}";
        if (ignored.Count > 0)
            yield return Warning.Note($"only the mesh is taken, and not {string.Join(", ", ignored.Take(MostNamesShown))}");
    }

    private void ReadCards()
    {
        Action<string> readData = _ => throw lines.Error("this is not an Abaqus or CalculiX input file, as it does not start with a keyword");
        while (lines.Next() is { } line)
        {
            if (line[0] != '*')
            {
                readData(line);
                continue;
            }
            var keyword = new InpKeyword(line);
            // An included file may go on with the data lines of the card before it.
            if (keyword.Name == "*INCLUDE")
            {
                lines.Include(keyword.Input ?? throw lines.Error("*INCLUDE needs INPUT="));
                continue;
            }
            RefuseUnfinished();
            readData = Begin(keyword, line) ?? (_ => { });
            if (keyword is { Name: "*NODE" or "*ELEMENT", Input: { } data })
                lines.Include(data);
        }
        RefuseUnfinished();
    }

    /// <summary>Starts a card, and returns what reads its data lines, or null if they are of no use.</summary>
    private Action<string>? Begin(InpKeyword keyword, string line)
    {
        string Required(string name) => keyword[name] is { Length: > 0 } value ? value : throw lines.Error($"{keyword.Title} needs {name}=");
        switch (keyword.Name)
        {
            case "*NODE" when keyword["SYSTEM"] is null or "R":
                var nodes = keyword["NSET"] is { Length: > 0 } name ? scope.Set(ofNodes: true, name) : null;
                return data => ReadNode(data, nodes);
            case "*NODE":
                throw lines.Error("nodes in cylindrical or spherical coordinates are not supported");
            case "*ELEMENT":
                return Elements(Required("TYPE"), keyword["ELSET"] ?? "");
            case "*NSET" when keyword["ELSET"] is null:
                return sets.Members(scope, ofNodes: true, Required("NSET"), keyword);
            case "*ELSET":
                return sets.Members(scope, ofNodes: false, Required("ELSET"), keyword);
            case "*SURFACE" when keyword["TYPE"] is null or "ELEMENT" or "NODE" && keyword["COMBINE"] is null && keyword["CROP"] is null:
                return sets.Surface(scope, ofNodes: keyword["TYPE"] == "NODE", Required("NAME"));
            case "*SURFACE" when scope == root && instances.Count == 0:
                otherSurfaces.Add(line);
                return otherSurfaces.Add;
            case "*SYSTEM":
                system = Transform.Identity;
                return InpFrames.System(lines, frame => system = frame);
            case "*PART" when hasParts:
                (scope, system) = (new(keyword["NAME"] ?? ""), Transform.Identity);
                return parts.TryAdd(scope.Name, scope) ? null : throw lines.Error($"part {Excerpt.Of(scope.Name)} is defined twice");
            case "*INSTANCE":
                return Instance(Required("NAME"), Required("PART"));
            case "*ENDPART" or "*ENDINSTANCE":
                (scope, system) = (root, Transform.Identity);
                return null;
            case "*HEADING" or "*PREPRINT" or "*PART" or "*ASSEMBLY" or "*ENDASSEMBLY":
                return null;
            default:
                ignored.Add(keyword.Title);
                return null;
        }
    }

    private Action<string> Instance(string name, string partName)
    {
        var part = parts.GetValueOrDefault(partName) ?? throw lines.Error($"there is no part {Excerpt.Of(partName)}");
        sets.Count(part.Size);
        (scope, system) = (part.Instance(name), Transform.Identity);
        return instances.TryAdd(name, scope) ? InpFrames.Instance(lines, scope) : throw lines.Error($"instance {Excerpt.Of(name)} is defined twice");
    }

    /// <summary>Coordinates that are blank or missing are zero.</summary>
    private void ReadNode(string line, List<InpMember>? set)
    {
        Span<Range> fields = stackalloc Range[5];
        fields.Clear();
        line.AsSpan().Split(fields, ',', StringSplitOptions.TrimEntries);
        int id = lines.Id(line.AsSpan(fields[0]));
        var point = new Vector3D(lines.Real(line.AsSpan(fields[1])), lines.Real(line.AsSpan(fields[2])), lines.Real(line.AsSpan(fields[3])));
        if (!scope.Nodes.TryAdd(id, system.Apply(point)))
            throw lines.Error($"node {id} is defined twice");
        set?.Add(new(InpMember.Own, id));
    }

    private Action<string>? Elements(string type, string setName)
    {
        var set = setName.Length > 0 ? scope.Set(ofNodes: false, setName) : null;
        if (ElementShape.Of(type) is not { } shape)
            return OtherElements(type, setName);
        var block = new ElementBlock(type, shape, setName);
        return line =>
        {
            var fields = line.AsSpan().TrimEnd(',');
            foreach (var field in fields.Split(','))
                unfinished.Add(lines.Id(fields[field]));
            if (unfinished.Count <= shape.NodeCount)
                return;
            int id = unfinished[0];
            if (unfinished.Count > shape.NodeCount + 1)
                throw lines.Error($"element {id} does not have the {shape.NodeCount} nodes of a {type}");
            if (!scope.Elements.TryAdd(id, new(id, block, [.. unfinished[1..]])))
                throw lines.Error($"element {id} is defined twice");
            set?.Add(new(InpMember.Own, id));
            unfinished.Clear();
        };
    }

    private Action<string>? OtherElements(string type, string setName)
    {
        if (type.StartsWith("C3D", StringComparison.Ordinal) || type.StartsWith("DC3D", StringComparison.Ordinal))
        {
            throw lines.Error($"elements of type {Excerpt.Of(type)} are not supported; "
                + "use C3D4, C3D10, C3D6, C3D15, C3D8 or C3D20 (in Gmsh, Mesh.SecondOrderIncomplete = 1)");
        }
        return GmshBoundary().IsMatch($"{type} {setName}") ? null : _ => scope.Dropped[type] = scope.Dropped.GetValueOrDefault(type) + 1;
    }

    private void RefuseUnfinished()
    {
        if (unfinished.Count > 0)
            throw lines.Error($"element {unfinished[0]} has too few nodes");
    }

    /// <summary>Gmsh writes the faces and edges of its solids as elements. They stand for no shell or rod, so nothing is lost with them.</summary>
    [GeneratedRegex(@"^((CPS\d|M3D9) SURFACE|T3D\d LINE)\d+$")]
    private static partial Regex GmshBoundary();
}
