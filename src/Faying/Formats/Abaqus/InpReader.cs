using System.Globalization;
using System.Text;
using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Geometry;
using Faying.Simulation;

namespace Faying.Formats.Abaqus;

/// <summary>Reads the nodes, solid elements, sets and surfaces of an Abaqus or CalculiX input file. Elements that are not solids are left out.</summary>
internal sealed class InpReader
{
    /// <summary>Ranges and sets of sets let a short file ask for any amount of memory.</summary>
    private const int MostSetEntries = 200_000_000;

    private readonly VolumeMesh mesh;
    private readonly Dictionary<int, int> nodePlaces = [];
    private readonly HashSet<int> elementIds = [];
    private readonly List<int> unfinished = [];
    private readonly SortedSet<string> ignored = new(StringComparer.Ordinal);
    private Action<string>? readData;
    private long lineNumber, setEntries;

    private InpReader(string path) => mesh = new(path);

    public static VolumeMesh Read(string path, List<Warning> warnings) => SideFile.Read(path, stream =>
    {
        var reader = new InpReader(path);
        byte[] start = stream.CanSeek ? new BinaryReader(stream).ReadBytes(2) : [];
        if (stream.CanSeek)
            stream.Position = 0;
        using var text = new StreamReader(stream, SideFile.WideEncoding(start) ?? Encoding.UTF8, detectEncodingFromByteOrderMarks: true, 1 << 16);
        while (text.ReadLine() is { } line)
            reader.Take(line.Trim());
        reader.Finish();
        if (reader.ignored.Count > 0)
            warnings.Add(Warning.Note($"{path}: only the mesh is taken, and not {string.Join(", ", reader.ignored.Take(8))}"));
        return reader.mesh;
    });

    private void Take(string line)
    {
        lineNumber++;
        if (line.Length == 0 || line.StartsWith("**", StringComparison.Ordinal))
            return;
        if (line[0] != '*')
        {
            (readData ?? throw Error("this is not an Abaqus or CalculiX input file, as it does not start with a keyword"))(line);
            return;
        }
        RefuseUnfinished();
        string[] fields = line.ToUpperInvariant().Split(',', StringSplitOptions.TrimEntries);
        string? Parameter(string name) => fields.Skip(1).Select(field => field.Split('=', 2, StringSplitOptions.TrimEntries))
            .FirstOrDefault(pair => pair[0] == name)?[^1];
        string Required(string name) => Parameter(name) ?? throw Error($"{fields[0]} needs {name}=");
        switch (fields[0].Replace(" ", "", StringComparison.Ordinal))
        {
            case "*NODE" when Parameter("INPUT") is null && Parameter("SYSTEM") is null or "R":
                var nodes = Parameter("NSET") is { } name ? SetNamed(mesh.NodeSets, name) : null;
                readData = data => ReadNode(data, nodes);
                break;
            case "*ELEMENT" when Parameter("INPUT") is null:
                readData = Elements(Required("TYPE"), Parameter("ELSET"));
                break;
            case "*NSET" when Parameter("ELSET") is null:
                readData = Members(mesh.NodeSets, Required("NSET"), Parameter("GENERATE") is not null);
                break;
            case "*ELSET":
                readData = Members(mesh.ElementSets, Required("ELSET"), Parameter("GENERATE") is not null);
                break;
            case "*SURFACE":
                (readData = mesh.SurfaceLines.Add)(line);
                break;
            case "*INCLUDE" or "*INSTANCE" or "*SYSTEM" or "*NODE" or "*ELEMENT":
                throw Error($"{fields[0]} takes the mesh from another file or frame; export it as one flat file, without parts and instances");
            case var keyword:
                if (keyword != "*HEADING")
                    ignored.Add(fields[0][..Math.Min(fields[0].Length, 30)]);
                readData = _ => { };
                break;
        }
    }

    private void ReadNode(string line, List<int>? set)
    {
        Span<Range> fields = stackalloc Range[5];
        int count = line.AsSpan().Split(fields, ',', StringSplitOptions.TrimEntries), id = Id(line.AsSpan(fields[0]));
        if (count < 4)
            throw Error($"node {id} has fewer than three coordinates");
        if (!nodePlaces.TryAdd(id, mesh.Points.Count))
            throw Error($"node {id} is defined twice");
        mesh.NodeIds.Add(id);
        mesh.Points.Add(new Vector3D(Real(line.AsSpan(fields[1])), Real(line.AsSpan(fields[2])), Real(line.AsSpan(fields[3]))));
        set?.Add(id);
    }

