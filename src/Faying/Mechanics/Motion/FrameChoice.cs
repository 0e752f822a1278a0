using Faying.Assemblies;

namespace Faying.Mechanics;

/// <summary>Chooses the class that stands still.</summary>
internal static class FrameChoice
{
    /// <summary>A flywheel may outweigh its frame, so what a hint says moves counts against its class.</summary>
    public static int Of(IReadOnlyList<Component>[] classes, int[] classOf, IReadOnlyList<Joint> joints, Hints hints)
    {
        if (hints.Frame is { } frame)
            return classOf[frame.Id];
        HashSet<Component> moving = [.. hints.Motions.Where(motion => motion.Against is null).Select(motion => motion.Subject)];
        // Single precision lets equal classes tie, whatever the order of their sums.
        float Weight(int place) => (float)classes[place].Sum(component => moving.Contains(component) ? -component.Part.Volume : component.Part.Volume);
        return classes.Length == 0 ? 0 : Enumerable.Range(0, classes.Length).MaxBy(Weight);
    }
}
