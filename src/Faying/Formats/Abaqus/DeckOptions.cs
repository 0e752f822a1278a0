using Faying.Interfaces;
using Faying.Mechanics;

namespace Faying.Formats.Abaqus;

/// <summary>How a solver deck joins the interfaces.</summary>
public enum DeckJoining
{
    /// <summary>By each interface's function: what holds fast is tied, and what can lift off or slide is a contact pair.</summary>
    Auto,

    /// <summary>Every contact and every overlap is tied, which keeps the model linear.</summary>
    Tie,

    /// <summary>Every contact is a contact pair. Threads and press fits are still tied.</summary>
    Contact,
}

/// <summary>How a solver deck models the recognised screws and rivets.</summary>
public enum DeckBolts
{
    /// <summary>With their solid elements, like any other component.</summary>
    Solid,

    /// <summary>Each one, with its nut and washers, as a beam that is coupled to the bearing faces or the thread.</summary>
    Beam,
}

/// <summary>The settings of a solver deck.</summary>
public sealed record DeckOptions
{
    /// <summary>How the interfaces are joined.</summary>
    public DeckJoining Joining { get; init; }

    /// <summary>How the recognised screws and rivets are modelled.</summary>
    public DeckBolts Bolts { get; init; }

    /// <summary>The pretension of each recognised bolt, in newtons, or null for none. Rivets and set screws are not asked about.</summary>
    public Func<Fastener, double?>? Pretension { get; init; }

    /// <summary>
    /// The same for each screw that is not drawn. Only those of a standard size, whose components touch round the holes, are asked
    /// about.
    /// </summary>
    public Func<ImpliedFastener, double?>? ImpliedPretension { get; init; }
}

/// <summary>What a deck does about an interface.</summary>
public enum ConnectionKind
{
    /// <summary>Equations that make one side follow the other.</summary>
    Tie,

    /// <summary>A *CONTACT PAIR.</summary>
    ContactPair,

    /// <summary>Nothing, since the mesh already shares its nodes there.</summary>
    SharedNodes,

    /// <summary>Nothing, since the mesh is too coarse for a contact pair.</summary>
    TooCoarse,

    /// <summary>Nothing, since it is a clash, a hint or a pretension frees it, or one of its components has no elements.</summary>
    Unjoined,
}

/// <summary>One interface in a deck.</summary>
/// <param name="Interface">The interface.</param>
/// <param name="Kind">What the deck does about it.</param>
public readonly record struct DeckConnection(ComponentInterface Interface, ConnectionKind Kind);
