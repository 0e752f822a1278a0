using System.Text;
using Faying.Diagnostics;
using Faying.Formats;
using Faying.Formats.Abaqus;
using Faying.Simulation;
using Faying.Tests.Formats.Reading;
using static Faying.Tests.Solids;

namespace Faying.Tests.Formats;

public sealed class MaterialsTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly List<Warning> warnings = [];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheLastLineThatMatchesDecidesAndTheRestIsSteel()
    {
        var materials = Read("version 1\nuse brass part0\nUSE Peek /root/part1  # defined below\nuse ABS PART0\nmaterial PEEK 3.6 GPa 0.38 1300 kg/m3\n");
        Assert.Equal(["abs", "peek", "steel"], materials.Select(material => material.Name));
        Assert.Equal(new("peek", 3600, 0.38, 1300), materials[1]);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("200 GPa", "8000 kg/m3")]
    [InlineData("200000 N/mm²", "8 g/cm³")]
    [InlineData("2e11 pa", "8e-9 t/mm^3")]
    [InlineData("29007.55 ksi", "0.2890183 lb/in3")]
    [InlineData("29007548 psi", "8 kg/dm3")]
    public void EveryUnitGivesTheSameSteel(string modulus, string density)
    {
        var steel = Read($"material steel {modulus} 0.29 {density}\r\n", Encoding.Unicode)[0];
        AssertClose(200000, steel.YoungsModulus, 1e-6);
        AssertClose(8000, steel.Density, 1e-6);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("use brass gear*", "line 1: 'gear*' matches no component")]
    [InlineData("material m 1 GPa 0.3 1 g/cm3", "no 'use' line gives 'm'")]
    [InlineData("material steel 210 GPa 0.3 7.85 kg/m3", "line 1: no common solid")]
    [InlineData("# nothing", "no material in it")]
    public void WhatMayBeAnOversightGetsAWarning(string text, string message)
    {
        Assert.All(Read(text), material => Assert.Equal("steel", material.Name));
        Assert.Contains(message, Assert.Single(warnings).Message);
    }

    [Theory]
    [InlineData("\nuse gold part0", "line 2: 'gold' is no material; the materials are steel, ")]
    [InlineData("brass part0", "'brass' is no keyword")]
    [InlineData("use brass left plate", "needs quotes")]
    [InlineData("material m 210000 0.3 7850", "as in 'material peek")]
    [InlineData("material m 210 kg/m3 0.3 7850 GPa", "no unit of a modulus")]
    [InlineData("material m 210 GPa 0.3 7,850 kg/m3", "'7,850' is not a number")]
    [InlineData("material m 210 GPa 0.5 7850 kg/m3", "Poisson's ratio")]
    [InlineData("material m 0 GPa 0.3 7850 kg/m3", "above zero")]
    [InlineData("material \"a, *STEP\" 1 GPa 0.3 1 g/cm3", "a material's name")]
    [InlineData("material m 1 GPa 0.3 1 g/cm3\nmaterial M 2 GPa 0.3 1 g/cm3", "line 2: 'm' is defined twice")]
    public void ABadLineIsRefusedWithItsCause(string text, string cause) => Expect.Refusal(cause, () => Read(text), "a.materials");

    [Fact]
    public void TheDeckHasDensitiesInTonnes()
    {
        var text = new StringWriter { NewLine = "\n" };
        MaterialCards.Write(text, [Material.Steel]);
        Assert.EndsWith("*MATERIAL, NAME=STEEL\n*ELASTIC\n210000, 0.3\n*DENSITY\n7.85E-9\n", text.ToString());
    }

    [Fact]
    public void TheManualListsTheBuiltInMaterials()
    {
        string[] lines = File.ReadAllLines(Repository.At("docs/models.md"));
        Assert.All(Material.BuiltIn, material => Assert.Contains(lines, line => line.Contains($"`{material.Name}`", StringComparison.Ordinal)
            && line.EndsWith(FormattableString.Invariant($"| {material.YoungsModulus / 1000} | {material.PoissonsRatio} | {material.Density} |"), StringComparison.Ordinal)));
    }

    private Material[] Read(string text, Encoding encoding = null)
    {
        File.WriteAllText(scratch.At("a.materials"), text, encoding ?? Encoding.UTF8);
        var block = Block(1, 1, 1);
        var assembly = Assemble((block, At(0, 0, 0)), (block, At(2, 0, 0)), (block, At(4, 0, 0)));
        return MaterialsReader.Read(scratch.At("a.materials"), assembly.Components, warnings);
    }
}
