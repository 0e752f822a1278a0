using Faying.Geometry;
using Faying.Meshes;
using Faying.Spatial;

namespace Faying.Interfaces;

/// <summary>Cuts out what two closed meshes share, and keeps the pieces that are deeper than the tolerance and the faceting explain.</summary>
internal sealed class MeshOverlaps
{
    private const int DepthSamples = 24;

    private readonly FacetedPair pair;
    private readonly HashSet<int> touching;
    private readonly TriangleMesh mesh;
    private readonly List<int> sources;

    private MeshOverlaps(FacetedPair pair, List<FacingRegion> contacts)
    {
        (this.pair, touching) = (pair, [.. contacts.SelectMany(Faces)]);
        (mesh, sources) = MeshBoolean.Intersection(new(pair.First.Mesh, Transform.Identity), Withdrawn(pair, contacts));
    }

    /// <summary>Tubes are the regions where a shaft is wider than its bore. Every interference comes with its closed surface.</summary>
    public static List<PairInterface> Find(FacetedPair pair, List<FacingRegion> tubes, List<FacingRegion> contacts)
    {
        var shared = new MeshOverlaps(pair, contacts);
        var tubeFaces = tubes.ConvertAll(tube => Faces(tube).ToHashSet());
        var ofTubes = tubes.ConvertAll(_ => new List<int>());
        List<PairInterface> found = [];
        foreach (var piece in shared.Pieces())
        {
            var areas = piece.AggregateBy(shared.FaceOf, 0.0, (area, triangle) => area + shared.mesh.Facet(triangle).Area).ToList();
            double Area(Func<int, bool> test) => areas.Where(face => test(face.Key)).Sum(face => face.Value);
            // A tube has about as much of the shaft as of the bore; a clash that takes in one of them does not.
            double Walls(int tube) => 2 * Math.Min(Area(face => face >= 0 && tubeFaces[tube].Contains(face)),
                Area(face => face < 0 && tubeFaces[tube].Contains(face)));
            int best = Enumerable.Range(0, tubes.Count).OrderByDescending(Walls).FirstOrDefault(-1);
            if (best >= 0 && Walls(best) > 0.2 * Area(face => tubeFaces[best].Contains(face) || !shared.touching.Contains(face)))
                ofTubes[best].AddRange(piece);
            else if (shared.ProvenDepth(piece) is > 0 and var depth)
                found.Add(shared.DescribeClash(piece, depth));
        }
        return [.. tubes.Select((tube, i) => shared.DescribeTube(tube, ofTubes[i])).OfType<PairInterface>(), .. found.OrderByDescending(item => item.Volume)];
    }

    /// <summary>The second part with its faces in contact drawn back as far as facets can cross there, which spares cutting out countless slivers.</summary>
    private static CutSolid Withdrawn(FacetedPair pair, List<FacingRegion> contacts)
    {
        var solid = pair.Second.Shrunk(pair.Pair.SecondToFirst);
        var depths = contacts.SelectMany(region => region.FacePairs.Select(faces =>
                (Face: faces.Second, Depth: pair.First.Intrusion(faces.First) + pair.Second.Intrusion(faces.Second) + Math.Max(0, -region.Gap.Min))))
            .Where(face => face.Depth > solid.Margin / 2).AggregateBy(face => face.Face, 0.0, (depth, face) => Math.Max(depth, 1.1 * face.Depth)).ToDictionary();
        Dictionary<int, Vector3D> moves = [];
        foreach (int triangle in depths.Count == 0 ? [] : pair.NearSecond)
        {
            for (int k = 0; k < 3 && depths.TryGetValue(pair.Second.FaceOf[triangle], out double depth); k++)
                moves.TryAdd(pair.Second.Mesh.Triangles[triangle][k], pair.Second.Mesh.Facet(triangle).Normal * -depth);
        }
        return moves.Count == 0 ? solid : solid with { Moves = moves, Margin = solid.Margin + depths.Values.Max() };
    }

