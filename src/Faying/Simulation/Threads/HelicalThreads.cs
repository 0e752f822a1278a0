using Faying.Breps;
using Faying.Geometry;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>Finds a body's threads by their helical edges.</summary>
internal static class HelicalThreads
{
    /// <summary>The turns of all its edges together. One turn of a sharp ridge has three edges.</summary>
    private const double LeastTurns = 2.5;

    /// <summary>The share by which the leads of one thread's edges may differ.</summary>
    private const double SameLead = 0.1;

    /// <summary>
    /// The mean distance between one helical edge and the next, in depths. A standard thread has 0.4 and a screw for plastic 0.7.
    /// An oil groove has far more, and its shaft must keep its size.
    /// </summary>
    private const double WidestSpacing = 2;

    public static IEnumerable<ModelledThread> Of(Body body)
    {
        Helix[] helices = [.. body.Edges.Select(edge => Helix.Of(edge, body)).OfType<Helix>()];
        return Neighbouring(helices, body).SelectMany(Stretches).Select(stretch => ThreadOf(stretch, body)).OfType<ModelledThread>();
    }

    /// <summary>Sets of helices of one lead that are linked by faces or vertices.</summary>
    private static IEnumerable<Helix[]> Neighbouring(Helix[] helices, Body body)
    {
        var sets = new DisjointSets(helices.Length);
        Dictionary<object, List<int>> met = [];
        for (int i = 0; i < helices.Length; i++)
        {
            var helix = helices[i];
            (var first, var second) = body.FacesOf(helix.Edge);
            foreach (object link in (object[])[first, second ?? first, helix.Edge.Start, helix.Edge.End])
            {
                var others = met.TryGetValue(link, out var list) ? list : met[link] = [];
                int alike = others.FindIndex(other => Math.Abs(helices[other].Lead / helix.Lead - 1) < SameLead);
                if (alike >= 0)
                    sets.Join(i, others[alike]);
                else
                    others.Add(i);
            }
        }
        return Enumerable.Range(0, helices.Length).GroupBy(sets.Find, i => helices[i]).Select(set => set.ToArray());
    }

    /// <summary>Parts the two threads of a stud, which its shank links.</summary>
    private static IEnumerable<List<Helix>> Stretches(Helix[] helices)
    {
        var longest = helices.MaxBy(helix => helix.Turns)!;
        List<Helix> stretch = [];
        double reached = double.MinValue;
        foreach ((var helix, var heights) in helices.Select(helix => (helix, longest.Axis.Heights(helix.Edge.Samples.Points)))
            .OrderBy(each => each.Item2.Min))
        {
            if (stretch.Count > 0 && heights.Min > reached + Math.Abs(longest.Lead))
            {
                yield return stretch;
                stretch = [];
            }
            stretch.Add(helix);
            reached = Math.Max(reached, heights.Max);
        }
        yield return stretch;
    }

    private static ModelledThread? ThreadOf(List<Helix> helices, Body body)
    {
        double turns = helices.Sum(helix => helix.Turns);
        if (turns < LeastTurns || Helix.FitAxis(helices.ConvertAll(helix => helix.Edge)) is not { } fitted)
            return null;
        Face[] faces = [.. helices.Select(helix => body.FacesOf(helix.Edge))
            .SelectMany(sides => new[] { sides.First, sides.Second }).OfType<Face>().Distinct()];

        // A crest or a root has the exact axis.
        const double Parallel = 0.99;
        var land = faces.Select(face => face.Surface).OfType<Cylinder>()
            .FirstOrDefault(cylinder => Math.Abs(cylinder.Axis.Direction.Dot(fitted.Direction)) > Parallel);
        var axis = land?.Axis ?? fitted;
        var isLand = faces.ToLookup(face => axis.IsAxisOfCylinder(face));
        var thread = ModelledThread.Of(axis, [.. isLand[false].Where(face => face.Surface is not CanonicalSurface)], [.. isLand[true]],
            [.. helices.SelectMany(helix => helix.Edge.Samples.Points)]);
        return thread is { Flanks.Length: > 0 } && thread.Heights.Length / turns <= WidestSpacing * thread.Depth ? thread : null;
    }
}