    private Action<string> Elements(string type, string? setName)
    {
        if (ElementShape.Of(type) is not { } shape)
        {
            return !type.StartsWith("C3D", StringComparison.Ordinal) ? _ => { }
            : throw Error($"elements of type {type} are not supported; use C3D4, C3D10, C3D6, C3D15, C3D8 or C3D20 (in Gmsh, Mesh.SecondOrderIncomplete = 1)");
        }
        var block = new ElementBlock(type, shape, setName ?? "");
        var set = setName is null ? null : SetNamed(mesh.ElementSets, setName);
        return line =>
        {
            foreach (var field in line.AsSpan().TrimEnd(',').Split(','))
                unfinished.Add(Id(line.AsSpan(field)));
            if (unfinished.Count <= shape.NodeCount)
                return;
            if (unfinished.Count > shape.NodeCount + 1 || !elementIds.Add(unfinished[0]))
                throw Error(unfinished.Count > shape.NodeCount + 1 ? $"element {unfinished[0]} does not have the {shape.NodeCount} nodes of a {type}"
                    : $"element {unfinished[0]} is defined twice");
            mesh.Elements.Add(new(unfinished[0], block, [.. unfinished[1..]]));
            set?.Add(unfinished[0]);
            unfinished.Clear();
        };
    }

    private Action<string> Members(OrderedDictionary<string, List<int>> sets, string name, bool generate)
    {
        var set = SetNamed(sets, name);
        void Count(long more) => setEntries = setEntries + more <= MostSetEntries ? setEntries + more : throw Error("the sets have more than 200 million entries");
        return line =>
        {
            string[] fields = line.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            if (generate)
            {
                (int first, int last, int step) = fields.Length is 2 or 3 ? (Id(fields[0]), Id(fields[1]), fields.Length == 3 ? Id(fields[2]) : 1)
                    : throw Error("a range needs its first and last id");
                Count(Math.Max(0, last - first) / step);
                for (long id = first; id <= last; id += step)
                    set.Add((int)id);
                return;
            }
            foreach (string field in fields)
            {
                var members = char.IsAsciiDigit(field[0]) ? [Id(field)] : sets.GetValueOrDefault(field.ToUpperInvariant()) ?? [];
                Count(members.Count);
                set.AddRange(members);
            }
        };
    }

    /// <summary>Elements may come before their nodes, so their ids become places only now.</summary>
    private void Finish()
    {
        RefuseUnfinished();
        if (mesh.Elements.Count == 0)
            throw new InputException(mesh.File, "it has no solid elements; a volume mesh is needed");
        foreach ((int id, _, int[] nodes) in mesh.Elements)
        {
            for (int i = 0; i < nodes.Length; i++)
                nodes[i] = nodePlaces.TryGetValue(nodes[i], out int place) ? place
                    : throw new InputException(mesh.File, $"it uses node {nodes[i]}, which is not defined", $"element {id}");
        }
        foreach (var set in mesh.ElementSets.Values)
            set.RemoveAll(id => !elementIds.Contains(id));
        foreach (var set in mesh.NodeSets.Values)
            set.RemoveAll(id => !nodePlaces.ContainsKey(id));
    }

    private static List<int> SetNamed(OrderedDictionary<string, List<int>> sets, string name) => sets.TryGetValue(name, out var set) ? set : sets[name] = [];

    private void RefuseUnfinished()
    {
        if (unfinished.Count > 0)
            throw Error($"element {unfinished[0]} has too few nodes");
    }

    private int Id(ReadOnlySpan<char> field) => int.TryParse(field, CultureInfo.InvariantCulture, out int id) && id > 0 ? id
        : throw Error($"'{Short(field)}' is not an id");

    /// <summary>Fortran programs write a D for the exponent.</summary>
    private double Real(ReadOnlySpan<char> field) => (double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        || double.TryParse(field.ToString().ToUpperInvariant().Replace('D', 'E'), NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        && Math.Abs(value) < 1e12
        ? value : throw Error($"'{Short(field)}' is not a coordinate");

    private static string Short(ReadOnlySpan<char> field) => field[..Math.Min(field.Length, 40)].ToString();

    private InputException Error(string cause) => new(mesh.File, cause, $"line {lineNumber}");
}
