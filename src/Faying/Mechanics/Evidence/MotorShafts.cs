using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>
/// Knows the shaft of a motor that is drawn as a solid of its own, whether it lies in a bore of the case, is sunk into it or
/// only stands on it.
/// </summary>
internal static class MotorShafts
{
    /// <summary>A case has at least this many times the volume of its shaft.</summary>
    private const double SmallestCase = 15;

    /// <summary>The greatest radius of the boss that a shaft comes out of, over the shaft's own.</summary>
    private const double WidestBoss = 7;

    /// <summary>A shaft has few neighbours, even where each tooth of its spline is a solid.</summary>
    private const int MostInterfaces = 128;

    /// <summary>The case that a rod comes out of, if it is a motor's shaft and carries something.</summary>
    public static Component? CaseOf(Reasoning reasoning, Component rod)
    {
        if (reasoning.FormOf(rod) is not { Kind: FormKind.Rod, IsDriven: false } form)
            return null;
        // It needs one interface with its case, and one with what it carries.
        var around = reasoning.Graph.Around(rod);
        if (around.Count < 2 || around.Count > MostInterfaces)
            return null;
        var forward = form.AxisOn(rod);
        foreach (var housing in around.Select(item => item.Across(rod)).Distinct().Where(other => MayBeCase(other, rod)))
        {
            bool IsNoPartOfMotor(Component other) => other != housing && other.PlacedProduct != rod.PlacedProduct;
            foreach (var axis in (ReadOnlySpan<Axis>)[forward, forward.BackFrom(form.Length)])
            {
                if (Face(reasoning, housing, axis, form.Radius) is not { } face)
                    continue;
                bool standsOut = form.Length - face > form.Radius;
                if (standsOut && around.Any(item => IsNoPartOfMotor(item.Across(rod)) && axis.Along(item.Location) > face))
                    return housing;
            }
        }
        return null;
    }

    /// <summary>A motor is bought whole, so its shaft and its case are one product, or lie in one subassembly.</summary>
    private static bool MayBeCase(Component housing, Component rod)
    {
        if (housing.Part.Volume < SmallestCase * rod.Part.Volume || !MotorOutput.IsCompact(housing.Part))
            return false;
        // The root is no subassembly.
        var unit = rod.PlacedProduct.Parent;
        bool shareSubassembly = unit?.Parent is not null && housing.PlacedProduct.Parent == unit;
        return housing.PlacedProduct == rod.PlacedProduct || shareSubassembly;
    }

    /// <summary>Where on an axis a case ends, if it ends there in a boss round that axis.</summary>
    private static double? Face(Reasoning reasoning, Component housing, Axis axis, double radius)
    {
        double end = housing.SpanAlong(axis).Max;
        foreach (var boss in reasoning.Rounds.Of(housing).Select(round => round.World))
        {
            if (boss.IsHole || !axis.Carries(boss.Axis, radius))
                continue;
            bool hasBossSize = boss.Radius / radius is > MotorOutput.NarrowestBoss and < WidestBoss && boss.Length < boss.Diameter;
            if (hasBossSize && end - boss.SpanOn(axis).Max < radius)
                return end;
        }
        return null;
    }
}
