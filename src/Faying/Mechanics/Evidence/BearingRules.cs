using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>A bearing's outer ring is held in its housing and its inner ring on its shaft, and the two turn against each other.</summary>
internal sealed class BearingRules(Reasoning reasoning, List<Mate> mates)
{
    private readonly ILookup<Bearing, Mate> matesOf = mates
        .SelectMany(mate => new[] { reasoning.BearingOf(mate.First.Component), reasoning.BearingOf(mate.Second.Component) }
            .OfType<Bearing>().Select(bearing => (Bearing: bearing, Mate: mate)))
        .ToLookup(entry => entry.Bearing, entry => entry.Mate, (IEqualityComparer<Bearing>)ReferenceEqualityComparer.Instance);

    /// <summary>Whether an interface can say anything. A face of a bearing in one solid may belong to either ring, so it holds nothing.</summary>
    public bool Counts(ComponentInterface item) => !IsMountedSolid(item.First) && !IsMountedSolid(item.Second);

    /// <summary>Whether a mate can say anything. The holes beside a bearing stand in for its shaft, at its inner ring, where that is not drawn.</summary>
    public bool Counts(Mate mate) => !mate.IsStack || (TakesAbsentShaft(mate.First.Component) && TakesAbsentShaft(mate.Second.Component));

    public IEnumerable<Attachment> Attachments()
    {
        foreach (var bearing in reasoning.Bearings)
        {
            foreach (var housing in Housings(bearing))
                yield return new(LinkRule.BearingSeat, Weight.Fastened, bearing.Outer, housing, "The bearing is seated in its housing.");
            foreach (var shaft in bearing.Inner == bearing.Outer ? [] : Shafts(bearing))
                yield return new(LinkRule.BearingSeat, Weight.Fastened, bearing.Inner, shaft, "The bearing's inner ring is seated on its shaft.");
        }
    }

    public IEnumerable<MeantJoint> Joints()
    {
        foreach (var bearing in reasoning.Bearings.Where(bearing => !bearing.IsLinear))
        {
            foreach (var inner in bearing.TurnsWithin ? Shafts(bearing) : [bearing.Inner])
            {
                yield return new(JointType.Revolute, Weight.Certain, bearing.Outer, inner, bearing.Axis with { Origin = bearing.Centre },
                    bearing.BoreRadius, ["A bearing lies between them.", bearing.Evidence])
                { IsBearing = true };
            }
        }
    }

    private bool IsMountedSolid(Component component) => reasoning.BearingOf(component) is { TurnsWithin: true } bearing && matesOf.Contains(bearing);

    private bool TakesAbsentShaft(Component component) =>
        reasoning.BearingOf(component) is not { } bearing || (component == bearing.Inner && !Shafts(bearing).Any());

    private IEnumerable<Component> Housings(Bearing bearing) => matesOf[bearing]
        .Where(fit => fit.Kind == MateKind.Fit && fit.First.Radius > bearing.PitchRadius && !bearing.Members.Contains(fit.Second.Component))
        .Select(fit => fit.Second.Component).Distinct();

    private IEnumerable<Component> Shafts(Bearing bearing) => matesOf[bearing]
        .Where(fit => fit.Kind == MateKind.Fit && fit.Second.Radius < bearing.PitchRadius && !bearing.Members.Contains(fit.First.Component))
        .Select(fit => fit.First.Component).Distinct();
}
