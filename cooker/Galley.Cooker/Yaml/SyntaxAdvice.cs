using Galley.Cooker.Diagnostics;
using Galley.Importing;
using YamlDotNet.Core;

namespace Galley.Cooker.Yaml;

/// <summary>Names the everyday causes behind YAML's terse errors.</summary>
internal static class SyntaxAdvice
{
    public static string QuoteColour(string colour) => $"YAML reads {colour} as a comment. Put it in quotes: \"{colour}\".";

    public static string DecimalComma(string number) => $"'{number}' has a decimal comma. Write {number.Replace(',', '.')}.";

    public static ImportException Explain(YamlException error, string text)
    {
        var lines = text.Replace("\r\n", "\n").Split('\n', '\r');
        var first = Math.Clamp((int)error.Start.Line, 1, lines.Length);
        var last = Math.Clamp((int)error.End.Line, first, lines.Length);
        if (Array.FindIndex(lines, line => line.StartsWith("<<<<<<< ", StringComparison.Ordinal)) is >= 0 and var conflict)
            return Error("The file has an unresolved merge conflict.", conflict + 1, 1);
        // YamlDotNet can place a tab's error at the start of the mapping, however far above that is.
        var end = error.Message.Contains(" tab ", StringComparison.Ordinal) ? lines.Length : Math.Min(lines.Length, last + 1);
        for (var number = Math.Max(1, first - 1); number <= end; number++)
        {
            var line = lines[number - 1];
            if (line[..^line.TrimStart().Length].IndexOf('\t') is >= 0 and var tab && line.Trim().Length > 0)
                return Error("YAML is indented with spaces, and this line has a tab. Replace tabs with spaces.", number, tab + 1);
            if (line.AsSpan().IndexOfAny('\u00a0', '\u3000') is >= 0 and var space && line[..space].TrimEnd() is "" or [.., ':'])
                return Error("This is a no-break or wide space, which YAML reads as a letter. Type a plain space.", number, space + 1);
            if (line.StartsWith("```", StringComparison.Ordinal))
                return Error("This line is a Markdown fence, not YAML. Delete it.", number, 1);
            if (line.IndexOf(": #", StringComparison.Ordinal) is >= 0 and var colon && ColourAt(line, colon + 1) is { } colour
                && line.AsSpan(0, colon).ContainsAny('{', '['))
                return Error(QuoteColour(colour), number, colon + 3);
        }
        var column = Math.Max(1, (int)error.Start.Column);
        if (error.Message.Contains("unknown escape", StringComparison.Ordinal))
            return Error("Within double quotes a backslash starts an escape. Use forward slashes, or single quotes.", first, column);
        if (column >= 2 && lines[first - 1].AsSpan(Math.Min(column - 2, lines[first - 1].Length)) is [':', '[' or '{', ..])
            return Error("YAML needs a space after this colon.", first, column - 1);
        if (lines[last - 1].Split(": ") is [var key, _, _, ..] && !lines[last - 1].Contains('{')
            && error.Message.Contains("mapping", StringComparison.OrdinalIgnoreCase))
            return Error("A text that has ': ' in it must be in quotes.", last, key.Length + 3);
        return Error($"This is not valid YAML. {error.Message}", first, column);
    }

    /// <summary>The <c>#rrggbb</c> that follows <paramref name="index"/> on its line, or null.</summary>
    public static string? ColourAt(string text, int index)
    {
        var rest = text.AsSpan(Math.Min(index, text.Length)).TrimStart(' ');
        var length = 1;
        while (length < rest.Length && char.IsAsciiLetterOrDigit(rest[length])) length++;
        return rest is ['#', ..] && Color.TryParse(rest[..length].ToString(), out _) ? rest[..length].ToString() : null;
    }

    /// <summary>In <c>{mass: 1,5}</c>, YAML sees a key <c>5</c>.</summary>
    public static bool IsAfterDecimalComma(string text, int index) =>
        index >= 2 && index < text.Length && char.IsAsciiDigit(text[index]) && text[index - 1] == ',' && char.IsAsciiDigit(text[index - 2]);

    private static ImportException Error(string message, int line, int column) => new((int)Code.YamlSyntax, message, line, column);
}
