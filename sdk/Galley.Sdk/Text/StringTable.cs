namespace Galley;

/// <summary>A game's texts by language and key, from a <c>.strings.yaml</c> file.</summary>
public sealed class StringTable : IAssetWithParts<StringEntry>
{
    internal const string LanguagesKey = "languages";

    internal StringTable()
    {
    }

    /// <summary>For each language, such as <c>en</c> or <c>de-AT</c>, its texts by key. <c>{name}</c> in a text is a placeholder.</summary>
    [Property(Required = true), Layered] internal Dictionary<string, Dictionary<string, string>> Languages { get; init; } = [];

    internal IEnumerable<string> Keys => Languages.Values.SelectMany(texts => texts.Keys).Distinct();

    IEnumerable<string> IAssetWithParts<StringEntry>.PartNames => Keys;

    /// <summary>A language and those that it falls back on: <c>de-AT</c>, then <c>de</c>.</summary>
    internal static IEnumerable<string> WithFallbacks(string language)
    {
        language = language.Replace('_', '-');
        for (var end = language.Length; end > 0; end = language.LastIndexOf('-', end - 1)) yield return language[..end];
    }

    /// <summary>The texts of a language, then those of the languages that it falls back on.</summary>
    internal IEnumerable<Dictionary<string, string>> TextsOf(string language) =>
        from wanted in WithFallbacks(language)
        from known in Languages
        where known.Key.Replace('_', '-').Equals(wanted, StringComparison.OrdinalIgnoreCase)
        select known.Value;

    StringEntry? IAssetWithParts<StringEntry>.FindPart(string name) =>
        Languages.Values.Any(texts => texts.ContainsKey(name)) ? new StringEntry(this, name) : null;
}

/// <summary>One key of a string table, named as <c>./Ui.strings#key</c>.</summary>
internal sealed class StringEntry(StringTable table, string key)
{
    public string In(string language, string defaultLanguage) =>
        table.TextsOf(language).Concat(table.TextsOf(defaultLanguage)).Concat(table.Languages.Values)
            .First(texts => texts.ContainsKey(key))[key];
}
