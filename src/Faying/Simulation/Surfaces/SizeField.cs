using Faying.Geometry;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>A point that wants elements of some size.</summary>
internal readonly record struct SizeSource(Vector3D Point, double Size);

/// <summary>The wanted size of the elements throughout a part. It grows evenly with the distance from each source.</summary>
internal sealed class SizeField
{
    private readonly SizeSource[] sources;
    private readonly BoxTree tree;

    public SizeField(MeshScales scales, IEnumerable<SizeSource> wishes)
    {
        Scales = scales;
        sources = [.. wishes.Where(source => source.Size < scales.Largest)];
        tree = new(Array.ConvertAll(sources, source => new Box(source.Point, source.Point)));
    }

    public MeshScales Scales { get; }

    public double At(Vector3D point)
    {
        var search = new LeastWish(sources, point, Scales);
        if (sources.Length > 0)
            tree.VisitNearest(point, ref search);
        return search.Size;
    }

    private struct LeastWish(SizeSource[] sources, Vector3D point, MeshScales scales) : INearestVisitor
    {
        public double Size { get; private set; } = scales.Largest;

        public readonly double Reach => Math.Max(0, Size - scales.LeastAtDetails) / MeshScales.Grading;

        public void Visit(int item) =>
            Size = Math.Min(Size, sources[item].Size + MeshScales.Grading * sources[item].Point.DistanceTo(point));
    }
}
