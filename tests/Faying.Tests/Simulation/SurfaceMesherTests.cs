using Faying.Assemblies;
using Faying.Geometry;
using Faying.Meshes;
using Faying.Simulation;
using Faying.Tests.BruteForce;
using Faying.Tests.Imprinting;
using static Faying.Tests.Solids;

namespace Faying.Tests.Simulation;

public class SurfaceMesherTests
{
    public static TheoryData<string> Cases => [.. Repository.CaseNames];

    public static TheoryData<int> Seeds => Seeded.Seeds(int.Parse(Environment.GetEnvironmentVariable("FAYING_PAIRS") ?? "60", null));

    [Theory]
    [MemberData(nameof(Cases))]
    public void EveryCaseGivesClosedSurfacesWithTheirVolumes(string name)
    {
        var assembly = Analysis.Open(Repository.Case(name)).Assembly;
        foreach (var solid in Meshing.Surfaces(assembly, 2 * MeshScales.DefaultSize(assembly.Components)).Solids)
            AssertClose(solid.Solid.Component.Part.Volume, solid.Mesh.Measure().Volume, 0.12);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void PartsThatDifferByAboutTheToleranceGiveNoSlivers(int seed)
    {
        foreach (var solid in Meshing.Surfaces(AwkwardStacks.Draw(seed), 4).Solids)
        {
            AssertClose(solid.Solid.Component.Part.Volume, solid.Mesh.Measure().Volume, 0.1);
            Assert.InRange(LeastAngle(solid.Mesh), 1, 60);
        }
    }

    [Fact]
    public void ABlockGetsWellShapedTrianglesOfTheSize()
    {
        var mesh = Alone(Block(60, 40, 30), 5);
        AssertClose(60 * 40 * 30, mesh.Measure().Volume, 1e-12);
        Assert.InRange(LeastAngle(mesh), 25, 60);
        Assert.InRange(Facets(mesh).Average(facet => facet.LongestSide), 4, 7);
    }

    [Fact]
    public void SizesGrowSmoothlyAwayFromASmallHole()
    {
        var mesh = Alone(Tube(1.5, 50, 30), 12);
        double SizeAt(double radius) => Facets(mesh).Where(facet => facet.Normal.Z > 0.9)
            .MinBy(facet => Math.Abs((facet.Centre with { Z = 0 }).Length - radius)).LongestSide;
        Assert.InRange(SizeAt(1.5), 0.5, 2);
        Assert.InRange(SizeAt(40), 8, 1.8 * 12);
        Assert.InRange(Facets(mesh).Where(facet => facet.Normal.Z > 0.9).Min(LeastAngle), 18, 60);
    }

    [Fact]
    public void AThinWallGetsSmallerTrianglesDownToTheLeastSize()
    {
        double MeanSize(double thickness) => Math.Sqrt(Facets(Alone(Block(200, 200, thickness), 20)).Where(facet => facet.Normal.Z > 0.9).Average(facet => facet.Area));
        (double thick, double thin, double foil) = (MeanSize(20), MeanSize(2), MeanSize(0.2));
        Assert.InRange(thin / thick, 0.3, 0.65);
        Assert.InRange(foil / thin, 0.75, 1.05);
    }

    [Fact]
    public void ASmallFinGetsTrianglesBelowTheLeastSizeOfWalls()
    {
        var finned = Prism(40, new(0, 0), new(200, 0), new(200, 80), new(100.3, 80), new(100.3, 110), new(100, 110), new(100, 80), new(0, 80));
        var onFin = Facets(Alone(finned, 25)).Where(facet => facet.Centre.Y > 82 && facet.Normal.X > 0.9);
        Assert.InRange(onFin.Average(facet => facet.LongestSide), 4 * 0.3, 11 * 0.3);
    }

    [Fact]
    public void TwinsAreTheSameTriangles()
    {
        (_, var solids) = Meshing.Surfaces(Assemble((Block(40, 30, 10), Transform.Identity), (Block(20, 50, 10), At(5, 10, 10))), 6);
        var shared = solids[0].Vertices.Intersect(solids[1].Vertices).ToHashSet();
        foreach (var solid in solids)
        {
            var twins = Enumerable.Range(0, solid.Mesh.Triangles.Length)
                .Where(triangle => Enumerable.Range(0, 3).All(corner => shared.Contains(solid.Vertices[solid.Mesh.Triangles[triangle][corner]])));
            AssertClose(20 * 20, twins.Sum(triangle => solid.Mesh.Facet(triangle).Area), 1e-9);
        }
    }

    [Fact]
    public void ATinyChamferIsMeshedOver()
    {
        var mesh = Alone(Prism(40, new(0, 0), new(30, 0), new(30, 19.98), new(29.98, 20), new(0, 20)), 5);
        Assert.InRange(LeastAngle(mesh), 15, 60);
        AssertClose(30 * 20 * 40, mesh.Measure().Volume, 1e-3);
    }

    [Fact]
    public void AFinThinnerThanASliverKeepsItsTwoSides()
    {
        var finned = Prism(30, new(0, 0), new(30, 0), new(30, 20), new(15.05, 20), new(15.05, 35), new(15, 35), new(15, 20), new(0, 20));
        var tip = Alone(finned, 8).Vertices.Where(vertex => vertex.Y > 34).ToArray();
        AssertClose(0.05, tip.Max(vertex => vertex.X) - tip.Min(vertex => vertex.X), 1e-9);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.1)]
    public void AThinTubeDoesNotCrossItself(double wall)
    {
        var tube = Tube(20 - wall, 20, 60);
        AssertClose(tube.Volume, Alone(tube, 15).Measure().Volume, 0.15);
    }

