using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// What the product tree says of motion.
/// The solids of one product are mostly one part, but some exports put a whole machine into one.
/// </summary>
internal static class Products
{
    public static bool IsWithinOne(ComponentInterface item) => item.First.PlacedProduct == item.Second.PlacedProduct;

    /// <summary>Whether an interface lies within one product that is none of the <see cref="Machines"/>.</summary>
    public static bool IsWithinPart(ComponentInterface item, HashSet<NamePath> machines) =>
        IsWithinOne(item) && !machines.Contains(item.First.PlacedProduct);

    /// <summary>
    /// The placed products that say nothing:
    /// one that holds every component, and those with a sure joint between their own solids.
    /// </summary>
    public static HashSet<NamePath> Machines(Reasoning reasoning, Bodies bodies)
    {
        HashSet<NamePath> machines = [.. bodies.Joints
            .Where(joint => joint.Weight >= Weight.Sure && joint.First.PlacedProduct == joint.Second.PlacedProduct)
            .Select(joint => joint.First.PlacedProduct)];
        // The solids of a product follow each other, so the first and the last tell.
        if (reasoning.Components is [var first, .., var last] && first.PlacedProduct == last.PlacedProduct)
            machines.Add(first.PlacedProduct);
        return machines;
    }
}
