using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>Components whose ids follow each other, as those of one placed product do.</summary>
internal readonly record struct ComponentRange(int First, int Last)
{
    public int Count => Last - First + 1;

    public bool Holds(Component component) => First <= component.Id && component.Id <= Last;
}

/// <summary>
/// Tells the products that are bought as one part, such as a motor or a switch, from those that hold a machine or a piece of one.
/// Vendors draw the inside of their parts carelessly, and the buyer can change nothing there.
/// A bought part is one compact lump, where a machine is a frame with room between its members.
/// </summary>
internal sealed class BoughtParts
{
    /// <summary>A servo has some 40 solids, and a circuit board one for each chip and pin.</summary>
    private const int MostMembers = 500;

    /// <summary>A product with more of the assembly's volume than this is the machine itself.</summary>
    private const double LargestShare = 0.9;

    /// <summary>Motors, servos and bearings fill this share of their box or more. Frames and legs fill under a half.</summary>
    private const double CompactFill = 0.55;

    /// <summary>Where one solid has this share of the volume, the others are its details: a shaft, a lever, a cable.</summary>
    private const double DominantShare = 0.75;

    /// <summary>In a product that is small for its assembly, one solid need have only this share, as the frame of a fan has,</summary>
    private const double MainShare = 0.5;

    /// <summary>if the product fills this share of its box. Two bars at an angle do not.</summary>
    private const double OpenFill = 0.35;

    /// <summary>Parts whose walls are all thinner than this, in millimetres, are the wires, pins and shells of an electrical part.</summary>
    private const double FineWall = 1.2;

    /// <summary>A product is small where it has no more than this share of the assembly's volume.</summary>
    private const double SmallShare = 0.1;

    /// <summary>Designers make subassemblies of their own, so a bought one must be fuller than a product of several solids,</summary>
    private const double SubassemblyFill = 0.7;

    /// <summary>or be all but one solid,</summary>
    private const double SubassemblyDominance = 0.95;

    /// <summary>and have this many solids, since a part and its bracket have fewer,</summary>
    private const int LeastSubassemblySolids = 5;

    /// <summary>and span no more than this share of the assembly,</summary>
    private const double SubassemblyReach = 0.25;

    /// <summary>and be at least this thick for its length, unlike a plate with its screws.</summary>
    private const double LeastStoutness = 0.25;

    private readonly InterfaceGraph graph;
    private readonly CircuitBoards boards;
    private readonly ILookup<Component, ImpliedFastener> absentScrews;

    /// <summary>The components of each placed product, with those of the products in it.</summary>
    private readonly Dictionary<NamePath, ComponentRange> subassemblies = [];

    /// <summary>Each placed product's own components.</summary>
    private readonly Dictionary<NamePath, ComponentRange> products = [];

    private readonly Dictionary<ComponentRange, bool> known = [];
    private readonly double wholeVolume, wholeSize;

    public BoughtParts(Mechanism mechanism, CircuitBoards boards)
    {
        (graph, this.boards) = (mechanism.Graph, boards);
        absentScrews = mechanism.ImpliedFasteners.ToLookup(screw => screw.Components[0]);
        var bounds = Box.Empty;
        foreach (var component in graph.Assembly.Components)
        {
            Extend(products, component.PlacedProduct, component);
            for (var product = component.PlacedProduct; product is not null; product = product.Parent)
                Extend(subassemblies, product, component);
            bounds = bounds.Union(component.Bounds());
            wholeVolume += component.Part.Volume;
        }
        wholeSize = bounds.Diagonal;
    }

    /// <summary>The largest bought part that holds a component, or null.</summary>
    public ComponentRange? Around(Component component)
    {
        var own = products[component.PlacedProduct];
        ComponentRange? largest = IsBought(own) ? own : null;
        for (var product = component.PlacedProduct; product is not null; product = product.Parent)
            largest = IsBought(subassemblies[product]) ? subassemblies[product] : largest;
        return largest;
    }

    /// <summary>Whether some components all lie in one bought part, each where its vendor put it.</summary>
    public bool HoldAsOne(IReadOnlyList<Component> components)
    {
        if (Around(components[0]) is not { } part || !components.All(part.Holds))
            return false;
        // The solids of one product cannot move against each other in a file. The members of a subassembly can.
        var common = components[0].PlacedProduct;
        while (!components.All(subassemblies[common].Holds))
            common = common.Parent!;
        return components.All(component => component.PlacedProduct == common || IsInRegister(BranchOf(component, common), part));
    }

