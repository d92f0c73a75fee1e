using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Project;

/// <summary>cook.yaml, or a plugin's plugin.yaml, bound as any content is.</summary>
internal sealed record SettingsFile(YamlMap Yaml, MapValue Record, ProjectFile Values)
{
    public const string ImportKey = "import", MatchKey = "match";

    private const string HolderId = "/Game/cook";

    /// <summary>Binds all but <c>config</c> and the import settings, which must wait for the plugins. Gives null after errors.</summary>
    public static SettingsFile? Read(string path, string shown, bool isPlugin, Findings findings)
    {
        if (YamlReader.Read(PatientFile.ReadAllBytes(path), shown, findings.Diagnostics) is not { } yaml) return null;
        var context = ContextFor(new(new Mounts([]), new ClassCatalog([]), new()), findings);
        var info = ClassInfo.Of(typeof(ProjectFile));
        var record = new MapValue { Origin = yaml.At };
        foreach (var (key, _) in yaml.Entries.Where(entry => isPlugin && !GameSettings.SharedKeys.Contains(entry.Key.Text)))
            context.Error(Code.BadSetting, key.At,
                $"A plugin's settings are {string.Join(", ", GameSettings.SharedKeys)}; '{key.Text}' belongs in cook.yaml.");
        new ValueBinder(context).Properties.Bind(WithoutImportSettings(yaml), record, new(info, info.DefaultObject)
        {
            OtherKeys = [ClassDefaults.ConfigKey],
            Called = Path.GetFileName(path),
        });

        var values = new ProjectFile();
        info.LoadProperties(values, record, new(context.Assets));
        context.BaseFailed |= isPlugin;
        new Inspection(context, yaml.At) { IsFinal = true }.VisitObject(values, record, Path.GetFileName(path));
        return findings.HasErrors ? null : new(yaml, record, values);
    }

    /// <summary>Where a key's value, or an item of its list, is written.</summary>
    public Location PlaceOf(string key, int item = -1) => ((Yaml[key] as YamlList)?.Items.ElementAtOrDefault(item) ?? Yaml[key] ?? Yaml).At;

    /// <summary>The keys that the running game needs, with <c>config</c> typed against the plugins.</summary>
    public MapValue ForGame(ClassCatalog classes, Findings findings)
    {
        var settings = new MapValue();
        foreach (var property in ClassInfo.Of(typeof(StoredSettings)).Properties)
            if (Record.Find(property.Name) is { } value) settings[property.Name] = value;

        var context = ContextFor(new(new Mounts([]), classes, new()), findings);
        var config = new MapValue();
        var byClass = context.MapOf(ClassDefaults.ConfigKey, Yaml[ClassDefaults.ConfigKey], "a mapping of classes to values")?.Entries;
        foreach (var (name, node) in byClass ?? [])
        {
            if (context.FindClass(name, typeof(object), mayBeAbstract: true) is not { } info) continue;
            if (context.MapOf(name.Text, node) is not { } yaml) continue;
            var concrete = classes.All.Where(info.Type.IsAssignableFrom).Select(ClassInfo.Of).FirstOrDefault(other => other.CanConstruct);
            if (concrete is null || context.DefaultsOf(info.CanConstruct ? info : concrete, name.At) is not { } defaults) continue;
            var values = config.MapAt(info.FullName);
            new ValueBinder(context).Properties.Bind(yaml, values, new(info, defaults) { InConfig = true });
            config[info.FullName] = values;
            new Inspection(context, name.At).VisitValues(info, values);
        }
        if (config.Entries.Count > 0) settings[ClassDefaults.ConfigKey] = config;
        return settings;
    }

    public static IEnumerable<YamlMap> ImportRulesIn(YamlMap yaml) =>
        yaml.Entries.Where(IsImport).SelectMany(entry => (entry.Value as YamlList)?.Items ?? []).OfType<YamlMap>();

    public static BindingContext ContextFor(GameContent content, Findings findings) =>
        new(HolderId, content, (_, _) => (null, true)) { Findings = findings };

    private static bool IsImport(YamlEntry entry) => entry.Key.Text.TrimEnd('+', ' ') == ImportKey;

    private static YamlMap WithoutImportSettings(YamlMap yaml)
    {
        return new(yaml.At, yaml.Entries.ConvertAll(entry => IsImport(entry) && entry.Value is YamlList rules
            ? entry with { Value = new YamlList(rules.At, rules.Items.ConvertAll(PatternOnly)) }
            : entry));

        // A misspelt 'match' is kept, so that it gets its suggestion.
        static YamlNode PatternOnly(YamlNode rule) => rule is YamlMap map
            ? new YamlMap(map.At, map.Find(MatchKey) is { } match ? [match] : map.Entries.FindAll(IsLikeMatch))
            : rule;

        static bool IsLikeMatch(YamlEntry entry) => Suggestion.Nearest(entry.Key.Text, [MatchKey]) is not null;
    }
}
