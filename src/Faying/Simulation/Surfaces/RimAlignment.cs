using Faying.Breps;
using Faying.Geometry;
using Faying.Meshes;
using Faying.Spatial;
using Faying.Threading;

namespace Faying.Simulation;

/// <summary>
/// Where a face is narrower than the sag of the chords round it, as a thin ring or a small fillet is, its triangles would cross or
/// twist. They do not if the points on its two sides lie opposite each other, and that costs far fewer points than refining would.
/// </summary>
internal static class RimAlignment
{
    /// <summary>
    /// A point may stay opposite the middle of a chord if the face is this many times wider there than the chord sags.
    /// </summary>
    private const double WidthPerSag = 2.5;

    /// <summary>A point that one face asks for may be too near a chord of the next.</summary>
    private const int MostRounds = 6;

    public static void Run(List<SurfacePatch> patches, DividedEdges edges, Workers workers)
    {
        for (int round = 0; round < MostRounds && patches.Count > 0; round++)
        {
            bool[] isNarrow = workers.Map(patches.Count, i => new Rim(patches[i], edges).IsNarrow, batch: 64);
            HashSet<SharedEdge> changed = [];
            foreach (var patch in patches.Where((_, i) => isNarrow[i]))
                Align(patch, edges, changed);
            patches = patches.FindAll(patch =>
                Array.Exists(patch.Face.Coedges, coedge => changed.Contains(edges.Of(patch.Owner, coedge.Edge))));
        }
    }

    /// <summary>One edge after another, so that two edges do not each take the other's points.</summary>
    private static void Align(SurfacePatch patch, DividedEdges edges, HashSet<SharedEdge> changed)
    {
        var rim = new Rim(patch, edges);
        var coedges = patch.Face.Coedges;
        for (int place = 0; place < coedges.Length; place++)
        {
            var wishes = rim.Opposites(place).ToArray();
            foreach ((var point, _, _) in wishes)
                edges.Of(patch.Owner, coedges[place].Edge).Pin(patch.Owner.Component.Placement.Apply(point));
            foreach ((_, var edge, var foot) in wishes)
            {
                changed.Add(edges.Of(patch.Owner, edge));
                edges.Of(patch.Owner, edge).Pin(patch.Owner.Component.Placement.Apply(foot));
            }
            if (wishes.Length > 0)
                rim = new(patch, edges);
        }
    }

    /// <summary>The points and the sagging chords round a face, in its part's frame.</summary>
    private sealed class Rim
    {
        private readonly Coedge[] coedges;
        private readonly Vector3D[][] points;
        private readonly List<(Edge Edge, Interval Range, Vector3D From, Vector3D To)> chords = [];
        private readonly BoxTree tree;

        public Rim(SurfacePatch patch, DividedEdges edges)
        {
            coedges = patch.Face.Coedges;
            double[][] divisions = edges.Round(patch);
            points = [.. divisions.Select((parameters, place) => Array.ConvertAll(parameters, coedges[place].Edge.Curve.PointAt))];
            List<Box> boxes = [];
            for (int place = 0; place < coedges.Length; place++)
            {
                var edge = coedges[place].Edge;
                for (int i = 1; i < points[place].Length && edge.Curve is not Line; i++)
                {
                    (var from, var to, var range) =
                        (points[place][i - 1], points[place][i], new Interval(divisions[place][i - 1], divisions[place][i]));
                    double sag = Polyline.DistanceToSegment(edge.Curve.PointAt(range.Middle), from, to);
                    chords.Add((edge, range, from, to));
                    boxes.Add(Box.Of(from, to).Grown((1 + WidthPerSag) * sag));
                }
            }
            tree = new([.. boxes]);
        }

        public bool IsNarrow => chords.Count > 0 && Enumerable.Range(0, coedges.Length).SelectMany(Opposites).Any();

        /// <summary>The points of one coedge that another edge must have a point opposite to, and where.</summary>
        public IEnumerable<(Vector3D Point, Edge Edge, Vector3D Foot)> Opposites(int place)
        {
            List<int> near = [];
            foreach (var point in points[place])
            {
                near.Clear();
                tree.Query(new(point, point), near);
                near.Sort();
                foreach ((var edge, var range, var from, var to) in near.Select(chord => chords[chord]))
                {
                    if (edge == coedges[place].Edge)
                        continue;
                    var foot = edge.Curve.PointAt(edge.Curve.ProjectNear(point, range.At(Polyline.ShareAlong(point, from, to)), range));
                    double sag = Facet.NearestOnSegment(foot, from, to).DistanceTo(foot);
                    if (WidthPerSag * sag > point.DistanceTo(foot) && sag > SharedEdge.SameShare * from.DistanceTo(to))
                        yield return (point, edge, foot);
                }
            }
        }
    }
}
