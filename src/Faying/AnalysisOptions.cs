using Faying.Formats;
using Faying.Interfaces;

namespace Faying;

/// <summary>The settings of an <see cref="Analysis"/>.</summary>
public sealed record AnalysisOptions
{
    /// <summary>How the inputs are read.</summary>
    public LoadOptions Loading { get; init; } = new();

    /// <summary>The tolerance, the clearance and the other settings of the search for interfaces.</summary>
    public InterfaceOptions Search { get; init; } = new();

    /// <summary>A file of rules that require clearances and choose among the findings. The search looks as far as the widest of those clearances.</summary>
    public string? RulesFile { get; init; }

    /// <summary>A file that says how a company draws threads and fits, where that differs from the default.</summary>
    public string? ConventionsFile { get; init; }

    /// <summary>A file that says what geometry cannot show: which component is the frame, and what turns, slides or is fixed.</summary>
    public string? HintsFile { get; init; }

    /// <summary>Whether the JSON and HTML reports, URDF and MJCF carry <see cref="Analysis.Travels"/> as the joints' limits.</summary>
    public bool Sweep { get; init; }

    /// <summary>
    /// Whether the methods that save files may replace a write-protected file, a model in another format, or a STEP file that Faying
    /// did not write. An input is never replaced.
    /// </summary>
    public bool ForceOverwrite { get; init; }
}
