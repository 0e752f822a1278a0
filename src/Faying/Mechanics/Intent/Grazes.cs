using Faying.Findings;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Explains overlaps that are too shallow to be more than the slack of a drawing.</summary>
internal static class Grazes
{
    /// <summary>In a foil or a wire, even a shallow overlap goes right through. A graze takes at most this share of a wall,</summary>
    private const double ShareOfWall = 0.5;

    /// <summary>and at most this share of a part's volume.</summary>
    private const double ShareOfVolume = 0.25;

    /// <summary>An overlap that is drawn at exactly the limit is a graze.</summary>
    private const double Noise = 1.001;

    public static bool IsGraze(ComponentInterface piece, Conventions conventions)
    {
        var overlap = new Overlap([piece]);
        double thinnest = Math.Min(piece.First.Part.WallThickness(), piece.Second.Part.WallThickness());
        // A shaft that is too thick all round is a fit, which the conventions have judged.
        return overlap.IsMeasured && !piece.IsBore(conventions.LeastWrap)
            && overlap.Reach <= Noise * conventions.GrazeDepth
            && overlap.Depth <= ShareOfWall * thinnest
            && overlap.Volume <= ShareOfVolume * Math.Min(piece.First.Part.Volume, piece.Second.Part.Volume);
    }

    public static Explanation Explain(Conventions conventions) =>
        new(Intent.Graze, $"They graze each other by no more than {Wording.Number(conventions.GrazeDepth)} mm.");
}
