using Faying.Assemblies;
using Faying.Interfaces;
using Faying.Mechanics;

namespace Faying.Simulation;

/// <summary>
/// What the links that the mechanism assumes mean for a model. A weld or a press fit carries any load, so it is bonded.
/// A part that merely rests on another, or sits loosely in it, may stay put in use, but nothing says that it could carry a pull.
/// </summary>
internal sealed class AssumedBonds(Mechanism mechanism)
{
    private readonly ILookup<(int, int), AssumedLink> firm = mechanism.AssumedLinks
        .Where(link => link.Rule is LinkRule.OneProduct or LinkRule.WeldBead or LinkRule.GlueLayer or LinkRule.PressFit
            or LinkRule.Embedded or LinkRule.BearingSeat or LinkRule.Hub or LinkRule.RodEnd)
        .ToLookup(link => Connection.PairOf(link.First.Id, link.Second.Id));

    private readonly HashSet<int> assumedClasses = [.. mechanism.AssumedLinks.Select(link => mechanism.ClassOf(link.First))];

    /// <summary>The firm link that bonds an interface. A gap is bridged only where it is a fit.</summary>
    public AssumedLink? At(ComponentInterface found) => found.Kind != InterfaceKind.Clearance || IsFit(found)
        ? firm[Connection.PairOf(found.First.Id, found.Second.Id)].FirstOrDefault() : null;

    /// <summary>
    /// Whether a gap would be a running fit, but that its two sides are assumed to move as one. It still carries load.
    /// </summary>
    public bool IsIdleFit(ComponentInterface found) => IsFit(found) && !IsFastening(found.First) && !IsFastening(found.Second)
        && mechanism.ClassOf(found.First) == mechanism.ClassOf(found.Second) && assumedClasses.Contains(mechanism.ClassOf(found.First));

    private bool IsFit(ComponentInterface found) =>
        found.IsBore(mechanism.Conventions.LeastWrap) && found.Gap <= mechanism.Conventions.RunningGap * 2 * found.ShaftRadius();

    private bool IsFastening(Component component) => mechanism.RoleOf(component)?.Designation.Family() <= Family.Rivet;
}
