using Faying.Assemblies;
using Faying.Breps;
using Faying.Diagnostics;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Simulation;
using Faying.Tests.Formats.Writing;
using Faying.Threading;
using static Faying.Tests.Simulation.ThreadedSolids;
using static Faying.Tests.Solids;

namespace Faying.Tests.Simulation;

public sealed class PlainThreadTests
{
    /// <summary>The mean square radius of the rings that <see cref="Rings"/> draws.</summary>
    private const double RingSquare = (2.5 * 2.5 + 2.5 * 3 + 3 * 3) / 3;

    private static readonly double RingPitch = 1 / Math.Sqrt(3);

    [Theory]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(3, false)]
    public void AScrewGetsTheRadiusThatKeepsItsVolume(int starts, bool leftHanded)
    {
        var thread = new ThreadedSolids(Metric(8, 1.25, starts), 1.25 * starts, 7.3);
        var mirror = Transform.Identity with { XAxis = leftHanded ? -Vector3D.UnitX : Vector3D.UnitX };
        var plain = MadePlain(thread.Screw(6.5, 5).Transformed(At(30, -20, 7) * Turn(1, 2, 3, 1) * mirror), faces: 5);
        AssertRadii(plain, thread.MeanRadius, 6.5);
        AssertClose(Math.PI * (thread.MeanRadius * thread.MeanRadius * 7.3 + 6.5 * 6.5 * 5), plain.Volume, 1e-4);
    }

    [Theory]
    [InlineData(0, 4)]
    [InlineData(2, 5)]
    public void AThroughOrBlindHoleBecomesABore(double floor, int faces)
    {
        var thread = new ThreadedSolids(Metric(8, 1.25), 1.25, 6);
        var plain = MadePlain(thread.Nut(7, floor), faces);
        AssertRadii(plain, thread.MeanRadius, 7);
        AssertClose(Math.PI * (49 * (6 + floor) - thread.MeanRadius * thread.MeanRadius * 6), plain.Volume, 1e-4);
    }

    [Fact]
    public void ASharpThreadWithoutACylinderShowsItsAxis()
    {
        var thread = new ThreadedSolids([new(4, 0), new(3.2, 0.5)], 1, 5);
        AssertRadii(MadePlain(thread.Rod().Transformed(At(5, 6, 7) * Turn(3, 1, 2, 2)), faces: 3), thread.MeanRadius);
    }

    [Fact]
    public void AShankThatGoesOnFromTheCrestKeepsItsSize()
    {
        var thread = new ThreadedSolids(Metric(8, 1.25), 1.25, 5);
        var plain = MadePlain(thread.Shanked(10), faces: 5);
        AssertRadii(plain, thread.MeanRadius, 4);
        AssertClose(Math.PI * (thread.MeanRadius * thread.MeanRadius * 5 + 16 * 10), plain.Volume, 1e-4);
    }

    [Fact]
    public void AnEndThatIsNotSquareStaysOnItsFace()
    {
        var plain = MadePlain(new ThreadedSolids(Metric(8, 2, starts: 2), 4, 8, tilt: 0.1).Rod(), faces: 3);
        double radius = RadiiOf(plain).Single();
        AssertClose(Math.PI * radius * radius * Math.Sqrt(1.01), plain.Body.Faces.Where(face => face.Surface is Plane).Max(face => face.Area), 1e-4);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void AStudOfRingsKeepsItsShankAndItsLargeChamfer(int sectors)
    {
        double length = 8 * RingPitch;
        Vector2D[] profile = [new(0, -1), new(2, -1), .. Rings(0, 8), .. Rings(20, 8), new(0, 20 + length)];
        var stud = Turned(0.3, sectors, profile);
        var plain = PlainThreads.Of(stud);
        Assert.Equal((2, 0), (plain.Replaced, plain.Kept));
        AssertValid(plain.Part, stud);
        AssertRadii(plain.Part, Math.Sqrt(RingSquare), Math.Sqrt(RingSquare), 3);
        Assert.Single(plain.Part.Body.Faces, face => face.Surface is Cone);
    }

    [Fact]
    public void ATappedHoleOfRingsKeepsTheRestOfItsDrilling()
    {
        Vector2D[] hole = [new(0, -5), new(2.5, -4), new(2.5, -RingPitch / 2), .. Rings(0, 6), new(4, 6 * RingPitch + 1)];
        var block = Turned(0, 1, [new(0, -8), new(8, -8), new(8, 6 * RingPitch + 1), .. hole.Reverse()]);
        AssertRadii(MadePlain(block, faces: 8), 2.5, Math.Sqrt(RingSquare), 8);
    }

    public static TheoryData<string> Others => ["spring", "knurl", "oil groove", "pulley", "barbs"];

    [Theory]
    [MemberData(nameof(Others))]
    public void WhatIsNoThreadIsLeftAlone(string name)
    {
        IEnumerable<Vector2D> Repeated(double pitch, params Vector2D[] corners) =>
            Enumerable.Range(0, 8).SelectMany(i => corners.Select(corner => corner + new Vector2D(0, i * pitch)));
        var part = name switch
        {
            "spring" => Coil([new(5, 0), new(6, 0), new(6, 1), new(5, 1)], 1.5, 4),
            "knurl" => new ThreadedSolids([.. Repeated(4, new(4, 0), new(3.5, 2))], 32, 16).Rod(),
            "oil groove" => new ThreadedSolids([new(4, 0), new(4, 2), new(4, 4.4), new(3.7, 4.7)], 5, 20).Rod(),
            "pulley" => Turned(0, 1, [new(0, 0), .. Repeated(2.2, new(20, 0), new(17, 1.1)), new(0, 16.5)]),
            _ => Turned(0, 1, [new(0, 0), .. Repeated(2, new(4, 0), new(4.5, 0.3)), new(0, 14.3)]),
        };
        Assert.Equal(new(part, 0, 0), PlainThreads.Of(part));
    }

    [Fact]
    public void AWallThatACylinderWouldBreakThroughIsKeptWithANote()
    {
        var bellows = Turned(0, 1, [.. Rings(0, 8).Select(corner => corner + new Vector2D(0.1, 0)), .. Rings(0, 8).Reverse()]);
        List<Warning> warnings = [];
        Assert.Null(PlainThreads.Of(Assemble((bellows, Transform.Identity)), warnings, Workers.Single));
        Assert.Contains("meshed as drawn", Assert.Single(warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void InstancesShareOnePlainPartWhichTheSearchAccepts()
    {
        var screw = new ThreadedSolids(Metric(8, 1.25), 1.25, 5).Screw(6.5, 5);
        List<Warning> warnings = [];
        var plain = PlainThreads.Of(Assemble((screw, At(0, 0, 0)), (Tube(4.5, 9, 3), At(0, 0, 2)), (screw, At(40, 0, 0))), warnings, Workers.Single);
        Assert.Same(plain.Components[0].Part, plain.Components[2].Part);
        Assert.Equal(WarningKind.Note, Assert.Single(warnings).Kind);
        var contact = Assert.Single(InterfaceSearch.Find(plain, new(), Workers.Single).Interfaces, found => found.Kind == InterfaceKind.Contact);
        AssertClose(Math.PI * (6.5 * 6.5 - 4.5 * 4.5), contact.Area, 1e-6);
    }

    [SkippableFact]
    public void AModelOfAScrewInItsNutIsSmallAndHeldTogether()
    {
        Skip.If(Programs.Find("gmsh") is null, "gmsh is not installed");
        using var scratch = new ScratchFolder();
        // The nut has some play, and bears on one flank, so its plain bore clears the screw.
        var screw = Turned(0, 1, [new(0, 0), .. Rings(0, 16), new(0, 16 * RingPitch)]);
        var nut = Turned(0, 1, [new(6, 0), new(6, 6 * RingPitch), .. Rings(0, 6).Reverse().Select(corner => corner + new Vector2D(0.1, 0))]);
        var analysis = Analysis.Open(scratch.Save("pair.step", Assemble((screw, At(0, 0, 0)), (nut, At(0, 0, (4 + 0.1) * RingPitch)))));
        var model = analysis.MakeModel(new() { Size = 2, Order = 1, Deck = new() { Joining = Faying.Formats.Abaqus.DeckJoining.Tie } });
        Assert.InRange(model.ElementCount, 100, 5000);
        Assert.All(model.Components, each => AssertClose(each.Component.Part.Volume, each.MeshVolume, 0.06));
        Assert.Empty(model.Deck.LooseGroups);
        Assert.Empty(model.Deck.MovableGroups);
    }

    /// <summary>The corners of some V rings between the radii 2.5 and 3, from crest to crest.</summary>
    private static IEnumerable<Vector2D> Rings(double from, int count) =>
        Enumerable.Range(0, 2 * count + 1).Select(i => new Vector2D(i % 2 == 0 ? 3 : 2.5, from + i * RingPitch / 2));

    private static Part MadePlain(Part part, int faces)
    {
        var plain = PlainThreads.Of(part);
        Assert.Equal((1, 0, faces), (plain.Replaced, plain.Kept, plain.Part.Body.Faces.Length));
        AssertValid(plain.Part, part);
        return plain.Part;
    }

    /// <summary>It has the original's volume, also once written and read again, and its triangles close.</summary>
    private static void AssertValid(Part plain, Part original)
    {
        AssertClose(original.Volume, plain.Volume, 1e-4);
        AssertClose(original.Volume, StepFiles.RoundTrip(Assemble((plain, Transform.Identity))).Components.Single().Part.Volume, 1e-4);
        var mesh = plain.Body.Tessellate(Fineness.Standard);
        Assert.True(mesh.IsClosed());
        AssertClose(original.Volume, mesh.Measure().Volume, 0.02);
    }

    private static IEnumerable<double> RadiiOf(Part part) =>
        part.Body.Faces.Select(face => face.Surface).OfType<Cylinder>().Select(cylinder => cylinder.Radius).Order();

    private static void AssertRadii(Part part, params double[] radii) =>
        Assert.Equal(radii, RadiiOf(part), (expected, actual) => Math.Abs(actual / expected - 1) < 5e-3);
}
