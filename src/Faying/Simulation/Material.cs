namespace Faying.Simulation;

/// <summary>A linear elastic, isotropic material.</summary>
/// <param name="Name">Its name, in lower case. It has only letters, digits, hyphens and underscores.</param>
/// <param name="YoungsModulus">In MPa.</param>
/// <param name="PoissonsRatio">Above -1 and below 0.5.</param>
/// <param name="Density">In kg/m³.</param>
internal sealed record Material(string Name, double YoungsModulus, double PoissonsRatio, double Density)
{
    public static Material Steel { get; } = new("steel", 210_000, 0.3, 7850);

    /// <summary>Round values that are typical of each family at room temperature. docs/models.md lists them.</summary>
    public static IReadOnlyList<Material> BuiltIn { get; } =
    [
        Steel,
        new("stainless", 200_000, 0.3, 7900),
        new("cast-iron", 110_000, 0.26, 7200),
        new("aluminium", 70_000, 0.33, 2700),
        new("aluminum", 70_000, 0.33, 2700),
        new("titanium", 114_000, 0.34, 4430),
        new("brass", 100_000, 0.34, 8500),
        new("bronze", 110_000, 0.34, 8800),
        new("copper", 117_000, 0.34, 8940),
        new("abs", 2200, 0.35, 1050),
        new("nylon", 2800, 0.39, 1140),
        new("pla", 3500, 0.36, 1240),
    ];
}
