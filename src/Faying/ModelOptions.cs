using Faying.Formats.Abaqus;

namespace Faying;

/// <summary>The settings of a finite-element model.</summary>
public sealed record ModelOptions
{
    /// <summary>
    /// The size that elements aim for where nothing calls for less, in millimetres. Null chooses one that suits a first run.
    /// </summary>
    public double? Size { get; init; }

    /// <summary>1 for linear tetrahedra, or 2, the default, for quadratic ones.</summary>
    public int Order { get; init; } = 2;

    /// <summary>How the interfaces are joined and the bolts are modelled.</summary>
    public DeckOptions Deck { get; init; } = new();

    /// <summary>A file that gives materials to components by their paths. Without one, all are of steel.</summary>
    public string? MaterialsFile { get; init; }

    /// <summary>How many natural modes the deck asks for, or null for no such step.</summary>
    public int? Modes { get; init; }

    /// <summary>The Gmsh executable. Null looks for it on the PATH.</summary>
    public string? GmshPath { get; init; }
}
