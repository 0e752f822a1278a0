using Faying.Assemblies;
using Faying.Findings;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>Says why two components clash, where the geometry shows it, and how much that matters.</summary>
internal sealed class ClashCauses(Mechanism mechanism, Workers workers)
{
    /// <summary>An overlap of so many millimetres is more than general tolerances or a file can take up,</summary>
    private const double SevereReach = 0.5;

    /// <summary>and so is one that takes this share of a part's volume, however small the part.</summary>
    private const double SevereShare = 0.25;

    /// <summary>An overlap that is drawn at exactly a limit reaches it, whatever the facets take off.</summary>
    private const double Noise = 0.98;

    /// <summary>Copies that share this much of their volume were meant to be one.</summary>
    private const double LeastSharedByCopies = 0.5;

    private readonly ClearingMoves moves = new(mechanism.Graph, workers.Cancellation);
    private readonly Misfits misfits = new(mechanism);

    /// <summary>The findings in their order, each clash with its cause and its severity.</summary>
    public IEnumerable<Finding> Describe(IReadOnlyList<Finding> findings)
    {
        // The first of the clashes that are placed alike does the costly work for all, so the result is the same on any threads.
        Finding[] firsts = [.. findings.Where(finding => finding.Kind == FindingKind.Clash)
            .DistinctBy(clash => (object)clash.Interfaces[0].Local, ReferenceEqualityComparer.Instance)];
        var described = workers.Map(firsts.Length, place => Describe(firsts[place])).ToDictionary(clash => clash.Id);
        return findings.Select(finding =>
            finding.Kind == FindingKind.Clash ? described.GetValueOrDefault(finding.Id) ?? Describe(finding) : finding);
    }

    private Finding Describe(Finding clash)
    {
        var overlap = new Overlap(clash.Interfaces);
        // The smaller one is the likelier to be out of place. Between equals, the place decides and not the order in the file.
        Component[] pair = [.. clash.Components.OrderBy(component => ((float)component.Part.Volume, FindingIds.Cell(component)))];
        var (guest, host) = (pair[0], pair[1]);
        bool isSevere = overlap.Reach >= Noise * SevereReach || (guest.Part.IsSolid && overlap.Volume >= SevereShare * guest.Part.Volume);
        var described = clash with { Severity = isSevere ? Severity.High : Severity.Medium };
        if (clash.Cause is not null)
            return described.BecauseOf(clash.Cause) with { Severity = Severity.High };
        if (!overlap.IsMeasured)
            return described;
        if (clash.Interfaces.All(item => mechanism.FunctionOf(item) == InterfaceFunction.GearMesh))
            return described.BecauseOf("the tips of their teeth cut into the roots, so their axes are too close");

        if ((Buried(overlap, guest, host) ?? misfits.Describe(overlap, guest, host)) is { } cause)
            return described.BecauseOf(cause);
        string? remark = moves.Describe(overlap, guest, host, mechanism.NameBeside(guest, host)) ?? PartlyBuried(overlap, guest, host);
        return remark is null ? described : described with { Message = $"{clash.Message}; {remark}" };
    }

    private string? Buried(Overlap overlap, Component guest, Component host)
    {
        if (Duplicates.HaveOneShape(guest.Part, host.Part) && overlap.Volume >= LeastSharedByCopies * guest.Part.Volume)
            return $"they are the same shape, {Wording.Length(guest.Centroid.DistanceTo(host.Centroid))} apart";
        return overlap.Volume >= Envelopes.WhollyHeld * guest.Part.Volume
            ? $"{mechanism.NameBeside(guest, host)} lies wholly inside {mechanism.NameBeside(host, guest)}" : null;
    }

    private string? PartlyBuried(Overlap overlap, Component guest, Component host)
    {
        double share = overlap.Volume / guest.Part.Volume;
        string percent = Wording.Number(Math.Round(100 * share));
        return share >= SevereShare ? $"{percent}% of {mechanism.NameBeside(guest, host)} lies inside {mechanism.NameBeside(host, guest)}" : null;
    }
}
