namespace Faying.Findings;

/// <summary>What is wrong with a mock-up.</summary>
public enum FindingKind
{
    /// <summary>An interference that no convention explains.</summary>
    Clash,

    /// <summary>Copies of one shape in one place.</summary>
    Duplicate,

    /// <summary>Faces that almost mate.</summary>
    NearMiss,

    /// <summary>A component that touches nothing.</summary>
    Floating,

    /// <summary>Two supports that face the same way, of which only one can bear.</summary>
    DoubleContact,

    /// <summary>A component that nothing keeps from sliding away.</summary>
    FreeTranslation,

    /// <summary>A preloaded component whose interfaces cannot balance.</summary>
    NoEquilibrium,

    /// <summary>Two components that are closer than a rule allows.</summary>
    TooClose,

    /// <summary>A component that is named as one kind of fastener and works as another.</summary>
    NameMismatch,

    /// <summary>Holes that are meant for one fastener, and miss each other.</summary>
    MisalignedHoles,

    /// <summary>A screw that is too thick or too thin for its hole or its nut.</summary>
    WrongSize,

    /// <summary>A screw that reaches the bottom of its hole before its head bears.</summary>
    BottomsOut,

    /// <summary>A screw whose thread engages too little to carry its load.</summary>
    ShortEngagement,

    /// <summary>A hole without a fastener, in a pattern whose other holes have one.</summary>
    EmptyHole,

    /// <summary>A head or a nut that no tool can reach.</summary>
    NoToolAccess,
}
