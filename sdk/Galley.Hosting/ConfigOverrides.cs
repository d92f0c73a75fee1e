using System.Globalization;
using Galley.Packages;

namespace Galley.Hosting;

/// <summary>Lays <c>--set Class.property=value</c> over the config values that cook.yaml gave.</summary>
internal static class ConfigOverrides
{
    public static MapValue Apply(GameContent content, IReadOnlyList<string> sets)
    {
        var config = content.Settings.MapAt(ClassDefaults.ConfigKey).Copy();
        foreach (var set in sets)
        {
            try
            {
                var (info, property, value) = Read(set, content);
                var values = config.MapAt(info.FullName).Copy();
                values[property.Name] = value;
                config[info.FullName] = values;
            }
            catch (InvalidDataException exception)
            {
                throw new GalleyException($"--set {set}: {exception.Message}.", exception);
            }
        }
        var settings = content.Settings.Copy();
        settings[ClassDefaults.ConfigKey] = config;
        return settings;
    }

    private static (ClassInfo, ClassProperty, Value) Read(string set, GameContent content)
    {
        if (set.Split('=', 2) is not [var name, var text] || name.LastIndexOf('.') is not (> 0 and var dot))
            throw new InvalidDataException("write it as Class.property=value");
        if (content.Classes.Match(name[..dot], typeof(object)) is not [var type])
            throw new InvalidDataException($"'{name[..dot]}' is not the name of exactly one class");
        var info = ClassInfo.Of(type);
        if (info.FindProperty(Naming.CamelCase(name[(dot + 1)..])) is not { Options.Config: true } property)
        {
            var names = info.Properties.Where(other => other.Options.Config).Select(other => other.Name).DefaultIfEmpty("none");
            throw new InvalidDataException($"{info.Name} has no config property '{name[(dot + 1)..]}' (it has {string.Join(", ", names)})");
        }
        var value = Parse(text, property.Type, property.Options);
        property.Type.Load(value, null, new LoadScope(new AssetLibrary(content)));
        return (info, property, value);
    }

    private static Value Parse(string text, PropertyType type, PropertyAttribute options) => type switch
    {
        NullableType nullable => text == "null" ? Value.Null : Parse(text, nullable.Inner, options),
        BoolType when bool.TryParse(text, out var flag) => flag,
        IntegerType when long.TryParse(text, CultureInfo.InvariantCulture, out var whole) => InRange(whole, options),
        FloatType when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) && double.IsFinite(real) =>
            InRange(new FloatValue(real), options),
        EnumType { IsFlags: true } => ListValue.Of(Items(text)),
        StringType or EnumType or ReferenceType => text,
        ColorType when text.StartsWith('#') => text,
        VectorType or RotationType or ColorType => ListValue.Of(Items(text), item => Parse(item, PropertyType.Of(typeof(float)), options)),
        ListType list => ListValue.Of(Items(text), item => Parse(item, list.Element, options)),
        _ => throw new InvalidDataException($"'{text}' is not {type.Description}"),
    };

    private static string[] Items(string text) =>
        text.Trim('[', ']').Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static Value InRange(Value number, PropertyAttribute options) =>
        number.AsNumber() < options.Min ? throw new InvalidDataException(FormattableString.Invariant($"it must be at least {options.Min}"))
        : number.AsNumber() > options.Max ? throw new InvalidDataException(FormattableString.Invariant($"it must be at most {options.Max}"))
        : number;
}
