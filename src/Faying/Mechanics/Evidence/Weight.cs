namespace Faying.Mechanics;

/// <summary>
/// How much a piece of evidence counts. That for a joint and that for an attachment alternate on one scale, and an attachment
/// may stop a joint only if it weighs more.
/// </summary>
internal enum Weight
{
    /// <summary>A joint that is used only if nothing else links its bodies: a shaft in a much wider hole.</summary>
    Remote,

    /// <summary>A joint with nothing for it but one axle.</summary>
    Possible,

    /// <summary>An attachment from a gap, an edge or a shallow clash.</summary>
    Faint,

    /// <summary>A joint with one sign that it is meant to move.</summary>
    Likely,

    /// <summary>An attachment from faces that rest on each other, or from a tight fit.</summary>
    Firm,

    /// <summary>A joint with two signs or more.</summary>
    Sure,

    /// <summary>An attachment from screws, dowels, a weld or glue.</summary>
    Fastened,

    /// <summary>A joint in a bearing or a motor, or one that a hint asks for.</summary>
    Certain,
}
