using Faying.Geometry;

namespace Faying.Assemblies;

/// <summary>One placed solid or open shell.</summary>
public sealed class Component
{
    internal Component(int id, NamePath path, NamePath product, Part part, Transform placement) =>
        (Id, NamePath, PlacedProduct, Part, Placement) = (id, path, product, part, placement);

    /// <summary>Its place in <see cref="Assembly.Components"/>.</summary>
    public int Id { get; }

    /// <summary>The name of its product, or of the solid itself where the product has several.</summary>
    public string Name => NamePath.Name;

    /// <summary>The names from the root of the product tree down to it, such as "/pump/cover/bolt".</summary>
    public string Path => NamePath.ToString();

    /// <summary>Its geometry, which other components may share.</summary>
    public Part Part { get; }

    /// <summary>The rigid map from the part's frame to the assembly's.</summary>
    public Transform Placement { get; }

    /// <summary>The centre of its volume, or of its area for an open shell, in the assembly's frame.</summary>
    public Vector3D Centroid => Placement.Apply(Part.Mass.Centroid);

    internal NamePath NamePath { get; }

    /// <summary>The placed product that it is a solid of. Components share this very object when they are solids of one placement.</summary>
    internal NamePath PlacedProduct { get; }

    /// <summary>How messages name it. The id tells it from its namesakes.</summary>
    internal string Label => $"{Path} [{Id}]";
}

/// <summary>A name under its ancestors' names. Components share those, so that memory does not grow with the depth of the tree.</summary>
internal sealed class NamePath(NamePath? parent, string name)
{
    public NamePath? Parent { get; } = parent;
    public string Name { get; } = name;

    /// <summary>How many names it has, its own included.</summary>
    public int Depth => 1 + (Parent?.Depth ?? 0);

    /// <summary>Its last few names, such as "cover/bolt".</summary>
    public string Last(int count) => count > 1 && Parent is not null ? $"{Parent.Last(count - 1)}/{Name}" : Name;

    public override string ToString() => string.Concat(Parent?.ToString(), "/", Name);
}
