using Galley.Cooker.Diagnostics;
using Galley.Importing;

namespace Galley.Cooker.Yaml;

/// <summary>Readies a file's text for YamlDotNet, which departs from YAML 1.2 in what it takes for white space. No value moves.</summary>
internal static class YamlText
{
    public static string Prepare(string text)
    {
        // The scanner skips zeros, and starts a new line at the others, where no editor shows one.
        if (text.AsSpan().IndexOfAny("\0\u0085\u2028\u2029") is >= 0 and var index) throw Invisible(text, index);

        // A DOS end-of-file mark is not content.
        text = text.TrimEnd('\u001a');
        return text.Contains('\t') ? string.Join('\n', text.Split('\n').Select(WithoutIdleTabs)) : text;
    }

    // The scanner refuses a tab even on a line that holds nothing, or only a comment.
    private static string WithoutIdleTabs(string line)
    {
        var rest = line.TrimStart(' ', '\t');
        return (rest is "" or "\r" && line.Contains('\t')) || (rest is ['#', ..] && line is ['\t', ..]) ? rest : line;
    }

    private static ImportException Invisible(string text, int index)
    {
        var message = text[index] == 0
            ? "This is a zero byte, which text does not hold. If a crash damaged the file, restore it."
            : $"This is the invisible line break U+{(int)text[index]:X4}. Delete it, or start a new line.";
        var before = text.AsSpan(0, index);
        return new((int)Code.YamlSyntax, message, before.Count('\n') + 1, index - before.LastIndexOf('\n'));
    }
}
