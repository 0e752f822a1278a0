using Faying.Assemblies;
using Faying.Breps;
using Faying.Geometry;
using Faying.Imprinting;
using Faying.Threading;
using static Faying.Tests.Solids;

namespace Faying.Tests.Simulation;

/// <summary>
/// Builds solids with a right-handed thread about z, from z = 0 to a length. The profile is (radius, height) over one lead,
/// and goes on to its first corner one lead higher.
/// </summary>
internal sealed class ThreadedSolids
{
    private const int PolesPerTurn = 24;

    private readonly Vector2D[] profile;
    private readonly double lead, length, tilt;
    private readonly Face[] ridges;
    private readonly Coedge[] low, high;

    /// <summary>The tilt is the slope of the low end along x.</summary>
    public ThreadedSolids(Vector2D[] corners, double lead, double length, double tilt = 0)
    {
        (profile, this.lead, this.length, this.tilt) = ([.. corners, corners[0] + new Vector2D(0, lead)], lead, length, tilt);
        Edge[] helices = [.. corners.Select(corner =>
            Edge.Over(new SplineCurve(Basis, Poles(corner)), new(AngleAt(corner, false), AngleAt(corner, true))))];
        Array.ForEach(helices, helix => helix.BordersFreeform = true);
        Edge Next(int i) => helices[(i + 1) % helices.Length];
        low = [.. helices.Select((helix, i) => new Coedge(Section(i, false, helix.Start, Next(i).Start), false))];
        high = [.. helices.Select((helix, i) => new Coedge(Section(i, true, helix.End, Next(i).End), true))];
        ridges = [.. helices.Select((helix, i) => new Face(SurfaceOf(i), true, [[low[i], new(helix, true), high[i], new(Next(i), false)]]))];
        Array.Reverse(low);
    }

    /// <summary>The radius of the cylinder that has the thread's volume.</summary>
    public double MeanRadius => Math.Sqrt(
        profile.Zip(profile.Skip(1), (a, b) => (a.X * a.X + a.X * b.X + b.X * b.X) / 3 * (b.Y - a.Y)).Sum() / lead);

    private double FirstAngle => -Math.Tau * Math.Ceiling(2 + profile[0].X * Math.Abs(tilt) / lead);

    private SplineBasis Basis => new(3, [.. Enumerable.Range(-3, Steps + 7).Select(i => FirstAngle + i * Math.Tau / PolesPerTurn)]);

    private int Steps => (int)(PolesPerTurn * (length / lead + 1 - FirstAngle / Math.Tau));

    /// <summary>The basic metric profile, whose first side is the crest of a screw.</summary>
    public static Vector2D[] Metric(double diameter, double pitch, int starts = 1)
    {
        double major = diameter / 2, minor = major - 5 * Math.Sqrt(3) / 16 * pitch;
        Vector2D[] ridge = [new(major, 0), new(major, pitch / 8), new(minor, 7 * pitch / 16), new(minor, 11 * pitch / 16)];
        return [.. Enumerable.Range(0, starts).SelectMany(start => ridge.Select(corner => corner + new Vector2D(0, start * pitch)))];
    }

    public Part Rod() => Solid([.. ridges, Foot(), Flat(length, true, Coedge.Reverse(high))]);

    public Part Screw(double headRadius, double headLength)
    {
        Coedge under = Round(headRadius, length), top = Round(headRadius, length + headLength);
        return Solid([.. ridges, Foot(), Flat(length, false, Coedge.Reverse(high), [under.Reversed]),
            Wall(headRadius, [under], [top.Reversed]), Flat(length + headLength, true, [top])]);
    }

    /// <summary>A rod whose crest goes on as a plain shank, into which the groove ends flat.</summary>
    public Part Shanked(double shankLength)
    {
        var circle = new Circle(At(0, 0, length), profile[0].X);
        double from = circle.Project(high[0].Start.Position), to = Periodic.Wrap(circle.Project(high[0].End.Position), from, Math.Tau);
        Coedge rest = new(new(circle, new(from, to), high[0].Start, high[0].End), true), top = Round(profile[0].X, length + shankLength);
        return Solid([.. ridges, Foot(), Flat(length, false, [.. Coedge.Reverse(high[1..]), rest.Reversed]),
            Wall(profile[0].X, [high[0].Reversed, rest], [top.Reversed]), Flat(length + shankLength, true, [top])]);
    }

