using Faying.Findings;
using static Faying.Mechanics.CheckWording;

namespace Faying.Mechanics;

/// <summary>Finds the drawn fasteners whose holes miss each other, so that no shift of the fastener would clear both.</summary>
internal sealed class CrookedStacks(Mechanism mechanism)
{
    public Finding? Find(ScrewSite site)
    {
        double least = MisalignedHoles.LeastMiss(site.Diameter, mechanism.Graph.Tolerance);
        static double Excess(Passage passage) => passage.Offset - passage.Play;
        if (!site.Passages.Exists(passage => Excess(passage) > least / 2))
            return null;

        // A part may have several holes that run into each other, and the screw takes the best of them.
        bool HasBetter(Passage hole) => site.Passages.Exists(other =>
            other.Component == hole.Component && other.Offset < hole.Offset - least && other.Span.Contains(hole.Span.Middle));
        var holes = site.Passages.FindAll(hole => hole is { Kind: PassageKind.Part, Entered: > 0, Hole.IsWhole: true }
            && hole.Ratio >= WrongSize.NarrowestPilot && !HasBetter(hole));
        if (holes.MaxBy(hole => Math.Round(Excess(hole), 3)) is not { } missed)
            return null;

        double Apart(Passage other) => other.Hole.OffsetOf(missed.Hole);
        double Miss(Passage other) => Apart(other) - other.Play - missed.Play;
        var followed = holes.Where(hole => hole.Component != missed.Component).MaxBy(hole => Math.Round(Miss(hole), 3));
        if (followed is null || Miss(followed) <= least)
            return null;
        string apart = $"{Length(Apart(followed))} out of line";
        string message = $"the holes in {mechanism.Name(missed.Component)} and {mechanism.Name(followed.Component)} are {apart}, "
            + $"so the {site.Title} {mechanism.Name(site.Component)} cannot pass both";
        return new(FindingKind.MisalignedHoles, [site.Component, missed.Component, followed.Component], message)
        {
            Interfaces = mechanism.Graph.InterfacesBetween(site.Component, missed.Component),
            Location = site.MiddleOf(missed),
            Size = Miss(followed),
            Cause = $"the {site.Noun}'s hole is {apart} with the one in {mechanism.Name(followed.Component)}",
        };
    }
}
