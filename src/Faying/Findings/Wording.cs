using System.Globalization;
using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Findings;

/// <summary>Numbers and names as a reader wants them, the same in every culture.</summary>
internal static class Wording
{
    private const int MostNames = 4;

    /// <summary>Four significant digits, but every digit before the point, and no exponent.</summary>
    public static string Number(double value)
    {
        if (value == 0 || !double.IsFinite(value))
            return (value + 0.0).ToString(CultureInfo.InvariantCulture);
        int decimals = Math.Clamp(3 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 9);
        return (Math.Round(value, decimals) + 0.0).ToString("0.#########", CultureInfo.InvariantCulture);
    }

    /// <summary>The one measure that says most about an interface, with its unit. A point has none.</summary>
    public static string Measure(ComponentInterface item) => item switch
    {
        { Kind: InterfaceKind.Clearance } => $"{Number(item.Gap)} mm gap",
        { Volume: { } volume } => $"{Number(volume)} mm³",
        { Area: { } area } => $"{Number(area)} mm²",
        { Length: { } length } => $"{Number(length)} mm",
        _ => "",
    };

    public static string Count(int count, string noun) => string.Create(CultureInfo.InvariantCulture, $"{count} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>A length with its unit, to the few digits that a cause needs.</summary>
    public static string Length(double length) => $"{Rough(length)} mm";

    /// <summary>A point to a hundredth of a millimetre, however far it is from the origin.</summary>
    public static string Place(Vector3D point)
    {
        // Adding zero drops the sign of a negative zero.
        string Coordinate(int axis) => (Math.Round(point[axis], 2) + 0.0).ToString("0.##", CultureInfo.InvariantCulture);
        return $"({Coordinate(0)}, {Coordinate(1)}, {Coordinate(2)})";
    }

    /// <summary>Three significant digits.</summary>
    public static string Rough(double value) =>
        Number(value > 0 ? Math.Round(value, Math.Clamp(2 - (int)Math.Floor(Math.Log10(value)), 0, 9)) : value);

    /// <summary>The next number of two digits above a length, so that the printed value is really enough.</summary>
    public static double RoundedUp(double length)
    {
        length = Math.Max(length * 1.001, 1e-6);
        double scale = Math.Pow(10, 1 - Math.Floor(Math.Log10(length)));
        return Math.Ceiling(length * scale) / scale;
    }

    /// <summary>Such as "a, b and c", or "a, b, c and 5 more".</summary>
    public static string Names(IReadOnlyList<Component> components) => Listed([.. components.Select(component => (component.Name, 1))]);

    public static string Names(string[] names) => Listed([.. names.Select(name => (name, 1))]);

    /// <summary>The same, with each by the shortest path that tells it from its namesakes. Those that no path tells apart are counted.</summary>
    public static string Paths(Assembly assembly, IReadOnlyList<Component> components) => Listed([.. components.CountBy(assembly.NameOf)
        .Select(path => (path.Value == 1 ? path.Key : $"{Number(path.Value)} components named {path.Key}", path.Value))]);

    private static string Listed(List<(string Text, int Count)> items)
    {
        if (items.Count > MostNames)
            items = [.. items[..(MostNames - 1)], ($"{Number(items.Skip(MostNames - 1).Sum(item => item.Count))} more", 0)];
        return items.Count == 1 ? items[0].Text : $"{string.Join(", ", items.SkipLast(1).Select(item => item.Text))} and {items[^1].Text}";
    }
}
