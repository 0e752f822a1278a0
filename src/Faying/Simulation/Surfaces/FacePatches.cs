using Faying.Breps;
using Faying.Diagnostics;
using Faying.Threading;

namespace Faying.Simulation;

/// <summary>Meshes faces, each once for all instances of its part whose edges are divided alike.</summary>
internal sealed class FacePatches(Workers workers)
{
    private readonly Dictionary<DividedFace, FacePatch> known = [];

    /// <summary>The faults in Faying that faces revealed. Such a face stays open, so its solid is tried another way.</summary>
    public List<Warning> Faults { get; } = [];

    /// <summary>The divisions are the parameters along each coedge of each patch's face.</summary>
    public FacePatch[] Mesh(List<SurfacePatch> patches, double[][][] divisions)
    {
        DividedFace[] faces = [.. patches.Select((patch, i) => new DividedFace(patch.Face, divisions[i], patch.Owner.Part.Field))];
        DividedFace[] unknown = [.. faces.Distinct().Where(face => !known.ContainsKey(face))];
        var results = workers.Map(unknown.Length, i => Mesh(unknown[i]));
        for (int i = 0; i < unknown.Length; i++)
        {
            known[unknown[i]] = results[i].Patch;
            if (results[i].Fault is { Kind: WarningKind.Fault } fault)
                Faults.Add(fault);
        }
        return Array.ConvertAll(faces, face => known[face]);
    }

    private static (FacePatch Patch, Warning? Fault) Mesh(DividedFace divided)
    {
        try
        {
            return (FaceMesher.Mesh(divided.Face, divided.Divisions, divided.Field), null);
        }
        catch (Exception error) when (Recovery.SparesTheRest(error))
        {
            return (new([], [], [], []), Recovery.Describe(error, $"face #{divided.Face.Label.SourceId} could not be meshed"));
        }
    }

    private sealed record DividedFace(Face Face, double[][] Divisions, SizeField Field)
    {
        /// <summary>Points that came from a twin carry the rounding of two placements, as a share of their edge.</summary>
        private const double Rounding = 1e-6;

        public bool Equals(DividedFace? other) => other is not null && Face == other.Face && Field == other.Field
            && Divisions.Zip(other.Divisions).All(pair => AreAlike(pair.First, pair.Second));

        public override int GetHashCode() =>
            Divisions.Aggregate(Face.GetHashCode(), (hash, division) => HashCode.Combine(hash, division.Length));

        private static bool AreAlike(double[] one, double[] other) =>
            one.Length == other.Length
                && one.Zip(other).All(pair => Math.Abs(pair.First - pair.Second) <= Rounding * (one[^1] - one[0]));
    }
}
