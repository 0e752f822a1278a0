using System.CommandLine;
using Faying.Assemblies;
using Faying.Formats;
using Faying.Formats.Html;

namespace Faying.Cli.Commands;

internal sealed class AnalyzeCommand() : JobCommand(
    "analyze",
    "Find the contacts, interferences and clearances, and what they are for.",
    [.. Outputs.Select(output => output.Option), Urdf, Mjcf, Sweep, CommonOptions.Rules],
    "faying analyze pump.step --html pump.html",
    "faying analyze pump.step --json pump.json --tolerance 0.05",
    "faying analyze arm.step --sweep --mjcf arm.xml")
{
    private static readonly OutputOption Html =
        new("--html", FileKind.Text, "Write the report with a 3D viewer, as one page that works offline.");

    private static readonly OutputOption Urdf =
        new("--urdf", FileKind.Urdf, "Write the mechanism for robotics tools, with its meshes in a folder beside it.");

    private static readonly OutputOption Mjcf =
        new("--mjcf", FileKind.Mjcf, "Write the mechanism for MuJoCo, with its loops and gears, and its meshes in a folder beside it.");

    private static readonly Option<bool> Sweep =
        new("--sweep") { Description = "Find how far each joint can move before a new clash, and what stops it." };

    private static readonly (OutputOption Option, bool NeedsGeometry, Action<Analysis, Stream> Write)[] Outputs =
    [
        (new("--json", FileKind.Text, "Write the whole report as JSON. For any output, - is standard output."),
            false, (analysis, stream) => analysis.WriteJson(stream)),
        (Html, true, (analysis, stream) => analysis.WriteHtml(stream)),
        (new("--glb", FileKind.Gltf, "Write the components and interfaces for other 3D viewers."),
            true, (analysis, stream) => analysis.WriteGlb(stream)),
        (new("--csv", FileKind.Text, "Write the interfaces as a table for a spreadsheet."),
            false, (analysis, stream) => analysis.WriteCsv(stream)),
        (new("--dot", FileKind.Text, "Write the interface graph for Graphviz."),
            false, (analysis, stream) => analysis.WriteDot(stream)),
        (new("--rdf", FileKind.Text, "Write the ontology and this assembly as Turtle, for SPARQL queries."),
            false, (analysis, stream) => analysis.WriteRdf(stream)),
        (new("--step", FileKind.Step, "Write the contacts as trimmed faces, curves and points, and cylindrical interferences as tubes."),
            true, (analysis, stream) => analysis.WriteInterfaceStep(stream)),
    ];

    protected override int Run(Job job)
    {
        string? urdf = RobotFile(job, Urdf), mjcf = RobotFile(job, Mjcf);
        // There are at most as many links as components. Both formats may share one folder, since their meshes are the same.
        var folders = new[] { urdf, mjcf }.OfType<string>().Select(RobotFiles.MeshFolder);
        foreach (string folder in folders.DistinctBy(folder => FileIdentity.Resolve(folder), FileIdentity.Paths))
            job.Outputs.AddFolder(folder, assembly => RobotFiles.MeshNames(assembly.Components.Count));
        if (job.Parsed.GetValue(Html) is not null)
            HtmlReport.OpenViewer().Dispose();
        bool keepGeometry = Outputs.Any(output => output.NeedsGeometry && job.Parsed.GetValue(output.Option) is not null);
        var analysis = job.Open(CommonOptions.Read(job.Parsed, keepGeometry) with { Sweep = job.Parsed.GetValue(Sweep) });
        foreach (var output in Outputs)
            job.Save(output.Option, stream => output.Write(analysis, stream));
        if (urdf is not null)
            analysis.SaveUrdf(urdf);
        if (mjcf is not null)
            analysis.SaveMjcf(mjcf);
        job.PrintSummary();
        return ExitCode.Done;
    }

    private static string? RobotFile(Job job, OutputOption option)
    {
        string? path = job.Parsed.GetValue(option);
        if (path == OutputOption.StandardOutput)
            throw new InputException(option.Name, "this output comes with a folder of meshes, so it needs a file name");
        return path;
    }
}
