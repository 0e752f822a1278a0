using Faying.Breps;
using Faying.Geometry;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>
/// Finds where a part needs small elements: at curved and short edges, along narrow or curved faces, and on thin walls.
/// </summary>
internal static class PartSizing
{
    /// <summary>Twelve chords keep 95% of a circle's area.</summary>
    private const double TurnPerElement = Math.Tau / 12;

    /// <summary>How many times longer than a short edge or a strip's width an element there may be.</summary>
    private const double SizePerShortEdge = 2, SizePerWidth = 3;

    /// <summary>Another edge lies across a face, and not round a corner, if the way to it is within 30 degrees of square.</summary>
    private const double MostCosineAcross = 0.5;

    public static SizeField Of(Body body, MeshScales scales)
    {
        List<SizeSource> sources = [];
        foreach (var edge in body.Faces.SelectMany(face => face.Coedges).Select(coedge => coedge.Edge).Distinct())
            AddAlong(edge, body, scales, sources);
        sources.AddRange(WallSizing.Sources(body, scales));
        return new(scales, sources);
    }

    private static void AddAlong(Edge edge, Body body, MeshScales scales, List<SizeSource> sources)
    {
        double length = edge.Samples.Length;
        if (length < scales.Sliver)
            return;
        double forLength = Math.Max(SizePerShortEdge * length, scales.LeastAtDetails);
        (var left, var right) = body.FacesOf(edge);
        (var parameters, var points, _) = edge.Samples;
        double untilNext = 0;
        for (int chord = 1; chord < points.Length; chord++)
        {
            double chordLength = points[chord].DistanceTo(points[chord - 1]);
            int pieces = (int)Math.Ceiling(chordLength / scales.LeastOnStrips);
            for (int piece = 0; piece < pieces; piece++)
            {
                var at = edge.Curve.Evaluate(double.Lerp(parameters[chord - 1], parameters[chord], (piece + 0.5) / pieces));
                double size = Math.Min(forLength, Math.Max(TurnPerElement * RadiusAt(at), scales.LeastAtDetails));
                // Sources much closer together than their size add nothing but time.
                untilNext = Math.Min(untilNext, size / 2) - chordLength / pieces;
                if (untilNext > 0)
                    continue;
                size = Math.Min(size, SizeBeside(edge, at, left, scales));
                size = right is null ? size : Math.Min(size, SizeBeside(edge, at, right, scales));
                sources.Add(new(at.Position, size));
                untilNext = Math.Min(size, scales.Largest) / 2;
            }
        }
    }

    private static double RadiusAt(CurvePoint at)
    {
        double bend = at.First.Cross(at.Second).Length;
        return bend > 0 ? at.First.Length * at.First.LengthSquared / bend : double.PositiveInfinity;
    }

    /// <summary>The size that a face's curvature and width call for, at a point of one of its edges.</summary>
    private static double SizeBeside(Edge edge, CurvePoint at, Face face, MeshScales scales)
    {
        double size = Math.Min(scales.Largest, SurfaceSpot.Near(face, at.Position).SizeWithin(scales));
        var tangent = at.First.Normalized();
        List<int> near = [];
        face.CoedgesIn(new Box(at.Position, at.Position).Grown(size / SizePerWidth), near);
        foreach (int place in near)
        {
            var other = face.Coedges[place].Edge;
            if (other == edge || other.Nearest(at.Position, size / SizePerWidth) is not { } foot)
                continue;
            var way = foot - at.Position;
            if (way.Length > scales.Sliver && Math.Abs(way.Dot(tangent)) < MostCosineAcross * way.Length)
                size = Math.Min(size, Math.Max(SizePerWidth * way.Length, scales.LeastOnStrips));
        }
        return size;
    }
}
