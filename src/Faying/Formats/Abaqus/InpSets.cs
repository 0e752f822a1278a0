namespace Faying.Formats.Abaqus;

/// <summary>Reads the data lines of sets and surfaces, which may name the members and sets of instances, as in BOLT-1.HEAD.</summary>
internal sealed class InpSets(InpLines lines, OrderedDictionary<string, InpScope> instances)
{
    /// <summary>Ranges, sets of sets and instances let a short file ask for any amount of memory.</summary>
    private const int MostEntries = 200_000_000;

    private long entries;

    /// <summary>The names that were used as sets, and that no set had.</summary>
    public SortedSet<string> Unknown { get; } = new(StringComparer.Ordinal);

    public void Count(long more)
    {
        entries += more;
        if (entries > MostEntries)
            throw lines.Error("the sets and instances have more than 200 million entries");
    }

    /// <summary>What reads the lines of a *NSET or an *ELSET.</summary>
    public Action<string> Members(InpScope scope, bool ofNodes, string name, InpKeyword keyword)
    {
        var set = scope.Set(ofNodes, name);
        int instance = InpMember.Own;
        if (keyword["INSTANCE"] is { } named && (instance = instances.IndexOf(named)) < 0)
            throw lines.Error($"there is no instance {Excerpt.Of(named)}");
        if (keyword["GENERATE"] is not null)
            return line => AddRange(set, instance, line);
        return line =>
        {
            foreach (string field in InpKeyword.Fields(line).Where(field => field.Length > 0))
            {
                (var member, string? inner) = Resolve(scope, ofNodes, instance, field);
                InpMember[] members = inner is null ? [member] : [.. SetOf(scope, ofNodes, member.Instance, inner)];
                Count(members.Length);
                set.AddRange(members);
            }
        };
    }

    /// <summary>What reads the lines of a *SURFACE of elements or nodes.</summary>
    public Action<string> Surface(InpScope scope, bool ofNodes, string name)
    {
        var surface = new InpSurface(name, ofNodes, []);
        scope.Surfaces.Add(surface);
        return line =>
        {
            var fields = InpKeyword.Fields(line);
            if (fields[0].Length == 0)
                throw lines.Error("a line of a surface must start with an id or a set");
            (var member, string? set) = Resolve(scope, ofNodes, InpMember.Own, fields[0]);
            // The number after a node is its area, which CalculiX does not take and Abaqus/CAE always gives as the default.
            string rest = fields.Count > 1 ? InpKeyword.Label(fields[1]) : "";
            surface.Lines.Add(new(member, set, ofNodes && rest is "1." or "1" ? "" : rest));
        };
    }

    private void AddRange(List<InpMember> set, int instance, string line)
    {
        string[] fields = line.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (fields.Length is not (2 or 3))
            throw lines.Error("a range needs its first and last id");
        (int first, int last, int step) = (lines.Id(fields[0]), lines.Id(fields[1]), fields.Length == 3 ? lines.Id(fields[2]) : 1);
        Count(Math.Max(0, last - first) / step);
        for (long id = first; id <= last; id += step)
            set.Add(new(instance, (int)id));
    }

    /// <summary>The member that a field names, or else the instance and the name of its set.</summary>
    private (InpMember Member, string? Set) Resolve(InpScope scope, bool ofNodes, int instance, string field)
    {
        if (field.All(char.IsAsciiDigit))
            return (new(instance, lines.Id(field)), null);
        string label = InpKeyword.Label(field);
        if (ScopeOf(scope, instance).Sets(ofNodes).ContainsKey(label))
            return (new(instance, 0), label);
        for (int dot = label.IndexOf('.'); dot >= 0; dot = label.IndexOf('.', dot + 1))
        {
            int named = instances.IndexOf(label[..dot]);
            string rest = label[(dot + 1)..];
            if (named >= 0 && rest.All(char.IsAsciiDigit))
                return (new(named, lines.Id(rest)), null);
            if (named >= 0)
                return (new(named, 0), rest);
        }
        return char.IsAsciiDigit(field[0]) ? throw lines.Error($"'{Excerpt.Of(field)}' is not an id") : (new(instance, 0), label);
    }

    private IEnumerable<InpMember> SetOf(InpScope scope, bool ofNodes, int instance, string name)
    {
        if (ScopeOf(scope, instance).Sets(ofNodes).TryGetValue(name, out var set))
            return set.Select(member => member.Instance == InpMember.Own ? member with { Instance = instance } : member);
        Unknown.Add(Excerpt.Of(name));
        return [];
    }

    private InpScope ScopeOf(InpScope own, int instance) => instance == InpMember.Own ? own : instances.GetAt(instance).Value;
}
