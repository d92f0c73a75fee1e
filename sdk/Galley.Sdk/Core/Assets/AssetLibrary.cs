using Galley.Packages;

namespace Galley;

/// <summary>A world's assets. Each is decoded on first need and kept until the level closes.</summary>
public sealed class AssetLibrary
{
    private readonly Dictionary<AssetKey, AssetSlot> _slots = [];
    private readonly Dictionary<Type, ActorTemplate> _classTemplates = [];
    private Amendments? _amendments;
    private Replacements? _replacements;

    internal AssetLibrary(GameContent content)
    {
        Content = content;
        Defaults = new(this);
    }

    internal GameContent Content { get; private set; }

    /// <summary>Held while slots are made or filled, which the parts of a parallel tick may do at once.</summary>
    internal Lock Loading { get; } = new();

    internal AssetOrigins Origins { get; } = new();

    internal ClassCatalog Classes => Content.Classes;

    /// <summary>Set by the cook, which wants every name that leads nowhere and not only the first. It is given the stored name.</summary>
    internal Action<Value, LinkType, LoadScope>? OnBrokenLink { get; set; }

    /// <summary>Set for a bake, which reads the cook's results where a game reads its packages. It is given an entry's id.</summary>
    internal Func<string, MapValue>? ReadFromCook { get; init; }

    internal Amendments Amendments => _amendments ??= new(this);

    internal Replacements Replacements => _replacements ??= new(Content.Mounts, Classes);

    internal ClassDefaults Defaults { get; private set; }

    /// <summary>Changes whenever loaded assets are dropped, so that whoever caches what they became can drop that too.</summary>
    internal int Generation { get; private set; }

    /// <summary>The language of string tables. Null where there is no game, as in the cook.</summary>
    internal string? Language { get; set; }

    internal string DefaultLanguage { get; set; } = "";

    /// <summary>The asset that a hard reference names.</summary>
    public T Load<T>(Asset<T> asset) where T : class => (T)SlotOf(asset).Asset;

    /// <summary>The asset that a soft reference names, read now if this is its first use.</summary>
    public T Load<T>(SoftAsset<T> asset) where T : class => (T)SlotOf(asset).Asset;

    /// <summary>An asset by id. It is in the build only if content reaches it or cook.yaml includes it.</summary>
    public T Load<T>(string id) where T : class => (T)SlotOf(id, typeof(T)).Asset;

    /// <summary>The ids of the assets of one kind, such as <c>level</c>, those that mods bring included.</summary>
    public IReadOnlyList<string> List(string kind) =>
        [.. Content.Mounts.List().Where(asset => asset.Entry.Kind == kind).Select(asset => asset.Entry.Id)];

    internal AssetSlot SlotOf(AssetReference reference) => reference.Slot is { } slot && slot.Library == this
        ? slot
        : SlotOf(reference.Id, reference.AssetType, reference.Slot?.Inline);

    internal AssetSlot SlotOf(MapValue inline, Type type) => SlotOf(AssetId.InlineMount + Digest.Of(inline).Short, type, inline);

    internal AssetSlot SlotOf(string id, Type type, MapValue? inline = null)
    {
        if (id.Length == 0) throw new InvalidDataException("an asset's id is empty");
        var key = new AssetKey(id, type);
        lock (Loading)
        {
            if (!_slots.TryGetValue(key, out var slot)) _slots.Add(key, slot = new(this, id, type, inline));
            return slot;
        }
    }

    internal ActorTemplate TemplateOf(AssetReference archetype) => (ActorTemplate)SlotOf(archetype).Asset;

    internal ActorTemplate TemplateOf(Type actorClass)
    {
        if (_classTemplates.TryGetValue(actorClass, out var template)) return template;
        template = ActorTemplate.Load(AssetId.ClassMount + actorClass.FullName, ClassInfo.Of(actorClass), new(), this);
        _classTemplates.Add(actorClass, template);
        return template;
    }

    /// <summary>The default object of the class, archetype or data asset with this id, or null.</summary>
    internal GalleyObject? FindDefaultObject(string id)
    {
        if (id.StartsWith(AssetId.ClassMount, StringComparison.Ordinal))
            return Classes.Find(id[AssetId.ClassMount.Length..]) is { IsAbstract: false } type
                ? ClassInfo.Of(type).DefaultObject as GalleyObject
                : null;
        if (Content.Mounts.Find(id) is not { } stored) return null;
        return stored.Entry.Kind == "actor"
            ? ((ActorTemplate)SlotOf(id, typeof(Actor)).Asset).DefaultObject
            : Load<object>(id) as GalleyObject;
    }

    /// <summary>Pages in and checks an entry and all that it needs, so that damage shows before play and not in the middle of it.</summary>
    internal void Prefetch(string id)
    {
        HashSet<string> seen = [id];
        for (var pending = new Stack<string>([id]); pending.TryPop(out var next);)
        {
            if (Content.Mounts.Find(next) is not { } asset) continue;
            _ = asset.Stored;
            foreach (var dependency in asset.Entry.Hard)
                if (seen.Add(dependency)) pending.Push(dependency);
        }
    }

