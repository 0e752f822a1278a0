using System.IO.Compression;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using Faying.Assemblies;
using Faying.Formats.Json;
using Faying.Formats.Scenes;

namespace Faying.Formats.Html;

/// <summary>Writes one page that holds the viewer and its data. The data is in Base64, so no name in it can be taken for markup.</summary>
internal static class HtmlReport
{
    private const string Script = "viewer.js";

    public static Stream OpenViewer() => typeof(HtmlReport).Assembly.GetManifestResourceStream(Script)
        ?? throw new InputException(Script, "this build of Faying has no viewer, and cannot write HTML. Install Node.js 20 or later with npm, and build it again");

    public static void Write(Stream stream, Stream viewer, string title, Report report, Scene scene, RulesText? rules)
    {
        void Text(string text) => stream.Write(Encoding.UTF8.GetBytes(text));
        void Data(string name, Action<Stream> write)
        {
            Text($"<script type=\"application/gzip\" id=\"{name}\">");
            using (var base64 = new CryptoStream(stream, new ToBase64Transform(), CryptoStreamMode.Write, leaveOpen: true))
            using (var packed = new GZipStream(base64, CompressionLevel.Optimal))
                write(packed);
            Text("</script>\n");
        }

        Text($"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{WebUtility.HtmlEncode(title)}</title>
            <body>
            <p id="notice">Opening the report. If this text stays, save the file and open it in a browser with JavaScript.</p>

            """.ReplaceLineEndings("\n"));
        var data = new SceneData(scene, report.Mechanism);
        Data("report", packed => JsonReport.Write(packed, report));
        Data("outline", data.WriteOutline);
        Data("review", new ReviewData(report, rules).Write);
        Data("numbers", data.WriteNumbers);
        Text("<script>\n");
        viewer.CopyTo(stream);
        Text("</script>\n");
    }
}
