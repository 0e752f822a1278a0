using Faying.Simulation;
using static System.FormattableString;

namespace Faying.Formats.Abaqus;

/// <summary>Writes materials in the units that go with millimetres and newtons: MPa, and tonnes per cubic millimetre.</summary>
internal static class MaterialCards
{
    private const double TonnesPerCubicMillimetre = 1e-12;

    public static string NameOf(Material material) => material.Name.ToUpperInvariant();

    public static void Write(TextWriter text, IEnumerable<Material> materials)
    {
        text.WriteLine("** Moduli are in MPa and densities in t/mm^3, so masses are in tonnes and times in seconds.");
        foreach (var material in materials)
        {
            text.WriteLine($"*MATERIAL, NAME={NameOf(material)}");
            text.WriteLine(Invariant($"*ELASTIC\n{material.YoungsModulus:G10}, {material.PoissonsRatio:G10}"));
            text.WriteLine(Invariant($"*DENSITY\n{material.Density * TonnesPerCubicMillimetre:0.0########E+0}"));
        }
    }
}
