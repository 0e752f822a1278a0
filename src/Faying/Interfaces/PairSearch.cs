using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Geometry;

namespace Faying.Interfaces;

/// <summary>Finds the interfaces of one pair of parts.</summary>
internal static class PairSearch
{
    /// <summary>Whether two parts were searched in full, and overlap nowhere by more than a tolerance.</summary>
    public static bool AreClear(Part first, Part second, Transform secondToFirst, double tolerance, CancellationToken cancellation)
    {
        var settings = new SearchSettings(tolerance, Clearance: 0, default, KeepGeometry: false, new(1, cancellation)) { StopsAtOverlap = true };
        var pair = new PartPair(first, second, secondToFirst, settings);
        return !Array.Exists(Find(pair), found => found.Kind == InterfaceKind.Interference) && pair.Warnings.Count == 0;
    }

    public static PairInterface[] Find(PartPair pair)
    {
        List<PairInterface> found = [];
        try
        {
            if (pair.First.Body is not null && pair.Second.Body is not null)
                BodyInterfaces.Find(pair, found);
            else
                MeshInterfaces.Find(pair, found);
        }
        catch (Exception error) when (Recovery.SparesTheRest(error))
        {
            pair.Warn(Recovery.Describe(error, "the pair could not be analysed in full, so it may have more interfaces"));
        }
        var complete = new PairInterface[found.Count];
        for (int i = 0; i < complete.Length; i++)
            complete[i] = Accuracy.Complete(pair, found[i]);
        return complete;
    }
}
