using Faying.Assemblies;
using Faying.Breps;
using Faying.Diagnostics;
using Faying.Geometry;
using Faying.Imprinting;
using Faying.Threading;

namespace Faying.Simulation;

/// <summary>What became of one part's modelled threads.</summary>
/// <param name="Part">The part with plain cylinders for them, or the same part if none was replaced.</param>
/// <param name="Replaced">How many threads were replaced.</param>
/// <param name="Kept">How many could not be.</param>
internal sealed record PlainPart(Part Part, int Replaced, int Kept);

/// <summary>
/// Replaces modelled threads by plain cylinders of the same volume. Their ridges would take most of a mesh's elements, and
/// add nothing to the stiffness of an assembly.
/// </summary>
internal static class PlainThreads
{
    /// <summary>The share by which a part's volume may change.</summary>
    private const double VolumeShare = 0.03;

    /// <summary>The assembly with its threads made plain and the same components, or null if no thread was replaced.</summary>
    public static Assembly? Of(Assembly assembly, List<Warning> warnings, Workers workers)
    {
        var uses = assembly.Components.GroupBy(component => component.Part).ToArray();
        var results = workers.Map(uses.Length, i => Attempt(uses[i].Key));
        Dictionary<Part, Part> plain = [];
        foreach ((var use, (var result, var fault)) in uses.Zip(results))
        {
            string subject = $"{use.First().Label}{(use.Count() > 1 ? $" and {use.Count() - 1} more of that part" : "")}";
            plain[use.Key] = result.Part;
            if (fault is { } error)
                warnings.Add(error.About(subject));
            if (result.Replaced > 0)
                warnings.Add(Warning.Note($"{subject}: {Threads(result.Replaced)} made plain, at the same volume"));
            if (result.Kept > 0)
                warnings.Add(Warning.Note(
                    $"{subject}: {Threads(result.Kept)} meshed as drawn, since no plain cylinder fits between the faces round it"));
        }
        return results.Any(outcome => outcome.Result.Replaced > 0)
            ? TreeRewriting.WithParts(assembly, [.. assembly.Components.Select(component => plain[component.Part])])
            : null;
    }

    public static PlainPart Of(Part part)
    {
        if (part.Body is not { IsSolid: true } original || !ThreadsOf(original).Any())
            return new(part, 0, 0);

        // A body numbers its faces and edges, so the work is done on a copy.
        var body = original.Transformed(Transform.Identity);
        ModelledThread[] threads = [.. ThreadsOf(body)];
        int replaced = 0, kept = 0;
        foreach (var thread in threads)
        {
            if (!thread.Flanks.All(body.Faces.Contains))
                continue;
            if (PlainCylinder.For(body, thread) is not { } plain)
            {
                kept++;
                continue;
            }
            body = new([.. body.Faces.Where(face => !plain.Removed.Contains(face)), .. plain.Added], true, body.Mass);
            replaced++;
        }
        return replaced > 0 && Validated(body.Faces, original) is { } solid
            ? new(new(part.Name, solid) { Colour = part.Colour }, replaced, kept)
            : new(part, 0, replaced + kept);
    }

    private static string Threads(int count) => count == 1 ? "its modelled thread is" : $"{count} of its modelled threads are";

    private static IEnumerable<ModelledThread> ThreadsOf(Body body) => HelicalThreads.Of(body).Concat(RingThreads.Of(body));

    private static (PlainPart Result, Warning? Fault) Attempt(Part part)
    {
        try
        {
            return (Of(part), null);
        }
        catch (Exception error) when (Recovery.SparesTheRest(error))
        {
            return (new(part, 0, 0), Recovery.Describe(error, "any modelled thread of it is meshed as drawn"));
        }
    }

    /// <summary>The faces as a measured body, if they close into one solid of about the original's volume.</summary>
    private static Body? Validated(Face[] faces, Body original)
    {
        var reference = original.Mass.Centroid;
        List<BodyProblem> problems = [];
        var bodies = ShellSorting.Bodies(
            Array.ConvertAll(faces, face => new ShellFace(face, 0, face.Integrate(reference))), true, reference, problems,
                Workers.Single);
        if (problems.Count > 0 || bodies is not [{ IsSolid: true } solid])
            return null;
        return Math.Abs(solid.Mass.Volume - original.Mass.Volume) <= VolumeShare * original.Mass.Volume ? solid : null;
    }
}
