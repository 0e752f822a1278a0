using Faying.Geometry;

namespace Faying.Formats.Abaqus;

/// <summary>Reads the data lines that place an instance, or the nodes after a *SYSTEM.</summary>
internal static class InpFrames
{
    /// <summary>
    /// The first line is a translation. The second turns the translated instance, in degrees, about the axis through two points.
    /// </summary>
    public static Action<string> Instance(InpLines lines, InpScope instance)
    {
        int count = 0;
        return line =>
        {
            double[] numbers = Numbers(lines, line);
            (Vector3D first, Vector3D second, double degrees) = (Point(numbers, 0), Point(numbers, 3), numbers.ElementAtOrDefault(6));
            if (++count > 2 || (count == 1 && numbers.Length > 3))
                throw lines.Error("an instance is placed by a line with its translation, and then one with its rotation");
            if (count == 1)
                instance.Placement = Transform.Translation(first);
            if (count == 1 || degrees == 0)
                return;
            if ((second - first).Length == 0)
                throw lines.Error("the axis of a rotation needs two different points");
            var turn = Transform.Rotation(second - first, double.DegreesToRadians(degrees));
            instance.Placement = Transform.Translation(first) * turn * Transform.Translation(-first) * instance.Placement;
        };
    }

    /// <summary>
    /// The first line has the origin, and may have a point on the x axis. The second has a point in the xy plane. Without it, z stays as it is.
    /// </summary>
    public static Action<string> System(InpLines lines, Action<Transform> set)
    {
        Vector3D? origin = null;
        var x = Vector3D.UnitX;
        return line =>
        {
            double[] numbers = Numbers(lines, line);
            var z = origin is null ? Vector3D.UnitZ : x.Cross(Point(numbers, 0) - origin.Value);
            if (origin is null && numbers.Length > 3)
                x = Point(numbers, 3) - Point(numbers, 0);
            origin ??= Point(numbers, 0);
            if (z.Length == 0 || x.Length == 0)
                throw lines.Error("the points of a *SYSTEM must not lie on one line");
            set(Transform.Frame(origin.Value, z, x));
        };
    }

    private static double[] Numbers(InpLines lines, string line) =>
        Array.ConvertAll(line.TrimEnd(',', ' ').Split(','), field => lines.Real(field));

    private static Vector3D Point(double[] numbers, int from) =>
        new(numbers.ElementAtOrDefault(from), numbers.ElementAtOrDefault(from + 1), numbers.ElementAtOrDefault(from + 2));
}
