using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Simulation;

/// <summary>A new vertex for an inner side, and the least sine of the elements round that side without it and with it.</summary>
internal readonly record struct SideSplit(int From, int To, Vector3D Point, double SineBefore, double SineAfter);

/// <summary>
/// The tetrahedra of a solid, whose inner vertices can be moved and whose inner sides can be split or swapped. The skin stays as
/// it is.
/// </summary>
internal sealed class EditableFilling
{
    /// <summary>The search for a better place starts with this share of an element's size, and halves it on each failure.</summary>
    private const double FirstStep = 0.12;

    private const int MostSteps = 10;

    private readonly int skinCount;
    private readonly List<Vector3D> points;
    private readonly List<Tetrahedron> tetrahedra;
    private readonly List<List<int>> stars;
    private readonly HashSet<(int, int)> skinSides;
    private readonly HashSet<int> removed = [];

    public EditableFilling(TriangleMesh skin, Filling filling)
    {
        (skinCount, points, tetrahedra) = (skin.Vertices.Length, [.. skin.Vertices, .. filling.Inner], [.. filling.Tetrahedra]);
        stars = points.ConvertAll(_ => new List<int>(16));
        for (int element = 0; element < tetrahedra.Count; element++)
            Enlist(element);
        skinSides = [.. skin.Triangles.SelectMany(triangle => triangle.Sides)];
    }

    public int Count => tetrahedra.Count;

    public Tetrahedron this[int element] => tetrahedra[element];

    /// <summary>An element that has been removed counts as perfect.</summary>
    public double SineOf(int element) => removed.Contains(element) ? 1 : tetrahedra[element].LeastSine(points);

    public bool IsOnSkin(int from, int to) => from < skinCount && to < skinCount && skinSides.Contains((from, to));

    public Filling ToFilling() => new([.. points.Skip(skinCount)], [.. tetrahedra.Where((_, element) => !removed.Contains(element))]);

    /// <summary>Moves a vertex that is not on the skin to where its worst element is better.</summary>
    public void Smooth(int vertex)
    {
        if (vertex >= skinCount)
            points[vertex] = BestApex(stars[vertex].ConvertAll(element => Base(tetrahedra[element], vertex)), points[vertex]).Apex;
    }

    /// <summary>The best way to split each inner side of an element.</summary>
    public IEnumerable<SideSplit> SplitsOf(int element)
    {
        foreach ((int from, int to) in InnerSidesOf(element))
        {
            var ring = Ring(from, to);
            List<Facet> bases = [.. ring.SelectMany(other => new[] { Base(tetrahedra[other], from), Base(tetrahedra[other], to) })];
            (var apex, double sine) = BestApex(bases, (points[from] + points[to]) / 2);
            yield return new(from, to, apex, ring.Min(SineOf), sine);
        }
    }

    /// <summary>Returns the elements round the new vertex.</summary>
    public int[] Split(SideSplit split)
    {
        (int from, int to, var point, _, _) = split;
        int middle = points.Count;
        points.Add(point);
        stars.Add([]);
        foreach (int element in Ring(from, to))
        {
            Add(tetrahedra[element].Replacing(from, middle));
            tetrahedra[element] = tetrahedra[element].Replacing(to, middle);
            stars[to].Remove(element);
            stars[middle].Add(element);
        }
        return [.. stars[middle]];
    }

    /// <summary>
    /// Replaces the elements round one of an element's inner sides by a fan from another of their corners, if the worst of them
    /// gets better by some factor. Returns the new elements.
    /// </summary>
    public int[] TrySwap(int element, double gain)
    {
        (List<int> Ring, Tetrahedron[] Fan, double Sine) best = ([], [], 0);
        foreach ((int from, int to) in InnerSidesOf(element))
        {
            var ring = Ring(from, to);
            double before = ring.Min(SineOf);
            var hubs = ring.SelectMany(other =>
                new[] { tetrahedra[other].A, tetrahedra[other].B, tetrahedra[other].C, tetrahedra[other].D });
            foreach (int hub in hubs.Except([from, to]))
            {
                Tetrahedron[] fan = [.. ring.Select(other => tetrahedra[other]).Where(corners => corners.CornerOf(hub) < 0)
                    .SelectMany(corners => new[] { corners.Replacing(from, hub), corners.Replacing(to, hub) })];
                double sine = fan.Select(corners => corners.LeastSine(points)).DefaultIfEmpty().Min();
                if (sine > Math.Max(best.Sine, gain * before))
                    best = (ring, fan, sine);
            }
        }
        foreach (int old in best.Ring)
        {
            removed.Add(old);
            for (int corner = 0; corner < 4; corner++)
                stars[tetrahedra[old][corner]].Remove(old);
        }
        return Array.ConvertAll(best.Fan, Add);
    }

    private IEnumerable<(int From, int To)> InnerSidesOf(int element)
    {
        var corners = tetrahedra[element];
        return QuadraticTetrahedron.Sides.Select(side => (From: corners[side.From], To: corners[side.To]))
            .Where(side => !IsOnSkin(side.From, side.To));
    }

    private int Add(Tetrahedron tetrahedron)
    {
        tetrahedra.Add(tetrahedron);
        Enlist(tetrahedra.Count - 1);
        return tetrahedra.Count - 1;
    }

    private void Enlist(int element)
    {
        for (int corner = 0; corner < 4; corner++)
            stars[tetrahedra[element][corner]].Add(element);
    }

    private List<int> Ring(int from, int to) => stars[from].FindAll(element => tetrahedra[element].CornerOf(to) >= 0);

    /// <summary>The face opposite a vertex, turned toward it.</summary>
    private Facet Base(Tetrahedron tetrahedron, int vertex)
    {
        (int a, int b, int c) = tetrahedron.Opposite(tetrahedron.CornerOf(vertex));
        return new(points[a], points[c], points[b]);
    }

    /// <summary>
    /// Climbs toward the common apex that makes the worst of the tetrahedra on some bases best, by rising off the worst base.
    /// </summary>
    private static (Vector3D Apex, double Sine) BestApex(List<Facet> bases, Vector3D apex)
    {
        (Facet Base, double Sine) Worst(Vector3D point)
        {
            (Facet, double Sine) worst = (default, double.MaxValue);
            foreach (var facet in bases)
            {
                double sine = Tetrahedron.LeastSine(facet.A, facet.B, facet.C, point);
                if (sine < worst.Sine)
                    worst = (facet, sine);
            }
            return worst;
        }

        var now = Worst(apex);
        double step = FirstStep * now.Base.LongestSide;
        var way = now.Base.Normal;
        for (int attempt = 0; attempt < MostSteps; attempt++)
        {
            var next = Worst(apex + way * step);
            if (next.Sine > now.Sine)
            {
                (apex, now, way) = (apex + way * step, next, next.Base.Normal);
                continue;
            }
            // Another base is in the way, so the next step goes between the two.
            (way, step) = ((now.Base.Normal + next.Base.Normal).Normalized(), step / 2);
        }
        return (apex, now.Sine);
    }
}
