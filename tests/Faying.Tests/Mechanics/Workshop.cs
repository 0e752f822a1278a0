using Faying.Assemblies;
using Faying.Breps;
using Faying.Geometry;
using Faying.Threading;

namespace Faying.Tests.Mechanics;

/// <summary>A circle, or an anticlockwise polygon if it has corners.</summary>
internal sealed record Outline(double Radius, double X = 0, double Y = 0, Vector2D[] Corners = null);

/// <summary>Builds exact fasteners and plates, each as a chain of outlines along z.</summary>
internal static class Workshop
{
    public static Outline Round(double diameter, double x = 0, double y = 0) => new(diameter / 2, x, y);
    public static Outline Polygon(params Vector2D[] corners) => new(corners.Max(corner => corner.Length), Corners: corners);
    public static Outline Rectangle(double left, double right, double front, double back) =>
        Polygon(new(left, front), new(right, front), new(right, back), new(left, back));
    public static Outline Square(double side) => Rectangle(-side / 2, side / 2, -side / 2, side / 2);
    public static Outline Hexagon(double flats) => Polygon([.. Enumerable.Range(0, 6).Select(i => Polar(flats / Math.Sqrt(3), i * Math.PI / 3))]);
    public static Vector2D Polar(double radius, double angle) => new(radius * Math.Cos(angle), radius * Math.Sin(angle));

    public static Part Slab(Outline outline, double bottom, double top, params Outline[] holes) => Chain([(outline, bottom), (outline, top)], holes);

    /// <summary>The same solid with a name of its own, as in a product of several.</summary>
    public static Part Named(this Part part, string name) => new(name, part.Body);

    /// <summary>A plate 60 mm square with one hole in the middle.</summary>
    public static Part Plate(double bottom, double top, double hole) => Slab(Square(60), bottom, top, Round(hole));

    /// <summary>A shank that hangs from z = 0, under a head.</summary>
    public static Part Screw(double diameter, double length, params (Outline, double)[] head) =>
        Chain([(Round(diameter), -length), (Round(diameter), 0), .. head]);

    public static Part HexBolt(double diameter, double length) => Screw(diameter, length, (Hexagon(13), 0), (Hexagon(13), 5.3));

    /// <summary>From the bottom face outward and up, and then inward to the top face or down into a recess. Holes go right through.</summary>
    public static Part Chain((Outline Outline, double Z)[] chain, params Outline[] holes) => Drilled(chain, holes, counterbore: 0);

    /// <summary>A slab on z = 0 whose holes are widened by 70% for the upper half of its height.</summary>
    public static Part Counterbored(Outline outline, double height, params Outline[] holes) => Drilled([(outline, 0), (outline, height)], holes, height / 2);

    private static Part Drilled((Outline Outline, double Z)[] chain, Outline[] holes, double counterbore)
    {
        var builder = new BodyBuilder();
        int faces = 0;
        void Face(Surface surface, bool sense, params EdgeUse[][] loops) => builder.AddFace(surface, sense, loops, new(++faces));
        Plane Level(double z) => new(Transform.Translation(new(0, 0, z)));

        Rim Draw(Outline outline, double z)
        {
            Vector3D[] points = outline.Corners is null ? [new(outline.X + outline.Radius, outline.Y, z)]
                : [.. outline.Corners.Select(corner => new Vector3D(corner.X, corner.Y, z))];
            int[] vertices = Array.ConvertAll(points, builder.AddVertex);
            Curve Side(int i) => outline.Corners is null ? new Circle(Transform.Translation(new(outline.X, outline.Y, z)), outline.Radius)
                : new Line(points[i], points[(i + 1) % points.Length] - points[i]);
            return new(outline, z, points, vertices,
                [.. points.Select((_, i) => builder.AddEdge(Side(i), vertices[i], vertices[(i + 1) % points.Length], true))]);
        }

        void Join(Rim a, Rim b)
        {
            var frame = Transform.Translation(new(a.Outline.X, a.Outline.Y, a.Z));
            double widening = b.Outline.Radius - a.Outline.Radius;
            if (a.Z == b.Z)
                Face(Level(a.Z), widening < 0, a.Forward, b.Backward);
            else if (a.Outline.Corners is null)
                Face(widening == 0 ? new Cylinder(frame, a.Outline.Radius) : new Cone(frame, a.Outline.Radius, Math.Atan(widening / (b.Z - a.Z))), b.Z > a.Z,
                    a.Forward, b.Backward);
            else
            {
                int[] posts = [.. a.Points.Select((point, i) => builder.AddEdge(new Line(point, b.Points[i] - point), a.Vertices[i], b.Vertices[i], true))];
                for (int i = 0, next = 1; i < posts.Length; i++, next = (i + 1) % posts.Length)
                {
                    var plane = new Plane(Transform.Frame(a.Points[i], (a.Points[next] - a.Points[i]).Cross(b.Points[i] - a.Points[i])));
                    Face(plane, true, [[new(a.Edges[i], true), new(posts[next], true), new(b.Edges[i], false), new(posts[i], false)]]);
                }
            }
        }

        var rims = Array.ConvertAll(chain, link => Draw(link.Outline, link.Z));
        double top = rims[^1].Z;
        Rim[] Bore(Outline hole, Outline wide) => counterbore == 0 ? [Draw(hole, top), Draw(hole, rims[0].Z)]
            : [Draw(wide, top), Draw(wide, top - counterbore), Draw(hole, top - counterbore), Draw(hole, rims[0].Z)];
        var bores = Array.ConvertAll(holes, hole => Bore(hole, hole with { Radius = 1.7 * hole.Radius }));
        Face(Level(rims[0].Z), false, [rims[0].Backward, .. bores.Select(bore => bore[^1].Forward)]);
        foreach (var (a, b) in bores.Prepend(rims).SelectMany(row => row.Zip(row.Skip(1))))
            Join(a, b);
        Face(Level(rims[^1].Z), true, [rims[^1].Forward, .. bores.Select(bore => bore[0].Backward)]);
        List<BodyProblem> problems = [];
        var body = builder.Build(true, problems, Workers.Single);
        Assert.Empty(problems);
        return new("", body);
    }

    private sealed record Rim(Outline Outline, double Z, Vector3D[] Points, int[] Vertices, int[] Edges)
    {
        public EdgeUse[] Forward => [.. Edges.Select(edge => new EdgeUse(edge, true))];
        public EdgeUse[] Backward => [.. Enumerable.Reverse(Edges).Select(edge => new EdgeUse(edge, false))];
    }
}
