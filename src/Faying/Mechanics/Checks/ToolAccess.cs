using Faying.Assemblies;
using Faying.Findings;
using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>
/// Finds the screws that cannot be tightened: one end must be turned, and the other turned or held.
/// Only the parts that a screw joins count as obstacles, since they are in place whatever the order of assembly.
/// </summary>
internal sealed class ToolAccess(Mechanism mechanism, Surroundings surroundings)
{
    public Finding? Find(ScrewSite site)
    {
        if (!site.Pulls)
            return null;
        var nut = site.Passages.FindLast(passage =>
            passage is { Kind: PassageKind.Nut, Entered: > 0 } && mechanism.Facts.Has(passage.Component, Trait.NutShaped));
        var joined = Joined(site);
        double room = mechanism.Conventions.ToolRoom * site.Diameter;
        Obstacle? At(PartForm form, Axis outward, double height) =>
            UnlessKnob(site, new ToolSpace(site, form, outward, height, joined).Obstacle(room));
        var atHead = site.IsHeadedScrew ? At(site.Form, site.Axis.BackFrom(0), site.Form.HeadLength) : null;
        var atNut = nut is null ? null
            : At(mechanism.Facts.FormOf(nut.Component)!, site.Axis with { Origin = site.Axis.At(nut.Span.Min) }, nut.Span.Length);

        // A plain head over a nut may be that of a coach bolt or a weld stud, which needs no tool.
        bool needsNoTool = nut is not null && site.Form is { HasRecess: false, Flats: 0 };
        if (atHead is { Holds: false } && !needsNoTool)
            return Blocked(site, site.Component, atHead, otherEndTurns: nut is not null && atNut is null);
        if (atNut is { Holds: false })
            return Blocked(site, nut!.Component, atNut, otherEndTurns: site.IsHeadedScrew && atHead is null);
        // A captive head is sound where its nut can be turned, or is not drawn.
        bool isThreadFixed = nut is null ? site.Passages.Exists(passage => passage.Entered > 0 && passage.Bites)
            : atNut is not null;
        return atHead is not null && isThreadFixed ? Blocked(site, site.Component, atHead, otherEndTurns: false) : null;
    }

    private List<Component> Joined(ScrewSite site)
    {
        List<Component> joined = [];
        void Add(Component part)
        {
            // A part that moves can be swung out of the way.
            if (mechanism.ClassOf(part) == mechanism.ClassOf(site.Component) && !joined.Contains(part))
                joined.Add(part);
        }
        foreach (var passage in site.Passages)
        {
            if (passage is { Kind: PassageKind.Part, Entered: > 0 } && passage.Offset < passage.Hole.Radius)
                Add(passage.Component);
        }
        // A part with a slot or a square hole is known by the loop of preload.
        foreach (var part in site.Loop?.Clamped ?? [])
        {
            if (!site.Passages.Exists(passage => passage.Component == part && passage.Kind != PassageKind.Part))
                Add(part);
        }
        return joined;
    }

    /// <summary>A knob or a foot that holds a hexagon is itself the tool. It is centred on the screw, and has no other.</summary>
    private Obstacle? UnlessKnob(ScrewSite site, Obstacle? obstacle)
    {
        if (obstacle is not { Holds: true, Part: var part } || site.Axis.DistanceTo(part.Centroid) > site.Shank.Radius)
            return obstacle;
        bool IsForAnother(Round hole) => hole.IsWhole && site.Axis.DistanceTo(part.Placement.Apply(hole.Middle)) > site.Diameter;
        return Array.Exists(surroundings.HolesOf(part.Part), IsForAnother) ? obstacle : null;
    }

    /// <summary>Where the other end turns, this one need only be held, and a fitter may find a way.</summary>
    private Finding Blocked(ScrewSite site, Component end, Obstacle obstacle, bool otherEndTurns)
    {
        string screw = $"the {site.Title} {mechanism.Name(site.Component)}";
        string what = end == site.Component ? $"the head of {screw}" : $"the nut {mechanism.Name(end)} on {screw}";
        string verb = otherEndTurns ? "hold" : "turn";
        string message = $"no tool can {verb} {what}: {mechanism.Name(obstacle.Part)} {obstacle.Reason}";
        Component[] components = end == site.Component ? [end, obstacle.Part] : [end, obstacle.Part, site.Component];
        return new(FindingKind.NoToolAccess, components, message)
        {
            Severity = otherEndTurns ? Severity.Low : Severity.Medium,
            Location = obstacle.Location,
            Size = obstacle.Shortfall,
        };
    }
}
