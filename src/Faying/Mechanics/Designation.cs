namespace Faying.Mechanics;

/// <summary>What a component is for.</summary>
public enum Designation
{
    /// <summary>A screw or a bolt whose head clamps a stack against a tapped part or a nut.</summary>
    CapScrew,

    /// <summary>A screw whose tip locks a component.</summary>
    SetScrew,

    /// <summary>A screw whose tip limits a component's travel.</summary>
    StopScrew,

    /// <summary>A screw that closes a slit in the part that it is threaded into.</summary>
    ClampingScrew,

    /// <summary>A screw that seats a plain shank, wider than its thread.</summary>
    ShoulderScrew,

    /// <summary>A rod with threads and no head.</summary>
    Stud,

    /// <summary>A small part that holds one fastener by its thread.</summary>
    Nut,

    /// <summary>A nut that bears on another nut.</summary>
    LockNut,

    /// <summary>A flat ring around one fastener.</summary>
    Washer,

    /// <summary>A rivet, or one of the two solids of a blind rivet.</summary>
    Rivet,

    /// <summary>A plain rod that locates components on one axis.</summary>
    Pin,

    /// <summary>A block that makes a hub turn with its shaft.</summary>
    Key,

    /// <summary>A sleeve that lines a bore and guides a shaft.</summary>
    Bushing,

    /// <summary>A sleeve that keeps a distance along one fastener.</summary>
    Spacer,

    /// <summary>A thin ring in a groove.</summary>
    RetainingRing,

    /// <summary>The inner or the outer ring of a rolling bearing, or a seal or a cage between them.</summary>
    BearingRing,

    /// <summary>A ball or a roller of a bearing.</summary>
    RollingElement,

    /// <summary>A long round part that turns in a bore or carries a hub.</summary>
    Shaft,

    /// <summary>A wheel in mesh.</summary>
    Gear,

    /// <summary>A bar in mesh with a wheel.</summary>
    Rack,

    /// <summary>A coil of wire.</summary>
    Spring,

    /// <summary>A rolling bearing that is drawn as one solid.</summary>
    Bearing,

    /// <summary>A linear ball bushing, or one of its solids.</summary>
    LinearBearing,

    /// <summary>A screw that turns in a nut to drive it.</summary>
    LeadScrew,
}
