using Faying.Assemblies;
using Faying.Geometry;
using Faying.Mechanics;

namespace Faying.Simulation;

/// <summary>A fastener that the model has cut for a pretension, or made a beam of.</summary>
/// <param name="Fastener">The fastener.</param>
/// <param name="Pretension">Its pretension, if it has one.</param>
internal sealed record Bolt(Fastener Fastener, Pretension? Pretension)
{
    public Beam? Beam { get; init; }

    /// <summary>The solids that the beam stands for.</summary>
    public Component[] Replaced { get; init; } = [];
}

/// <summary>
/// A bolt's pretension. A solver prints no force at a node that has no element, so a stiff spring joins
/// two nodes, like a load cell.
/// </summary>
/// <param name="Force">In newtons.</param>
/// <param name="Draw">The node whose first displacement, in the equations, is how far the bolt is drawn in.</param>
/// <param name="Handle">The node at the spring's other end, which is loaded or held.</param>
internal sealed record Pretension(double Force, int Draw, int Handle)
{
    /// <summary>In N/mm. A load cell this stiff adds a ten-thousandth to the compliance of an M10 bolt.</summary>
    private const double StiffSpring = 5e9;

    /// <summary>The spring's stiffness in N/mm. Where the screw is not drawn, the spring stands for its shank.</summary>
    public double Stiffness { get; init; } = StiffSpring;

    public static Pretension Add(SplitMesh split, Equations equations, Vector3D place, double force)
    {
        var pretension = new Pretension(force, split.AddNode(place), split.AddNode(place));
        equations.Reserved.Add(pretension.Draw);
        return pretension;
    }
}

/// <summary>The beam of a bolt.</summary>
/// <param name="First">The component that its head bears on.</param>
/// <param name="Second">The component that its nut bears on, or that it is screwed into.</param>
/// <param name="Shank">The nodes along it.</param>
/// <param name="Arms">Four short beams across each end, from the shank's node to a tip.</param>
internal sealed record Beam(Component First, Component Second, int[] Shank, (int Root, int Tip)[] Arms);