    /// <summary>The second part's faces are told from the first one's by their complements.</summary>
    private static IEnumerable<int> Faces(FacingRegion region) => region.FacePairs.SelectMany(faces => new[] { faces.First, ~faces.Second });

    private int FaceOf(int triangle) => sources[triangle] >= 0 ? pair.First.FaceOf[sources[triangle]] : ~pair.Second.FaceOf[~sources[triangle]];

    /// <summary>The sag of a free form is a guess, which must not hide a clash: it is given ample room only on a face that is in contact.</summary>
    private double Intrusion(int source)
    {
        (var part, int triangle, int mask) = source >= 0 ? (pair.First, source, 0) : (pair.Second, ~source, ~0);
        return part.SurfaceAt(triangle) is not null ? part.Intrusion(part.FaceOf[triangle])
            : touching.Contains(part.FaceOf[triangle] ^ mask) ? 2 * part.Stray(triangle) : Math.Min(part.Stray(triangle), 2 * pair.Tolerance);
    }

    private List<List<int>> Pieces() => SolidPieces.Of(mesh, Math.Pow(pair.Tolerance, 3) / 2);

    private PairInterface Describe(List<int> piece, PairInterface found)
    {
        var surface = mesh.Extract(piece);
        int[] faces = [.. piece.Select(FaceOf).Distinct().Order()];
        (double volume, _, var centroid) = surface.Measure();
        return found with
        {
            Location = centroid,
            Volume = volume,
            Mesh = surface,
            FirstFaces = [.. faces.Where(face => face >= 0)],
            SecondFaces = [.. faces.Where(face => face < 0).Select(face => ~face).Order()]
        };
    }

    private PairInterface DescribeClash(List<int> piece, double provenDepth)
    {
        var found = Describe(piece, new(InterfaceKind.Interference, InterfaceShape.General, default) { Exact = false });
        (double diameter, double bound) = new LargestBall(found.Mesh!).Find(null, null);
        double depth = Math.Max(diameter, provenDepth);
        return found with
        {
            Depth = depth,
            Penetration = provenDepth,
            Outline = OverlapOutline.Of(found.Mesh!, triangle => sources[piece[triangle]] >= 0),
            Errors = new(Depth: Math.Max(0, bound - depth) + pair.Second.Shrinkage),
        };
    }

    /// <summary>Where the facets stray by about as much as the cylinders overlap, the fitted radii give a better volume than the cut.</summary>
    private PairInterface? DescribeTube(FacingRegion tube, List<int> piece)
    {
        var found = tube.Describe(InterfaceKind.Interference, pair.Tolerance);
        (double inner, double outer) = (found.Radius!.Value, found.OuterRadius!.Value);
        double sag = tube.FacePairs.Max(faces => Math.Max(pair.First.Sags[faces.First], pair.Second.Sags[faces.Second]));
        double volume = tube.Area * (outer * outer - inner * inner) / (2 * ((Cylinder)tube.Surface!).Radius);
        found = found with { Length = found.Span.Length, Depth = outer - inner, Penetration = outer - inner, Volume = volume };
        // A shaft may be wider than a bore with nothing shared, as where either is hollow.
        if (piece.Count == 0)
            return outer - inner <= 2 * sag ? found : null;
        var cut = Describe(piece, found);
        // Leaning facets of a round head seem to overlap the bore beneath it, but all that the two share is a film.
        if (outer - inner > 2 * sag && found.Length <= pair.Tolerance + 2 * sag && ProvenDepth(piece) == 0)
            return null;
        found = found with { Mesh = cut.Mesh, Volume = Math.Abs(cut.Volume!.Value - volume) <= sag * tube.Area ? volume : cut.Volume };
        return found.Length >= outer - inner + 2 * sag ? found : Thinned(found, sag);
    }

    /// <summary>A tube that is shorter than its wall is thick, as a thread in a sheet is, has a smaller ball in it than its radii say.</summary>
    private static PairInterface Thinned(PairInterface tube, double sag)
    {
        (double diameter, double bound) = new LargestBall(tube.Mesh!).Find(tube.Axis!.Value.Direction, (tube.Axis.Value, 0));
        if (bound + 2 * sag >= tube.Depth)
            return tube;
        return tube with { Depth = diameter, Errors = tube.Errors with { Depth = bound + 2 * sag - diameter } };
    }

