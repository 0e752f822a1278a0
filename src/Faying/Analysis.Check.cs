using Faying.Assemblies;
using Faying.Findings;
using Faying.Formats.Csv;
using Faying.Formats.JUnit;

namespace Faying;

public sealed partial class Analysis
{
    private readonly string firstInput;

    /// <summary>A folder goes by its own name, which stays when a file is added to it.</summary>
    private string InputName =>
        Directory.Exists(firstInput) ? new DirectoryInfo(firstInput).Name : Path.GetFileNameWithoutExtension(firstInput);

    /// <summary>Decides whether the mock-up passes, as <c>faying check</c> does.</summary>
    /// <exception cref="InputException">The baseline is missing or is no report.</exception>
    public CheckResult Check(CheckOptions? options = null)
    {
        options ??= new();
        var changes = options.BaselineFile is { } baseline ? CompareWith(baseline) : null;
        Protect(options.BaselineFile);
        // The review comes first, so that the log has its warnings.
        var reviewed = Verdict;
        return new(options, reviewed, changes, Log);
    }

    /// <summary>Writes a check as JUnit XML, in which a test fails exactly where the check does.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="check">A result of this analysis's <see cref="Check"/>.</param>
    public void WriteJUnit(Stream stream, CheckResult check) =>
        Timed("writing JUnit", () => JUnitReport.Write(stream, InputName, Assembly, check));

    /// <summary>Writes a table with one row for each finding, explained ones included.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="check">A result of this analysis's <see cref="Check"/>.</param>
    public void WriteFindingsCsv(Stream stream, CheckResult check) => Timed("writing CSV", () => FindingsCsv.Write(stream, check));
}
