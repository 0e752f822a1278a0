using System.Globalization;
using Faying.Assemblies;

namespace Faying.Findings;

/// <summary>
/// Gives findings the ids by which reports are compared. Stored reports hold them, so this recipe is part of the report's schema.
/// A component counts by its path, without a lone root whose name may hold a revision, and by its place only where others have that path too.
/// </summary>
internal static class FindingIds
{
    public static IReadOnlyList<Finding> Assign(Assembly assembly, IReadOnlyList<Finding> findings)
    {
        if (findings.Count == 0)
            return findings;
        int rootLength = assembly.Roots.Count == 1 ? assembly.Roots[0].Name.Length + 1 : 0;
        var uses = assembly.Components.CountBy(component => component.Path).ToDictionary();
        string Key(Component component) => uses[component.Path] > 1 && Cell(component) is var (x, y, z)
            ? string.Create(CultureInfo.InvariantCulture, $"{component.Path[rootLength..]}@{x},{y},{z}")
            : component.Path[rootLength..];

        Dictionary<ulong, int> seen = [];
        return [.. findings.Select(finding =>
        {
            ulong digest = Digest($"{finding.Kind}\n{string.Join('\n', finding.Components.Select(Key).Order(StringComparer.Ordinal))}");
            int repeat = seen[digest] = seen.GetValueOrDefault(digest) + 1;
            return finding with { Id = string.Create(CultureInfo.InvariantCulture, $"{digest:x16}{(repeat > 1 ? $"-{repeat}" : "")}") };
        })];
    }

    /// <summary>Whether a text has the form of an id: sixteen hexadecimal digits, and perhaps the number of a repeat.</summary>
    public static bool IsId(string text) => text.Split('-') is [{ Length: 16 } digest, .. { Length: <= 1 } repeat]
        && digest.All(char.IsAsciiHexDigit) && repeat.All(number => number.Length > 0 && number.All(char.IsAsciiDigit));

    /// <summary>The centroid on a grid of 0.1 mm, whose lines avoid round numbers so that noise does not cross them.</summary>
    public static (long X, long Y, long Z) Cell(Component component)
    {
        static long Index(double coordinate) => (long)Math.Floor(coordinate * 10 + 0.318);
        var centroid = component.Centroid;
        return (Index(centroid.X), Index(centroid.Y), Index(centroid.Z));
    }

    /// <summary>64-bit FNV-1a. The framework's stable hashes would load the system's cryptography library.</summary>
    private static ulong Digest(string text) => text.Aggregate(0xCBF29CE484222325, (digest, letter) => (digest ^ letter) * 0x100000001B3);
}
