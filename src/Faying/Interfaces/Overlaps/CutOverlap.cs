using Faying.Breps;

namespace Faying.Interfaces;

/// <summary>A shared volume of a cut, as a possible interference.</summary>
internal sealed class CutOverlap(PartPair pair, SharedVolume volume)
{
    /// <summary>The error bounds that are accepted, as shares of the measure. True errors are a few times smaller.</summary>
    private const double GeneralError = 0.01, CylindricalError = 0.0015, LengthError = 0.004;

    /// <summary>
    /// The penetration is taken at the centroid, and on this many faces. The scan of the pair finds what these miss.
    /// </summary>
    private const int ProbedFaces = 8;

    /// <summary>
    /// No ball as wide as the tolerance fits into a film whose mean thickness is below this share of it, unless it has
    /// a lump.
    /// </summary>
    private const double ThinnestFilm = 0.125;

    private PairInterface? described, finished;
    private double penetration;
    private int probes;

    public SharedVolume Volume { get; } = volume;

    /// <summary>
    /// The error from faceting that refinement aims at. A tube's length gains from it too, and may need more.
    /// </summary>
    public double WantedError
    {
        get
        {
            // An error that refinement can't lessen takes its share first, unless it leaves next to nothing.
            double wanted = Math.Max(AllowedError - (Volume.Error - Volume.FacetError), AllowedError / 4);
            bool isLengthLoose = Described.Errors.Length > LengthError * Described.Length && Volume.FacetError > AllowedError / 100;
            return isLengthLoose ? Math.Min(wanted, Volume.FacetError / 4) : wanted;
        }
    }

    private double AllowedError => Volume.Volume * (Described.Shape == InterfaceShape.Cylindrical ? CylindricalError : GeneralError);

    /// <summary>The interference without its depth and errors.</summary>
    public PairInterface Described => described ??= OverlapShapes.Describe(pair, Volume);

    /// <summary>Whether it is known to be deeper than the tolerance.</summary>
    public bool IsDeep => penetration > pair.TouchLimit;

    /// <summary>Takes a deep point as one of its own.</summary>
    public void Hold(DeepPoint point) => penetration = Math.Max(penetration, point.Depth);

    /// <summary>Looks for a deep point of its own, so that a pair's many overlaps don't each cost a scan.</summary>
    public void Prove()
    {
        if (IsDeep || Volume.MeanThickness < ThinnestFilm * pair.Tolerance)
            return;
        while (!IsDeep && Probe())
        {
        }
    }

    /// <summary>The interference in full.</summary>
    public PairInterface Finish()
    {
        if (finished is not null)
            return finished;
        var largestFirst = Volume.Footprints.OrderByDescending(print => print.Area).ToList();
        var flat = largestFirst.Find(print => print.FlatNormal is not null)?.FlatNormal;
        var round = largestFirst.Find(print => print.Taper is not null)?.Taper;
        (double depth, double bound) = new LargestBall(Volume).Find(flat, round);
        while (Described.Penetration is null && Probe())
        {
        }
        return finished = Described with
        {
            Depth = depth,
            Penetration = Described.Penetration ?? penetration,
            Outline = OverlapOutline.Of(Volume.Mesh, triangle => Volume.FootprintOf(triangle).IsFirst),
            Exact = Volume.Error <= GeneralError * Volume.Volume,
            Errors = Described.Errors with { Volume = Volume.Error, Depth = bound - depth },
        };
    }

    /// <summary>Takes the penetration at the next sample, if any is left.</summary>
    private bool Probe()
    {
        int count = Math.Min(ProbedFaces, Volume.Footprints.Count);
        if (probes > count)
            return false;
        var point = probes == 0 ? Volume.Centroid : Volume.Footprints[(probes - 1) * Volume.Footprints.Count / count].Sample;
        probes++;
        double slack = Volume.Deviation + 1e-5;
        if (pair.First.Body!.SignedDistance(point) is { } first && first <= slack
            && pair.Second.Body!.SignedDistance(pair.FirstToSecond.Apply(point)) is { } second && second <= slack)
            penetration = Math.Max(penetration, -first - second);
        return true;
    }
}
