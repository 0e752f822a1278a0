using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Mechanics;
using Faying.Threading;

namespace Faying.Tests.Mechanics;

/// <summary>An assembly of named parts, searched and reasoned about.</summary>
internal sealed class Rig
{
    private readonly List<Occurrence> children = [];

    public Rig Add(string name, Part part, double x = 0, double y = 0, double z = 0) => Add(name, part, Transform.Translation(new(x, y, z)));

    public Rig Add(string name, Part part, Transform placement)
    {
        children.Add(new("", new(name, [part], []), placement));
        return this;
    }

    /// <summary>Adds one product of several solids.</summary>
    public Rig AddProduct(string name, params Part[] solids)
    {
        children.Add(new("", new(name, solids, []), Transform.Identity));
        return this;
    }

    /// <summary>Adds another rig's products as a subassembly.</summary>
    public Rig AddAssembly(string name, Rig inner, double x = 0, double y = 0, double z = 0)
    {
        children.Add(new("", new(name, [], inner.children), Transform.Translation(new(x, y, z))));
        return this;
    }

    /// <summary>The same assembly in another order, turned and far from the origin.</summary>
    public Rig Shuffled(Random random)
    {
        var pose = Transform.Translation(new(900, -400, 250))
            * Transform.Rotation(new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, 0.3), 6 * random.NextDouble());
        var shuffled = new Rig();
        shuffled.children.AddRange(children.OrderBy(_ => random.Next()).Select(child => child with { Placement = pose * child.Placement }));
        return shuffled;
    }

    /// <summary>The same assembly with each solid as triangles.</summary>
    public Rig Faceted()
    {
        Dictionary<Part, Part> meshes = [];
        Part Mesh(Part part) => meshes.TryGetValue(part, out var mesh) ? mesh : meshes[part] = new("", part.Triangles());
        var faceted = new Rig();
        faceted.children.AddRange(children.Select(child =>
            child with { Product = new(child.Product.Name, [.. child.Product.Parts.Select(Mesh)], []) }));
        return faceted;
    }

    /// <summary>Every motion that the interfaces allow.</summary>
    public Mechanism ReasonStrictly(string conventions = "", string hints = "") => Reason("motion strict\n" + conventions, hints);

    public Mechanism Reason(string conventions = "", string hints = "")
    {
        using var scratch = new ScratchFolder();
        var assembly = new Assembly([new("rig", [], children)], []);
        var graph = InterfaceSearch.Find(assembly, new(), Workers.Single);
        return Reasoning.Run(graph, ConventionsReader.Read(scratch.Write("conventions", conventions)),
            HintsReader.Read(scratch.Write("hints", hints), assembly), Workers.Single);
    }
}

/// <summary>A mechanism's results in short.</summary>
internal static class Verdicts
{
    public static Component Named(this Mechanism mechanism, string name) => mechanism.Graph.Assembly.Components.First(component => component.Name == name);

    public static ComponentRole Role(this Mechanism mechanism, string name) => mechanism.RoleOf(mechanism.Named(name));

    public static IReadOnlyList<ComponentInterface> Between(this Mechanism mechanism, string first, string second) =>
        mechanism.Graph.InterfacesBetween(mechanism.Named(first), mechanism.Named(second));

    /// <summary>Such as "bolt capScrew, nut nut".</summary>
    public static string Roles(this Mechanism mechanism) =>
        string.Join(", ", mechanism.Graph.Assembly.Components.Where(component => mechanism.RoleOf(component) is not null)
        .Select(component => $"{component.Name} {mechanism.RoleOf(component).Designation.Word()}"));

    /// <summary>The number of classes, the joints and the mobility, such as "2 revolute 1".</summary>
    public static string Motion(this Mechanism mechanism) =>
        string.Join(' ', [$"{mechanism.Classes.Count}", .. mechanism.Joints.Select(joint => joint.Type.Word()).Order(), $"{mechanism.Mobility}"]);

    /// <summary>The classes by their components' names, such as "base cover | lever".</summary>
    public static string Bodies(this Mechanism mechanism) => string.Join(" | ", mechanism.Classes
        .Select(members => string.Join(' ', members.Select(member => member.Name).Order(StringComparer.Ordinal))).Order(StringComparer.Ordinal));

    /// <summary>The rules of the assumed links, such as "absentScrews resting".</summary>
    public static string Rules(this Mechanism mechanism) => string.Join(' ', mechanism.AssumedLinks.Select(link => link.Rule.Word()).Distinct().Order());

    public static Verdict Reviewed(this Mechanism mechanism) => DesignReview.Run(mechanism, rules: null, Workers.Single);

    public static IEnumerable<FindingKind> FindingKinds(this Mechanism mechanism) => mechanism.Reviewed().Findings.Select(finding => finding.Kind);
}
