using System.Text.RegularExpressions;

namespace Galley.Cli.Tests;

/// <summary>
/// Does what docs/tutorial.md says. An <c>sh</c> block is run, a <c>text</c> block is what must then be printed, and any other block
/// is a file that its first line names.
/// </summary>
internal sealed class Tutorial(string folder, string toolFolder) : IDisposable
{
    private const string FirstStep = "## Make a game";
    private const string Appends = "at the end of ";

    private string _folder = folder;
    private string _printed = "";
    private ProgramRun? _watcher;

    /// <param name="folder">An empty folder to work in.</param>
    /// <param name="toolFolder">Where <c>galley</c> is installed.</param>
    public static void Follow(string folder, string toolFolder)
    {
        var page = File.ReadAllText(Repository.PathOf("docs/tutorial.md"));
        var steps = page[page.IndexOf(FirstStep, StringComparison.Ordinal)..];
        var blocks = Regex.Matches(steps, @"```(\w+)\n(.*?)\n```", RegexOptions.Singleline)
            .Select(block => (Kind: block.Groups[1].Value, Text: block.Groups[2].Value)).ToList();
        Assert.Contains(blocks, block => block.Kind == "text");

        Directory.CreateDirectory(folder);
        using var reader = new Tutorial(folder, toolFolder);
        foreach (var (index, (kind, text)) in blocks.Index())
        {
            var fails = blocks.ElementAtOrDefault(index + 1) is ("text", var next) && next.Contains(": error ", StringComparison.Ordinal);
            if (kind == "sh") reader.Run(text, exitCode: fails ? 1 : 0);
            else if (kind == "text") reader.Expect(text);
            else reader.Save(text);
        }
    }

    public void Dispose() => _watcher?.Dispose();

    private void Run(string commands, int exitCode)
    {
        StopWatching();
        _printed = "";
        foreach (var command in commands.Split('\n'))
        {
            if (command.StartsWith("cd ", StringComparison.Ordinal))
            {
                _folder = Path.GetFullPath(command[3..], _folder);
            }
            else if (command.EndsWith("--watch", StringComparison.Ordinal))
            {
                (_watcher = Start(command)).WaitFor("Watching for changes");
            }
            else
            {
                using var run = Start(command).Exits(exitCode);
                _printed += run.Output + run.Errors;
            }
        }
    }

    // The page leaves out the padding of columns, and has an ellipsis for a number that varies.
    private void Expect(string lines)
    {
        foreach (var line in lines.Split('\n'))
        {
            _watcher?.WaitFor(line.Split('…')[0]);
            var printed = _watcher?.Output ?? _printed;
            var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Regex.Escape);
            var pattern = string.Join(" +", words).Replace("…", @"\d+", StringComparison.Ordinal) + @"(?!\d)";
            Assert.True(Regex.IsMatch(printed, pattern), $"The tutorial promises '{line}', but this was printed:\n{printed}");
        }
    }

    private void Save(string text)
    {
        var name = text.Split('\n')[0].Split(' ', 2)[1];
        var path = Path.Combine(_folder, name.Replace(Appends, "", StringComparison.Ordinal));
        if (name.StartsWith(Appends, StringComparison.Ordinal)) File.AppendAllText(path, text + "\n");
        else File.WriteAllText(path, text + "\n");
    }

    private void StopWatching()
    {
        _watcher?.Signal("TERM");
        _watcher?.Exits(0).Dispose();
        _watcher = null;
    }

    private ProgramRun Start(string command) => new(
        _folder,
        ["sh", "-c", $"exec {command}"],
        ("PATH", toolFolder + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH")),
        ("DOTNET_CLI_UI_LANGUAGE", "en"),
        ("DISPLAY", null),
        ("WAYLAND_DISPLAY", null));
}
