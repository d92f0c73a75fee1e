using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Documents;

/// <summary>Cooks a string table, and warns where a translation has fallen behind.</summary>
internal sealed class StringTableImporter : DocumentImporter
{
    public const string KindName = "strings";
    private const int MostKeysNamed = 10;

    // Each language is compared with every other, to find those that it falls back on.
    private const int MostLanguages = 2000;

    public override string Kind => KindName;

    internal override Type AssetType => typeof(StringTable);

    // The game asks for its keys whatever a mod leaves out.
    protected override bool AddsToReplaced => true;

    protected override void Complete(MapValue record, YamlMap yaml, BindingContext context)
    {
        foreach (var texts in record.MapAt(StringTable.LanguagesKey).Entries.Values.OfType<MapValue>())
        {
            // Inherited texts are shared with the base, which has normalised them already.
            foreach (var (key, value) in texts.Entries.Where(entry => entry.Value is TextValue { Origin: not null }).ToList())
                texts[key] = new TextValue(Normalizer.Normalize(value.AsText())) { Origin = value.Origin };
        }
    }

    protected override void Check(object asset, MapValue record, YamlMap yaml, BindingContext context)
    {
        var table = (StringTable)asset;
        var written = yaml[StringTable.LanguagesKey] as YamlMap;
        if (table.Languages.Count > MostLanguages)
            throw OverLimit.At(yaml.At, $"The table has over {MostLanguages:N0} languages", "Split it");
        var (first, allKeys) = (table.Languages.FirstOrDefault(), table.Keys.ToList());
        foreach (var (language, texts) in table.Languages)
        {
            var at = written?.Entries.Where(entry => entry.Key.Text == language).Select(entry => entry.Key.At).FirstOrDefault() ?? yaml.At;
            var present = table.TextsOf(language).SelectMany(own => own.Keys).ToHashSet();
            if (allKeys.Count - present.Count is > 0 and var missing)
            {
                var more = missing > MostKeysNamed ? $" and {missing - MostKeysNamed} more" : "";
                var keys = string.Join(", ", allKeys.Where(key => !present.Contains(key)).Take(MostKeysNamed));
                Warn(at, $"'{language}' has no text for {keys}{more}. Players will see another language's.");
            }
            foreach (var (key, text) in texts)
            {
                if (first.Value.GetValueOrDefault(key) is not { } original || NamesIn(text) == NamesIn(original)) continue;
                var line = record.MapAt(StringTable.LanguagesKey).MapAt(language).Find(key)?.Origin as Location ?? at;
                Warn(line, $"'{key}' has {NamesIn(text)} in '{language}', but {NamesIn(original)} in '{first.Key}'.");
            }
        }

        void Warn(Location at, string message) => context.Findings.Diagnostics.Add(Diagnostic.Warning(Code.Translation, at, message));
    }

    private static string NamesIn(string text) =>
        string.Join(" ", Placeholders.Find(text).Select(found => $"{{{found.Name}}}")
            .Distinct().Order(StringComparer.Ordinal).DefaultIfEmpty("no placeholder"));
}
