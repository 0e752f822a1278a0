using Faying.Assemblies;
using Faying.Spatial;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>Each component's rounds, grouped by their axes. They are worked out once for each part.</summary>
internal sealed class PartRounds
{
    /// <summary>
    /// Coaxial rounds of one part differ by rounding alone, or on a mesh by the error of a fit.
    /// This is that error over the radius.
    /// </summary>
    private const double SameLine = 0.01;

    /// <summary>A nut is rounder than this, even a hexagonal one, and a square plate is not.</summary>
    private const double LeastNutRoundness = 0.8;

    private readonly Dictionary<Part, Round[][]> lines;

    public PartRounds(IReadOnlyList<Component> components, PartForm?[] forms, Workers workers)
    {
        // An open shell has no inside, so its cylinders are neither holes nor shanks.
        Component[] firsts = [.. components.Where(component => component.Part.IsSolid).DistinctBy(component => component.Part)];
        Round[][] LinesAt(int place) => Find(firsts[place].Part, forms[firsts[place].Id]);
        var found = workers.Map(firsts.Length, LinesAt, 1 + firsts.Length / 500);
        lines = firsts.Select(component => component.Part).Zip(found).ToDictionary();
    }

    /// <summary>A part's rounds in its own frame, with one array for each axis.</summary>
    public Round[][] LinesOf(Part part) => lines.GetValueOrDefault(part, []);

    public IEnumerable<PlacedRound> Of(Component component) =>
        LinesOf(component.Part).SelectMany(line => line.Select(round => new PlacedRound(component, round, line)));

    private static Round[][] Find(Part part, PartForm? form)
    {
        List<Round> rounds = [.. Round.Of(part)];
        if (form is not null && ThreadOf(form, rounds) is { } thread)
            rounds.Add(thread);
        // Coaxial rounds have one and the same point nearest to the centroid.
        Box Foot(Round round) => Box.Of([round.Axis.At(round.Axis.Along(part.Mass.Centroid))]).Grown(SameLine * round.Radius);
        bool AreParallel(int one, int other) => rounds[one].Axis.Direction.IsParallelTo(rounds[other].Axis.Direction);
        var groups = Round.Groups([.. rounds.Select(Foot)], AreParallel);
        var coaxial = Enumerable.Range(0, rounds.Count).GroupBy(groups.Find, place => rounds[place]);
        return [.. coaxial.Select(line => line.ToArray())];
    }

    /// <summary>A modelled thread has no whole cylinder, so the part's form stands in for one.</summary>
    private static Round? ThreadOf(PartForm form, List<Round> rounds)
    {
        if (form is { HasShank: true, IsRidged: true })
            return new(form.Axis, form.Length - form.HeadLength, form.Shank, IsHole: false, Cover: 1);
        bool mayBeNut = form is { Kind: FormKind.Ring, Bore: > 0, Roundness: > LeastNutRoundness };
        bool hasPlainBore = rounds.Exists(round => round.IsHole && form.Axis.Carries(round.Axis, form.Bore));
        return mayBeNut && !hasPlainBore ? new(form.Axis, form.Length, form.Bore, IsHole: true, Cover: 1) : null;
    }
}
