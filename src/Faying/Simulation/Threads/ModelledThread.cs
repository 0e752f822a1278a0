using Faying.Breps;
using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>A thread that is drawn with its ridges.</summary>
/// <param name="Axis">Its axis.</param>
/// <param name="Radii">From root to crest, or from crest to root in a hole.</param>
/// <param name="Heights">Where along the axis it has ridges.</param>
/// <param name="IsOutside">Whether it is a screw's thread, and not a nut's.</param>
/// <param name="Flanks">The faces by which it was recognised. Crests, roots and run-outs lie beside them.</param>
internal sealed record ModelledThread(Axis Axis, Interval Radii, Interval Heights, bool IsOutside, Face[] Flanks)
{
    /// <summary>A thread's depth over its greater radius. Screws for plastic reach 0.45; augers and coils go beyond.</summary>
    private const double LeastDepthShare = 0.005, MostDepthShare = 0.55;

    /// <summary>A flank of a square thread faces neither out nor in. This sine allows for the error of its spline.</summary>
    private const double Sideways = 0.2;

    public double Depth => Radii.Length;

    /// <summary>
    /// The thread of some flanks, or null if they make none. A thread's flanks all face away from the axis, or all toward it.
    /// A spring's face both ways.
    /// </summary>
    public static ModelledThread? Of(Axis axis, Face[] flanks, Face[] lands, Vector3D[] ridgePoints)
    {
        Interval heights = axis.Heights(ridgePoints), radii = axis.Radii(ridgePoints), facing = Interval.Empty;
        foreach (var face in flanks.Concat(lands))
        {
            foreach (var at in face.Region.InteriorPoints(5, 5))
            {
                var point = face.Region.Surface.PointAt(at);
                facing = facing.Including(face.Region.NormalAt(at).Dot((point - axis.Origin).Across(axis.Direction).Normalized()));
                // A round groove is deepest between its edges.
                if (heights.Contains(axis.Along(point)))
                    radii = radii.Including(axis.DistanceTo(point));
            }
        }
        bool facesOut = facing.Max > Sideways, facesIn = facing.Min < -Sideways;
        return facesOut != facesIn && radii.Length / radii.Max is > LeastDepthShare and < MostDepthShare
            ? new(axis, radii, heights, facesOut, flanks)
            : null;
    }
}
