using Faying.Breps;
using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>A point on the surface of a face, with its parameters, its outward normal and its least radius of curvature.</summary>
internal readonly record struct SurfaceSpot(Vector2D At, Vector3D Position, Vector3D Normal, double Radius)
{
    /// <summary>Along its axis, an element on a cylinder may be this many radii long: between two and three times its width.</summary>
    private const double SizePerRadius = 1.25;

    /// <summary>The spot of the untrimmed surface that is nearest to a point.</summary>
    public static SurfaceSpot Near(Face face, Vector3D point) => Of(face, face.Surface.Project(point));

    /// <summary>
    /// The spot some share of the way between two others. It goes by the parameters, since the chord along a thin bead can pass
    /// nearer to the bead's far side. Where they break down, as over a pole, it goes by the chord.
    /// </summary>
    public static SurfaceSpot Between(Face face, in SurfaceSpot from, in SurfaceSpot to, double share)
    {
        const double MostMiss = 0.15;
        var surface = face.Surface;
        Vector3D chord = to.Position - from.Position, onChord = from.Position + chord * share;
        if (surface is Sphere or Cone || from.Normal == default || to.Normal == default)
            return Near(face, onChord);
        var spot = Of(face, Vector2D.Lerp(from.At, surface.Near(to.At, from.At), share));
        bool isMidway = Math.Abs((spot.Position - onChord).Dot(chord)) < MostMiss * chord.LengthSquared
            && (spot.Position - onChord).Across(spot.Normal).Length < MostMiss * chord.Length;
        return isMidway ? spot : Of(face, surface.ProjectNear(onChord, spot.At));
    }

    /// <summary>The spot about an offset away along the surface.</summary>
    public SurfaceSpot Moved(Face face, Vector3D offset) =>
        Of(face, face.Surface.ProjectNear(Position + offset.Across(Normal), At));

    /// <summary>The size that the curvature here calls for.</summary>
    public double SizeWithin(MeshScales scales) => Math.Max(SizePerRadius * Radius, scales.LeastOnStrips);

    private static SurfaceSpot Of(Face face, Vector2D at)
    {
        var surface = face.Surface;
        var point = surface.Evaluate(at);
        var normal = surface.NormalAt(at);
        var bending = surface.Bending(at);
        double Curvature(Vector3D first, Vector3D second) =>
            first.LengthSquared > 0 ? Math.Abs(second.Dot(normal)) / first.LengthSquared : 0;
        double curvature = Math.Max(Curvature(point.AlongU, bending.UU), Curvature(point.AlongV, bending.VV));
        return new(at, point.Position, face.SameSense ? normal : -normal, 1 / curvature);
    }
}
