using Faying.Breps;
using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>
/// The faces that go when a thread is made plain: flanks, crests, roots, run-outs and small chamfers. They leave one hole in the
/// shell, with a rim at each end. A crest may be one face with the shank, so the shank goes too, and is made anew.
/// </summary>
internal sealed class ThreadZone
{
    /// <summary>How far beyond the last full ridge a run-out or a chamfer may reach, in depths: about two pitches.</summary>
    private const double RunOut = 3.5;

    private readonly Body body;
    private readonly ModelledThread thread;

    /// <summary>The margin says how far above the crest and below the root the faces may reach, in depths.</summary>
    public ThreadZone(Body body, ModelledThread thread, double margin)
    {
        (this.body, this.thread) = (body, thread);
        Interval radii = thread.Radii.Grown(margin * thread.Depth), heights = thread.Heights.Grown(RunOut * thread.Depth);
        Faces = [.. thread.Flanks];
        HashSet<Face> seen = [.. Faces];
        for (int next = 0; next < Faces.Count; next++)
        {
            foreach (var coedge in Faces[next].Coedges)
            {
                if (Across(body, Faces[next], coedge.Edge) is { } face && seen.Add(face) && LiesIn(face, radii, heights))
                    Faces.Add(face);
            }
        }
        Ridged = thread.Axis.Heights(Faces.Where(face => !thread.Axis.IsAxisOfCylinder(face))
            .SelectMany(face => AboutAxis.PointsOf(face.Coedges)));
    }

    public List<Face> Faces { get; }

    /// <summary>The heights of all the faces but the cylinders.</summary>
    public Interval Ridged { get; }

    public static Face? Across(Body body, Face face, Edge edge)
    {
        (var first, var second) = body.FacesOf(edge);
        return first == face ? second : first;
    }

    /// <summary>The loops round some faces, with those faces on their left. Null if they do not close.</summary>
    public static List<Coedge[]>? Outline(Body body, IReadOnlyList<Face> faces)
    {
        HashSet<Face?> among = [.. faces];
        Coedge[] rim = [.. faces.SelectMany(face => face.Coedges.Where(coedge => !among.Contains(Across(body, face, coedge.Edge))))];
        var leaving = rim.GroupBy(coedge => coedge.Start).ToDictionary(group => group.Key, group => new Queue<Coedge>(group));
        List<Coedge[]> loops = [];
        foreach (var start in rim.Select(coedge => coedge.Start))
        {
            List<Coedge> loop = [];
            for (var at = start; leaving.TryGetValue(at, out var ways) && ways.TryDequeue(out var coedge); at = coedge.End)
                loop.Add(coedge);
            if (loop.Count > 0 && loop[^1].End != start)
                return null;
            if (loop.Count > 0)
                loops.Add([.. loop]);
        }
        return loops;
    }

    /// <summary>The face of the zone that an edge of its rim belongs to.</summary>
    public Face Within(Edge edge)
    {
        (var first, var second) = body.FacesOf(edge);
        return Faces.Contains(first) ? first : second!;
    }

    private bool LiesIn(Face face, Interval radii, Interval heights)
    {
        var axis = thread.Axis;
        if (axis.IsAxisOfCylinder(face))
            return radii.Contains(((Cylinder)face.Surface).Radius);
        // The end of a screw has all its edges on the thread, but they go round the axis, which pierces it.
        Vector3D[] points = [.. AboutAxis.PointsOf(face.Coedges)];
        return radii.Holds(axis.Radii(points)) && heights.Holds(axis.Heights(points)) && axis.Winding(face.Coedges) == 0;
    }
}
