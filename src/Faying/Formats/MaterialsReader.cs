using System.Globalization;
using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Simulation;

namespace Faying.Formats;

/// <summary>Reads a materials file, whose lines define materials and give them to components. docs/models.md has the grammar.</summary>
internal static class MaterialsReader
{
    private const string Definition = "material NAME MODULUS UNIT POISSON DENSITY UNIT";

    /// <summary>CalculiX allows 80 characters.</summary>
    private const int LongestName = 64;

    /// <summary>In MPa: from a soft foam to diamond.</summary>
    private const double LeastUsualModulus = 0.01, GreatestUsualModulus = 1.3e6;

    /// <summary>In kg/m³: from a light foam to osmium.</summary>
    private const double LeastUsualDensity = 15, GreatestUsualDensity = 23_000;

    private static readonly (string Name, double Factor)[] ModulusUnits =
        [("GPa", 1000), ("MPa", 1), ("N/mm2", 1), ("Pa", 1e-6), ("ksi", 6.894757293168), ("psi", 6.894757293168e-3)];

    private static readonly (string Name, double Factor)[] DensityUnits =
        [("kg/m3", 1), ("g/cm3", 1000), ("kg/dm3", 1000), ("t/mm3", 1e12), ("lb/in3", 27_679.90471)];

    private enum Keyword
    {
        Material,
        Use,
    }

    /// <summary>
    /// The material of each component, by its id. The last line that matches one decides, and without any it is of steel.
    /// </summary>
    public static Material[] Read(string path, IReadOnlyList<Component> components, List<Warning> warnings)
    {
        var lines = WordLine.Read(path, "materials").ToLookup(line => line.Choice<Keyword>(0, "keyword"));
        Dictionary<string, Material> known = [];
        foreach (var line in lines[Keyword.Material])
        {
            var material = Define(line, warnings);
            if (!known.TryAdd(material.Name, material))
                throw line.Fault($"'{material.Name}' is defined twice");
        }
        HashSet<string> unused = [.. known.Keys.Where(name => name != Material.Steel.Name)];
        foreach (var material in Material.BuiltIn)
            known.TryAdd(material.Name, material);

        Material[] materials = [.. components.Select(_ => known[Material.Steel.Name])];
        foreach (var line in lines[Keyword.Use])
        {
            var patterns = line.Words.Length == 3 ? line.Patterns(2, 1, 1, "use MATERIAL PATTERN")
                : throw line.Fault("this line is written 'use MATERIAL PATTERN', and a pattern with spaces needs quotes");
            var material = known.GetValueOrDefault(line.Text(1).ToLowerInvariant())
                ?? throw line.Fault($"'{Excerpt.Of(line.Text(1))}' is no material; the materials are {string.Join(", ", known.Keys)}");
            unused.Remove(material.Name);
            Component[] matched = [.. components.Where(patterns[0].Matches)];
            if (matched.Length == 0)
                warnings.Add(line.Fault($"'{patterns[0].Text}' matches no component").Message);
            foreach (var component in matched)
                materials[component.Id] = material;
        }
        if (lines.Count == 0)
            warnings.Add(Warning.Note($"{path}: there is no material in it, so every component is of steel"));
        warnings.AddRange(unused.Order(StringComparer.Ordinal)
            .Select(name => Warning.Note($"{path}: no 'use' line gives '{name}' to a component")));
        return materials;
    }

    private static Material Define(WordLine line, List<Warning> warnings)
    {
        if (line.Words.Length != 7)
            throw line.Fault($"this line is written '{Definition}', as in 'material peek 3.6 GPa 0.38 1300 kg/m3'");
        string name = line.Text(1).ToLowerInvariant();
        if (name.Length is 0 or > LongestName || !char.IsAsciiLetter(name[0]) || !name.All(IsOfName))
            throw line.Fault($"a material's name is a letter and then up to {LongestName - 1} letters, digits, - or _, not '{Excerpt.Of(name)}'");
        var material = new Material(name, Quantity(line, 2, "modulus", ModulusUnits), Number(line, 4),
            Quantity(line, 5, "density", DensityUnits));
        if (material.PoissonsRatio is <= -1 or >= 0.5)
            throw line.Fault($"Poisson's ratio must be above -1 and below 0.5, not {line.Words[4]}");
        // A dummy material may well be meant, so this is no error.
        if (material.YoungsModulus is < LeastUsualModulus or > GreatestUsualModulus
            || material.Density is < LeastUsualDensity or > GreatestUsualDensity)
            warnings.Add(Warning.Note(
                line.Fault($"no common solid has the modulus and the density of '{name}'; check their units").Message));
        return material;
    }

    private static bool IsOfName(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_';

    /// <summary>The unit is always written, since a number in the wrong one gives a model that solves and is wrong.</summary>
    private static double Quantity(WordLine line, int place, string noun, (string Name, double Factor)[] units)
    {
        string word = line.Words[place + 1].Replace('²', '2').Replace('³', '3').Replace("^", "", StringComparison.Ordinal);
        var unit = Array.Find(units, unit => unit.Name.Equals(word, StringComparison.OrdinalIgnoreCase));
        if (unit.Name is null)
            throw line.Fault($"'{Excerpt.Of(line.Words[place + 1])}' is no unit of a {noun}; the units are {string.Join(", ", units.Select(each => each.Name))}");
        double value = Number(line, place) * unit.Factor;
        return value > 0 && double.IsFinite(value)
            ? value
            : throw line.Fault($"a {noun} must be above zero, not {Excerpt.Of(line.Words[place])}");
    }

    private static double Number(WordLine line, int place) =>
        double.TryParse(line.Words[place], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) ? value
            : throw line.Fault($"'{Excerpt.Of(line.Words[place])}' is not a number; write it with a decimal point, and no commas");
}
