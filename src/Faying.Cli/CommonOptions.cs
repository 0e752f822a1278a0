using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Faying.Formats;
using Faying.Interfaces;

namespace Faying.Cli;

/// <summary>The inputs and options of every command that reads an assembly.</summary>
internal static class CommonOptions
{
    public static readonly Argument<string[]> Inputs = new("INPUT")
    {
        Description = "Files or folders. Several are one assembly in a common frame.",
        Arity = ArgumentArity.OneOrMore,
        Validators = { FileNames.RefuseOptionAsInput },
    };

    public static readonly Option<double?> Tolerance = Length("--tolerance", "Gaps and overlaps up to this count as touching. Default 0.01; for meshes, estimated.", mayBeZero: false);
    public static readonly Option<double?> Clearance = Length("--clearance", "How far to look for gaps. Default 0.5.", mayBeZero: true);
    public static readonly Option<double?> Unit = new("--unit")
    {
        Description = "The unit of meshes, and of STEP files that state none: um, mm, cm, m, in or ft.",
        HelpName = "U",
        CustomParser = ParseUnit,
    };

    public static readonly Option<ContactMethod> Method = Choice<ContactMethod>("--method", "How touching faces are found; rays is a slower cross-check.");

    /// <summary>Zero for the processor, or else one more than the number of an OpenCL device.</summary>
    public static readonly Option<int> Device = new("--device")
    {
        Description = "Where rays are cast. Default cpu; 'faying devices' lists the others.",
        HelpName = "cpu|opencl",
        CustomParser = ParseDevice,
    };

    public static readonly Option<int> Threads = new("--threads") { Description = "The most threads to use. Default: every core.", HelpName = "N", CustomParser = ParseThreads };
    public static readonly SideInputOption Conventions = new("--conventions", "How your company draws threads and fits.");
    public static readonly SideInputOption Hints = new("--hints", "Which component is the frame, and what turns, slides or is fixed.");
    public static readonly Option<bool> NoRepair = new("--no-repair") { Description = "Take meshes as they are, joining only equal points." };
    public static readonly Option<bool> Force = new("--force")
    {
        Description = "Let outputs replace models and write-protected files. Inputs are never replaced.",
    };

    public static readonly Option<bool> Timings = new("--timings") { Description = "Print each stage's time and counts to standard error." };
    public static readonly Option<bool> Quiet = new("--quiet", "-q") { Description = "Print no summary and no progress. Warnings and errors remain." };

    /// <summary>Only for the commands that list findings.</summary>
    public static readonly SideInputOption Rules = new("--rules", "Ignored pairs, required clearances and scopes, by path pattern.");

    public static Option[] All => [Tolerance, Clearance, Unit, Conventions, Hints, NoRepair, Method, Device, Threads, Force, Timings, Quiet];

    public static AnalysisOptions Read(ParseResult parsed, bool keepGeometry) => new()
    {
        Loading = new() { MillimetresPerUnit = parsed.GetValue(Unit), RepairMeshes = !parsed.GetValue(NoRepair) },
        RulesFile = parsed.GetValue(Rules),
        ConventionsFile = parsed.GetValue(Conventions),
        HintsFile = parsed.GetValue(Hints),
        ForceOverwrite = parsed.GetValue(Force),
        Search = new()
        {
            Tolerance = parsed.GetValue(Tolerance),
            Clearance = parsed.GetValue(Clearance) ?? new InterfaceOptions().Clearance,
            Method = parsed.GetValue(Method),
            Threads = parsed.GetValue(Threads),
            KeepGeometry = keepGeometry,
        },
    };

    /// <summary>An option that takes one of an enum's words. Left out, it has the enum's first value.</summary>
    public static Option<T> Choice<T>(string name, string description) where T : struct, Enum => new(name)
    {
        Description = description,
        HelpName = string.Join('|', Words.All<T>()),
        CustomParser = result => Words.Parse<T>(result.Tokens[0].Value)
            ?? Refuse<T>(result, name, $"{string.Join(", ", Words.All<T>().SkipLast(1))} or {Words.All<T>().Last()}"),
    };

    /// <summary>An option that takes millimetres.</summary>
    public static Option<double?> Length(string name, string description, bool mayBeZero) => new(name)
    {
        Description = description,
        HelpName = "MM",
        CustomParser = result =>
            double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) && (value > 0 || mayBeZero && value == 0)
                ? value
                : Refuse<double?>(result, name, mayBeZero ? "millimetres, such as 0.5 or 0" : "millimetres above zero, such as 0.01"),
    };

    /// <summary>An option that takes a whole number from 1 up. What is wanted is for the message about any other.</summary>
    public static Option<int?> Whole(string name, string description, string helpName, int most, string wanted) => new(name)
    {
        Description = description,
        HelpName = helpName,
        CustomParser = result => int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out int value) && value >= 1 && value <= most
            ? value
            : Refuse<int?>(result, name, wanted),
    };

    private static double? ParseUnit(ArgumentResult result) => result.Tokens[0].Value.ToUpperInvariant() switch
    {
        "UM" or "MICRON" => 0.001,
        "MM" => 1,
        "CM" => 10,
        "M" => 1000,
        "IN" or "INCH" => 25.4,
        "FT" or "FOOT" => 304.8,
        _ => Refuse<double?>(result, "--unit", "um, mm, cm, m, in or ft"),
    };

    private static int ParseDevice(ArgumentResult result) => result.Tokens[0].Value.ToUpperInvariant().Split(':') switch
    {
        ["CPU"] => 0,
        ["OPENCL"] => 1,
        ["OPENCL", var number] when ushort.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out ushort index) => index + 1,
        _ => Refuse<int>(result, "--device", "cpu, opencl or opencl:N"),
    };

    private static int ParseThreads(ArgumentResult result) =>
        int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out int count) && count >= 0 ? count : Refuse<int>(result, "--threads", "a whole number, or 0 for every core");

    private static T? Refuse<T>(ArgumentResult result, string name, string wanted)
    {
        result.AddError($"{name} takes {wanted}, not '{result.Tokens[0].Value}'.");
        return default;
    }
}
