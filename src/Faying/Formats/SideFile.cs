using System.Text;
using System.Text.Unicode;
using Faying.Assemblies;

namespace Faying.Formats;

/// <summary>Reads the files that go with an assembly, such as rules and baselines, however an editor or a shell saved them.</summary>
internal static class SideFile
{
    private const int MostTextBytes = 16 << 20;

    public static T Read<T>(string path, Func<Stream, T> read)
    {
        using var stream = Open(path);
        try
        {
            return read(stream);
        }
        catch (IOException error)
        {
            throw Unreadable(path, error);
        }
    }

    public static FileStream Open(string path)
    {
        if (!File.Exists(path))
            throw new InputException(path, Directory.Exists(path) ? "this is a folder, and a file is needed" : "there is no such file");
        try
        {
            return File.OpenRead(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(path, error);
        }
    }

    public static InputException Unreadable(string path, Exception error) => new(path, $"cannot be read ({error.Message})", inner: error);

    /// <summary>The text, from UTF-8 or UTF-16 with or without a byte-order mark, or else from the Western Windows code page.</summary>
    public static string ReadText(string path) => Read(path, stream =>
    {
        byte[] bytes = new BinaryReader(stream).ReadBytes(stream.CanSeek ? (int)Math.Min(stream.Length, MostTextBytes) + 1 : MostTextBytes + 1);
        if (bytes.Length > MostTextBytes)
            throw new InputException(path, "a text file of settings may have at most 16 MB");
        var encoding = WideEncoding(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        return encoding.GetString(bytes).TrimStart('\uFEFF');
    });

    /// <summary>The kind of UTF-16 that a file's first two bytes show, if any.</summary>
    public static Encoding? WideEncoding(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };
}
