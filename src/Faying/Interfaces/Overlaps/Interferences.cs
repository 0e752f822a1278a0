using Faying.Geometry;
using Faying.Spatial;

namespace Faying.Interfaces;

/// <summary>
/// Measures the volumes that two bodies share, once a deep point has proved that they share one: in closed form where
/// it is a solid of revolution, else by cutting triangles, and as an estimate where neither shows it.
/// </summary>
internal sealed class Interferences(PartPair pair, List<FacePair> near, List<ContactPatch> patches)
{
    /// <summary>
    /// Where the triangles have missed this many deep points, a body is damaged, and cutting for each further one is of
    /// no use.
    /// </summary>
    private const int MostEstimates = 8;

    private readonly List<(PairInterface Found, OverlapZone Zone)> turned = [];
    private readonly List<DeepPoint> toCut = [], toEstimate = [];
    private readonly List<PairInterface> estimates = [];
    private CutOverlaps? cut;

    /// <summary>The space that the interferences fill. It holds every point that was added.</summary>
    public List<OverlapZone> Zones { get; } = [];

    /// <summary>The interferences. Their depths are worked out here, so that later points need not do it again.</summary>
    public List<PairInterface> Found => [.. turned.Select(known => known.Found), .. Cut.Select(Finish), .. estimates];

    private IEnumerable<CutOverlap> Cut => cut?.Deep ?? [];

    private bool AreSolids => pair.First.IsSolid && pair.Second.IsSolid;

    /// <summary>A zone that ends the search for more.</summary>
    private OverlapZone Everywhere => new(pair.First.Bounds.Grown(pair.Reach));

    /// <summary>Takes in a point that no known interference holds.</summary>
    public void Add(DeepPoint point)
    {
        if (pair.Settings.StopsAtOverlap)
        {
            AddEstimate(point);
            Zones.Add(Everywhere);
            return;
        }
        if (!AreSolids)
            toEstimate.Add(point);
        else if (!TryTurned(point.Position))
            AddToCut(point);

        Zones.Clear();
        Zones.AddRange(turned.Select(known => known.Zone).Concat(Cut.Select(overlap => overlap.Volume.Zone)));
        estimates.Clear();
        foreach (var deep in toEstimate)
        {
            if (!Zones.Exists(zone => zone.Contains(deep.Position)))
                AddEstimate(deep);
        }
        if (toEstimate.Count < MostEstimates)
            return;
        pair.Warn("they overlap in more places than could be measured");
        Zones.Add(Everywhere);
    }

    private PairInterface Finish(CutOverlap overlap) => cut!.IsCutShort ? overlap.Finish() with { Exact = false } : overlap.Finish();

    private bool TryTurned(Vector3D point)
    {
        if (TurnedOverlap.At(pair, near, point) is not var (found, tube))
            return false;
        // The margin takes in the triangles of the same tube, which stray from it.
        var zone = tube.Grown(3 * pair.Tolerance + 2 * Fineness.Standard.Deflection);
        if (!zone.Contains(point))
            return false;
        if (!turned.Exists(known => known.Found.Location.DistanceTo(found.Location) < TurnedFaces.Slack && known.Found.Radius == found.Radius))
            turned.Add((found, new(zone.Bounds, zone)));
        return true;
    }

    private void AddToCut(DeepPoint point)
    {
        toCut.Add(point);
        cut ??= new(pair, SkinPair.Of(pair, near, patches));
        cut.Measure(toCut, IsTurned);
        // A point that the triangles did not show is not sought again.
        toEstimate.AddRange(toCut.Where(each => !Cut.Any(overlap => overlap.Volume.Zone.Contains(each.Position))));
        toCut.RemoveAll(toEstimate.Contains);
    }

    /// <summary>
    /// Whether a volume of the cut is a tube that has a closed form, or a piece of one that is thinner than the
    /// triangles stray.
    /// </summary>
    private bool IsTurned(CutOverlap overlap)
    {
        var volume = overlap.Volume;
        bool IsIn(OverlapZone zone) => zone.Tube!.Grown(volume.Deviation).Contains(volume.Mesh.Vertices);
        if (turned.Exists(known => IsIn(known.Zone)))
            return true;
        if (toCut.Exists(point => volume.Zone.Contains(point.Position)) || overlap.Described is not { Shape: InterfaceShape.Cylindrical, Wrap: 1 } tube)
            return false;
        var axis = tube.Axis!.Value;
        int known = turned.Count;
        if (TryTurned(axis.Origin + axis.Direction.Perpendicular() * ((tube.Radius!.Value + tube.OuterRadius!.Value) / 2)) && IsIn(turned[^1].Zone))
            return true;
        turned.RemoveRange(known, turned.Count - known);
        return false;
    }

    /// <summary>
    /// An overlap that no triangles show, as with an open shell or a damaged one. Of solids, a ball of its depth stands
    /// for it.
    /// </summary>
    private void AddEstimate(DeepPoint deep)
    {
        var common = pair.First.Bounds.Intersection(pair.Second.Bounds.Transformed(pair.SecondToFirst)).Size;
        double volume = AreSolids ? Math.PI / 6 * Math.Pow(deep.Depth, 3) : 0;
        double mostVolume = AreSolids ? Math.Min(common.X * common.Y * common.Z, Math.Min(pair.First.Volume, pair.Second.Volume)) : 0;
        // A shell has no thickness, so its depth is how far it passes into the solid.
        var room = AreSolids ? common : (pair.First.IsSolid ? pair.First : pair.Second).Bounds.Size / 2;
        double mostDepth = Math.Min(room.X, Math.Min(room.Y, room.Z));
        estimates.Add(new(InterfaceKind.Interference, InterfaceShape.General, deep.Position)
        {
            Volume = volume,
            Depth = deep.Depth,
            Exact = false,
            Errors = new(Volume: Math.Max(volume, mostVolume - volume), Depth: Math.Max(deep.Depth, mostDepth - deep.Depth)),
        });
        var around = new Box(deep.Position, deep.Position).Grown(Math.Max(20 * deep.Depth, 100 * pair.Tolerance));
        Zones.Add(new(AreSolids ? around : pair.First.Bounds.Grown(pair.Tolerance)));
    }
}
