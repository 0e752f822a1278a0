using System.Globalization;
using System.Text.Json;
using Faying.Findings;
using Faying.Mechanics;

namespace Faying.Formats;

/// <summary>The words that a reader sees, where files and rules have the keys of <see cref="Words"/>.</summary>
internal static class PlainWords
{
    /// <summary>Such as "cap screw". Most values need only spaces between the words of their name.</summary>
    public static string Plain<T>(this T value) where T : struct, Enum => value switch
    {
        FindingKind.Floating => "floating part",
        FindingKind.NoEquilibrium => "unbalanced preload",
        FindingKind.TooClose => "pair too close",
        FindingKind.NameMismatch => "misleading name",
        FindingKind.MisalignedHoles => "hole misalignment",
        FindingKind.WrongSize => "screw of the wrong size",
        FindingKind.BottomsOut => "screw that bottoms out",
        FindingKind.ShortEngagement => "short thread engagement",
        FindingKind.NoToolAccess => "fastener out of reach",
        Intent.SelfTapping => "self-tapping screw",
        Intent.EvenGap => "fit with an even gap",
        Intent.HeldWithPlay => "part held with play",
        Intent.Accepted => "accepted in the rules",
        LinkRule.AbsentScrews => "screws not drawn",
        LinkRule.Idle => "idle spin",
        _ => JsonNamingPolicy.KebabCaseLower.ConvertName(value.Word()).Replace('-', ' '),
    };

    /// <summary>Such as "cap screws".</summary>
    public static string Plural<T>(this T value) where T : struct, Enum => value switch
    {
        FindingKind.Clash => "clashes",
        FindingKind.NearMiss => "near misses",
        FindingKind.TooClose => "pairs too close",
        FindingKind.WrongSize => "screws of the wrong size",
        FindingKind.BottomsOut => "screws that bottom out",
        FindingKind.NoToolAccess => "fasteners out of reach",
        Intent.EvenGap => "fits with an even gap",
        Intent.HeldWithPlay => "parts held with play",
        Intent.SurfaceBody => "surface bodies",
        Intent.Accepted => value.Plain(),
        _ => value.Plain() + "s",
    };

    /// <summary>Such as "1 near miss" or "6 cap screws".</summary>
    public static string Count<T>(int count, T value) where T : struct, Enum =>
        string.Create(CultureInfo.InvariantCulture, $"{count} {(count == 1 ? value.Plain() : value.Plural())}");
}
