using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>
/// Sizes follow curvature, which does not tell how much of a solid a chord cuts off: a quarter of a bar whose section is a flat
/// segment of a circle. So where a mesh misses its solid's volume, the sides that bring most of it back are halved.
/// </summary>
internal static class VolumeRefinement
{
    /// <summary>A ball with twelve sides round it misses by about this share.</summary>
    private const double MostMiss = 0.09;

    /// <summary>A round halves the sides that bring back at least this share of what the best one does.</summary>
    private const double LeastShareOfBest = 0.4;

    private const int MostRounds = 4;

    public static void Run(SurfaceMesh surface)
    {
        var suspects = surface.Solids;
        for (int round = 0; round < MostRounds && suspects.Length > 0; round++)
        {
            var triangles = surface.TrianglesBySolid();
            var wishes = Array.ConvertAll(suspects, solid => SidesToHalve(surface, solid, [.. triangles[solid]]));
            foreach ((int from, int to) in wishes.SelectMany(sides => sides).Distinct())
                surface.Split(from, to, surface.MiddleOf(from, to));
            suspects = [.. suspects.Where((_, i) => wishes[i].Length > 0)];
        }
    }

    private static (int From, int To)[] SidesToHalve(SurfaceMesh surface, MeshedSolid solid, int[] triangles)
    {
        var mesh = surface.Mesh;
        var skin = Array.ConvertAll(triangles, triangle => surface.Outward(triangle, solid));
        var centre = solid.Component.Centroid;
        double volume = solid.Component.Part.Volume;
        double missing = volume - skin.Select(mesh.Facet).Sum(facet => (facet.A - centre).Dot(facet.Cross) / 6);
        if (Math.Abs(missing) <= MostMiss * volume)
            return [];

        var normals = skin.SelectMany(corners =>
            corners.Sides.Select(side => (Side: SurfaceMesh.Key(side.From, side.To), mesh.Facet(corners).Cross)))
            .AggregateBy(use => use.Side, default(Vector3D), (sum, use) => sum + use.Cross);
        double Gain(int from, int to, Vector3D cross) =>
            (surface.MiddleOf(from, to) - (mesh.Points[from] + mesh.Points[to]) / 2).Dot(cross) / 6 / missing;
        var gains = normals.Select(side => (Side: side.Key, Gain: Gain(side.Key.Item1, side.Key.Item2, side.Value))).ToArray();
        // Where chords are not the cause, as in a damaged solid, halving them would only add elements.
        if (gains.Sum(side => side.Gain) < LeastShareOfBest)
            return [];
        double least = LeastShareOfBest * gains.Max(side => side.Gain);
        return [.. gains.Where(side => side.Gain >= least).Select(side => side.Side)];
    }
}
