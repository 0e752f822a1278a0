namespace Faying.Mechanics;

/// <summary>Tells blind holes from those that a screw or a pin could be put through.</summary>
internal static class Pockets
{
    /// <summary>
    /// How far beyond a hole its bottom is looked for, over its radius. The point of a drill is 0.6 of its radius deep.
    /// </summary>
    public const double PastDrillPoint = 0.7;

    /// <summary>Two blind holes that face each other are for magnets or a dowel. No screw or pivot could be put in.</summary>
    public static bool FaceEachOther(Mate mate)
    {
        bool IsBlind(PlacedRound hole)
        {
            var own = hole.World.Axis;
            double beyond = PastDrillPoint * hole.Radius;
            bool opensAtStart = own.Along(mate.Axis.Origin) < hole.Length / 2;
            return hole.Component.Holds(own.At(opensAtStart ? hole.Length + beyond : -beyond));
        }
        return mate.Kind == MateKind.EmptyStack && IsBlind(mate.First) && IsBlind(mate.Second);
    }
}
