namespace Faying.Mechanics;

/// <summary>A designation, and why it was given. Components that are alike in every respect share one.</summary>
public sealed class ComponentRole
{
    internal ComponentRole(Designation designation, ThreadSize? size, bool byShape, IReadOnlyList<string> evidence, IReadOnlyList<Rival> rivals) =>
        (Designation, Size, ByShape, Evidence, Rivals) = (designation, size, byShape, evidence, rivals);

    /// <summary>What the component is for.</summary>
    public Designation Designation { get; }

    /// <summary>The standard thread that fits a screw, a stud or a nut, if any does.</summary>
    public ThreadSize? Size { get; }

    /// <summary>The name of its standard size, if it has one: that of its thread, or such as "608" for a bearing and "6x20" for a dowel.</summary>
    public string? SizeName { get => field ?? Size?.Name; internal init; }

    /// <summary>Whether the interfaces were not enough, so that the part's own shape or its other instances decided.</summary>
    public bool ByShape { get; }

    /// <summary>The facts that the designation rests on, as sentences.</summary>
    public IReadOnlyList<string> Evidence { get; }

    /// <summary>The designations that came close, and why each fell.</summary>
    public IReadOnlyList<Rival> Rivals { get; }
}

/// <summary>A designation that was considered and not given.</summary>
/// <param name="Designation">The designation.</param>
/// <param name="Reason">Why it fell, as a sentence.</param>
public readonly record struct Rival(Designation Designation, string Reason);
