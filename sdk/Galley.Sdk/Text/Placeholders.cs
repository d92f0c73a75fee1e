using System.Text;

namespace Galley;

/// <summary>Fills in <c>{name}</c>. A name is letters, digits and underscores; any other braces are plain text.</summary>
internal static class Placeholders
{
    // A text of many placeholders, each with a long value, would otherwise grow to the product of the two.
    private const int MostGrowth = 1_000_000;

    /// <summary>A placeholder stays as it is written if it has no value, or once the text has grown past the limit.</summary>
    public static string Fill(string text, Dictionary<string, string>? values, Dictionary<string, string>? otherValues)
    {
        if ((values is null && otherValues is null) || !text.Contains('{')) return text;
        var filled = new StringBuilder();
        var done = 0;
        foreach (var (start, name) in Find(text))
        {
            if (filled.Length - done > MostGrowth) break;
            if ((values?.GetValueOrDefault(name) ?? otherValues?.GetValueOrDefault(name)) is not { } value) continue;
            filled.Append(text, done, start - done).Append(value);
            done = start + name.Length + 2;
        }
        return filled.Append(text, done, text.Length - done).ToString();
    }

    public static IEnumerable<(int Start, string Name)> Find(string text)
    {
        for (var start = text.IndexOf('{'); start >= 0; start = text.IndexOf('{', start + 1))
        {
            var end = start + 1;
            while (end < text.Length && (char.IsLetterOrDigit(text[end]) || text[end] == '_')) end++;
            if (end > start + 1 && end < text.Length && text[end] == '}') yield return (start, text[(start + 1)..end]);
        }
    }
}
