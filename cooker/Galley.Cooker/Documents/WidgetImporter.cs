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
        foreach (var (label, stored) in LabelsIn(layout.Elements, record))
        {
            // Only this file's own values have a line; a base answers for the rest.
            var (text, font) = (label.Text, label.Font is null ? record.Find("font") : stored.Find("font"));
            if ((stored.Find("text")?.Origin ?? font?.Origin) is not Location at) continue;
            var used = WordingsOf(text, at, context, tables).SelectMany(Placeholders.Find).Select(found => found.Name).Distinct().ToList();
            var firstValues = used.Select(name => layout.Values.GetValueOrDefault(name)).OfType<string>();
            context.Findings.Texts.AddRange(TextUse.Of(text, label.Font ?? layout.Font, at, firstValues));
            if (stored.Find("text")?.Origin is null) continue;
            var known = layout.Values.Keys.Concat(text.Values?.Keys ?? Enumerable.Empty<string>());
            foreach (var name in used.Where(name => !layout.Values.ContainsKey(name) && text.Values?.ContainsKey(name) != true))
            {
                var message = $"The placeholder {{{name}}} has no entry under 'values'.{Suggestion.For(name, known)}";
                context.Findings.Diagnostics.Add(Diagnostic.Warning(Code.Placeholder, at, message));
            }
        }
    }

    private static IEnumerable<(Label Label, MapValue Stored)> LabelsIn(Dictionary<string, WidgetElement>? elements, MapValue holder)
    {
        foreach (var (name, element) in elements ?? [])
        {
            if (holder.Find("elements") is not MapValue all || all.Find(name) is not MapValue stored) continue;
            if (element is Label label) yield return (label, stored);
            foreach (var inner in LabelsIn((element as Panel)?.Elements, stored)) yield return inner;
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