    /// <summary>A round nut, which is closed below if its floor has a thickness.</summary>
    public Part Nut(double radius, double floor = 0)
    {
        Coedge bottom = Round(radius, -floor), top = Round(radius, length);
        Face[] below = floor > 0 ? [Foot().Flipped(), Flat(-floor, false, [bottom.Reversed])] : [Flat(0, false, [bottom.Reversed], low)];
        return Solid([.. ridges.Select(face => face.Flipped()), .. below, Wall(radius, [bottom], [top.Reversed]), Flat(length, true, [top], high)]);
    }

    /// <summary>A coil of an anticlockwise polygon of (radius, height), over whole turns.</summary>
    public static Part Coil(Vector2D[] wire, double lead, int turns)
    {
        var shape = new ThreadedSolids(wire[..1], lead, lead * (turns + 1));
        Edge[] helices = [.. wire.Select(corner => Edge.Over(new SplineCurve(shape.Basis, shape.Poles(corner)), new(0, turns * Math.Tau)))];
        Edge Next(int i) => helices[(i + 1) % wire.Length];
        Coedge[] first = [.. helices.Select((helix, i) => new Coedge(Edge.Straight(helix.Start, Next(i).Start), true))];
        Coedge[] last = [.. helices.Select((helix, i) => new Coedge(Edge.Straight(helix.End, Next(i).End), true))];
        var cap = new Plane(Transform.Frame(default, Vector3D.UnitY));
        var sides = helices.Select((helix, i) => new Face(shape.Between(wire[i], wire[(i + 1) % wire.Length]), true,
            [[first[i].Reversed, new(helix, true), last[i], new(Next(i), false)]]));
        return Solid([.. sides, new(cap, false, [first]), new(cap, true, [Coedge.Reverse(last)])]);
    }

    private static Part Solid(Face[] faces)
    {
        List<BodyProblem> problems = [];
        ShellFace[] measured = [.. faces.Select(face => new ShellFace(face, 0, face.Integrate(default)))];
        var body = Assert.Single(ShellSorting.Bodies(measured, true, default, problems, Workers.Single));
        Assert.Empty(problems);
        return new("", body);
    }

    private static Coedge Round(double radius, double height)
    {
        var vertex = new Vertex(new(radius, 0, height));
        return new(new(new Circle(At(0, 0, height), radius), Interval.FullTurn, vertex, vertex), true);
    }

    private static Face Flat(double height, bool facesUp, params Coedge[][] loops) => new(new Plane(At(0, 0, height)), facesUp, loops);

    private static Face Wall(double radius, params Coedge[][] loops) => new(new Cylinder(Transform.Identity, radius), true, loops);

    private Face Foot() => new(new Plane(Transform.Frame(default, new(-tilt, 0, 1))), false, [Coedge.Reverse(low)]);

    private Vector3D PointAt(Vector2D corner, double angle) =>
        new(corner.X * Math.Cos(angle), corner.X * Math.Sin(angle), corner.Y + lead * angle / Math.Tau);

    /// <summary>The poles of a uniform cubic lie outside the circle that it follows.</summary>
    private Vector3D[] Poles(Vector2D corner) => [.. Enumerable.Range(-1, Steps + 3).Select(i =>
        PointAt(corner with { X = corner.X * 3 / (2 + Math.Cos(Math.Tau / PolesPerTurn)) }, FirstAngle + i * Math.Tau / PolesPerTurn))];

    /// <summary>Where a corner's helix meets an end. A tilt must be less than the helix's rise.</summary>
    private double AngleAt(Vector2D corner, bool isHigh)
    {
        double angle = 0;
        for (int i = 0; i < 60; i++)
            angle = ((isHigh ? length : tilt * corner.X * Math.Cos(angle)) - corner.Y) / lead * Math.Tau;
        return angle;
    }

    private Edge Section(int side, bool isHigh, Vertex start, Vertex end)
    {
        Vector3D Path(double share)
        {
            var corner = Vector2D.Lerp(profile[side], profile[side + 1], share);
            return PointAt(corner, AngleAt(corner, isHigh));
        }

        return CurveFitting.Along(Path, Interval.Subdivided([0, 1], 8), start, end, 1e-5);
    }

    private Surface SurfaceOf(int side) =>
        profile[side].X == profile[side + 1].X ? new Cylinder(Transform.Identity, profile[side].X) : Between(profile[side], profile[side + 1]);

    private SplineSurface Between(Vector2D from, Vector2D to) =>
        new(Basis, new(1, [0, 0, 1, 1]), [.. Poles(from).Zip(Poles(to)).SelectMany(pair => new[] { pair.First, pair.Second })]);
}
