using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>
/// The path of a linkage as one freedom is driven one way from the drawn position, in steps that move no point far. Distances
/// along it are those of the driven freedom, and never negative.
/// </summary>
internal sealed class Stroke
{
    /// <summary>
    /// No joint turns further than this in one step, in radians. It keeps the linkage from jumping to its other way of assembly.
    /// </summary>
    private const double WidestTurn = 0.1;

    /// <summary>The linkage can go no further when a step of this share of the linkage's size fails.</summary>
    private const double LeastStep = 1e-8;

    private readonly SweepScene scene;
    private readonly LoopEquations equations;
    private readonly PoseSolver solver;
    private readonly int driven;
    private readonly List<double> distances = [0];

    /// <summary>The positions of the equations' members after each step.</summary>
    private readonly List<double[]> path;

    private double stride;

    public Stroke(SweepScene scene, LoopEquations equations, int driven, int way)
    {
        (this.scene, this.equations, this.driven, Way) = (scene, equations, driven, way);
        solver = new(scene.Linkage, equations, driven, way);
        Step = scene.StepFor(scene.Linkage.JointOf(driven));
        Positions = new double[scene.Linkage.Freedoms.Count];
        (Poses, path) = (scene.Poses(Positions), [new double[equations.Members.Length]]);
        stride = scene.Linkage.Freedoms[driven].Slides ? Step : WidestTurn;
    }

    /// <summary>1 for forward, and -1 for backward.</summary>
    public int Way { get; }

    /// <summary>The furthest that a point moves in one step, in millimetres.</summary>
    public double Step { get; }

    public int Steps => distances.Count - 1;
    public double Distance => distances[^1];
    public double[] Positions { get; private set; }
    public Transform[] Poses { get; private set; }

    /// <summary>The distance some steps ago, or zero.</summary>
    public double Before(double distance, int steps) => distances[Math.Max(0, StepAt(distance) - steps)];

    /// <summary>Takes one step, but not past a distance. It returns false at a dead point.</summary>
    public bool Advance(double furthest)
    {
        for (; stride * equations.Unit(driven) >= LeastStep * equations.Size; stride /= 2)
        {
            double distance = Math.Min(Distance + stride, furthest);
            if (solver.Solve(Guess(distance)) is not { } positions)
                continue;
            var poses = scene.Poses(positions);
            double turn = equations.Members.Max(member =>
                scene.Linkage.Freedoms[member].Slides ? 0 : Math.Abs(positions[member] - Positions[member]));
            double share = Math.Max(scene.Displacement(Poses, poses) / Step, turn / WidestTurn);
            if (share > 1)
                continue;
            // Aiming a little short of a whole step spares most second tries.
            if (distance < furthest)
                stride *= Math.Min(2, 0.9 / share);
            (Positions, Poses) = (positions, poses);
            distances.Add(distance);
            path.Add(Array.ConvertAll(equations.Members, member => positions[member]));
            return true;
        }
        return false;
    }

    /// <summary>The positions at a distance that has been passed.</summary>
    public double[] PositionsAt(double distance)
    {
        double[] guess = Guess(distance);
        return solver.Solve(guess) ?? guess;
    }

    /// <summary>The first step that ends at or after a distance, or else the last one.</summary>
    private int StepAt(double distance)
    {
        int found = distances.BinarySearch(distance);
        return Math.Min(found < 0 ? ~found : found, Steps);
    }

    /// <summary>
    /// The positions on the chord of the nearest step. Going straight on carries a parallelogram through its flat position.
    /// </summary>
    private double[] Guess(double distance)
    {
        if (Steps == 0)
            return Array.ConvertAll(solver.Rates, rate => rate * Way * distance);
        int end = Math.Max(1, StepAt(distance));
        double share = (distance - distances[end - 1]) / (distances[end] - distances[end - 1]);
        double[] guess = new double[Positions.Length];
        foreach ((int i, int member) in equations.Members.Index())
            guess[member] = double.Lerp(path[end - 1][i], path[end][i], share);
        guess[driven] = Way * distance;
        return guess;
    }
}
