using System.Text;
using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Graph;

/// <summary>Warns of letters that would be drawn as boxes: once for each text, and once for each language of a string table.</summary>
/// <param name="graph">Has the fonts and tables.</param>
/// <param name="mayCook">Whether to cook a font that nothing has needed so far. If not, its texts go unchecked.</param>
internal sealed class MissingLetters(CookGraph graph, bool mayCook)
{
    private const int MostLettersNamed = 12;

    private readonly AssetLibrary _assets = new(graph.Environment.Content);
    private readonly Dictionary<string, object?> _loaded = [];
    private readonly Dictionary<string, Font[]?> _faces = [];

    public List<Diagnostic> Check(IReadOnlyList<TextUse> uses)
    {
        List<Diagnostic> warnings = [];
        foreach (var use in uses.Distinct())
        {
            if (Lacking(use.Font, use.Letters.EnumerateRunes()) is [_, ..] letters)
                warnings.Add(Warning(use.At, [use.Font], letters, "this text"));
        }
        foreach (var table in uses.Where(use => use.Key.Length > 0).GroupBy(use => AssetId.SplitPart(use.Key).Asset))
            warnings.AddRange(CheckTable(table.Key, [.. table]));
        return warnings;
    }

    private static Diagnostic Warning(Location at, IEnumerable<string> fonts, List<Rune> letters, string subject)
    {
        var named = string.Join(", ", letters.Take(MostLettersNamed).Select(letter => $"{letter} (U+{letter.Value:X4})"));
        var more = letters.Count > MostLettersNamed ? $" and {letters.Count - MostLettersNamed} more" : "";
        return Diagnostic.Warning(Code.MissingLetters, at,
            $"The font {string.Join(" or ", fonts)} lacks letters of {subject}, which will be drawn as boxes: {named}{more}. "
            + "Use a font that has them, or add one to the 'fallbacks' of a .font.yaml file.");
    }

    private IEnumerable<Diagnostic> CheckTable(string id, List<TextUse> uses)
    {
        if (Load(id) is not StringTable table) yield break;
        var places = new StringPlaces(graph.Environment.Sources.Find(id));
        var fontsByKey = uses.DistinctBy(use => (use.Key, use.Font)).ToLookup(use => AssetId.SplitPart(use.Key).Part, use => use.Font);
        var allFonts = uses.Select(use => use.Font).Distinct().ToList();
        foreach (var (language, texts) in table.Languages)
        {
            var gaps = texts.SelectMany(text => GapsIn(text.Key, [.. TextUse.LettersOf(text.Value)])).ToList();
            if (gaps.Count == 0) continue;
            var keys = gaps.Select(gap => gap.Key).Distinct().ToList();
            var subject = $"'{keys[0]}'{(keys.Count > 1 ? $" and {keys.Count - 1} more" : "")} in the language '{language}'";
            var at = places.Find(language, keys) ?? uses[0].At;
            yield return Warning(at, gaps.Select(gap => gap.Font).Distinct(), [.. gaps.Select(gap => gap.Letter).Distinct()], subject);
        }

        // Code may show a key that no content names in any of the table's fonts, so it is enough that one of them has the letter.
        IEnumerable<(string Key, string Font, Rune Letter)> GapsIn(string key, List<Rune> letters)
        {
            if (!fontsByKey.Contains(key)) letters = allFonts.Aggregate(letters, (left, font) => Lacking(font, left));
            var fonts = fontsByKey.Contains(key) ? fontsByKey[key] : allFonts;
            return fonts.SelectMany(font => Lacking(font, letters), (font, letter) => (key, font, letter));
        }
    }

    private List<Rune> Lacking(string font, IEnumerable<Rune> letters) =>
        FacesOf(font) is { } faces ? [.. letters.Where(letter => GlyphSearch.IsMissing(faces, letter))] : [];

    // A font that cannot be read has an error of its own, and it may well have the letters.
    private Font[]? FacesOf(string id)
    {
        if (_faces.TryGetValue(id, out var known)) return known;
        var isWhole = true;
        var faces = LoadFont(id) is { } font ? FontStack.FacesOf(font, inner => LoadFont(inner.Id)) : null;
        return _faces[id] = isWhole ? faces : null;

        Font? LoadFont(string fontId)
        {
            isWhole &= Load(fontId) is Font;
            return Load(fontId) as Font;
        }
    }

    private object? Load(string id)
    {
        if (_loaded.TryGetValue(id, out var known)) return known;
        if (id == BuiltInFont.Id) return _loaded[id] = BuiltInFont.Create();
        var type = graph.Environment.Sources.Find(id)?.Importer?.Importer.AssetType;
        var result = mayCook && (type is null || type == typeof(Font) || type == typeof(StringTable)) ? graph.Get(id) : graph.Peek(id);
        var isWanted = result is { Failed: false, Classes: [var name, ..] }
            && (name == typeof(Font).FullName || name == typeof(StringTable).FullName);
        return _loaded[id] = isWanted && graph.RecordOf(result!) is { } record ? _assets.Create(record, typeof(object)) : null;
    }
}
