using System.Reflection;
using Galley.Packages;

namespace Galley;

/// <summary>
/// What lies between a class's C# defaults and any archetype: the game's <c>config</c> values, and asset references bound to it.
/// </summary>
internal sealed class ClassDefaults(AssetLibrary assets)
{
    public const string ConfigKey = "config";

    private readonly MapValue _config = assets.Content.Settings.MapAt(ConfigKey);
    private readonly Dictionary<Type, object> _settings = [];
    private readonly Dictionary<ClassInfo, Behaviour> _models = [];

    public object Create(ClassInfo info)
    {
        var created = info.Construct();
        Apply(created, info);
        return created;
    }

    /// <summary>What a component or service is like before code has changed it. Treat it as read-only.</summary>
    public Behaviour ModelOf(ClassInfo info)
    {
        if (!_models.TryGetValue(info, out var model)) _models.Add(info, model = (Behaviour)Create(info));
        return model;
    }

    /// <summary>The one object of a settings class, with what cook.yaml says of it.</summary>
    public object SettingsOf(Type type)
    {
        lock (assets.Loading)
        {
            if (!_settings.TryGetValue(type, out var settings)) _settings.Add(type, settings = ReadSettings(ClassInfo.Of(type)));
            return settings;
        }
    }

    public void Apply(object target, ClassInfo info)
    {
        info.Adopt(target, assets);
        if (_config.Entries.Count > 0) info.LoadProperties(target, ConfigOf(info), new LoadScope(assets));
    }

    /// <summary>For an object that code has made and set up: a value that the code has changed is kept.</summary>
    public void ApplyWhereUnchanged(object target, ClassInfo info)
    {
        info.Adopt(target, assets);
        if (_config.Entries.Count == 0) return;
        var config = ConfigOf(info);
        foreach (var property in info.Properties)
            if (config.Find(property.Name) is not null && !property.IsEqualIn(target, info.DefaultObject))
                config.Entries.Remove(property.Name);
        info.LoadProperties(target, config, new LoadScope(assets));
    }

    /// <summary>The config values of a class and its bases; the most derived wins.</summary>
    public MapValue ConfigOf(ClassInfo info)
    {
        var values = info.Base is null ? new MapValue() : ConfigOf(info.Base);
        foreach (var (key, value) in _config.MapAt(info.FullName).Entries) values[key] = value;
        return values;
    }

    private object ReadSettings(ClassInfo info)
    {
        try
        {
            var settings = Create(info);
            if (info.Type.GetCustomAttribute<SettingsKeyAttribute>() is { Key: var key })
                info.LoadProperties(settings, assets.Content.Settings.MapAt(key), new LoadScope(assets));
            return settings;
        }
        catch (InvalidDataException exception)
        {
            throw AssetLibrary.Unusable(Manifest.FileName, exception);
        }
    }
}
