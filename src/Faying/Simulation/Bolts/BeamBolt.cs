using Faying.Mechanics;

namespace Faying.Simulation;

/// <summary>Makes the beam of a screw or a rivet, and couples its ends to the bearing faces or the thread.</summary>
internal static class BeamBolt
{
    private const int Elements = 4;

    /// <summary>A head or a nut gives way as much as this many diameters of shank. It was measured on solid bolts.</summary>
    private const double HeadLength = 0.45;

    /// <summary>The same for a thread in a tapped part.</summary>
    private const double ThreadLength = 0.15;

    public static Bolt Make(SplitMesh split, Equations equations, Fastener fastener, double force, BeamPlan plan)
    {
        var (head, foot) = (Coupling(split.Mesh, plan.Head.Faces), Coupling(split.Mesh, plan.Foot.Faces));
        var (axis, diameter) = (fastener.Axis, fastener.Diameter);
        // A set screw pushes with its tip, and its thread lies behind that.
        (double from, double to) = fastener.Grip > 0
            ? (-HeadLength * diameter - WasherLength(fastener, plan), fastener.Grip + (plan.IsTapped ? ThreadLength : HeadLength) * diameter)
            : (0, Math.Min(axis.Along(foot.Centre), -diameter / 2));
        int[] shank = [.. Enumerable.Range(0, Elements + 1).Select(step => split.AddNode(axis.At(from + (to - from) * step / Elements)))];
        int? reference = force > 0 ? split.AddNode(axis.Origin) : null;
        var across = axis.Direction.Perpendicular() * (diameter / 2);

        // CalculiX ignores equations on the rotations of a straight beam. Arms turn those into translations.
        List<(int Root, int Tip)> arms = [];
        int[] End(int root, RigidFit fit, int? drawn)
        {
            var centre = split.Mesh.Points[root];
            int[] nodes = [root, split.AddNode(centre + across), split.AddNode(centre + axis.Direction.Cross(across))];
            arms.AddRange((root, nodes[1]), (root, nodes[2]));
            foreach (int node in nodes)
            {
                foreach ((int direction, var along) in Equations.Directions.Index())
                {
                    Term[] pull = drawn is { } by ? [new(new(by, 0), axis.Direction[direction])] : [];
                    equations.TryDefine(new(node, direction), fit.Displacement(split.Mesh.Points[node], along).Concat(pull));
                }
            }
            return nodes;
        }

        int[] gauge = End(shank[0], head, null);
        End(shank[^1], foot, reference);
        return new(fastener, force, reference, gauge) { Beam = new(plan.Head.Owner, plan.Foot.Owner, shank, [.. arms]), Replaced = plan.Replaced };
    }

    /// <summary>The length of shank that stretches as much as the replaced washers are squeezed.</summary>
    private static double WasherLength(Fastener fastener, BeamPlan plan)
    {
        double length = 0, section = Math.PI * fastener.Diameter * fastener.Diameter / 4;
        for (int i = 0; i < fastener.Clamped.Count; i++)
        {
            var (over, under) = (fastener.LoadPath[i], fastener.LoadPath[i + 1]);
            if (plan.Replaced.Contains(fastener.Clamped[i]) && (over.Area + under.Area) / 2 is { } area)
                length += Math.Abs(fastener.Axis.Along(under.Location) - fastener.Axis.Along(over.Location)) * Math.Min(section / area, 1);
        }
        return length;
    }

    /// <summary>The mean motion of some faces by area, which loads them evenly.</summary>
    private static RigidFit Coupling(VolumeMesh mesh, List<SkinFace> faces)
    {
        Dictionary<int, double> areas = [];
        foreach (var face in faces)
        {
            var curved = new CurvedFace(mesh, face.Face);
            foreach (int node in curved.Loaded.Select(place => curved.Nodes[place]))
                areas[node] = areas.GetValueOrDefault(node) + face.VectorArea.Length / face.Corners.Length;
        }
        return new(mesh, [.. areas.Select(entry => (entry.Key, entry.Value))]);
    }
}
