using System.CommandLine;
using System.CommandLine.Parsing;
using Faying.Cli.Terminal;
using Faying.Formats;
using Faying.Formats.Abaqus;

namespace Faying.Cli.Commands;

internal sealed class ModelCommand : JobCommand
{
    private static readonly OutputOption Output =
        new("--output", null, "Write a deck for CalculiX or Abaqus as .inp, or the mesh with named groups as .msh.", "-o")
        {
            Required = true,
        };

    private static readonly Option<double?> Size =
        CommonOptions.Length("--size", "The size that elements aim for. The default suits a first run.", mayBeZero: false);

    private static readonly Option<int?> Order =
        CommonOptions.Whole("--order", "Linear or quadratic tetrahedra. Default 2.", "1|2", 2, "1 or 2");
    private static readonly SideInputOption Materials = new("--materials", "Materials by path pattern. Default: all steel.");

    private static readonly Option<int?> Modes =
        CommonOptions.Whole("--modes", "Add a step that finds this many natural modes.", "N", int.MaxValue,
            "a whole number above zero");

    private static readonly SideInputOption Gmsh =
        new("--gmsh", "The Gmsh executable. Default: gmsh on the PATH.") { HelpName = "PATH" };

    public ModelCommand() : base(
        "model",
        "Mesh the solids and join them into a finite-element model that is ready to solve.",
        [Output, Size, Order, JoiningOptions.Joining, JoiningOptions.Bolts, Materials, JoiningOptions.Pretension, Modes, Gmsh],
        "faying model pump.step -o job.inp --join tie --modes 12",
        "faying model pump.step -o job.inp --materials pump.materials --bolts beam --pretension 5000",
        "faying model pump.step -o pump.msh --size 4") => Validators.Add(CheckOutput);

    protected override int Run(Job job)
    {
        var options = new ModelOptions
        {
            Size = job.Parsed.GetValue(Size),
            Order = job.Parsed.GetValue(Order) ?? new ModelOptions().Order,
            Deck = JoiningOptions.Read(job.Parsed),
            MaterialsFile = job.Parsed.GetValue(Materials),
            Modes = job.Parsed.GetValue(Modes),
            GmshPath = Analysis.FindGmsh(job.Parsed.GetValue(Gmsh)),
        };
        job.ShowsEveryWarning = true;
        var model = job.Open().MakeModel(options);
        bool meshOnly = FileKinds.OfName(job.Parsed.GetRequiredValue(Output)) == FileKind.GmshMesh;
        job.Save(Output, meshOnly ? model.WriteMsh : model.WriteInp);
        job.Print(() => ModelSummary.Render(model, options.Order, meshOnly));
        return model.Components.Any(component => component.HasFailed) ? ExitCode.Findings : ExitCode.Done;
    }

    /// <summary>The extension chooses the format, and a mesh file must not drop in silence what was asked for.</summary>
    private static void CheckOutput(CommandResult result)
    {
        if (result.GetResult(Output)?.Tokens is not [{ Value: var path }] || path.StartsWith('-'))
            return;
        var kind = FileKinds.OfName(path);
        if (kind is not (FileKind.Deck or FileKind.GmshMesh))
            result.AddError($"--output takes a file that ends in .inp or .msh, not '{path}'.");
        if (kind != FileKind.GmshMesh)
            return;
        Option[] forDecks = [Materials, JoiningOptions.Pretension, Modes];
        foreach (var option in forDecks.Where(option => result.GetResult(option) is not null))
            result.AddError($"A .msh file holds only the mesh, so {option.Name} needs an .inp file.");
        if (result.GetResult(JoiningOptions.Bolts)?.Tokens is [{ Value: var bolts }] && Words.Parse<DeckBolts>(bolts) == DeckBolts.Beam)
            result.AddError("A .msh file holds only the mesh, so --bolts beam needs an .inp file.");
    }
}
