using static Faying.Mechanics.Designation;
using static Faying.Mechanics.Trait;

namespace Faying.Mechanics;

/// <summary>The kinds that designations fall under.</summary>
internal enum Family
{
    Screw,
    Stud,
    Nut,
    Washer,
    Rivet,
    Locator,
    Guide,
    Transmission,
    Spring,
}

/// <summary>A designation fits a component that has all the traits it needs, and none that it forbids.</summary>
internal sealed record DesignationRule(Designation Designation, Trait Needs, Trait Forbids = 0, bool ByShape = false)
{
    public IEnumerable<string> Evidence => Needs.Each().Select(trait => TraitWords.Of(trait).Holds);

    public bool Fits(Trait traits) => (traits & Needs) == Needs && (traits & Forbids) == 0;
}

/// <summary>The hierarchy of designations, and the rule for each.</summary>
internal static class DesignationRules
{
    private const Trait NutOfOne = HoldsFastener | OfFastenerScale | ServesOne;

    /// <summary>The first that fits wins. So the most specific come first, and those that fall back on shape or on other instances come last.</summary>
    public static DesignationRule[] All { get; } =
    [
        new(ClampingScrew, Threaded | HeadOnHolder | AcrossSlit | Headed),
        new(ShoulderScrew, Threaded | ShoulderSeated | Headed),
        new(CapScrew, Threaded | HeadClampsStack | Headed),
        new(SetScrew, Threaded | TipLocks | Stubby),
        new(StopScrew, Threaded | TipStops | Stubby, Forbids: HeadOnHolder | TwoThreads),
        new(Stud, Threaded | NutClampsStack | Headless, Forbids: DrivesNut | TurnsInNut),
        new(Rivet, TwoHeadsClampStack, Forbids: Threaded),
        new(LockNut, NutOfOne | BearsOnNut),
        new(Nut, NutOfOne | BearsOnStack),
        new(RollingElement, Rolls),
        new(BearingRing, HasRaceway),
        new(BearingRing, NestedRing, ByShape: true),
        new(BearingRing, BetweenRings, ByShape: true),
        new(Designation.Bearing, WholeBearing, ByShape: true),
        new(LinearBearing, SlidesOnBalls, ByShape: true),
        new(Gear, MeshesAsWheel),
        new(Rack, MeshesAsBar),
        new(Key, KeysHub),
        new(RetainingRing, InGroove, Forbids: AroundFastener),
        new(Washer, AroundFastener | InStack | FlatRing, Forbids: HoldsFastener | InsideNut),
        new(Bushing, LinesBore | Sleeve, Forbids: HoldsFastener | HoldsMandrel | InsideNut),
        new(Spacer, AroundFastener | InStack | Sleeve, Forbids: NutShaped | HoldsFastener),
        new(Rivet, HoldsMandrel, ByShape: true),
        new(Rivet, IsMandrel, ByShape: true),
        new(CapScrew, Threaded | Headed, ByShape: true),
        new(CapScrew, Headed | Driven, ByShape: true),
        new(CapScrew, CarriesNut | Headed, ByShape: true),
        new(CapScrew, BareHead, ByShape: true),
        new(SetScrew, Headless | Driven | Stubby, Forbids: TwoThreads, ByShape: true),
        new(Stud, TwoThreads | CarriesNut | Headless | Stubby, Forbids: DrivesNut | TurnsInNut, ByShape: true),
        new(Nut, NutOfOne, ByShape: true),
        new(Nut, InsideNut, ByShape: true),
        new(Nut, NutShaped, Forbids: CarriesHub, ByShape: true),
        new(Washer, AroundFastener | FlatRing, ByShape: true),
        new(CapScrew, TwinOfCapScrew, ByShape: true),
        new(SetScrew, TwinOfSetScrew, ByShape: true),
        new(Nut, TwinOfNut, ByShape: true),
        new(Washer, TwinOfWasher, ByShape: true),
        new(Rivet, TwinOfRivet, ByShape: true),
        new(Washer, FlatRing | StandardBore, ByShape: true),
        new(CapScrew, Headed | StandardHead, Forbids: CarriesHub | Retained, ByShape: true),
        new(Rivet, InHole | RivetShaped, Forbids: Retained, ByShape: true),
        new(LeadScrew, TurnsInNut | Slender),
        new(Shaft, CarriesHub | Slender),
        new(Shaft, InBearing),
        new(Pin, Locates),
        new(Shaft, TurnsInBore),
        new(Pin, Sheathed | Slender, ByShape: true),
        new(Pin, Planted | StandardDowel, Forbids: CarriesHub, ByShape: true),
        new(Designation.Spring, Coiled, ByShape: true),
    ];

    public static Family Family(this Designation designation) => designation switch
    {
        CapScrew or SetScrew or StopScrew or ClampingScrew or ShoulderScrew => Mechanics.Family.Screw,
        Stud => Mechanics.Family.Stud,
        Nut or LockNut => Mechanics.Family.Nut,
        Washer or Spacer => Mechanics.Family.Washer,
        Rivet => Mechanics.Family.Rivet,
        Pin or Key or RetainingRing => Mechanics.Family.Locator,
        Bushing or BearingRing or RollingElement or Designation.Bearing or LinearBearing => Mechanics.Family.Guide,
        Shaft or LeadScrew or Gear or Rack => Mechanics.Family.Transmission,
        _ => Mechanics.Family.Spring,
    };

    /// <summary>Whether it is a fastener that carries the tension itself.</summary>
    public static bool HasShank(this Designation designation) =>
        designation.Family() is Mechanics.Family.Screw or Mechanics.Family.Stud or Mechanics.Family.Rivet;

    public static DesignationRule? Winner(Trait traits)
    {
        foreach (var rule in All)
        {
            if (rule.Fits(traits))
                return rule;
        }
        return null;
    }
}
