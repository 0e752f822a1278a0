using Faying.Assemblies;
using Faying.Mechanics;

namespace Faying.Simulation;

/// <summary>A fastener that the model has cut for a pretension, or made a beam of.</summary>
/// <param name="Fastener">The fastener.</param>
/// <param name="Force">Its pretension in newtons, or zero.</param>
/// <param name="Reference">The node whose first displacement is how far the bolt is drawn in, so that a force on it is the bolt's.</param>
/// <param name="Gauge">The nodes on one side of the cut, or at one end of the beam. Their forces add up to the bolt's.</param>
internal sealed record Bolt(Fastener Fastener, double Force, int? Reference, int[] Gauge)
{
    public Beam? Beam { get; init; }

    /// <summary>The solids that the beam stands for.</summary>
    public Component[] Replaced { get; init; } = [];
}

/// <summary>The beam of a bolt.</summary>
/// <param name="First">The component that its head bears on.</param>
/// <param name="Second">The component that its nut bears on, or that it is screwed into.</param>
/// <param name="Shank">The nodes along it.</param>
/// <param name="Arms">Two short beams across each end, from the shank's node to a tip.</param>
internal sealed record Beam(Component First, Component Second, int[] Shank, (int Root, int Tip)[] Arms);
