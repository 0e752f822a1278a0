using Faying.Breps;
using Faying.Geometry;
using Faying.Meshes;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>Finds where a part needs small elements: at curved and short edges, along narrow or curved faces, and on thin walls.</summary>
internal static class PartSizing
{
    /// <summary>Twelve chords keep 95% of a circle's area.</summary>
    private const double TurnPerElement = Math.Tau / 12;

    /// <summary>How many times longer than a short edge, a strip's width or a wall's thickness an element there may be.</summary>
    private const double SizePerShortEdge = 2, SizePerWidth = 3, SizePerThickness = 4;

    /// <summary>Another edge lies across a face, and not round a corner, if the way to it is within 30 degrees of square.</summary>
    private const double MostCosineAcross = 0.5;

    public static SizeField Of(Body body, MeshScales scales)
    {
        List<SizeSource> sources = [];
        foreach (var edge in body.Faces.SelectMany(face => face.Coedges).Select(coedge => coedge.Edge).Distinct())
            AddAlong(edge, body, scales, sources);
        AddWalls(body, scales, sources);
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

    /// <summary>Measures the wall by a ray straight inward, from points spread evenly over the surface.</summary>
    private static void AddWalls(Body body, MeshScales scales, List<SizeSource> sources)
    {
        var skin = body.Tessellate(new(scales.Sliver / 2, Math.PI / 4, Math.PI / 16));
        double areaPerRay = scales.LeastOnWalls * scales.LeastOnWalls, areaSinceRay = 0;
        double reach = scales.Largest / SizePerThickness;
        List<int> near = [];
        int rays = 0;
        for (int triangle = 0; triangle < skin.Triangles.Length; triangle++)
        {
            var facet = skin.Facet(triangle);
            for (areaSinceRay += facet.Area; areaSinceRay >= areaPerRay; areaSinceRay -= areaPerRay)
            {
                Vector3D origin = Scattered(facet, ++rays), inward = -facet.Normal;
                near.Clear();
                skin.Tree.QueryRay(origin, inward, reach, near);
                double thickness = near.Where(other => other != triangle).Select(other => skin.Facet(other).Hit(origin, inward))
                    .Where(distance => distance > 0).DefaultIfEmpty(reach).Min();
                sources.Add(new(origin, Math.Max(SizePerThickness * thickness, scales.LeastOnWalls)));
            }
        }
    }

    /// <summary>Steps by the inverse powers of the plastic number fill a square evenly, and folding that fills a triangle.</summary>
    private static Vector3D Scattered(Facet facet, int number)
    {
        const double Plastic = 1.324717957244746;
        double u = number / Plastic % 1, v = number / (Plastic * Plastic) % 1;
        if (u + v > 1)
            (u, v) = (1 - u, 1 - v);
        return facet.A + (facet.B - facet.A) * u + (facet.C - facet.A) * v;
    }
}
