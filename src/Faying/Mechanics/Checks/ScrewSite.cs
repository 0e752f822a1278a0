using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>A screw, a rivet or one end of a stud, with the holes that it passes and those just beyond its tip.</summary>
/// <param name="Component">The fastener.</param>
/// <param name="Designation">What it is.</param>
/// <param name="Form">Its outline.</param>
/// <param name="Shank">From under the head, or from the middle of a stud, to the tip.</param>
/// <param name="Size">The standard thread of the shank's diameter, if there is one.</param>
internal sealed record ScrewSite(Component Component, Designation Designation, PartForm Form, Round Shank, ThreadSize? Size)
{
    /// <summary>The pitch of a coarse thread is about this share of its diameter.</summary>
    private const double UsualPitch = 0.16;

    /// <summary>Directions round the axis start at this angle, in radians, so that no ray runs along a seam or an edge.</summary>
    private const double OffSeam = 0.1;

    /// <summary>From the head to the tip.</summary>
    public List<Passage> Passages { get; } = [];

    /// <summary>Its loop of preload, if it closes one.</summary>
    public Fastener? Loop { get; init; }

    /// <summary>Whether only its head is drawn. Its shank then stands for the stack under that.</summary>
    public bool IsBareHead { get; init; }

    public Axis Axis => Shank.Axis;
    public double Diameter => Size?.Diameter ?? Shank.Diameter;
    public double Pitch => Size?.Pitch ?? UsualPitch * Diameter;

    /// <summary>Whether it has a head and a thread, and both are drawn.</summary>
    public bool IsHeadedScrew => Form.IsHeaded && !IsBareHead && Designation.Family() == Family.Screw;

    /// <summary>Whether its tip comes to a point.</summary>
    public bool IsPointed => IsHeadedScrew && Form.IsPointed;

    /// <summary>Whether its thread carries a load in tension.</summary>
    public bool Pulls => Designation == Designation.Stud
        || (IsHeadedScrew && Designation is not (Designation.SetScrew or Designation.StopScrew));

    /// <summary>"screw", "stud" or "rivet".</summary>
    public string Noun => Designation switch { Designation.Stud => "stud", Designation.Rivet => "rivet", _ => "screw" };

    /// <summary>Such as "M6 screw" or "2.9 mm screw".</summary>
    public string Title => IsBareHead ? Noun : $"{Size?.Name ?? CheckWording.Length(Shank.Diameter)} {Noun}";

    /// <summary>Whether a hole could be this screw's thread, in any of the ways that threads are drawn.</summary>
    public bool MayHold(Passage passage, Conventions conventions)
    {
        double gap = 2 * conventions.ThreadGap * (passage.Kind == PassageKind.Nut ? Conventions.LooseNut : 1);
        return passage is { IsCentred: true, Kind: PassageKind.Part or PassageKind.Nut, Ratio: >= WrongSize.NarrowestPilot }
            && passage.Hole.Diameter <= (1 + gap) * Diameter;
    }

    /// <summary>The point of the axis in the middle of the stretch that is in a hole.</summary>
    public Vector3D MiddleOf(Passage passage) => Axis.At(passage.Span.Intersection(Shank.Span).Middle);

    /// <summary>A direction square to the axis, at an angle that turns with the fastener.</summary>
    public Vector3D Sideways(double angle)
    {
        var first = Component.Placement.ApplyToDirection(Form.Axis.Direction.Perpendicular());
        return first * Math.Cos(angle + OffSeam) + Axis.Direction.Cross(first) * Math.Sin(angle + OffSeam);
    }
}
