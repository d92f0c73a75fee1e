using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Documents;

/// <summary>Cooks a widget, and warns of placeholders that it gives no value, which players would see as they are written.</summary>
internal sealed class WidgetImporter : DocumentImporter
{
    public override string Kind => "widget";

    internal override Type AssetType => typeof(WidgetLayout);

    protected override void Check(object asset, MapValue record, YamlMap yaml, BindingContext context)
    {
        var layout = (WidgetLayout)asset;
        var tables = new Dictionary<string, StringTable>();
        foreach (var (text, at) in TextsIn(layout.Elements, record))
        {
            var known = layout.Values.Keys.Concat(text.Values?.Keys ?? Enumerable.Empty<string>()).ToList();
            var used = WordingsOf(text, at, context, tables).SelectMany(Placeholders.Find).Select(found => found.Name);
            foreach (var name in used.Except(known))
            {
                var message = $"The placeholder {{{name}}} has no entry under 'values'.{Suggestion.For(name, known)}";
                context.Findings.Diagnostics.Add(Diagnostic.Warning(Code.Placeholder, at, message));
            }
        }
    }

    // Only this file's own texts have a line; a base answers for the rest.
    private static IEnumerable<(LocalizedText Text, Location At)> TextsIn(Dictionary<string, WidgetElement>? elements, MapValue holder)
    {
        foreach (var (name, element) in elements ?? [])
        {
            if (holder.Find("elements") is not MapValue all || all.Find(name) is not MapValue stored) continue;
            if (element is Label label && stored.Find("text")?.Origin is Location at) yield return (label.Text, at);
            foreach (var inner in TextsIn((element as Panel)?.Elements, stored)) yield return inner;
        }
    }

    private static IEnumerable<string> WordingsOf(
        LocalizedText text, Location at, BindingContext context, Dictionary<string, StringTable> tables)
    {
        if (text.Key is null) return [text.Plain];
        var (id, key) = AssetId.SplitPart(text.Key.Id);
        if (key is null || context.ReadBase(id, StringTableImporter.KindName, Need.Read, at) is not var (_, record)) return [];
        if (!tables.TryGetValue(id, out var table)) tables[id] = table = (StringTable)context.Assets.Create(record, typeof(StringTable));
        return table.Languages.Values.Select(texts => texts.GetValueOrDefault(key)).OfType<string>();
    }
}
