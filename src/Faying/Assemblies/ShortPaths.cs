namespace Faying.Assemblies;

/// <summary>For each component, the shortest end of its path that tells it from its namesakes, such as "wrist/servo/Body1".</summary>
internal sealed class ShortPaths(IReadOnlyList<Component> components)
{
    private readonly ILookup<string, Component> namesakes = components.ToLookup(component => component.Name);

    /// <summary>For each name that was asked for, the short form of every path that ends in it.</summary>
    private readonly Dictionary<string, Dictionary<string, string>> known = [];

    private readonly Lock gate = new();

    public string Of(Component component)
    {
        lock (gate)
        {
            if (!known.TryGetValue(component.Name, out var shortened))
                known[component.Name] = shortened = Shorten(namesakes[component.Name]);
            return shortened[component.Path];
        }
    }

    /// <summary>A name that the instances of one part share, for tables that count them.</summary>
    public static string Shared(Component component) => component.NamePath.Last(LeastNames(component));

    private static Dictionary<string, string> Shorten(IEnumerable<Component> alike)
    {
        Dictionary<string, string> shortened = [];
        List<Component> open = [.. alike.DistinctBy(component => component.Path)];
        for (int names = 1; open.Count > 0; names++)
        {
            List<Component> stillAlike = [];
            foreach (var sharing in open.GroupBy(component => component.NamePath.Last(names)))
            {
                bool isUnique = sharing.Count() == 1;
                foreach (var component in sharing)
                {
                    if (component.NamePath.Depth <= names || (isUnique && names >= LeastNames(component)))
                        shortened[component.Path] = sharing.Key;
                    else
                        stillAlike.Add(component);
                }
            }
            open = stillAlike;
        }
        return shortened;
    }

    /// <summary>A solid's own name is mostly one that the CAD program made up, such as "Body7", so its product's name goes with it.</summary>
    private static int LeastNames(Component component) =>
        component.NamePath != component.PlacedProduct && component.PlacedProduct.Parent is not null ? 2 : 1;
}