    /// <summary>Whether a model can be loaded. One that is only collided with does not ship.</summary>
    internal bool HasModel(string id) =>
        AssetId.SplitPart(id).Asset is var whole && (BuiltInAssets.Has(whole) || Content.Mounts.Find(whole) is not null);

    internal void ReleaseAll()
    {
        foreach (var slot in _slots.Values) slot.Loaded = null;
        Generation++;
    }

    /// <summary>Reads from other content from here on. References keep their slots, so each sees its asset's new version.</summary>
    internal void Remount(GameContent content, Func<Type, bool> isRetired)
    {
        ReleaseAll();
        (Content, _amendments, _replacements) = (content, null, null);
        Defaults = new(this);
        _classTemplates.Clear();
        foreach (var key in _slots.Keys.Where(key => isRetired(key.Type)).ToList()) _slots.Remove(key);
    }

    internal object Read(AssetSlot slot)
    {
        try
        {
            var isArchetype = typeof(Actor).IsAssignableFrom(slot.Type);
            var asset = isArchetype ? ReadTemplate(slot) : ReadObject(slot);
            if (!isArchetype) Origins.Note(asset, slot);
            var actual = isArchetype ? ((ActorTemplate)asset).DefaultObject : asset;
            return slot.Type.IsInstanceOfType(actual)
                ? asset
                : throw new GalleyException($"{slot.Id} is a {actual.GetType().Name}, not a {slot.Type.Name}.");
        }
        catch (InvalidDataException exception)
        {
            throw Unusable(slot.Id, exception);
        }
    }

    internal static GalleyException Unusable(string id, InvalidDataException cause) =>
        new($"{id} does not fit the game's code ({cause.Message}). It needs a new cook.", cause);

    /// <summary>Makes the object that a record describes.</summary>
    internal object Create(MapValue stored, Type expected)
    {
        var info = Classes.Get(stored.ClassName ?? "", expected);
        if (info.Type.IsSubclassOf(typeof(Behaviour))) throw new InvalidDataException($"{info.Name} is not a data class");
        var asset = Defaults.Create(info);
        info.LoadProperties(asset, stored, new LoadScope(this));
        return asset;
    }

    /// <summary>Makes an asset from its stored form, and checks that its data is safe to use.</summary>
    internal object Decode(string id, MapValue stored)
    {
        var asset = Create(stored, typeof(object));
        AssetValidation.Run(asset);
        if (asset is GalleyObject named) (named.Name, named.ObjectFlags) = (id, ObjectFlags.DefaultObject | ObjectFlags.Archetype);
        return asset;
    }

    private ActorTemplate ReadTemplate(AssetSlot slot)
    {
        if (slot.Id.StartsWith(AssetId.ClassMount, StringComparison.Ordinal))
            return TemplateOf(Classes.Get(slot.Id[AssetId.ClassMount.Length..], typeof(Actor)).Type);
        var record = slot.Inline ?? ReadEntry(slot.Id);
        return ActorTemplate.Load(slot.Id, ActorRecord.ClassOf(record, Classes), record, this);
    }

    private object ReadObject(AssetSlot slot)
    {
        // Whatever type is asked for, there is one object for each entry, which its untyped slot holds.
        if (slot.Type == typeof(object)) return ReadWhole(slot.Id);
        var entry = AssetId.EntryOf(slot.Id, slot.Type);
        var variant = ReadFromCook is null ? AssetVariantAttribute.On(slot.Type) : null;
        if (variant is not null && Content.Mounts.Find(entry) is null && HasModel(slot.Id)) return variant.Make(slot);
        var asset = SlotOf(entry, typeof(object)).Asset;
        if (AssetId.SplitPart(slot.Id) is not (var whole, { } part) || entry != whole) return asset;
        return AssetParts.Find(asset, slot.Type, part)
            ?? throw new GalleyException($"{whole} has no {slot.Type.Name} named '{part}'.");
    }

    private object ReadWhole(string entry)
    {
        if (entry.StartsWith(AssetId.EngineMount, StringComparison.Ordinal) && BuiltInAssets.Find(entry) is { } builtIn) return builtIn;
        var asset = Decode(entry, Amendments.Apply(entry, ReadEntry(entry)));
        (asset as GalleyObject)?.RunPostInitProperties();
        return asset;
    }

    private MapValue ReadEntry(string id) => ReadFromCook?.Invoke(id) ?? Replacements.Read(id) ?? throw new GalleyException(
        $"{id} is not in the build. An asset ships when a level, a property's default or 'include' in cook.yaml reaches it.");

    // A class, since dictionaries keyed by classes share code that is compiled ahead of time.
    private sealed record AssetKey(string Id, Type Type);
}
