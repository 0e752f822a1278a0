using Faying.Findings;

namespace Faying.Mechanics;

/// <summary>Why a finding is meant.</summary>
/// <param name="Intent">The kind of reason.</param>
/// <param name="Reason">The reason as a sentence. It names no component, so that like findings have the same.</param>
internal readonly record struct Explanation(Intent Intent, string Reason);
