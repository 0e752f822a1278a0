using System.Text.RegularExpressions;
using Faying.Findings;

namespace Faying.Mechanics;

/// <summary>
/// Flags a component that is named as one kind of fastener and is plainly another, as when a library part was swapped and kept its name.
/// This is the only use that is made of names. A simplified shape or an unusual job contradicts no name: screws serve as pivots,
/// and nuts as spacers.
/// </summary>
internal static partial class NameCheck
{
    /// <summary>Words of up to so many letters belong to a size, a grade or a revision, such as M8x20, A2 or v3.</summary>
    private const int LongestCode = 2;

    public static IEnumerable<Finding> Find(Reasoning reasoning, ComponentRole?[] roles)
    {
        Dictionary<string, Family?> claims = [];
        var components = reasoning.Components;
        foreach (var component in components)
        {
            if (roles[component.Id] is not { } role || reasoning.FormOf(component) is not { } form)
                continue;
            if (!claims.TryGetValue(component.Name, out var claim))
                claims[component.Name] = claim = Claim(component.Name);
            if (claim is null || Contradiction(claim.Value, role.Designation.Family(), form) is not { } truth)
                continue;
            // The solids of a kit, such as a bolt with its nut, all go by the kit's name. They follow each other.
            bool SharesName(int id) => components.ElementAtOrDefault(id)?.NamePath == component.NamePath;
            if (SharesName(component.Id - 1) || SharesName(component.Id + 1))
                continue;
            string name = reasoning.Graph.Assembly.NameOf(component);
            yield return new(FindingKind.NameMismatch, [component], $"{name} is not what its name says: it has the shape and the job of {truth}");
        }
    }

    /// <summary>What a component is, where both its job and its shape rule out what its name claims.</summary>
    private static string? Contradiction(Family claim, Family family, PartForm form)
    {
        bool claimsRing = claim is Family.Nut or Family.Washer;
        return family switch
        {
            _ when family == claim => null,
            Family.Nut when form.HasNutShape && claim != Family.Rivet => "a nut",
            Family.Washer when form.HasWasherShape => "a washer",
            Family.Screw when claimsRing || (claim == Family.Rivet && form.IsDriven) => "a screw",
            Family.Stud when claimsRing => "a stud",
            _ => null,
        };
    }

    /// <summary>
    /// The family that a name claims by its last word, less sizes and standards: a "nut holder" or a "screw terminal" claims none.
    /// Nor does a name with words of two families, such as "rivet nut".
    /// </summary>
    private static Family? Claim(string name)
    {
        Family?[] families = [.. Word().Matches(name)
            .Select(match => match.Value.ToUpperInvariant())
            .Where(word => word.Length > LongestCode && word is not ("DIN" or "ISO" or "ANSI" or "ASME" or "JIS" or "GOST" or "UNC" or "UNF"))
            .Select(FamilyOf)];
        if (families is not [.., { } last and not Family.Guide])
            return null;
        return Array.TrueForAll(families, family => family is null || family == last) ? last : null;
    }

    private static Family? FamilyOf(string word) => word switch
    {
        "SCREW" or "BOLT" or "CAPSCREW" or "SETSCREW" or "SHCS" or "BHCS" or "FHCS" or "SCHRAUBE" or "VIS" or "TORNILLO" => Family.Screw,
        "STUD" => Family.Stud,
        "NUT" or "LOCKNUT" or "HEXNUT" or "NYLOC" or "MUTTER" or "ECROU" or "ÉCROU" or "TUERCA" => Family.Nut,
        "WASHER" or "SCHEIBE" or "RONDELLE" or "ARANDELA" => Family.Washer,
        "RIVET" or "NIET" => Family.Rivet,
        "PIN" or "DOWEL" or "STIFT" or "GOUPILLE" => Family.Locator,
        // "Bracket for M8 bolt" ends in a fastener, and is none.
        "FOR" or "WITH" or "AND" or "PLATE" or "HOLDER" or "BRACKET" or "BLOCK" or "COVER" or "HOUSING" or "MOUNT" or "SPACER" or "INSERT"
            or "KNOB" => Family.Guide,
        _ => null,
    };

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();
}
