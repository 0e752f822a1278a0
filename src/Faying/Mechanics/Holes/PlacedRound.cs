using Faying.Assemblies;

namespace Faying.Mechanics;

/// <summary>A hole, shank or boss of a component.</summary>
/// <param name="component">The component.</param>
/// <param name="local">The round in the part's frame.</param>
/// <param name="line">All the part's rounds on the same axis, this one included, in the part's frame.</param>
internal sealed class PlacedRound(Component component, Round local, Round[] line)
{
    public Component Component { get; } = component;
    public Round Local { get; } = local;
    public Round[] Line { get; } = line;

    /// <summary>The round in the assembly's frame.</summary>
    public Round World { get; } = local.Transformed(component.Placement);

    public double Radius => Local.Radius;
    public double Length => Local.Length;
}
