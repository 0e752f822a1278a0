using Faying.Assemblies;
using Faying.Findings;
using Faying.Mechanics;
using Faying.Threading;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

/// <summary>Standard fasteners that hang from z = 0, and the checks on a rig of them.</summary>
internal static class Bolting
{
    private static readonly Dictionary<double, (double Head, double Flats, double Nut)> Standard = new()
    {
        [4] = (7, 7, 3.2),
        [5] = (8.5, 8, 4.7),
        [6] = (10, 10, 5.2),
        [8] = (13, 13, 6.8),
    };

    /// <summary>The corners of a 40 mm square.</summary>
    public static (double X, double Y)[] Corners { get; } = [(-20, -20), (20, -20), (20, 20), (-20, 20)];

    public static Part CapScrew(double diameter, double length)
    {
        Outline head = Round(Standard[diameter].Head), socket = Hexagon(0.8 * diameter);
        return Screw(diameter, length, (head, 0), (head, diameter), (socket, diameter), (socket, diameter / 2));
    }

    public static Part Bolt(double diameter, double length) =>
        Screw(diameter, length, (Hexagon(Standard[diameter].Flats), 0), (Hexagon(Standard[diameter].Flats), 0.65 * diameter));

    public static Part Nut(double size, double bore, double top) =>
        Slab(Hexagon(Standard[size].Flats), top - Standard[size].Nut, top, Round(bore));

    /// <summary>A block whose hole goes down from its top, and ends 5 mm above its bottom.</summary>
    public static Part Blind(double top, double hole, double depth) =>
        Chain([(Square(60), top - depth - 5), (Square(60), top), (Round(hole), top), (Round(hole), top - depth)]);

    public static Part Drilled(double bottom, double top, double hole, params (double X, double Y)[] places) =>
        Slab(Square(100), bottom, top, [.. places.Select(place => Round(hole, place.X, place.Y))]);

    /// <summary>
    /// What the checks on fasteners find. They must say the same in another order and pose, and of the rig as triangles.
    /// </summary>
    public static Finding[] Faults(this Rig rig, string conventions = "")
    {
        Finding[] Find(Rig variant) => [.. FastenerChecks.Find(variant.Reason(conventions), Workers.Single)];
        static string Names(Finding finding) => string.Join(' ', finding.Components.Select(component => component.Name).Order());
        static IEnumerable<string> Gist(Finding[] findings) =>
            findings.Select(finding => $"{finding.Kind} {finding.Severity} {Names(finding)}").Order();
        Finding[] found = Find(rig), shuffled = Find(rig.Shuffled(new(5)));
        Assert.Equal(Gist(found), Gist(shuffled));
        Assert.Equal(found.Sum(finding => finding.Size), shuffled.Sum(finding => finding.Size), 1e-3);
        Assert.Equal(Gist(found), Gist(Find(rig.Faceted())));
        return found;
    }

    public static Finding Fault(this Rig rig, FindingKind kind, string conventions = "")
    {
        var finding = Assert.Single(rig.Faults(conventions));
        Assert.Equal(kind, finding.Kind);
        return finding;
    }
}
