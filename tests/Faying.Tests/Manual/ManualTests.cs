using System.Globalization;
using System.Text.RegularExpressions;

namespace Faying.Tests.Manual;

/// <summary>Holds the README and the pages in docs/ to what the product does.</summary>
public partial class ManualTests
{
    private static IEnumerable<string> Pages => Directory.GetFiles(Repository.At("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order().Prepend("README.md");

    public static TheoryData<string> PagesWithSessions => [.. Pages.Where(page => Blocks(page, "console").Any())];

    public static IEnumerable<string> Blocks(string page, string language) =>
        Regex.Matches(Read(page), $"^```{language}\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline).Select(match => match.Groups[1].Value);

    private static string Read(string page) => File.ReadAllText(Repository.At(page)).ReplaceLineEndings("\n");

    /// <summary>A command must exit 0, unless "echo $?" follows it, and print the lines shown, in their order. "..." stands for any text.</summary>
    [SkippableTheory]
    [MemberData(nameof(PagesWithSessions))]
    public void ConsoleSessionsGoAsShown(string page)
    {
        using var scratch = new ScratchFolder();
        Directory.CreateDirectory(scratch.At("samples"));
        foreach (string sample in Directory.GetFiles(Repository.At("samples")))
            File.Copy(sample, scratch.At($"samples/{Path.GetFileName(sample)}"));
        foreach (Match step in Blocks(page, "console").SelectMany(block => Step().Matches(block)))
        {
            string[] words = step.Groups["command"].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            Skip.If(words is ["faying", "model", ..] && Programs.Find("gmsh") is null, "gmsh is not installed");
            var run = words switch
            {
                ["faying", .. var arguments] => Programs.Run(Programs.FayingPath, arguments, scratch.Root),
                ["cat", var file] => new(0, File.ReadAllText(scratch.At(file)), ""),
                _ => throw new InvalidOperationException($"{page}: a console block may run only faying and cat, not {words[0]}"),
            };
            string printed = (run.Error + run.Output).ReplaceLineEndings("\n");
            Assert.True(run.ExitCode == int.Parse("0" + step.Groups["exit"].Value, CultureInfo.InvariantCulture), $"{step.Value}exited {run.ExitCode}:\n{printed}");
            int reached = 0;
            foreach (string line in step.Groups["line"].Captures.Select(line => line.Value).Where(line => line is not ("" or "...")))
            {
                var found = new Regex($"^{Regex.Escape(line).Replace(@"\.\.\.", ".*")}$", RegexOptions.Multiline).Match(printed, reached);
                Assert.True(found.Success, $"{string.Join(' ', words)} did not print '{line}' there:\n{printed}");
                reached = found.Index + found.Length;
            }
        }
    }

    [Fact]
    public void EveryLinkLeadsToAFile() => Assert.Empty(
        from page in Pages
        from link in Link().Matches(Read(page))
        where !Path.Exists(Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(Repository.At(page))))
        select $"{page}: {link.Groups[1].Value}");

    [Fact]
    public void EveryOptionIsInTheManual()
    {
        string manual = string.Concat(Pages.Select(Read));
        var commands = Regex.Matches(Programs.Faying("--help").Output.Split("Commands:")[1].Split("Examples:")[0], @"^  (\w+)", RegexOptions.Multiline);
        var options = commands.SelectMany(command => Regex.Matches(Programs.Faying(command.Groups[1].Value, "--help").Output, "--[a-z-]+")).Select(option => option.Value).ToHashSet();
        Assert.Contains("--tolerance", options);
        Assert.DoesNotContain(options, option => option != "--output" && !manual.Contains(option, StringComparison.Ordinal));
    }

    [GeneratedRegex(@"^\$ (?<command>.*)\n(?:(?!\$ )(?<line>.*)\n)*(?:\$ echo \$\?\n(?<exit>\d+)\n)?", RegexOptions.Multiline)]
    private static partial Regex Step();

    [GeneratedRegex(@"\]\(([^)#:]+)(?:#[^)]*)?\)")]
    private static partial Regex Link();
}
