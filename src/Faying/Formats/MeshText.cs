using System.Globalization;
using System.Text;
using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Formats;

/// <summary>The words of a text mesh file, line by line, in any Unicode encoding and with any line endings.</summary>
internal sealed class MeshText(Stream stream, MeshImport import) : IDisposable
{
    private readonly StreamReader reader = new(stream, Encoding.UTF8, detectEncodingFromByteOrderMarks: true, 1 << 16, leaveOpen: true);
    private string line = "";
    private int number, at;

    public string Place => $"line {number}";

    public static StreamWriter Writer(Stream stream) => new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Three coordinates that read back as the same doubles.</summary>
    public static string Format(Vector3D point) => string.Create(CultureInfo.InvariantCulture, $"{point.X + 0} {point.Y + 0} {point.Z + 0}");

    /// <summary>Reads a number with a decimal point or a decimal comma.</summary>
    public static bool TryParse(ReadOnlySpan<char> word, out double value) => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        || double.TryParse(word.ToString().Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    public bool NextLine()
    {
        (string? next, at) = (reader.ReadLine(), 0);
        line = next ?? "";
        number += next is null ? 0 : 1;
        return next is not null;
    }

    /// <summary>The line's next word, which is empty at its end.</summary>
    public ReadOnlySpan<char> Word()
    {
        for (; ; NextLine())
        {
            while (at < line.Length && line[at] <= ' ')
                at++;
            int start = at;
            while (at < line.Length && line[at] > ' ')
                at++;
            if (line.AsSpan(start, at - start) is not "\\" and var word)
                return word;
        }
    }

    /// <summary>Takes all that is left of the line.</summary>
    public string Rest()
    {
        (string rest, at) = (line[at..].Trim(), line.Length);
        return rest;
    }

    public Vector3D Point(double scale) =>
        new Vector3D(Number(), Number(), Number()) * scale is var point && MeshImport.IsUsable(point) ? point : throw import.Unusable(Place);

    public InputException Error(string cause) => new(import.File, cause, Place);

    public void Dispose() => reader.Dispose();

    private double Number()
    {
        var word = Word();
        return TryParse(word, out double value)
            ? value : throw Error(word.IsEmpty ? "a vertex has fewer than three coordinates" : $"'{Excerpt.Of(word)}' is not a number");
    }
}
