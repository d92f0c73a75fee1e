using System.Globalization;
using System.Text;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cli;

/// <summary>Writes results to standard output.</summary>
internal static class Output
{
    public static void Line(string text) => Console.Out.WriteLine(TerminalText.Safe(text));

    public static void Json(Value document)
    {
        using var output = Console.OpenStandardOutput();
        JsonOutput.Write(output, document);
    }

    /// <summary>Rows with each column as wide as its widest cell, within reason.</summary>
    public static void Table(IReadOnlyList<string[]> rows, string indent = "", params int[] rightAligned)
    {
        const int Widest = 60;
        if (rows.Count == 0) return;
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length > Widest ? 0 : row[column].Length)).ToList();
        var text = new StringBuilder();
        foreach (var row in rows)
        {
            var cells = row.Select((cell, column) =>
                rightAligned.Contains(column) ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
            text.Append(indent).Append(string.Join("  ", cells).TrimEnd()).Append('\n');
        }
        Console.Out.Write(TerminalText.Safe(text.ToString()));
    }

    public static string Size(long bytes) => bytes switch
    {
        < 1000 => $"{bytes} B",
        < 1000_000 => $"{bytes / 1e3:0.0} kB",
        < 1000_000_000 => $"{bytes / 1e6:0.0} MB",
        _ => $"{bytes / 1e9:0.00} GB",
    };

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A value on one line, as YAML would write it.</summary>
    public static string Inline(Value value) => value switch
    {
        BoolValue flag => flag.IsTrue ? "true" : "false",
        IntegerValue whole => whole.Shown.ToString(CultureInfo.InvariantCulture),
        FloatValue { FitsSingle: true } real => ((float)real.Number + 0f).ToString(CultureInfo.InvariantCulture),
        FloatValue real => real.Number.ToString(CultureInfo.InvariantCulture),
        TextValue { Text: var text } => IsBareWord(text) ? text : $"\"{text.ReplaceLineEndings("\\n")}\"",
        BlobValue blob => $"({Size(blob.Bytes.Length)})",
        ListValue list => $"[{string.Join(", ", list.Items.Select(Inline))}]",
        MapValue map => $"{{{string.Join(", ", PairsOf(map))}}}",
        _ => "null",
    };

    /// <summary>A mapping as indented YAML.</summary>
    public static void Block(MapValue map, string indent = "")
    {
        if (map.ClassName is not null) Line($"{indent}class: {map.ClassName}");
        foreach (var (key, value) in map.Entries)
        {
            var inline = Inline(value);
            var nests = inline.Length > 80 && value is MapValue or ListValue;
            Line(nests ? $"{indent}{key}:" : $"{indent}{key}: {inline}");
            if (nests && value is MapValue inner) Block(inner, indent + "  ");
            foreach (var item in nests && value is ListValue list ? list.Items : [])
            {
                Line(item is MapValue ? $"{indent}  -" : $"{indent}  - {Inline(item)}");
                if (item is MapValue entry) Block(entry, indent + "    ");
            }
        }
    }

    private static bool IsBareWord(string text) =>
        text.Length > 0 && text.All(letter => char.IsLetterOrDigit(letter) || letter is '/' or '.' or '_' or '-');

    private static IEnumerable<string> PairsOf(MapValue map)
    {
        var pairs = map.Entries.Select(entry => $"{entry.Key}: {Inline(entry.Value)}");
        return map.ClassName is null ? pairs : pairs.Prepend($"class: {map.ClassName}");
    }
}
