using Faying.Diagnostics;
using Faying.Geometry;

namespace Faying.Assemblies;

/// <summary>Placed parts in one frame, in millimetres, with the product tree that places them.</summary>
public sealed class Assembly
{
    /// <summary>Components are numbered depth first: a product's own parts, then its children in their order.</summary>
    internal Assembly(IReadOnlyList<Product> roots, IReadOnlyList<Warning> warnings)
    {
        (Roots, Log) = (roots, warnings);
        List<Component> components = [];
        foreach (var root in roots)
            Place(root, null, Transform.Identity, components);
        Components = components;
    }

    /// <summary>The products that no other holds.</summary>
    public IReadOnlyList<Product> Roots { get; }

    /// <summary>Every placed solid and shell.</summary>
    public IReadOnlyList<Component> Components { get; }

    /// <summary>What was wrong with the input, though not wrong enough to stop.</summary>
    public IReadOnlyList<string> Warnings => field ??= Warning.Messages(Log);

    /// <summary>The warnings with their kinds.</summary>
    internal IReadOnlyList<Warning> Log { get; }

    /// <summary>The full path of every file that was read, those in folders and those that others refer to included.</summary>
    public IReadOnlyList<string> Files { get; internal init; } = [];

    private ShortPaths ShortPaths => field ??= new(Components);

    /// <summary>How a finding names a component: by the shortest end of its path that tells it from its namesakes.</summary>
    internal string NameOf(Component component) => ShortPaths.Of(component);

    private static void Place(Product product, NamePath? parentPath, in Transform placement, List<Component> components)
    {
        var path = new NamePath(parentPath, product.Name);
        foreach (var part in product.Parts)
        {
            bool ownName = product.Parts.Count > 1 && part.Name.Length > 0;
            components.Add(new(components.Count, ownName ? new(path, part.Name) : path, path, part, placement));
        }
        foreach (var child in product.Children)
            Place(child.Product, path, placement * child.Placement, components);
    }
}
