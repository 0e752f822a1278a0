using Faying.Assemblies;

namespace Faying.Mechanics;

/// <summary>The kinds of evidence from which a link is assumed, where the interfaces alone do not make it.</summary>
public enum LinkRule
{
    /// <summary>Solids of one product that touch are one body.</summary>
    OneProduct,

    /// <summary>Two or more stacks of empty holes run through both components, so their screws are not drawn.</summary>
    AbsentScrews,

    /// <summary>A face that merely rests on another is held.</summary>
    Resting,
}

/// <summary>Two components that are taken to move as one, though their interfaces would let them move against each other.</summary>
public sealed class AssumedLink
{
    internal AssumedLink(LinkRule rule, Component first, Component second, string evidence) =>
        (Rule, First, Second, Evidence) = (rule, first, second, evidence);

    /// <summary>The kind of evidence.</summary>
    public LinkRule Rule { get; }

    /// <summary>The component with the lower id.</summary>
    public Component First { get; }

    /// <summary>The other component.</summary>
    public Component Second { get; }

    /// <summary>What was seen, as a sentence.</summary>
    public string Evidence { get; }
}
