using System.Collections;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Documents;
using Galley.Cooker.Graph;
using Galley.Cooker.Pipeline;
using Galley.Packages;

namespace Galley.Cooker.Tools;

/// <summary>One value, and what set it: places in YAML, or else a C# type.</summary>
internal sealed record Explained(string Name, Value Value, IReadOnlyList<Location> Places, string? Type)
{
    public string Source => Places.Count > 0 ? string.Join(" + ", Places) : Type!;
}

/// <summary>
/// Traces every value of an asset to the layer that set it. The graph must have been cooked with <see cref="CookOptions.Traces"/>.
/// </summary>
internal sealed class Explainer(CookGraph graph)
{
    private readonly AssetLibrary _assets = new(graph.Environment.Content);
    private readonly List<Explained> _values = [];
    private bool _mayComeFromGame;

    /// <param name="id">An archetype or other YAML asset, a level, or <c>level#Actor</c>.</param>
    public List<Explained> Explain(string id)
    {
        var (asset, entry) = AssetId.SplitPart(id);
        if (graph.Get(asset) is not { } result) throw new GalleyException(graph.Environment.Sources.ExplainMissing(asset, []).Message);
        if (result.Failed) throw new GalleyException($"{asset} has errors. 'galley cook' lists them.");
        if (graph.Environment.Sources.Find(asset) is { IsYaml: false } || graph.RecordOf(result) is not { } record)
            throw new GalleyException($"{asset} is not written in YAML, so it has no layers. 'galley inspect' shows what was cooked.");
        _mayComeFromGame = graph.Environment.Project.BaseGame is not null;
        if (result.Kind == "level") AddLevel(record, entry);
        else if (result.Kind == "actor") AddActor("", DefaultActorOf(asset, record), record);
        else if (result.Kind == FontStackImporter.KindName) AddFontStack(record);
        else AddObject("", _assets.Create(record, typeof(object)), record, setter: null);
        return _values;
    }

    // It cooks to a font, whose other properties are not the file's to set.
    private void AddFontStack(MapValue record)
    {
        var stack = new FontStack();
        ClassInfo.Of(typeof(FontStack)).LoadProperties(stack, record, new(_assets));
        AddObject("", stack, record, setter: null);
    }

    private void AddLevel(MapValue record, string? entry)
    {
        var templates = ((Level)_assets.Create(record, typeof(Level))).LoadTemplates(_assets);
        if (entry is not null && !templates.ContainsKey(entry))
            throw new GalleyException($"The level has no actor '{entry}'.{Suggestion.OrList(entry, templates.Keys)}");
        foreach (var (name, template) in templates.Where(item => entry is null || item.Key == entry))
            AddActor(entry is null ? name + "/" : "", template.DefaultObject, record.MapAt(Level.ActorsKey).MapAt(name));
    }

    private void AddActor(string prefix, Actor actor, MapValue record)
    {
        var components = record.MapAt(ActorRecord.Components);
        var withRoot = record.Copy();
        foreach (var key in ActorRecord.TransformKeys)
            if (components.MapAt(actor.Root.Name).Find(key) is { } fromRoot) withRoot.Entries.TryAdd(key, fromRoot);
        Location[] named = record.ClassOrigin is Location place ? [place] : [];
        _values.Add(new(prefix + ActorRecord.Class, actor.Class.Name, named, $"C# {actor.Class.FullName}"));
        AddObject(prefix, actor, withRoot, setter: null);
        foreach (var component in actor.Components)
        {
            var stored = components.MapAt(component.Name).Copy();
            foreach (var key in ActorRecord.TransformKeys)
                if (component == actor.Root && record.Find(key) is { } fromActor) stored[key] = fromActor;
            var declaredBy = $"C# {actor.Class.FullName}";
            Location[] classPlace = stored.ClassOrigin is Location at ? [at] : [];
            _values.Add(new($"{prefix}{component.Name}.class", component.Class.Name, classPlace, declaredBy));
            foreach (var key in (string[])[ActorRecord.Attach, ActorRecord.Socket])
                if (stored.Find(key) is { } written) Add($"{prefix}{component.Name}.{key}", written, written, "");
            AddObject($"{prefix}{component.Name}.", component, stored, setter: actor.Class);
        }
    }

    /// <param name="prefix">Goes before each key.</param>
    /// <param name="owner">The object.</param>
    /// <param name="stored">What YAML set.</param>
    /// <param name="setter">The class whose code made the object, and so set whatever differs from its own class's defaults.</param>
    private void AddObject(string prefix, object owner, MapValue stored, ClassInfo? setter)
    {
        var info = ClassInfo.Of(owner.GetType());
        var config = _assets.Defaults.ConfigOf(info);
        foreach (var property in info.Properties.Where(property => property.IsCopied))
        {
            var name = prefix + property.Name;
            var value = property.GetValue(owner);
            var written = stored.Find(property.Name) ?? config.Find(property.Name);
            if (written is MapValue nested && value is not null && property.Type is ObjectType { IsWhole: false })
            {
                AddObject(name + ".", value, nested, info);
            }
            else if (written is ListValue list && value is IList items
                && property.Type is ListType { Element: ObjectType { IsWhole: false } })
            {
                foreach (var (index, item) in list.Items.Index().Where(item => item.Item is MapValue))
                    AddObject($"{name}[{index}].", items[index]!, item.AsMap(), info);
            }
            else
            {
                var shown = property.Type.Save(value, new() { ForPeople = true, Actor = (owner as Behaviour)?.HoldingActor });
                var setBy = setter is not null && !property.IsEqualIn(owner, info.DefaultObject) ? setter : SetterOf(property, info);
                Add(name, shown, written, $"C# {setBy.FullName}");
            }
        }
    }

    private void Add(string name, Value shown, Value? written, string type)
    {
        var items = (written as ListValue)?.Items ?? (written as MapValue)?.Entries.Values.ToList() ?? [];
        // What '+' has built up comes from several files; each is named once.
        var places = items.Prepend(written).Select(value => value?.Origin).OfType<Location>().DistinctBy(place => place.File).ToList();
        if (places.Count > 1) places = [.. places[1..], places[0]];
        _values.Add(new(name, shown, places, written is not null && _mayComeFromGame ? "the game" : type));
    }

    private static ClassInfo SetterOf(ClassProperty property, ClassInfo info)
    {
        var setter = info;
        for (var above = info.Base; above is not null && above.Properties.Contains(property); above = above.Base)
        {
            if (above.CanConstruct && !property.IsEqualIn(above.DefaultObject, info.DefaultObject)) break;
            setter = above;
        }
        return setter;
    }

    private Actor DefaultActorOf(string asset, MapValue record) =>
        ActorTemplate.Load(asset, ActorRecord.ClassOf(record, _assets.Classes), record, _assets).DefaultObject;
}
