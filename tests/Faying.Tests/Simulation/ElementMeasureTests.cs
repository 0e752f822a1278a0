using Faying.Geometry;
using Faying.Simulation;

namespace Faying.Tests.Simulation;

public class ElementMeasureTests
{
    private static readonly Vector3D[] Corners = [default, Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ];
    private static readonly (int From, int To)[] Edges = [(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)];

    /// <summary>The map has the Jacobian (1 + x)(1 + y)(1 + z), and the powers integrate over the tetrahedron to 1/6 + 3/24 + 3/120 + 1/720.</summary>
    [Fact]
    public void ACurvedTetrahedronHasItsExactVolume()
    {
        var nodes = Corners.Concat(Edges.Select(edge => (Corners[edge.From] + Corners[edge.To]) / 2));
        var mesh = One("C3D10", [.. nodes.Select(at => at + new Vector3D(at.X * at.X, at.Y * at.Y, at.Z * at.Z) / 2)]);
        Assert.Equal(229.0 / 720, mesh.VolumeOf(0), 1e-14);
        Assert.False(mesh.IsFlatOrInverted(0));
    }

    [Fact]
    public void AWedgeHasHalfItsBox() =>
        Assert.Equal(3, One("C3D6", [new(0, 0, 0), new(1, 0, 0), new(0, 2, 0), new(0, 0, 3), new(1, 0, 3), new(0, 2, 3)]).VolumeOf(0), 1e-14);

    [Theory]
    [InlineData(1)]
    [InlineData(1e-6)]
    public void ALowTetrahedronsLeastAngleIsTheSlopeOfItsRoof(double height)
    {
        var mesh = One("C3D4", [.. Corners[..3], new(0, 0, height)]);
        Assert.Equal(Math.Atan(height * Math.Sqrt(2)), mesh.LeastDihedralAngle(0), 1e-14);
        Assert.False(mesh.IsFlatOrInverted(0));
    }

    private static VolumeMesh One(string type, Vector3D[] points)
    {
        var mesh = new VolumeMesh("");
        mesh.Points.AddRange(points);
        mesh.Elements.Add(new(1, new(type, ElementShape.Of(type), ""), [.. Enumerable.Range(0, points.Length)]));
        return mesh;
    }
}