    /// <summary>The diameter of a ball inside a piece, or zero if every ball is within the tolerance and the faceting.</summary>
    private double ProvenDepth(List<int> piece)
    {
        double ample = 0.6 * (pair.Tolerance + 2 * piece.Max(triangle => Intrusion(sources[triangle]))) + 4 * pair.Second.Shrinkage;
        // The slivers of a contact are legion, and a true overlap among them shows on other faces too, so a sample of them will do.
        var samples = piece.OrderByDescending(triangle => mesh.Facet(triangle).Area)
            .Where((triangle, i) => i < DepthSamples || i % 32 == 0 || !touching.Contains(FaceOf(triangle)));
        double extent = Math.Max(ample, Box.Of([.. piece.Select(triangle => mesh.Vertices[mesh.Triangles[triangle].A])]).Diagonal), depth = 0;
        foreach (int triangle in samples.Where(triangle => Ball(triangle, mesh.Facet(triangle).Centre, ample) > 0).Take(DepthSamples))
        {
            // The middle of a triangle's longest side is often the middle of a face.
            var facet = mesh.Facet(triangle);
            foreach (var point in (ReadOnlySpan<Vector3D>)[facet.Centre, (facet.A + facet.B) / 2, (facet.B + facet.C) / 2, (facet.C + facet.A) / 2])
                depth = Math.Max(depth, Ball(triangle, point, extent, 0.505 * depth));
        }
        return depth;
    }

    /// <summary>Whether a ball is wider than the tolerance and the intrusion of the facets around it together.</summary>
    private bool IsDeep(Vector3D centre, double radius)
    {
        double Widest(FacetedPart part, Vector3D at, int mask)
        {
            List<int> near = [];
            part.Mesh.Tree.Query(Box.Of(at, at).Grown(2 * radius + part.WidestSag), near);
            return near.Where(triangle => part.Mesh.Facet(triangle).Nearest(at).DistanceTo(at) <= 2 * radius + Intrusion(triangle ^ mask))
                .Select(triangle => Intrusion(triangle ^ mask)).DefaultIfEmpty().Max();
        }
        return 2 * radius > pair.Tolerance + 4 * (pair.First.WidestSag + pair.Second.WidestSag)
            || 2 * radius > pair.Tolerance + Widest(pair.First, centre, 0) + Widest(pair.Second, pair.Pair.FirstToSecond.Apply(centre), ~0);
    }

    /// <summary>Shrinks a ball that touches the piece at a point until neither part's surface enters it (Ma, Bae and Choi 2012).</summary>
    private double Ball(int triangle, Vector3D point, double radius, double least = 0)
    {
        var normal = (sources[triangle] >= 0 ? pair.First.Mesh.Facet(sources[triangle]) : pair.SecondFacet(~sources[triangle])).Normal;
        double own = pair.Tolerance + Intrusion(sources[triangle]), slack = 2 * pair.Second.Shrinkage;
        for (int round = 0; round < 30 && 2 * radius > own && radius > Math.Max(slack, least); round++)
        {
            (var centre, double reach) = (point - normal * radius, 0.998 * radius - slack);
            (int first, var blocker) = pair.First.Mesh.Nearest(centre, reach);
            (int second, var other) = pair.Second.Mesh.Nearest(pair.Pair.FirstToSecond.Apply(centre), first < 0 ? reach : blocker.DistanceTo(centre));
            if (first < 0 && second < 0)
                return IsDeep(centre, reach) && pair.First.Mesh.Contains(centre)
                    && pair.Second.Mesh.Contains(pair.Pair.FirstToSecond.Apply(centre)) ? 2 * radius : 0;
            var chord = point - (second < 0 ? blocker : pair.Pair.SecondToFirst.Apply(other));
            radius = chord.LengthSquared / (2 * chord.Dot(normal));
        }
        return 0;
    }
}
