using Faying.Mechanics;

namespace Faying.Simulation;

/// <summary>Makes the beam of a screw or a rivet, and couples its ends to the bearing faces or the thread.</summary>
internal static class BeamBolt
{
    private const int Elements = 4;

    /// <summary>An arm's length, in diameters. Four of them give way about as much as a quarter of a diameter of shank.</summary>
    private const double ArmLength = 0.4;

    /// <summary>
    /// A head or a nut gives way more than the arms, by this many diameters of shank. It was measured on solid bolts.
    /// </summary>
    private const double HeadLength = 0.15;

    /// <summary>The same for a thread in a tapped part, which is stiffer than the arms.</summary>
    private const double ThreadLength = -0.15;

    public static Bolt Make(SplitMesh split, Equations equations, Fastener fastener, double force, BeamPlan plan)
    {
        var (head, foot) = (Coupling(split.Mesh, plan.Head.Faces), Coupling(split.Mesh, plan.Foot.Faces));
        var (axis, diameter) = (fastener.Axis, fastener.Diameter);
        // A set screw pushes with its tip, and its thread lies behind that.
        (double from, double to) = fastener.Grip > 0
            ? (-HeadLength * diameter - WasherLength(fastener, plan),
                fastener.Grip + (plan.IsTapped ? ThreadLength : HeadLength) * diameter)
            : (0, Math.Min(axis.Along(foot.Centre), -diameter / 2));
        int[] shank = [.. Enumerable.Range(0, Elements + 1)
            .Select(step => split.AddNode(axis.At(from + (to - from) * step / Elements)))];
        var pretension = force > 0 ? Pretension.Add(split, equations, fastener.Axis.Origin, force) : null;
        var (across, beside) = (axis.Direction.Perpendicular(), axis.Direction.Cross(axis.Direction.Perpendicular()));

        // CalculiX ignores equations on a beam's rotations, and diverges with contact if they are on a node where beams meet at an
        // angle.
        // So each end has a cross of arms, and only the displacements of their tips are coupled.
        List<(int Root, int Tip)> arms = [];
        void End(int root, RigidFit fit, int? drawn)
        {
            int[] tips = [.. new[] { across, beside, -across, -beside }.Select(arm =>
                split.AddNode(split.Mesh.Points[root] + arm * (ArmLength * diameter)))];
            foreach (int tip in tips)
            {
                arms.Add((root, tip));
                foreach ((int direction, var along) in Equations.Directions.Index())
                {
                    Term[] pull = drawn is { } by ? [new(new(by, 0), axis.Direction[direction])] : [];
                    equations.TryDefine(new(tip, direction), fit.Displacement(split.Mesh.Points[tip], along).Concat(pull));
                }
            }
        }

        End(shank[0], head, null);
        End(shank[^1], foot, pretension?.Draw);
        return new(fastener, pretension) { Beam = new(plan.Head.Owner, plan.Foot.Owner, shank, [.. arms]), Replaced = plan.Replaced };
    }

    /// <summary>The length of shank that stretches as much as the replaced washers are squeezed.</summary>
    private static double WasherLength(Fastener fastener, BeamPlan plan)
    {
        double length = 0, section = Math.PI * fastener.Diameter * fastener.Diameter / 4;
        foreach (var washer in fastener.Clamped.Intersect(plan.Replaced))
        {
            var supports = fastener.LoadPath.Where(support => support.First == washer || support.Second == washer).ToArray();
            if (supports is not [var over, var under] || (over.Area + under.Area) / 2 is not { } area)
                continue;
            double thickness = Math.Abs(fastener.Axis.Along(under.Location) - fastener.Axis.Along(over.Location));
            length += thickness * Math.Min(section / area, 1);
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
