using System.Reflection;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Binding;

/// <summary>Turns YAML into stored values, typed against real classes. After an error it goes on, leaving that value out.</summary>
internal sealed class ValueBinder
{
    private readonly ScalarBinder _scalars;

    public ValueBinder(BindingContext context) => (Context, _scalars, Properties) = (context, new(context), new(this));

    public BindingContext Context { get; }

    public PropertyBinder Properties { get; }

    /// <summary>The value, or null after an error.</summary>
    public Value? Bind(YamlNode node, Target target)
    {
        if (node is YamlScalar text) Context.CountLetters(text);
        var value = BindBare(node, target);
        value?.Origin = node.At;
        return value;
    }

    /// <summary>What <c>key+</c> gives: the inherited list or dictionary, and then these items.</summary>
    public Value? Append(YamlNode node, Target target)
    {
        var inherited = target.Inherited ?? target.Type.Save(target.Default, new());
        var added = Bind(node, target);
        if (added is ListValue list && inherited is ListValue before)
            return new ListValue([.. before.Items, .. list.Items]) { Origin = node.At };
        if (added is not MapValue map || inherited is not MapValue entries) return added is NullValue ? inherited : added;
        var merged = entries.Copy();
        foreach (var (key, item) in map.Entries) merged[key] = item;
        merged.Origin = node.At;
        return merged;
    }

    private Value? BindBare(YamlNode node, Target target)
    {
        // The member's own error says what is wrong with it.
        if (target.Type is UnsupportedType) return null;
        if (node.IsNull) return BindNothing((YamlScalar)node, target);
        return (target.Type, node) switch
        {
            (NullableType type, _) => BindBare(node, target with { Type = type.Inner }),
            (ListType type, YamlList list) =>
                new ListValue([.. list.Items.Select(item => Bind(item, target.Item(type.Element))).OfType<Value>()]),
            (DictionaryType type, YamlMap map) => BindDictionary(map, type, target),
            (LinkType or ObjectType { Link: not null }, YamlScalar name) => name.Text,
            (ObjectType type, YamlMap map) => BindObject(map, type, target),
            (ObjectType type, YamlScalar text) when type.ClrType == typeof(LocalizedText) => BindLocalized(text, type, target),
            (ObjectType type, _) => BindShorthand(node, type, target),
            (ReferenceType { IsArchetype: true } type, YamlMap map) => new ActorBinder(this).BindInline(map, type, target),
            (ReferenceType, YamlScalar path) => BindPath(path),
            (ReactionType, YamlList steps) => new ReactionBinder(this, target).Bind(steps),
            _ => _scalars.Bind(node, target),
        };
    }

    private Value? BindNothing(YamlScalar node, Target target)
    {
        if (node.Commented is not null) return _scalars.Refuse(node, target);
        if (target.AllowsNull) return Value.Null;
        if (node.Text.Length == 0 && target.Type is ListType or ReactionType) return new ListValue([]);
        if (node.Text.Length == 0 && target.Type is DictionaryType) return new MapValue();
        return node.Text.Length == 0 && target.Type is ObjectType { ClrType.IsValueType: false } type
            ? BindObject(new(node.At, []), type, target)
            : _scalars.Refuse(node, target);
    }

    private MapValue BindDictionary(YamlMap map, DictionaryType type, Target target)
    {
        var bound = new MapValue();
        var below = target.IsLayered ? target.Inherited as MapValue : null;
        foreach (var (keyNode, item) in map.Entries)
        {
            var key = _scalars.Bind(keyNode, new(target.Name, type.Key));
            var inherited = below?.Find(keyNode.Text);
            if (below is not null && inherited is null && RefusesMisspelling(keyNode, item, type.Element, below)) continue;
            var value = inherited is not null && item is YamlScalar { IsNull: true, Commented: null }
                ? Value.Null
                : Bind(item, target.Item(type.Element) with { Name = keyNode.Text, Inherited = inherited, IsLayered = target.IsLayered });
            if (key is not null && value is not null && !bound.Entries.TryAdd(DictionaryType.KeyText(key), value))
                Context.Error(Code.DuplicateKey, keyNode.At, $"Duplicate key '{keyNode.Text}': an earlier key means the same.");
        }
        return below is null ? bound : LayOver(below, bound);
    }

    // A new entry that lacks the class it needs was probably meant to override an inherited one with a name like its own.
    private bool RefusesMisspelling(YamlScalar key, YamlNode item, PropertyType element, MapValue below)
    {
        if (element is not ObjectType { Class.CanConstruct: false } || item is not YamlMap map) return false;
        if (map[ActorRecord.Class] is not null || Suggestion.For(key.Text, below.Entries.Keys) is not { Length: > 0 } guess) return false;
        Context.Error(Code.UnknownComponent, key.At, $"There is no inherited '{key.Text}'.{guess} To add one, give it a 'class'.");
        return true;
    }

    private static MapValue LayOver(MapValue below, MapValue above)
    {
        var merged = below.Copy();
        foreach (var (key, value) in above.Entries)
        {
            if (value is NullValue) merged.Entries.Remove(key);
            else merged[key] = value;
        }
        return merged;
    }

