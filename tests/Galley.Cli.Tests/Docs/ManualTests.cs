using System.CommandLine;
using System.Text.RegularExpressions;

namespace Galley.Cli.Tests.Docs;

public sealed class ManualTests
{
    [Fact]
    public void The_component_reference_is_what_the_code_says()
    {
        var (path, page) = (Repository.PathOf("docs/components.md"), ComponentReference.Write());
        if (Environment.GetEnvironmentVariable("GALLEY_UPDATE_DOCS") == "1") File.WriteAllText(path, page);

        Assert.True(File.ReadAllText(path) == page, "docs/components.md is stale. Run this test with GALLEY_UPDATE_DOCS=1.");
    }

    [Fact]
    public void Every_diagnostic_code_has_one_entry_and_no_entry_is_stale()
    {
        var sources = new[] { "sdk", "cooker", "player" }
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories));
        var used = sources.SelectMany(file => Captures(File.ReadAllText(file), HoldsCodes(file) ? @"= (\d{4})\b" : @"GAL(\d{4})"));

        Assert.Equal(used.Distinct().Order(), Captures(Page("diagnostics"), @"(?m)^\| GAL(\d{4}) \|"));

        static bool HoldsCodes(string file) => Regex.IsMatch(Path.GetFileName(file), @"^(Code|\w+Codes)\.cs$");
    }

    [Fact]
    public void Every_command_and_option_is_described()
    {
        var commands = typeof(Output).Assembly.GetTypes().Where(type => !type.IsAbstract && type.IsSubclassOf(typeof(Command)))
            .Select(type => (Command)Activator.CreateInstance(type)!).ToList();
        var page = Page("commands");

        Assert.NotEmpty(commands);
        Assert.All(commands, command => Assert.Matches($@"`galley (new )?{command.Name}\b", page));
        Assert.All(commands.SelectMany(command => command.Options), option => Assert.Matches($"{option.Name}[ `\\]]", page));
    }

    [Fact]
    public void Every_relative_link_leads_to_a_file_and_a_heading()
    {
        var pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md").Concat(Directory.GetFiles(Repository.Root, "README.md"));

        var broken = pages.SelectMany(page => Captures(Prose(page), @"(?:\]\(|src="")([^)""\s]+)")
            .Where(link => !link.Contains(':') && !Resolves(page, link))
            .Select(link => $"{Path.GetFileName(page)}: {link}"));

        Assert.Equal("", string.Join('\n', broken));
    }

    private static bool Resolves(string page, string link)
    {
        var parts = link.Split('#');
        var target = parts[0].Length == 0 ? page : Path.GetFullPath(parts[0], Path.GetDirectoryName(page)!);
        return Path.Exists(target) && (parts.Length == 1 || Captures(Prose(target), "(?m)^#+ (.+)").Select(AnchorOf).Contains(parts[1]));
    }

    private static string AnchorOf(string heading) => Regex.Replace(heading.ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-');

    private static string Page(string name) => File.ReadAllText(Repository.PathOf($"docs/{name}.md"));

    private static string Prose(string path) => Regex.Replace(File.ReadAllText(path), "(?s)```.*?```", "");

    private static IEnumerable<string> Captures(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);
}
