using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>Knows the shaft of a motor that is drawn as a solid of its own, whether it lies in a bore of the case, is sunk into it or only stands on it.</summary>
internal static class MotorShafts
{
    /// <summary>A case has at least this many times the volume of its shaft.</summary>
    private const double SmallestCase = 15;

    /// <summary>The radius of the boss that a shaft comes out of, over the shaft's own.</summary>
    private const double NarrowestBoss = 1.5, WidestBoss = 7;

    /// <summary>A shaft has few neighbours, even where each tooth of its spline is a solid.</summary>
    private const int MostInterfaces = 128;

    /// <summary>The case that a rod comes out of, if it is a motor's shaft and carries something.</summary>
    public static Component? CaseOf(Reasoning reasoning, Component rod)
    {
        var around = reasoning.Graph.Around(rod);
        if (reasoning.FormOf(rod) is not { Kind: FormKind.Rod, IsDriven: false } form || around.Count is < 2 or > MostInterfaces)
            return null;
        var forward = form.AxisOn(rod);
        foreach (var housing in around.Select(item => item.Across(rod)).Distinct().Where(other => MayBeCase(other, rod)))
        {
            foreach (var axis in (ReadOnlySpan<Axis>)[forward, new(forward.At(form.Length), -forward.Direction)])
            {
                if (Face(reasoning, housing, axis, form.Radius) is { } face && form.Length - face > form.Radius
                    && around.Any(item => item.Across(rod).PlacedProduct != rod.PlacedProduct && item.Across(rod) != housing && axis.Along(item.Location) > face))
                    return housing;
            }
        }
        return null;
    }

    /// <summary>A motor is bought whole, so its shaft and its case are one product, or lie in one subassembly.</summary>
    private static bool MayBeCase(Component housing, Component rod) =>
        housing.Part.Volume >= SmallestCase * rod.Part.Volume && MotorOutput.IsCompact(housing.Part)
        && (housing.PlacedProduct == rod.PlacedProduct || (rod.PlacedProduct.Parent is { Parent: not null } unit && housing.PlacedProduct.Parent == unit));

    /// <summary>Where on an axis a case ends, if it ends there in a boss round that axis.</summary>
    private static double? Face(Reasoning reasoning, Component housing, Axis axis, double radius)
    {
        double end = housing.SpanAlong(axis).Max;
        return reasoning.Rounds.Of(housing).Select(round => round.World).Any(boss => !boss.IsHole && boss.Radius / radius is > NarrowestBoss and < WidestBoss
            && axis.Carries(boss.Axis, radius) && end - boss.SpanOn(axis).Max < radius && boss.Length < 2 * boss.Radius) ? end : null;
    }
}
