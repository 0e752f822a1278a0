using System.Text;
using System.Xml;

namespace Faying.Formats;

/// <summary>What the XML formats have in common.</summary>
internal static class XmlText
{
    /// <summary>An indented document with the same bytes on every platform.</summary>
    public static XmlWriter Writer(Stream stream) => XmlWriter.Create(stream,
        new() { Indent = true, Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), NewLineChars = "\n" });

    /// <summary>XML has no way to write some characters.</summary>
    public static string Legal(string text) =>
        string.Concat(text.EnumerateRunes()
            .Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()));
}
