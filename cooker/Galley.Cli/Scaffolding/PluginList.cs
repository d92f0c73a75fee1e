using Galley.Cooker.Project;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cli.Scaffolding;

/// <summary>Adds a line to <c>plugins:</c> in cook.yaml, in the style that the file already has, and changes nothing else.</summary>
internal static class PluginList
{
    private const string Key = "plugins";

    public static byte[] With(GameProject project, string plugin)
    {
        var original = PatientFile.ReadAllBytes(project.Folder.File);
        var text = TextDecoder.Decode(original);
        var newLine = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        var lines = text.Split(newLine).ToList();
        Insert(lines, project.Settings.Yaml, Template.Yaml(plugin));

        var encoding = TextDecoder.EncodingOf(original);
        byte[] edited = [.. encoding.Preamble, .. encoding.GetBytes(string.Join(newLine, lines))];
        var listed = (YamlReader.Read(edited, "", [])?[Key] as YamlList)?.Items.OfType<YamlScalar>().Select(item => item.Text);
        return listed?.SequenceEqual([.. project.File.Plugins, plugin]) == true
            ? edited
            : throw new GalleyException($"{ProjectFolder.FileName} is laid out in a way that this command cannot add to. "
                + $"Write '{Key}:' as a list with one item a line.");
    }

    private static void Insert(List<string> lines, YamlMap yaml, string item)
    {
        if (yaml.Find(Key) is not var (key, value))
        {
            if (lines[^1].Length > 0) lines.Add("");
            lines.InsertRange(lines.Count - 1, [$"{Key}:", $"  - {item}"]);
        }
        else if (value is not YamlList list)
        {
            lines.Insert(key.At.Line, $"  - {item}");
        }
        else if (lines[list.At.Line - 1][list.At.Column - 1] != '[')
        {
            lines.Insert(list.Items[^1].At.Line, $"{new string(' ', list.At.Column - 1)}- {item}");
        }
        else
        {
            var (last, row) = (list.Items.LastOrDefault() as YamlScalar, (list.Items.LastOrDefault() ?? list).At.Line - 1);
            var end = last is null
                ? list.At.Column
                : Math.Min(lines[row].Length, last.At.Column - 1 + last.Text.Length + (last.IsPlain ? 0 : 2));
            lines[row] = lines[row].Insert(end, last is null ? item : $", {item}");
        }
    }
}
