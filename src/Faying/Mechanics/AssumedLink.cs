using Faying.Assemblies;

namespace Faying.Mechanics;

/// <summary>The kinds of evidence from which a link is assumed, where the interfaces alone do not make it.</summary>
public enum LinkRule
{
    /// <summary>A ring of a bearing, or a bushing, is held in its housing or on its shaft.</summary>
    BearingSeat,

    /// <summary>Two or more stacks of holes run through both, and some are empty, so their screws are not drawn.</summary>
    AbsentScrews,

    /// <summary>Two or more pins or untightened screws run through both.</summary>
    Dowels,

    /// <summary>A guide rod is held by its end.</summary>
    RodEnd,

    /// <summary>A fillet of weld or solder holds what it lies on.</summary>
    WeldBead,

    /// <summary>A thin layer between two faces holds both.</summary>
    GlueLayer,

    /// <summary>One is pressed or screwed into the other.</summary>
    PressFit,

    /// <summary>Solids of one product that touch are one body.</summary>
    OneProduct,

    /// <summary>One is sunk into the other, as where no pocket was cut for it.</summary>
    Embedded,

    /// <summary>One is boxed in by the other.</summary>
    Nested,

    /// <summary>A face that merely rests on another is held.</summary>
    Resting,

    /// <summary>What touches nothing goes with what it comes nearest to.</summary>
    Nearby,

    /// <summary>A hub turns with its shaft.</summary>
    Hub,

    /// <summary>The spin of a pin, a spacer or a knob is no joint.</summary>
    Idle,

    /// <summary>They share one screw or socket, and nothing shows that it is a pivot.</summary>
    LoneAxle,

    /// <summary>Their joint lies in a loop that leaves no motion.</summary>
    RigidLoop,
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
