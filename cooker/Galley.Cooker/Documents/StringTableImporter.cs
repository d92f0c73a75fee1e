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

    public override string Kind => KindName;

    internal override Type AssetType => typeof(StringTable);

    // The game asks for its keys whatever a mod leaves out.
    protected override bool AddsToReplaced => true;

    protected override void Check(object asset, MapValue record, YamlMap yaml, BindingContext context)
    {
        var table = (StringTable)asset;
        var written = yaml[StringTable.LanguagesKey] as YamlMap;
        var first = table.Languages.FirstOrDefault();
        foreach (var (language, texts) in table.Languages)
        {
            var at = written?.Entries.Where(entry => entry.Key.Text == language).Select(entry => entry.Key.At).FirstOrDefault() ?? yaml.At;
            if (table.Keys.Except(table.TextsOf(language).SelectMany(own => own.Keys)).ToList() is [_, ..] missing)
            {
                var more = missing.Count > MostKeysNamed ? $" and {missing.Count - MostKeysNamed} more" : "";
                var keys = string.Join(", ", missing.Take(MostKeysNamed));
                Warn(at, $"'{language}' has no text for {keys}{more}. Players will see another language's.");
            }
            foreach (var (key, text) in texts)
            {
                if (first.Value.GetValueOrDefault(key) is not { } original || NamesIn(text) == NamesIn(original)) continue;
                var line = (written?[language] as YamlMap)?[key]?.At ?? at;
                Warn(line, $"'{key}' has {NamesIn(text)} in '{language}', but {NamesIn(original)} in '{first.Key}'.");
            }
        }

        void Warn(Location at, string message) => context.Findings.Diagnostics.Add(Diagnostic.Warning(Code.Translation, at, message));
    }

    private static string NamesIn(string text) =>
        string.Join(" ", Placeholders.Find(text).Select(found => $"{{{found.Name}}}")
            .Distinct().Order(StringComparer.Ordinal).DefaultIfEmpty("no placeholder"));
}