    /// <summary>The bodies of a component's product, itself included. Of a product too large to be one part, it alone.</summary>
    public Component[] BodiesBeside(Component component) =>
        products[component.PlacedProduct] is { Count: <= MostMembers } own ? Members(own) : [component];

    private static void Extend(Dictionary<NamePath, ComponentRange> ranges, NamePath product, Component last) =>
        ranges[product] = new(ranges.TryGetValue(product, out var range) ? range.First : last.Id, last.Id);

    private Component[] Members(ComponentRange range) => [.. Enumerable.Range(range.First, range.Count).Select(id => graph.Assembly.Components[id])];

    private ComponentRange BranchOf(Component component, NamePath ancestor)
    {
        var branch = component.PlacedProduct;
        while (branch.Parent != ancestor)
            branch = branch.Parent!;
        return subassemblies[branch];
    }

    /// <summary>Whether a member bears on the rest of its part, or is centred in it. One that is out of place does neither.</summary>
    private bool IsInRegister(ComponentRange branch, ComponentRange part) => Members(branch)
        .SelectMany(member => graph.Around(member).Where(item => part.Holds(item.Across(member)) && !branch.Holds(item.Across(member))))
        .Any(item => Supports.IsFace(item) || item.Shape == InterfaceShape.Cylindrical || Gaps.IsEven(graph, item));

    private bool IsBought(ComponentRange product)
    {
        if (product.Count is < 2 or > MostMembers)
            return false;
        if (!known.TryGetValue(product, out bool isBought))
            known[product] = isBought = LooksBought(product);
        return isBought;
    }

    private bool LooksBought(ComponentRange product)
    {
        Component[] solids = [.. Members(product).Where(member => member.Part.IsSolid)];
        double volume = solids.Sum(solid => solid.Part.Volume);
        if (solids.Length < 2 || volume > LargestShare * wholeVolume || !IsOneLump(solids, product))
            return false;

        double[] sides = Sides(solids);
        double fill = volume / (sides[0] * sides[1] * sides[2]), dominance = solids.Largest().Part.Volume / volume;
        if (Array.Exists(solids, solid => solid.PlacedProduct != solids[0].PlacedProduct))
        {
            return solids.Length >= LeastSubassemblySolids
                && fill >= (dominance >= SubassemblyDominance ? CompactFill : SubassemblyFill)
                && sides.Max() <= SubassemblyReach * wholeSize
                && sides.Min() >= LeastStoutness * sides.Max();
        }
        if (fill >= CompactFill || boards.IsBoard(solids.MaxBy(solid => solid.Part.Bounds.Diagonal)!))
            return true;

        // Solids that wait to be screwed together were made one by one.
        if (solids.SelectMany(solid => absentScrews[solid]).Any(screw => product.Holds(screw.Components[1])))
            return false;
        bool isFine = Array.TrueForAll(solids, solid => solid.Part.WallThickness() < FineWall);
        bool isSmall = volume <= SmallShare * wholeVolume;
        return dominance >= DominantShare || (isSmall && isFine) || (isSmall && dominance >= MainShare && fill >= OpenFill);
    }

    /// <summary>Whether each solid is near another one. Loose hardware that was exported as one product is not.</summary>
    private bool IsOneLump(Component[] solids, ComponentRange product)
    {
        int first = product.First;
        var lumps = new DisjointSets(product.Count);
        foreach (var item in solids.SelectMany(solid => graph.Around(solid)))
        {
            if (product.Holds(item.First) && product.Holds(item.Second))
                lumps.Join(item.First.Id - first, item.Second.Id - first);
        }
        return solids.DistinctBy(solid => lumps.Find(solid.Id - first)).Count() == 1;
    }

    /// <summary>The sides of a box around some solids, square to the largest.</summary>
    private static double[] Sides(Component[] solids)
    {
        var largest = solids.Largest();
        return Array.ConvertAll(largest.Part.MainDirections(), direction =>
        {
            var axis = new Axis(default, largest.Placement.ApplyToDirection(direction));
            return solids.Aggregate(Interval.Empty, (span, solid) => span.Union(solid.SpanAlong(axis))).Length;
        });
    }
}
