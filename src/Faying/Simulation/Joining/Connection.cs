using Faying.Assemblies;
using Faying.Interfaces;
using Faying.Mechanics;

namespace Faying.Simulation;

/// <summary>What the two components are meant to do at an interface.</summary>
internal enum Bond
{
    /// <summary>Move as one.</summary>
    Tied,

    /// <summary>Press on each other, and be able to slide and lift off.</summary>
    Sliding,

    /// <summary>Pass no force.</summary>
    Free,

    /// <summary>Nothing says. They stay as the mesh has them.</summary>
    Unknown,
}

/// <summary>The bonds that hints ask for.</summary>
internal static class HintedBonds
{
    public static Bond AsBond(this HintVerb verb) =>
        verb switch { HintVerb.Tie => Bond.Tied, HintVerb.Contact => Bond.Sliding, _ => Bond.Free };
}

/// <summary>What became of an interface. The public ConnectionKind has the same values.</summary>
internal enum Outcome
{
    Tie,
    ContactPair,
    SharedNodes,
    TooCoarse,
    Unjoined,
}

/// <summary>The element faces that one component turns to an interface.</summary>
/// <param name="Owner">The component.</param>
/// <param name="Faces">The faces within the interface, and those that lie under the other side's.</param>
/// <param name="Within">The faces within the interface.</param>
/// <param name="Inside">Their nodes that are within the interface too, as places in the mesh before it was split.</param>
internal sealed record MeshSurface(Component Owner, List<SkinFace> Faces, List<SkinFace> Within, HashSet<int> Inside)
{
    public double Covered => Within.Sum(face => face.VectorArea.Length);

    public static MeshSurface Empty(Component owner) => new(owner, [], [], []);
}

/// <summary>An interface on its way into the model.</summary>
internal sealed class Connection(ComponentInterface found, Bond bond, bool isThread)
{
    public ComponentInterface Interface { get; } = found;
    public Bond Bond { get; } = bond;
    public bool IsThread { get; } = isThread;

    /// <summary>
    /// Whether a pretension presses it together. Only then does it get friction, on which CalculiX diverges
    /// where there is no pressure.
    /// </summary>
    public bool IsPressed { get; init; }

    /// <summary>The assumed link for whose sake it is bonded, if its own function would not bond it.</summary>
    public AssumedLink? Link { get; init; }

    /// <summary>
    /// The least gap that a contact pair starts with, in millimetres. At none, rounding opens and closes the points of an idle
    /// pair for ever. CalculiX takes a gap under 1e-6 mm, the inverse of the contact stiffness, for none.
    /// </summary>
    public double LeastGap => IsPressed ? 0 : 3e-6;

    public Outcome Outcome { get; set; } = Outcome.Unjoined;

    /// <summary>The side that follows the other, once that is chosen.</summary>
    public MeshSurface Slave { get; set; } = MeshSurface.Empty(found.First);

    public MeshSurface Master { get; set; } = MeshSurface.Empty(found.Second);

    /// <summary>The faces of the first component that the mesh, as it was given, shares with the second.</summary>
    public List<SkinFace> Shared { get; } = [];

    /// <summary>The area that each side should cover, or zero for a line or a point.</summary>
    public double Area { get; set; }

    public (int, int) Pair => PairOf(Interface.First.Id, Interface.Second.Id);

    /// <summary>Whether the two sides have the same faces all over.</summary>
    public bool IsConformal => Shared.Count > 0 && Slave.Faces.Count == Shared.Count && Master.Faces.Count == Shared.Count;

    public string Name => $"interface {Interface.Id} of {Interface.First.Label} and {Interface.Second.Label}";

    public static (int, int) PairOf(int first, int second) => (Math.Min(first, second), Math.Max(first, second));

    public bool Has(Component component) => Interface.First == component || Interface.Second == component;

    public MeshSurface SideOf(Component component) => Slave.Owner == component ? Slave : Master;

    public void SwapSides() => (Slave, Master) = (Master, Slave);
}
