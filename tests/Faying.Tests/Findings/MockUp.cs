using Faying.Assemblies;
using Faying.Findings;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Meshes;

namespace Faying.Tests.Findings;

/// <summary>An interface graph that is stated rather than searched for. Its components are tetrahedra.</summary>
internal sealed class MockUp(string root = "top")
{
    private readonly List<Occurrence> children = [];
    private readonly List<(int First, int Second, PairInterface Local)> links = [];

    /// <summary>The shape of every component that is given no other. Its volume is 36.</summary>
    public static Part Solid { get; } = Tetrahedron(6);

    public static Part Sheet { get; } = new("", new TriangleMesh([default, Vector3D.UnitX, Vector3D.UnitY], [new(0, 1, 2)]));

    public static Part Tetrahedron(double edge) =>
        new("", new TriangleMesh([default, new(edge, 0, 0), new(0, edge, 0), new(0, 0, edge)], [new(0, 2, 1), new(0, 1, 3), new(0, 3, 2), new(1, 2, 3)]));

    /// <summary>Adds components in a row. A name such as "engine/bolt" puts one in a subassembly.</summary>
    public MockUp With(params string[] paths) => paths.Aggregate(this, (mockUp, path) => mockUp.At(path, 100 * children.Count));

    public MockUp At(string path, double x, Part? part = null)
    {
        string[] names = path.Split('/');
        var product = names.Reverse().Skip(1).Aggregate(new Product(names[^1], [part ?? Solid], []), (inner, name) => new(name, [], [new("", inner, Transform.Identity)]));
        children.Add(new("", product, Transform.Translation(new(x, 0, 0))));
        return this;
    }

    public MockUp Link(int first, int second, PairInterface local)
    {
        links.Add((first, second, local));
        return this;
    }

    public MockUp Touch(int first, int second, double? closing = null) =>
        Link(first, second, new(InterfaceKind.Contact, InterfaceShape.Planar, default) { Area = 10, ClosingTolerance = closing });

    public MockUp Overlap(int first, int second, double volume = 2) =>
        Link(first, second, new(InterfaceKind.Interference, InterfaceShape.General, default) { Volume = volume, Depth = 0.5 });

    public MockUp Gap(int first, int second, double gap, InterfaceShape shape = InterfaceShape.Planar) =>
        Link(first, second, new(InterfaceKind.Clearance, shape, default) { Gap = gap, ClosingTolerance = gap });

    public InterfaceGraph Graph()
    {
        var assembly = new Assembly([new(root, [], children)], []);
        var ordered = links.OrderBy(link => (Math.Min(link.First, link.Second), Math.Max(link.First, link.Second)));
        return new(assembly, [.. ordered.Select((link, id) => new ComponentInterface(id, assembly.Components[link.First], assembly.Components[link.Second], link.Local))], 0.01, 0.5, []);
    }

    /// <summary>The findings where no convention explains any overlap.</summary>
    public IReadOnlyList<Finding> Findings(Rules? rules = null) => Review.Run(Graph(), _ => false, [], rules);

    public Verdict Reviewed() => new(FindingGroups.Of(Findings()), []);

    /// <summary>The findings in short, such as "Clash a b; Floating c".</summary>
    public string Verdict(Rules? rules = null) =>
        string.Join("; ", Findings(rules).Select(finding => $"{finding.Kind} {string.Join(' ', finding.Components.Select(component => component.Name))}"));
}
