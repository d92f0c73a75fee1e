using System.Text.RegularExpressions;

namespace Galley.Cli.Tests.Docs;

/// <summary>Makes a project of the files on a page of the manual, with real plugins that see only the public API.</summary>
internal static class PageProject
{
    /// <summary>
    /// The plugins are compiled in this process, which is far quicker than building their projects. Each sees those before it.
    /// </summary>
    public static void WritePage(this ScratchProject project, string page, params string[] plugins)
    {
        var text = File.ReadAllText(Repository.PathOf($"docs/{page}.md")).ReplaceLineEndings("\n");
        var files = Regex.Matches(text, @"(?s)```\w+\n(?:#|//) (\S+)\n(.*?)```")
            .ToDictionary(block => block.Groups[1].Value, block => block.Groups[2].Value);
        Assert.Equal(Regex.Count(text, "```") / 2, files.Count);
        var built = new List<string>();
        foreach (var plugin in plugins) built.Add(project.Dll(plugin, CodeOf(plugin), [.. built]));
        foreach (var (path, content) in files)
            project.WriteFile(path, plugins.Zip(built).Aggregate(
                content, (file, plugin) => file.Replace($"plugins/{plugin.First}/{plugin.First}.csproj", plugin.Second)));

        string CodeOf(string plugin)
        {
            var lines = files.Where(file => file.Key.StartsWith($"plugins/{plugin}/", StringComparison.Ordinal))
                .SelectMany(file => file.Value.Split('\n')).Append("using System.IO;");
            return string.Join('\n', lines.OrderBy(line => !line.StartsWith("using ", StringComparison.Ordinal)));
        }
    }
}
