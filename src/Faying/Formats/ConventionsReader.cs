using Faying.Findings;
using Faying.Interfaces;
using Faying.Mechanics;

namespace Faying.Formats;

/// <summary>Reads a conventions file. Each line changes one thing about the default. docs/conventions.md has the grammar.</summary>
internal static class ConventionsReader
{
    /// <summary>No standard part measures more millimetres than this.</summary>
    private const double LargestSize = 1e4;

    private enum Setting
    {
        Contact,
        Interference,
        Clearance,
        Motion,
        Threads,
        Sizes,
        Size,
        Bearing,
        LinearBearing,
        Washer,
        Nut,
        Head,
        Dowel,
        PressFitDepth,
        ThreadDepth,
        ThreadGap,
        RunningGap,
        LeastWrap,
        NutVolume,
        LeastEngagement,
        ToolRoom,
        Density,
        Explain,
        GrazeDepth,
    }

    private enum Reading
    {
        Meant,
        Strict,
    }

    private enum Switch
    {
        On,
        Off,
    }

    private enum Standard
    {
        Metric,
        Unified,
    }

    public static Conventions Read(string path) =>
        WordLine.Read(path, "conventions").Aggregate(Conventions.Default with { Taxonomy = new(Conventions.Default.Taxonomy) }, Apply);

    private static Conventions Apply(Conventions conventions, WordLine line)
    {
        IEnumerable<T> Rest<T>(int from, string noun) where T : struct, Enum =>
            Enumerable.Range(from, line.Words.Length - from).Select(place => line.Choice<T>(place, noun));
        double Value(double most) => line.Words.Length == 2 ? line.Measure(1, most) : throw line.Fault($"'{line.Words[0]}' takes one number");
        switch (line.Choice<Setting>(0, "setting"))
        {
            case Setting.Contact or Setting.Interference or Setting.Clearance:
                if (line.Words.Length < 2)
                    throw line.Fault($"this setting is written '{line.Words[0]} SHAPE [FUNCTION...]'");
                var leaf = (line.Choice<InterfaceKind>(0, "kind"), line.Choice<InterfaceShape>(1, "shape"));
                conventions.Taxonomy[leaf] = FunctionSet.Of([.. Rest<InterfaceFunction>(2, "function")]);
                return conventions;
            case Setting.Size:
                double[] thread = Measures(line, "DIAMETER PITCH");
                return conventions with { Sizes = [new(line.Text(1), thread[0], thread[1]), .. conventions.Sizes] };
            case Setting.Bearing:
                return conventions with { Bearings = [Ring(line, "BORE OUTSIDE WIDTH"), .. conventions.Bearings] };
            case Setting.LinearBearing:
                return conventions with { LinearBearings = [Ring(line, "BORE OUTSIDE LENGTH"), .. conventions.LinearBearings] };
            case Setting.Washer:
                return conventions with { Washers = [Ring(line, "BORE OUTSIDE THICKNESS"), .. conventions.Washers] };
            case Setting.Nut:
                return conventions with { Nuts = [Ring(line, "THREAD FLATS HEIGHT"), .. conventions.Nuts] };
            case Setting.Head:
                return conventions with { Heads = [Ring(line, "THREAD DIAMETER HEIGHT"), .. conventions.Heads] };
            case Setting.Dowel:
                double[] dowel = Measures(line, "DIAMETER LENGTH");
                return conventions with { Dowels = [new(line.Text(1), 0, dowel[0], dowel[1]), .. conventions.Dowels] };
            case Setting.Motion:
                return line.Words.Length == 2 ? conventions with { AssumesIntent = line.Choice<Reading>(1, "reading") == Reading.Meant }
                    : throw line.Fault("this setting is written 'motion meant' or 'motion strict'");
            case Setting.Explain:
                return WithExplanations(conventions, line);
            case Setting.Threads:
                return conventions with { Threads = Rest<ThreadDrawing>(1, "drawing").Aggregate(default(ThreadDrawing), (all, one) => all | one) };
            case Setting.Sizes:
                var sizes = Rest<Standard>(1, "standard").SelectMany(standard => standard == Standard.Metric ? ThreadSizes.Metric : ThreadSizes.Unified);
                return conventions with { Sizes = [.. sizes] };
            case var setting:
                return setting switch
                {
                    Setting.PressFitDepth => conventions with { PressFitDepth = Value(0.5) },
                    Setting.ThreadDepth => conventions with { ThreadDepth = Value(0.5) },
                    Setting.ThreadGap => conventions with { ThreadGap = Value(0.5) },
                    Setting.RunningGap => conventions with { RunningGap = Value(0.5) },
                    Setting.LeastWrap => conventions with { LeastWrap = Value(1) },
                    Setting.GrazeDepth => conventions with { GrazeDepth = Value(LargestSize) },
                    Setting.NutVolume => conventions with { NutVolume = Value(1000) },
                    Setting.LeastEngagement => conventions with { LeastEngagement = Value(10) },
                    Setting.ToolRoom => conventions with { ToolRoom = Value(100) },
                    _ => conventions with { Density = Value(1e5) },
                };
        }
    }

    private static Conventions WithExplanations(Conventions conventions, WordLine line)
    {
        if (line.Words.Length < 3)
            throw line.Fault("this setting is written 'explain KIND... off' or 'explain KIND... on', where a kind may be 'all'");
        IEnumerable<Intent> Kinds(int place) => line.Words[place].Equals("all", StringComparison.OrdinalIgnoreCase)
            ? Enum.GetValues<Intent>() : [line.Choice<Intent>(place, "explanation")];
        bool isOn = line.Choice<Switch>(line.Words.Length - 1, "state") == Switch.On;
        var kinds = Enumerable.Range(1, line.Words.Length - 2).SelectMany(Kinds);
        return conventions with { Unexplained = (isOn ? conventions.Unexplained.Except(kinds) : conventions.Unexplained.Union(kinds)).ToHashSet() };
    }

    private static RingSize Ring(WordLine line, string measures)
    {
        double[] values = Measures(line, measures);
        return values[0] < values[1] ? new(line.Text(1), values[0], values[1], values[2])
            : throw line.Fault($"in '{line.Words[0]} NAME {measures}', the first number must be less than the second");
    }

    /// <summary>The numbers that follow a size's name, one for each word of a pattern.</summary>
    private static double[] Measures(WordLine line, string pattern)
    {
        int count = pattern.Split(' ').Length;
        if (line.Words.Length != 2 + count)
            throw line.Fault($"this setting is written '{line.Words[0]} NAME {pattern}'");
        return [.. Enumerable.Range(2, count).Select(place => line.Measure(place, LargestSize))];
    }
}
