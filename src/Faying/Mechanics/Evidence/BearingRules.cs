using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// A bearing's outer ring is held in its housing and its inner ring on its shaft, and the two turn against each other.
/// </summary>
internal sealed class BearingRules(Reasoning reasoning, List<Mate> mates)
{
    private readonly ILookup<Bearing, Mate> matesOf = ByBearing(reasoning, mates);

    /// <summary>
    /// Whether an interface can say anything. A face of a bearing in one solid may belong to either ring, so it holds nothing.
    /// </summary>
    public bool Counts(ComponentInterface item) => !IsMountedSolid(item.First) && !IsMountedSolid(item.Second);

    /// <summary>
    /// Whether a mate can say anything.
    /// The holes beside a bearing stand in for its shaft, at its inner ring, where that is not drawn.
    /// </summary>
    public bool Counts(Mate mate) => !mate.IsStack || mate.Components().All(TakesAbsentShaft);

    public IEnumerable<Attachment> Attachments()
    {
        static Attachment Seated(Component ring, Component seat, string evidence) =>
            new(LinkRule.BearingSeat, Weight.Fastened, ring, seat, evidence);
        foreach (var bearing in reasoning.Bearings)
        {
            foreach (var housing in Housings(bearing))
                yield return Seated(bearing.Outer, housing, "The bearing is seated in its housing.");
            // A bearing in one solid cannot go with both its housing and its shaft.
            if (bearing.Inner == bearing.Outer)
                continue;
            foreach (var shaft in Shafts(bearing))
                yield return Seated(bearing.Inner, shaft, "The bearing's inner ring is seated on its shaft.");
        }
    }

    public IEnumerable<MeantJoint> Joints()
    {
        foreach (var bearing in reasoning.Bearings.Where(bearing => !bearing.IsLinear))
        {
            var axis = bearing.Axis with { Origin = bearing.Centre };
            string[] evidence = ["A bearing lies between them.", bearing.Evidence];
            foreach (var inner in bearing.TurnsWithin ? Shafts(bearing) : [bearing.Inner])
            {
                yield return new(JointType.Revolute, Weight.Certain, bearing.Outer, inner, axis, bearing.BoreRadius, evidence)
                {
                    IsBearing = true,
                };
            }
        }
    }

    private static ILookup<Bearing, Mate> ByBearing(Reasoning reasoning, List<Mate> mates)
    {
        List<(Bearing Bearing, Mate Mate)> entries = [];
        foreach (var mate in mates)
        {
            foreach (var component in mate.Components())
            {
                if (reasoning.BearingOf(component) is { } bearing)
                    entries.Add((bearing, mate));
            }
        }
        IEqualityComparer<Bearing> byIdentity = ReferenceEqualityComparer.Instance;
        return entries.ToLookup(entry => entry.Bearing, entry => entry.Mate, byIdentity);
    }

    private bool IsMountedSolid(Component component) =>
        reasoning.BearingOf(component) is { TurnsWithin: true } bearing && matesOf.Contains(bearing);

    private bool TakesAbsentShaft(Component component) =>
        reasoning.BearingOf(component) is not { } bearing || (component == bearing.Inner && !Shafts(bearing).Any());

    private IEnumerable<Component> Housings(Bearing bearing) => matesOf[bearing]
        .Where(fit => fit.IsFit && fit.Shank.Radius > bearing.PitchRadius && !bearing.Members.Contains(fit.Bore.Component))
        .Select(fit => fit.Bore.Component).Distinct();

    private IEnumerable<Component> Shafts(Bearing bearing) => matesOf[bearing]
        .Where(fit => fit.IsFit && fit.Bore.Radius < bearing.PitchRadius && !bearing.Members.Contains(fit.Shank.Component))
        .Select(fit => fit.Shank.Component).Distinct();
}
