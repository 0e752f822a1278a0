namespace Faying.Cli;

/// <summary>What the process returns. Scripts depend on these numbers.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>A check found something, or a model lacks a solid. The outputs are written.</summary>
    public const int Findings = 1;

    public const int BadInput = 2;

    /// <summary>A fault in Faying itself, or too little memory.</summary>
    public const int Failed = 3;

    /// <summary>What shells report for Ctrl-C.</summary>
    public const int Interrupted = 130;
}
