using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Faying.Cli.Commands;

namespace Faying.Cli;

/// <summary>The usual help, then a command's examples, or at the top the first example of each command.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        usual.Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var examples = (command as JobCommand)?.Examples ?? [.. command.Subcommands.OfType<JobCommand>().SelectMany(job => job.Examples.Take(1))];
        var output = parseResult.InvocationConfiguration.Output;
        if (examples.Count > 0)
            output.WriteLine($"Examples:{string.Concat(examples.Select(example => $"{output.NewLine}  {example}"))}{output.NewLine}");
        output.WriteLine("Exit codes: 0 done, 1 'check' found something or 'model' lacks a solid, 2 bad usage or unusable input, 3 failed, 130 interrupted.");
        return ExitCode.Done;
    }
}
