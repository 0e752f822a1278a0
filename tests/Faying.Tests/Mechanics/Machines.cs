using Faying.Assemblies;
using Faying.Geometry;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

/// <summary>Small mechanisms, drawn as sloppily as real mock-ups are: without their screws, pins and guides.</summary>
internal static class Machines
{
    /// <summary>Lays what was built along z along x instead.</summary>
    public static Transform AlongX(double x, double y, double z) => Transform.Frame(new(x, y, z), Vector3D.UnitX, Vector3D.UnitY);

    /// <summary>A bar with square ends, and a hole near each.</summary>
    public static Rig AddBar(this Rig rig, string name, Vector2D from, Vector2D to, double bottom, double hole = 4)
    {
        var along = to - from;
        var bar = Slab(Rectangle(-6, along.Length + 6, -6, 6), bottom, bottom + 4, Round(hole), Round(hole, along.Length));
        return rig.Add(name, bar, Transform.Frame(new(from.X, from.Y, 0), Vector3D.UnitZ, new(along.X, along.Y, 0)));
    }

    /// <summary>Its frame is two halves that only rest on each other, and none of its pins is drawn.</summary>
    public static Rig FourBar() => new Rig()
        .Add("left", Slab(Rectangle(-20, 40, -20, 20), -10, 0, Round(4)))
        .Add("right", Slab(Rectangle(40, 100, -20, 20), -10, 0, Round(4, 80)))
        .AddBar("crank", new(0, 0), new(10, 30), 0.5)
        .AddBar("coupler", new(10, 30), new(70, 55), 5)
        .AddBar("rocker", new(70, 55), new(80, 0), 0.5);

    /// <summary>The slider lies between two walls, and nothing else guides it.</summary>
    public static Rig SliderCrank(double crankAngle)
    {
        var pin = Polar(20, crankAngle);
        var wrist = new Vector2D(pin.X + Math.Sqrt(70 * 70 - pin.Y * pin.Y), 0);
        var fork = Polygon(
            new(-20, -20), new(130, -20), new(130, -8), new(35, -8), new(35, 8), new(130, 8), new(130, 20), new(-20, 20));
        return new Rig()
            .Add("frame", Slab(fork, -10, 0, Round(4)))
            .AddBar("crank", new(0, 0), pin, 0.5).AddBar("rod", pin, wrist, 5)
            .Add("slider", Slab(Rectangle(-10, 10, -8, 8), -10, 4.5, Round(4)), wrist.X);
    }

    /// <summary>A stepper in one solid, with its face at z = 0.</summary>
    public static Part Stepper() =>
        Chain([(Square(42), -38), (Square(42), 0), (Round(22), 0), (Round(22), 2), (Round(5), 2), (Round(5), 24)]);

    public static Rig Motor(double bore) => new Rig().Add("motor", Stepper()).Add("mount", Slab(Square(120), 0, 3, Round(22.4)))
        .Add("pulley", Slab(Round(16), 8, 22, Round(bore)));

    /// <summary>Two rods between two end blocks, with a carriage. A plain rod with a knob runs through all three.</summary>
    public static Rig Axis(bool hasScrew)
    {
        Part Block(double bottom, double top) =>
            Slab(Rectangle(-40, 40, -12, 12), bottom, top, Round(8, -25), Round(8, 25), Round(10));
        var rig = new Rig().Add("foot", Block(0, 15)).Add("head", Block(285, 300)).Add("carriage", Block(100, 130))
            .Add("rod a", Slab(Round(8), 0, 300), -25).Add("rod b", Slab(Round(8), 0, 300), 25);
        return hasScrew ? rig.Add("screw", Slab(Round(10), 0, 320)).Add("knob", Slab(Round(40), 305, 320, Round(10))) : rig;
    }

    /// <summary>A beam that two threaded rods lift, with no other guide.</summary>
    public static Rig Gantry()
    {
        var screw = Chain([(Round(8), -10), (Round(8), 0), (Round(12), 0), (Round(12), 200)]);
        return new Rig().Add("base", Slab(Rectangle(-120, 120, -20, 20), -10, 0, Round(8, -100), Round(8, 100)))
            .Add("beam", Slab(Rectangle(-120, 120, -10, 10), 80, 95, Round(10.106, -100), Round(10.106, 100)))
            .Add("screw a", screw, -100).Add("screw b", screw, 100);
    }

    /// <summary>Three wheels on posts of a plate, which run along a bar.</summary>
    public static Rig Trolley()
    {
        var rig = new Rig().Add("bar", Slab(Rectangle(-150, 150, -10, 10), 2, 22))
            .Add("plate", Slab(Square(80), -5, 0, Round(5, -20, 22), Round(5, 20, 22), Round(5, 0, -22)));
        foreach (var (x, y) in new[] { (-20, 22), (20, 22), (0, -22) })
            rig.Add($"wheel {x}", Slab(Round(24), 4, 14, Round(5)), x, y);
        return rig;
    }

    /// <summary>A cylinder and its piston rod, each with an eye, which raise a boom.</summary>
    public static Rig Boom()
    {
        var barrel = Chain([(Square(14), 6), (Square(14), 60), (Round(8), 60), (Round(8), 10)]);
        Part eye = Slab(Rectangle(-6, 6, -6, 6), -2, 2, Round(4));
        return new Rig().Add("frame", Slab(Rectangle(-10, 10, -10, 70), -20, -2.5, Round(4), Round(4, 0, 60)))
            .AddBar("boom", new(0, 60), new(100, 0), 2.5).Add("spacer", Slab(Round(8), -2, 2, Round(4)), 0, 60)
            .Add("barrel eye", eye).Add("barrel", barrel, AlongX(0, 0, 0))
            .Add("rod eye", eye, 100).Add("rod", Slab(Round(8), 35, 94), AlongX(0, 0, 0));
    }
}
