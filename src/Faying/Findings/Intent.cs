namespace Faying.Findings;

/// <summary>Why something that looks like a fault is meant.</summary>
public enum Intent
{
    /// <summary>A spring washer is drawn at its free height.</summary>
    SpringWasher,

    /// <summary>A clip or a spring is drawn relaxed.</summary>
    Clip,

    /// <summary>A seal is drawn at its free size.</summary>
    Seal,

    /// <summary>A belt is drawn without the shape that its pulleys give it.</summary>
    Belt,

    /// <summary>A rivet nut, a knurled insert or a spline is set into its hole.</summary>
    Insert,

    /// <summary>A screw cuts its own thread in a pilot hole.</summary>
    SelfTapping,

    /// <summary>Modelled threads cross, or have play.</summary>
    ModelledThread,

    /// <summary>The bodies of one bought part run into each other.</summary>
    BoughtPart,

    /// <summary>A solid stands for the space that other parts take.</summary>
    Envelope,

    /// <summary>Two parts overlap or miss each other by less than anyone would make them to.</summary>
    Graze,

    /// <summary>A fit has the same gap on opposite sides.</summary>
    EvenGap,

    /// <summary>A component stands just off a circuit board.</summary>
    SolderGap,

    /// <summary>A surface body belongs to the solid that it runs into.</summary>
    SurfaceBody,

    /// <summary>A part that touches nothing is held across a gap, by a fit or by fasteners that are not drawn.</summary>
    HeldWithPlay,

    /// <summary>A reviewer has accepted it in the rules.</summary>
    Accepted,
}
