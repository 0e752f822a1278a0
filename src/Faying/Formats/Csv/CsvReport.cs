using Faying.Interfaces;
using static Faying.Formats.Csv.CsvTable;

namespace Faying.Formats.Csv;

/// <summary>Writes one row for each interface, for a spreadsheet.</summary>
internal static class CsvReport
{
    public static void Write(Stream stream, Report report)
    {
        (string Heading, Func<ComponentInterface, string> Cell)[] columns =
        [
            ("id", item => Number(item.Id)),
            ("first id", item => Number(item.First.Id)),
            ("first name", item => Text(item.First.Name)),
            ("second id", item => Number(item.Second.Id)),
            ("second name", item => Text(item.Second.Name)),
            ("kind", item => item.Kind.Word()),
            ("shape", item => item.Shape.Word()),
            ("function", item => report.Mechanism.FunctionOf(item)?.Word() ?? ""),
            ("area (mm2)", item => Number(item.Area)),
            ("length (mm)", item => Number(item.Length)),
            ("volume (mm3)", item => Number(item.Volume)),
            ("depth (mm)", item => Number(item.Depth)),
            ("gap (mm)", item => Number(item.Gap)),
            ("radius (mm)", item => Number(item.Radius)),
            ("x (mm)", item => Number(item.Location.X)),
            ("y (mm)", item => Number(item.Location.Y)),
            ("z (mm)", item => Number(item.Location.Z)),
            ("exact", item => Truth(item.Exact)),
            ("first path", item => item.First.Path),
            ("second path", item => item.Second.Path),
            ("area error (mm2)", item => Number(item.AreaError)),
            ("length error (mm)", item => Number(item.LengthError)),
            ("volume error (mm3)", item => Number(item.VolumeError)),
            ("depth error (mm)", item => Number(item.DepthError)),
            ("gap error (mm)", item => Number(item.GapError)),
        ];
        CsvTable.Write(stream, columns, report.Graph.Interfaces);
    }
}
