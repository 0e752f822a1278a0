using Faying.Assemblies;
using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Mechanics;

/// <summary>What the cross-section of a ring shows of a bearing, in the part's own frame.</summary>
internal sealed class RingSection(Part part, PartForm form)
{
    /// <summary>Radii that differ by less than this share of the wall are one.</summary>
    private const double SameRadius = 0.01;

    /// <summary>A recess is looked for this far under a face, over the width. Seals are drawn 0.02 to 0.1 of the width deep.</summary>
    private const double ShallowestRecess = 0.004;

    /// <summary>The face of a ring takes about a quarter of the wall, and no more than this.</summary>
    private const double WidestLand = 0.48;

    /// <summary>Chamfers, and the grooves for retaining rings, leave at least this share of a plain ring.</summary>
    private const double LeastPlainFill = 0.88;

    /// <summary>
    /// Lettering and cages have many corners, which tell nothing. The rims of rings and seals are far fewer than this.
    /// </summary>
    private const int MostBands = 64;

    /// <summary>
    /// The sine of the angle by which a facet of a coarse cylinder may lean round the axis. The flank of a tooth leans more.
    /// </summary>
    private const double SteepestFacet = 0.35;

    /// <summary>A notch or a lubrication hole takes up less than this share of a rim.</summary>
    private const double LargestNotch = 0.1;

    public PartForm Form => form;

    /// <summary>The outer radius over most of its width, so without a flange or a groove.</summary>
    public double Outside { get; } = PartForm.Tidy(form.Outline.Order().ElementAt(form.Outline.Length / 2));

    public double Wall => Outside - form.Bore;

    /// <summary>Whether a groove runs round its middle, as the raceway of an inner ring does.</summary>
    public bool HasRaceway
    {
        get
        {
            double shoulders = Math.Min(form.RadiusAt(0.15 * form.Length), form.RadiusAt(0.85 * form.Length));
            return shoulders - form.RadiusAt(0.5 * form.Length) > SameRadius * Wall
                || (part.Body is { } body && Array.Exists(body.Faces, face => face is { Surface: Torus, SameSense: false }));
        }
    }

    /// <summary>Whether it is solid from its bore to its outline.</summary>
    public bool IsFull =>
        part.Volume > LeastPlainFill * Math.PI * form.Length * form.Outline.Average(radius => radius * radius - form.Bore * form.Bore);

    /// <summary>Whether it is drilled anywhere but along its axis, as a collar or a flange is.</summary>
    public bool IsDrilled => part.Body is { } body
        && Array.Exists(body.Faces, face =>
            face is { Surface: Cylinder hole, SameSense: false } && !form.Axis.Carries(hole.Axis, form.Bore));

    /// <summary>Whether its rim has teeth or knurls: faces that lean round the axis.</summary>
    public bool IsToothed()
    {
        bool Leans(Vector3D point, Vector3D normal) => form.Axis.DistanceTo(point) > Outside - WidestLand * 0.5 * Wall
            && Math.Abs(normal.Dot(form.Axis.Direction.Cross(point - form.Axis.Origin).Normalized())) > SteepestFacet;
        double leaning = part.Body is { } body
            ? body.Faces.Where(face => face.Coedges is [var side, ..]
                && Leans(side.Edge.Start.Position, face.NormalNear(side.Edge.Start.Position)))
                .Sum(face => face.Area)
            : Enumerable.Range(0, part.Mesh!.Triangles.Length).Select(part.Mesh.Facet).Where(facet => Leans(facet.A, facet.Normal))
                .Sum(facet => facet.Area);
        return leaning > LargestNotch * Math.Tau * Outside * form.Length;
    }

    /// <summary>How many of its two faces show two rings, with a recess or with grooves between them.</summary>
    public int RecessedFaces()
    {
        var corners = part.Body?.Edges.Select(edge => edge.Start.Position) ?? part.Mesh!.Vertices;
        List<double> radii = [form.Bore];
        foreach (double radius in corners.Select(form.Axis.DistanceTo).Order())
        {
            if (radius > radii[^1] + SameRadius * Wall && radius < Outside - SameRadius * Wall)
                radii.Add(radius);
        }
        radii.Add(Outside);
        if (radii.Count > MostBands)
            radii = [.. Enumerable.Range(0, MostBands).Select(step => form.Bore + Wall * step / (MostBands - 1))];
        return new[] { ShallowestRecess, 1 - ShallowestRecess }.Count(share => IsRecessed(radii, share * form.Length));
    }

    /// <summary>
    /// Goes outward at one level, band by band between the radii of the corners, looking for material, a gap, and material again.
    /// </summary>
    private bool IsRecessed(List<double> radii, double along)
    {
        var outward = form.Axis.Direction.Perpendicular();
        Interval material = Interval.Empty, recess = Interval.Empty, open = Interval.Empty;
        for (int i = 1; i < radii.Count; i++)
        {
            var band = new Interval(radii[i - 1], radii[i]);
            if (part.Holds(form.Axis.At(along) + outward * band.Middle))
                (material, recess) = (material.Union(band), open);
            else if (!material.IsEmpty)
                open = open.Union(band);
        }
        return !recess.IsEmpty && recess.Min - form.Bore < WidestLand * Wall && Outside - recess.Max < WidestLand * Wall;
    }
}