    [Fact]
    public void AHairlineRingBetweenTwistedSeamsIsMeshedOver()
    {
        var assembly = Assemble((Rod(10, 8), Transform.Identity), (Rod(10.03, 8, start: 0.2), At(0, 0, 8)));
        Assert.All(Meshing.Surfaces(assembly, 5).Solids, solid => Assert.InRange(LeastAngle(solid.Mesh), 10, 60));
    }

    [Fact]
    public void ASolidThatTouchesItselfIsParted()
    {
        // The tip of the notch lies on the far side.
        var notched = Prism(10, new(0, 0), new(40, 0), new(40, 20), new(25, 20), new(20, 0), new(15, 20), new(0, 20));
        AssertClose(700 * 10, Alone(notched, 5).Measure().Volume, 0.01);
    }

    [Fact]
    public void FacesWithoutEdgesAndLongWiresKeepTheirVolumes()
    {
        Part[] parts = [Ball(5), Ring(30, 1), Spheroid(4, 20), Rod(0.5, 200), Figure.Spring(_ => 10, 1, 4, 3).Part];
        Assert.All(parts, part => AssertClose(part.Volume, Alone(part, 10).Measure().Volume, 0.13));
    }

    [Fact]
    public void SolidsAreRefinedUntilTheyKeepTheirVolumes()
    {
        var lens = Figure.Pad(40, 0.05, 3, 2, (row, column) => row == 1 && column == 1 ? 12 : 0).Part;
        Assert.All([lens, Ball(1)], part => AssertClose(part.Volume, Alone(part, 1000).Measure().Volume, 0.09));
    }

    [Fact]
    public void CrossingsAreFoundBetweenStrangersAndNeighbours()
    {
        static int Count(params Vector3D[] others)
        {
            Vector3D[] points = [new(0, 0, 0), new(4, 0, 0), new(0, 4, 0), .. others];
            Triangle second = others.Length switch { 3 => new(3, 4, 5), 2 => new(0, 3, 4), _ => new(1, 0, 3) };
            return SelfCrossings.Of(new(points, [new(0, 1, 2), second])).Count;
        }

        Assert.Equal(1, Count(new(1, 1, -1), new(1, 1, 1), new(9, 9, 1)));
        Assert.Equal(0, Count(new(3, 3, -1), new(3, 3, 1), new(9, 9, 1)));
        Assert.Equal(1, Count(new(1, 1, 0), new(9, 1, 0), new(1, 9, 0)));
        Assert.Equal(1, Count(new(1, 1, -1), new(1, 1, 1)));
        Assert.Equal(0, Count(new(-1, 1, -1), new(-1, 1, 1)));
        Assert.Equal(1, Count(new Vector3D(1, 3, 0.001)));
        Assert.Equal(0, Count(new Vector3D(1, -3, 0)));
    }

    private static TriangleMesh Alone(Part part, double size) => Meshing.Surfaces(Assemble((part, Transform.Identity)), size).Solids[0].Mesh;

    private static IEnumerable<Facet> Facets(TriangleMesh mesh) => Enumerable.Range(0, mesh.Triangles.Length).Select(mesh.Facet);

    private static double LeastAngle(TriangleMesh mesh) => Facets(mesh).Min(LeastAngle);

    private static double LeastAngle(Facet facet) => double.RadiansToDegrees(Enumerable.Range(0, 3).Min(facet.Angle));
}