    // "./Ui.strings#title" is short for {key: ./Ui.strings#title}, and any other text is plain words.
    private Value? BindLocalized(YamlScalar text, ObjectType type, Target target)
    {
        if (LocalizedText.IsKey(text.Text))
            return Context.ResolvePath(text) is { } id ? Stamp(type.Save(LocalizedText.FromKey(id), new()), text.At) : null;
        var isPath = text.Text is ['/', _, ..] or ['.', '/', ..] or ['.', '.', '/', ..] && !text.Text.Contains(' ');
        if (isPath && (text.Text.Contains('#') || text.Text.EndsWith(".strings", StringComparison.Ordinal)))
            Context.Warn(text.At, $"'{text.Text}' will be shown as it is. A string table's key is written as ./File.strings#key.");
        var normal = new YamlScalar(text.At, Normalizer.Normalize(text.Text), text.IsPlain) { AfterHash = text.AfterHash };
        return BindShorthand(normal, type, target);
    }

    private TextValue? BindPath(YamlScalar path)
    {
        if (path.AfterHash is [var first, ..] word && char.IsLetter(first) && !word.Contains(' ')
            && Path.GetExtension(path.Text).ToUpperInvariant() is ".GLB" or ".GLTF")
            Context.Warn(path.At, $"YAML reads '#{word}' as a comment. If it names a part of the model, leave out the space before it.");
        return Context.ResolvePath(path) is { } id ? new TextValue(id) : null;
    }

    // An object of the class that is already there takes the new keys over its own; one of another class starts afresh.
    private MapValue? BindObject(YamlMap map, ObjectType type, Target target)
    {
        var below = type.IsWhole ? null : target.Inherited as MapValue;
        var fromCode = type.IsWhole || target.Inherited is NullValue || below?.ClassName is not null ? null : target.Default;
        var current = below?.ClassName is { } stored ? Context.Classes.Find(stored) ?? type.ClrType : fromCode?.GetType() ?? type.ClrType;
        var info = map[ActorRecord.Class] is { } named && !type.ClrType.IsValueType
            ? Context.FindClass(named, type.ClrType)
            : ClassInfo.Of(current);
        if (info is null) return null;
        if (info.Type.IsSubclassOf(typeof(Behaviour)))
        {
            Context.Error(Code.WrongClass, map.At, $"'{target.Name}' can name {Phrase.A(info.Name)}, but cannot hold one.");
            return null;
        }
        if (!info.CanConstruct)
        {
            var choices = Suggestion.OrList("", Context.NamesOfClasses(type.ClrType));
            Context.Error(Code.WrongClass, map.At, $"'{target.Name}' needs a 'class' that is {Phrase.A(info.Name)}.{choices}");
            return null;
        }
        var continues = info.Type == current && target.Inherited is not NullValue;
        var bound = continues ? below?.Copy() ?? new() : new MapValue(info.FullName);
        if (((continues ? fromCode : null) ?? Context.DefaultsOf(info, map.At)) is not { } defaults) return null;
        Properties.Bind(map, bound, new(Context.Use(info), defaults)
        {
            Holder = target.Holder,
            Limits = type.ClrType.IsValueType ? target.Limits : null,
            OtherKeys = type.ClrType.IsValueType ? [] : [ActorRecord.Class],
        });
        return bound;
    }

    private Value? BindShorthand(YamlNode node, ObjectType type, Target target)
    {
        var (from, convert) = type.Shorthands.FirstOrDefault(shorthand => Fits(node, shorthand.From));
        if (from is null) return _scalars.Refuse(node, target);
        var limits = node is YamlScalar ? target.Limits : null;
        if (Bind(node, new(target.Name, from) { Limits = limits, Holder = target.Holder }) is not { } plain) return null;
        Context.Use(type.Class);
        return Context.Try(node.At, $"Reading '{target.Name}'", () =>
        {
            var value = convert.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [from.Load(plain, null, new(Context.Assets))], null);
            var saved = type.Save(value, new());
            if (saved is MapValue map && !type.ClrType.IsSealed) map.ClassName ??= type.Class.FullName;
            return Stamp(saved, node.At);
        });
    }

    private static bool Fits(YamlNode node, PropertyType type) => (node, type) switch
    {
        (YamlList list, ListType items) => list.Items.Count == 0 || Fits(list.Items[0], items.Element),
        (YamlList list, VectorType or RotationType or ColorType) =>
            list.Items.TrueForAll(item => item is YamlScalar scalar && !scalar.Text.StartsWith('#')),
        (YamlScalar scalar, IntegerType or FloatType) => scalar.Text is [(>= '0' and <= '9') or '-' or '+' or '.', ..],
        (YamlScalar, BoolType or StringType or EnumType or ColorType or ReferenceType) => true,
        (not YamlScalar, ObjectType) => true,
        (YamlScalar, ObjectType nested) => nested.Shorthands.Count > 0,
        _ => false,
    };

    private static Value Stamp(Value value, Location at)
    {
        value.Origin = at;
        var children = (value as MapValue)?.Entries.Values ?? (IEnumerable<Value>?)(value as ListValue)?.Items ?? [];
        foreach (var inner in children) Stamp(inner, at);
        return value;
    }
}
