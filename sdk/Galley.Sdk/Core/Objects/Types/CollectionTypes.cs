using System.Collections;
using System.Globalization;
using System.Reflection;
using Galley.Packages;

namespace Galley;

/// <summary>Arrays, <see cref="List{T}"/> and the list interfaces.</summary>
internal sealed class ListType(Type type, Type element) : PropertyType(type)
{
    private readonly Type _list = type.IsInterface ? typeof(List<>).MakeGenericType(element) : type;

    public PropertyType Element => field ??= Of(element);

    public override string Description => "a list";

    public override bool IsShared => false;

    public static PropertyType? TryCreate(Type type)
    {
        if (type.IsSZArray) return new ListType(type, type.GetElementType()!);
        var open = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        return open == typeof(List<>) || open == typeof(IList<>) || open == typeof(IReadOnlyList<>)
            ? new ListType(type, type.GenericTypeArguments[0])
            : null;
    }

    protected override Value SaveValue(object value, SaveScope scope) =>
        ListValue.Of(((IEnumerable)value).Cast<object?>(), item => Element.Save(item, scope));

    protected override object LoadValue(Value stored, object? current, LoadScope scope) =>
        Fill(stored.AsList(), item => Element.Load((Value)item!, null, scope));

    protected override object CopyValue(object value, CopyScope scope) => value switch
    {
        List<string> texts => new List<string>(texts),
        Array array when ClrType.IsArray && Element.IsShared => array.Clone(),
        _ => Fill(value as IList ?? ((IEnumerable)value).Cast<object?>().ToList(), item => Element.Copy(item, scope)),
    };

    private IList Fill(IList source, Func<object?, object?> convert)
    {
        var list = ClrType.IsArray ? Array.CreateInstanceFromArrayType(ClrType, source.Count) : (IList)Activator.CreateInstance(_list)!;
        for (var i = 0; i < source.Count; i++)
        {
            if (ClrType.IsArray) list[i] = convert(source[i]);
            else list.Add(convert(source[i]));
        }
        return list;
    }
}

/// <summary>Dictionaries whose keys are text, whole numbers or enum members.</summary>
internal sealed class DictionaryType(Type type) : PropertyType(type)
{
    private readonly Type _dictionary = type.IsInterface ? typeof(Dictionary<,>).MakeGenericType(type.GenericTypeArguments) : type;

    public PropertyType Key { get; } = Of(type.GenericTypeArguments[0]);

    public PropertyType Element => field ??= Of(ClrType.GenericTypeArguments[1]);

    public override string Description => "a mapping";

    public override bool IsShared => false;

    private PropertyInfo Comparer => field ??= _dictionary.GetProperty(nameof(Dictionary<,>.Comparer))!;

    public static PropertyType? TryCreate(Type type)
    {
        var open = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        if (open != typeof(Dictionary<,>) && open != typeof(IDictionary<,>) && open != typeof(IReadOnlyDictionary<,>)) return null;
        var dictionary = new DictionaryType(type);
        return dictionary.Key is StringType or IntegerType or EnumType { IsFlags: false }
            ? dictionary
            : new UnsupportedType(type, "A dictionary's keys must be strings, whole numbers or an enum.");
    }

    public static string KeyText(Value key) =>
        key is IntegerValue number ? number.Number.ToString(CultureInfo.InvariantCulture) : key.AsText();

    protected override Value SaveValue(object value, SaveScope scope)
    {
        var map = new MapValue();
        foreach (DictionaryEntry entry in (IDictionary)value) map[KeyText(Key.Save(entry.Key, scope))] = Element.Save(entry.Value, scope);
        return map;
    }

    protected override object LoadValue(Value stored, object? current, LoadScope scope)
    {
        var dictionary = EmptyLike(current);
        foreach (var (text, item) in stored.AsMap().Entries)
        {
            Value key = Key is not StringType && long.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : text;
            dictionary[Key.Load(key, null, scope)!] = Element.Load(item, null, scope);
        }
        return dictionary;
    }

    protected override object CopyValue(object value, CopyScope scope)
    {
        var dictionary = EmptyLike(value);
        foreach (DictionaryEntry entry in (IDictionary)value) dictionary[entry.Key] = Element.Copy(entry.Value, scope);
        return dictionary;
    }

    // A class may have given its dictionary a comparer, such as one that ignores case.
    private IDictionary EmptyLike(object? model)
    {
        var comparer = Key is StringType && _dictionary.IsInstanceOfType(model) ? Comparer.GetValue(model) : null;
        return (IDictionary)(comparer is null || comparer == EqualityComparer<string>.Default
            ? Activator.CreateInstance(_dictionary)
            : Activator.CreateInstance(_dictionary, comparer))!;
    }
}
