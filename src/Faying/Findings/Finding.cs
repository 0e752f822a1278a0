using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Findings;

/// <summary>Something that a reviewer of the mock-up should look at.</summary>
public sealed record Finding
{
    private readonly Vector3D? location;

    internal Finding(FindingKind kind, IReadOnlyList<Component> components, string message) =>
        (Kind, Components, Message, Severity) = (kind, components, message, UsualSeverity(kind));

    /// <summary>
    /// A digest of the kind and of the components' paths and places. It stays the same when the file is reordered, so reports can be compared.
    /// </summary>
    public string Id { get; internal init; } = "";

    /// <summary>What is wrong.</summary>
    public FindingKind Kind { get; }

    /// <summary>How much it matters.</summary>
    public Severity Severity { get; internal init; }

    /// <summary>The components that it is about.</summary>
    public IReadOnlyList<Component> Components { get; }

    /// <summary>One sentence for a reader, with the components' names, the measure that matters, and the cause if one is known.</summary>
    public string Message { get; internal init; }

    /// <summary>Where to look, in the assembly's frame.</summary>
    public Vector3D Location
    {
        get => location ?? (Interfaces.Count > 0 ? Interfaces[0].Location : Components[0].Centroid);
        internal init => location = value;
    }

    /// <summary>The interfaces that show it.</summary>
    public IReadOnlyList<ComponentInterface> Interfaces { get; internal init; } = [];

    /// <summary>On a near miss, the tolerance in millimetres that would close it.</summary>
    public double? ClosingTolerance { get; internal init; }

    /// <summary>
    /// How far it is from being right, in millimetres: a depth, a gap or an offset.
    /// It ranks findings of one kind and severity, and repeats have nearly the same.
    /// </summary>
    internal double Size { get; init; }

    /// <summary>
    /// A clause such as "the screw is 2 mm too long for its hole". Where the first two components of a fastener's fault clash,
    /// it becomes the cause of that clash, and no finding of its own.
    /// </summary>
    internal string? Cause { get; init; }

    /// <summary>Findings with an equal value here are one fault, such as those between the solids of one motor and its bracket.</summary>
    internal object? Incident { get; init; }

    internal Finding BecauseOf(string cause) => this with { Cause = cause, Message = $"{Message}; {cause}" };

    private static Severity UsualSeverity(FindingKind kind) => kind switch
    {
        FindingKind.NearMiss or FindingKind.DoubleContact or FindingKind.NameMismatch or FindingKind.FreeTranslation => Severity.Low,
        FindingKind.Floating or FindingKind.NoEquilibrium => Severity.Medium,
        FindingKind.ShortEngagement or FindingKind.EmptyHole or FindingKind.NoToolAccess => Severity.Medium,
        _ => Severity.High,
    };
}
