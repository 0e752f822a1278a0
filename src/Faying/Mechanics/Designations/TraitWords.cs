using static Faying.Mechanics.Trait;

namespace Faying.Mechanics;

/// <summary>Each trait as evidence, and its lack as the reason why a rival fell.</summary>
internal static class TraitWords
{
    public static IEnumerable<Trait> Each(this Trait traits) => Enumerable.Range(0, 64).Select(bit => (Trait)(1ul << bit)).Where(trait => (traits & trait) != 0);

    public static (string Holds, string Fails) Of(Trait trait) => trait switch
    {
        Threaded => ("Its shank is threaded into another component.", "It is threaded into nothing."),
        HeadClampsStack => ("Its head clamps a stack against the thread's holder.", "No stack lies between its head and its thread."),
        HeadOnHolder => ("Its head bears on the tapped part itself.", "Its head does not bear on the tapped part."),
        AcrossSlit => ("A slit lies between its head and its thread.", "It spans no slit."),
        ShoulderSeated => ("It seats a plain shank that is wider than its thread.", "It seats no shoulder."),
        TipLocks => ("Its tip presses a component against the tapped part.", "Its tip locks nothing."),
        TipStops => ("Its tip faces a component that can move away.", "Its tip stops nothing."),
        NutClampsStack => ("A nut on it clamps a stack against its other thread.", "No nut on it clamps a stack."),
        TwoThreads => ("It is threaded into two components.", "It has fewer than two threads."),
        CarriesNut => ("It carries a nut.", "It carries no nut."),
        TwoHeadsClampStack => ("Its two heads clamp a stack, with no thread.", "It has no second head."),
        InHole => ("Its shank lies in a hole.", "It lies in no hole."),
        Retained => ("A ring in a groove retains it.", "No ring retains it."),
        BareHead => ("It is a head with a drive over a hole, drawn without its shank.", "It is no bare head."),
        HoldsFastener => ("It holds a fastener by its thread.", "It holds no thread."),
        OfFastenerScale => ("It is of that fastener's scale.", "It is too large."),
        ServesOne => ("It serves no other.", "It has other bores."),
        BearsOnStack => ("It bears on the clamped stack.", "It bears on no stack."),
        BearsOnNut => ("It bears on another nut.", "It bears on no other nut."),
        AroundFastener => ("It lies around one fastener's shank.", "No fastener passes through it."),
        InStack => ("It is in that fastener's clamped stack.", "Nothing clamps it."),
        InsideNut => ("It lies within a nut, as a locking ring does.", "It lies in no nut."),
        Locates => ("It fills bores in two or more components on one axis.", "It does not join two bores."),
        KeysHub => ("Its flanks bear on a shaft and on that shaft's hub.", "It does not lie between a shaft and a hub."),
        LinesBore => ("It lines a bore and guides a shaft.", "It does not line a bore."),
        InGroove => ("It is a thin ring between the walls of a groove.", "It lies in no groove."),
        Rolls => ("It runs between two coaxial rings, with others like it.", "It does not run between rings."),
        HasRaceway => ("Balls or rollers run between it and a coaxial ring.", "Nothing rolls on it."),
        WholeBearing => ("It has the form or the standard size of a whole rolling bearing.", "It has no bearing's form or size."),
        NestedRing => ("It and a coaxial ring have the form or the standard size of a bearing.", "It forms no bearing with another ring."),
        BetweenRings => ("It lies between the rings of a bearing, as a seal or a cage does.", "It lies in no bearing."),
        SlidesOnBalls => ("It has the standard size of a linear ball bushing.", "It has no linear bearing's size."),
        DrivesNut => ("It turns in a nut, and so drives it along.", "It drives no nut."),
        MeshesAsWheel => ("It meshes as a wheel.", "It does not mesh as a wheel."),
        MeshesAsBar => ("It meshes with a wheel along its length.", "It does not mesh as a bar."),
        TurnsInBore => ("It turns in a bore.", "It turns in no bore."),
        CarriesHub => ("It carries a hub that turns with it.", "It carries no hub."),
        HoldsMandrel => ("It is a flanged sleeve around a mandrel, as a blind rivet is.", "It holds no mandrel."),
        IsMandrel => ("It is the mandrel in the sleeve of a blind rivet.", "It is no mandrel."),
        Headed => ("It has a head and a shank.", "It has no head."),
        Headless => ("It is a rod with no head.", "It is no plain rod."),
        Driven => ("It has a drive or a modelled thread.", "It has no drive."),
        Stubby => ("It is short and round.", "It is too long."),
        StandardHead => ("It has the diameter and the proportions of a standard screw.", "It has no standard size."),
        NutShaped => ("It has a nut's flats, hole and proportions.", "It has no nut's shape."),
        FlatRing => ("It is a thin flat ring.", "It is no thin flat ring."),
        StandardBore => ("It has the size of a standard washer.", "It has no standard size."),
        Sleeve => ("It is a sleeve.", "It is no sleeve."),
        RivetShaped => ("It has a rivet's round head, and no drive.", "It has no rivet's shape."),
        Slender => ("It is long and round.", "It is not long and round."),
        Coiled => ("It is a wire that winds about an axis.", "It is no coil."),
        _ => ("Another component of the same shape has this designation.", "No other component of its shape has it."),
    };
}
