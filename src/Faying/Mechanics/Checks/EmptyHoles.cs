using Faying.Assemblies;
using Faying.Findings;
using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>Finds the holes that have no fastener, where most of their pattern has one.</summary>
internal sealed class EmptyHoles(Mechanism mechanism, Surroundings surroundings)
{
    /// <summary>
    /// Designers often draw one screw or two for a whole pattern. So there must be this many for each empty hole,
    /// and more where the holes lead into nothing that is drawn.
    /// </summary>
    private const int FilledForEachEmpty = 2, FilledForEachLoneEmpty = 3;

    /// <summary>The spacing of a pattern is read from so many filled holes round an empty one.</summary>
    private const int Neighbours = 8;

    /// <summary>A hole with nothing in it, and the holes of other components on its line.</summary>
    private sealed record OpenHole(Round Hole, (Component Component, Round Hole)[] InLine);

    public IEnumerable<Finding> Find(ScrewSite[] sites)
    {
        var patterns = FilledHole.Patterns(sites).Where(pattern => pattern.Count >= FilledForEachEmpty);
        foreach (var ofOwner in patterns.GroupBy(pattern => pattern[0].First.Component))
        {
            var open = OpenHoles(ofOwner.Key, [.. ofOwner]);
            foreach (var pattern in ofOwner)
            {
                if (Examine(pattern, open) is { } finding)
                    yield return finding;
            }
        }
    }

    /// <summary>Those of a component's holes that are like any of its patterns, and have nothing in them.</summary>
    private List<OpenHole> OpenHoles(Component owner, List<FilledHole>[] patterns)
    {
        HashSet<Vector3D> taken = [.. patterns.SelectMany(pattern => pattern).Select(one => one.First.Hole.Start)];
        Round[] models = [.. patterns.Select(pattern => pattern[0].First.Hole).DistinctBy(hole => PartForm.Tidy(hole.Radius))];
        double furthest = patterns.Max(pattern => pattern[0].Gap);
        List<OpenHole> open = [];
        foreach (var local in surroundings.HolesOf(owner.Part))
        {
            var hole = local.Transformed(owner.Placement);
            if (!hole.IsWhole || taken.Contains(hole.Start) || !Array.Exists(models, model => hole.IsLike(model))
                || surroundings.IsFilled(owner, hole))
                continue;
            var line = hole.Extended(furthest + hole.Diameter);
            var inLine = from other in surroundings.Near(line.Bounds)
                         where other != owner
                         from next in surroundings.HolesAlong(other, line)
                         where next.IsWhole && line.OffsetOf(next) < line.Radius / 2
                         select (other, next);
            open.Add(new(hole, [.. inLine]));
        }
        return open;
    }

    private Finding? Examine(List<FilledHole> pattern, List<OpenHole> open)
    {
        var (_, first, second) = pattern[0];
        int mostEmpty = pattern.Count / (second is null ? FilledForEachLoneEmpty : FilledForEachEmpty);
        List<(Round Hole, Component? Other)> empty = [];
        foreach (var candidate in open.Where(candidate => candidate.Hole.IsLike(first.Hole)))
        {
            var (hole, other) = (candidate.Hole, second is null ? null : OpenPartner(pattern[0], candidate));
            if (second is null ? !ContinuesAlone(pattern, candidate) : other is null)
                continue;
            // The two walls of a tube have a hole each for one screw.
            if (!empty.Exists(known => known.Other == other && known.Hole.OffsetOf(hole) < hole.Radius))
                empty.Add((hole, other));
            if (empty.Count > mostEmpty)
                return null;
        }
        return empty.Count == 0 ? null : Describe(pattern, empty);
    }

    /// <summary>
    /// The component with an empty hole on the line, if both are like those that a fastener of the pattern goes on into.
    /// </summary>
    private Component? OpenPartner(FilledHole model, OpenHole open)
    {
        var second = model.Second!;
        foreach (var (other, next) in open.InLine)
        {
            bool isLike = FilledHole.KindOf(other) == FilledHole.KindOf(second.Component)
                && (second.Kind == PassageKind.Nut || next.IsLike(second.Hole));
            if (isLike && open.Hole.Reaches(next, model.Gap + open.Hole.Radius))
                return surroundings.IsFilled(other, next) ? null : other;
        }
        return null;
    }

    /// <summary>
    /// Whether a hole belongs to a pattern whose screws go on into nothing, as where the nuts in a T-slot are not drawn.
    /// It leads into no other part's hole, and lies at their level and at one of their spacings.
    /// </summary>
    private bool ContinuesAlone(List<FilledHole> pattern, OpenHole open)
    {
        bool IsLeftOver(Component other) => mechanism.RoleOf(other)?.Designation.Family() is Family.Nut or Family.Washer;
        if (!Array.TrueForAll(open.InLine, next => IsLeftOver(next.Component)))
            return false;
        var hole = open.Hole;
        bool IsLevel(Round other) => other.Axis.Direction.IsParallelTo(hole.Axis.Direction)
            && HoleMeasures.AreAlike(hole.OverlapWith(other).Length, Math.Max(hole.Length, other.Length));
        var level = pattern.Select(one => one.First.Hole).Where(IsLevel);
        Round[] near = [.. level.OrderBy(other => hole.OffsetOf(other)).Take(Neighbours)];
        if (near.Length < FilledForEachLoneEmpty)
            return false;
        double spacing = hole.OffsetOf(near[0]);
        return Array.Exists(near, one => Array.Exists(near, other => HoleMeasures.AreAlike(one.OffsetOf(other), spacing)));
    }

    private Finding Describe(List<FilledHole> pattern, List<(Round Hole, Component? Other)> empty)
    {
        var (owner, title) = (pattern[0].First.Component, pattern[0].Site.Title);
        Component[] others = [.. empty.Select(hole => hole.Other).OfType<Component>().Distinct()];
        string holes = others is [var only] && pattern.TrueForAll(one => one.Second!.Component == only)
            ? $"holes that join {mechanism.Name(owner)} to {mechanism.Name(only)}" : $"like holes in {mechanism.Name(owner)}";
        string fasteners = pattern.TrueForAll(one => one.Site.Title == title) ? $"{title}s" : "fasteners";
        string message = $"{empty.Count} of the {empty.Count + pattern.Count} {holes} {(empty.Count == 1 ? "is" : "are")} empty, "
            + $"and the others have {fasteners}";
        return new(FindingKind.EmptyHole, [owner, .. others], message)
        {
            Location = empty[0].Hole.Middle,
            Size = empty[0].Hole.Diameter,
        };
    }
}
