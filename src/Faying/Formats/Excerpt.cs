namespace Faying.Formats;

/// <summary>Cuts a user's word down to what an error message can quote.</summary>
internal static class Excerpt
{
    /// <summary>A binary file read as text can have a word of megabytes.</summary>
    private const int MostLetters = 40;

    public static string Of(ReadOnlySpan<char> word) => word[..Math.Min(word.Length, MostLetters)].ToString();
}
