using Faying.Assemblies;
using Faying.Formats.Gltf;
using Faying.Formats.Html;
using Faying.Formats.Scenes;

namespace Faying;

public sealed partial class Analysis
{
    private Scene? scene;

    private Scene Scene => Once(ref scene, () => Timed("drawing", () =>
    {
        var drawn = new Scene(Graph, workers);
        warnings.AddRange(drawn.Warnings);
        return drawn;
    }));

    /// <summary>Writes the report and a 3D viewer as one HTML page that needs no network.</summary>
    /// <exception cref="InputException">The library was built without Node.js, and so without its viewer.</exception>
    public void WriteHtml(Stream stream)
    {
        using var viewer = HtmlReport.OpenViewer();
        string title = Path.GetFileName(Assembly.Files[0]) + (Assembly.Files.Count > 1 ? $" and {Assembly.Files.Count - 1} more" : "");
        var drawn = Scene;
        RulesText? given = rules is null ? null : new(Path.GetFileName(Options.RulesFile!), rules.Text);
        WriteReport("writing HTML", stream, (page, report) => HtmlReport.Write(page, viewer, title, report, drawn, given));
    }

    /// <summary>Writes the components and their interfaces, with names, as binary glTF in metres.</summary>
    public void WriteGlb(Stream stream) => Timed("writing GLB", () => new GltfScene(Scene).Write(stream));
}
