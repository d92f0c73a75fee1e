using System.Text;
using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Binding;

/// <summary>A text that is shown in a font. Its letters are checked once every asset is known, so no job has to read a font.</summary>
/// <param name="Font">The font's id.</param>
/// <param name="Key">The id of its entry in a string table, or empty.</param>
/// <param name="Letters">The characters that are written in place, each once.</param>
/// <param name="At">Where the text is.</param>
internal sealed record TextUse(string Font, string Key, string Letters, Location At)
{
    /// <summary>The use, or none where there can be nothing to warn of.</summary>
    public static IEnumerable<TextUse> Of(LocalizedText text, Asset<Font>? font, Location at, IEnumerable<string> otherValues)
    {
        var written = otherValues.Concat(text.Values?.Values ?? Enumerable.Empty<string>()).Prepend(text.Key is null ? text.Plain : "");
        var letters = string.Concat(written.SelectMany(LettersOf).Distinct());
        var isSafe = text.Key is null && (letters.Length == 0 || (font is null && Ascii.IsValid(letters)));
        return isSafe ? [] : [new(font?.Id ?? BuiltInFont.Id, text.Key?.Id ?? "", letters, at)];
    }

    /// <summary>What a text draws, apart from its placeholders.</summary>
    public static IEnumerable<Rune> LettersOf(string text)
    {
        var blanked = text.ToCharArray();
        foreach (var (start, name) in Placeholders.Find(text)) blanked.AsSpan(start, name.Length + 2).Fill(' ');
        return Normalizer.Normalize(new(blanked)).EnumerateRunes().Where(GlyphSearch.IsDrawn);
    }
}
