using Faying.Assemblies;
using Faying.Findings;
using Faying.Geometry;
using Faying.Mechanics;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

/// <summary>Loops of preload in which a moment or a cross force decides, and tie rods.</summary>
public class EquilibriumTests
{
    private const double Minor = 6.647;

    private static Outline Between(double left, double right) => Rectangle(left, right, -5, 5);

    /// <summary>An M8 screw comes up through the floor of a box and presses a block, at z = 15, toward the box's roof.</summary>
    private static Mechanism Jack((Outline, double)[] roof, Part block, double x)
    {
        var box = Chain([(Square(80), 0), (Square(80), 30), .. roof, (Square(60), 10)], Round(Minor, x));
        var upward = Transform.Frame(new(x, 0, -5), -Vector3D.UnitZ);
        return new Rig().Add("box", box).Add("screw", HexBolt(8, 20), upward).Add("block", block).Reason("motion strict");
    }

    private static Part Nut(Outline outline, double bottom) => Slab(outline, bottom, bottom + 6, Round(8));

    /// <summary>A rod of 8 mm through two plates that are 100 mm apart.</summary>
    private static Rig Spanned() =>
        new Rig().Add("rod", Slab(Round(8), -20, 120)).Add("lower", Plate(-6, 0, 8)).Add("upper", Plate(100, 106, 8));

    [Theory]
    [InlineData(-10, 20, 0)]
    [InlineData(0, 20, 0)]
    [InlineData(0.5, 2, 0.447)]
    public void TwoSupportsBalanceOnlyALoadBetweenThem(double first, double second, double imbalance)
    {
        var cone = new WrenchCone();
        cone.Add(new(-Vector3D.UnitZ, default), 1);
        foreach (double x in (double[])[second, first])
            cone.Add(new(Vector3D.UnitZ, new Vector3D(x, 0, 0).Cross(Vector3D.UnitZ)));
        // Beside both, the best is to load the nearer one, which leaves x / sqrt(1 + x^2).
        Assert.Equal(imbalance, cone.Imbalance(), 0.001);
    }

    [Theory]
    [InlineData(-25, "screw setScrew", "1 0")]
    [InlineData(15, "screw stopScrew", "2 planar 3")]
    public void ATipLocksABlockOnlyIfTheMomentsBalance(double padFrom, string roles, string motion)
    {
        var block = Chain([(Rectangle(-26, 26, -6, 6), 15), (Rectangle(-26, 26, -6, 6), 20), (Between(padFrom, 25), 20),
            (Between(padFrom, 25), 25)]);
        var mechanism = Jack([(Square(20), 30), (Square(20), 25), (Square(60), 25)], block, 0);
        Assert.Equal((roles, motion), (mechanism.Roles(), mechanism.Motion()));
        Assert.DoesNotContain(FindingKind.NoEquilibrium, mechanism.FindingKinds());
    }

    [Theory]
    [InlineData(-30, Designation.SetScrew)]
    [InlineData(-20, Designation.StopScrew)]
    public void ATipLocksAWedgeOnlyIfSomethingTakesTheCrossForce(double left, Designation designation)
    {
        // The roof slopes at 45 degrees from x = 30 to x = 20. The long wedge also lies against the far wall.
        var wedge = Chain([(Between(left, 29), 15), (Between(left, 29), 19), (Between(-18, 29), 21), (Between(-15, 24), 26)]);
        Assert.Equal(designation, Jack([(Square(40), 30), (Square(60), 20)], wedge, 18).Role("screw").Designation);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AStrapClampNeedsItsHeel(bool hasHeel)
    {
        var fork = Polygon(new(-40, -15), new(40, -15), new(40, 15), new(-40, 15), new(-40, 4.6), new(10, 4.6), new(10, -4.6),
            new(-40, -4.6));
        var strap = Chain([(Between(25, 35), -10), (Between(25, 35), -6), (fork, -6), (fork, 0)]);
        var rig = new Rig().Add("table", Slab(Square(100), -30, -10, Round(Minor))).Add("strap", strap).Add("bolt", HexBolt(8, 25));
        var mechanism = (hasHeel ? rig.Add("heel", Slab(Rectangle(-38, -30, -15, 15), -10, -6)) : rig).Reason();
        Assert.Equal("strap", Assert.Single(Assert.Single(mechanism.Fasteners).Clamped).Name);
        Assert.Equal(!hasHeel, mechanism.FindingKinds().Contains(FindingKind.NoEquilibrium));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ARodWithANutAtEachEndIsAStud(bool isHexagon)
    {
        var outline = isHexagon ? Hexagon(13) : Rectangle(-8, 8, -6, 6);
        var mechanism = Spanned().Add("washer", Slab(Round(16), 106, 107.6, Round(8.4))).Add("a", Nut(outline, -12))
            .Add("b", Nut(outline, 107.6)).Reason();
        Assert.Equal(("rod stud, washer washer, a nut, b nut", "1 0"), (mechanism.Roles(), mechanism.Motion()));
        var stud = Assert.Single(mechanism.Fasteners);
        Assert.Equal(["lower", "upper", "washer"], stud.Clamped.Select(member => member.Name).Order());
        Assert.Equal(113.6, stud.Grip, 6);
    }

    [Fact]
    public void NutsThatBearOnNothingMakeNoStudOfALongRod()
    {
        var mechanism = Spanned().Add("a", Nut(Hexagon(13), -15)).Add("b", Nut(Hexagon(13), 110)).Reason();
        Assert.Empty(mechanism.Fasteners);
        Assert.NotEqual(Designation.Stud, mechanism.Role("rod")?.Designation);
    }

    [Fact]
    public void ARodThatDrivesACaptiveNutIsALeadScrew()
    {
        var mechanism = Spanned().Add("a", Nut(Hexagon(13), -12)).Add("b", Nut(Hexagon(13), 106)).Add("driven", Nut(Hexagon(13), 50))
            .Add("carriage", Slab(Square(40), 50, 56, Hexagon(13))).Add("guide", Slab(Rectangle(20, 30, -20, 20), 0, 100))
            .Reason("motion strict");
        Assert.Equal(Designation.LeadScrew, mechanism.Role("rod").Designation);
        Assert.Empty(mechanism.Fasteners);
    }
}
