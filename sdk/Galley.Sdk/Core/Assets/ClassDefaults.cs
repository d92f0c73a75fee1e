using Galley.Packages;

namespace Galley;

/// <summary>
/// What lies between a class's C# defaults and any archetype: the game's <c>config</c> values, and asset references bound to it.
/// </summary>
internal sealed class ClassDefaults(AssetLibrary assets)
{
    public const string ConfigKey = "config";

    private readonly MapValue _config = assets.Content.Settings.MapAt(ConfigKey);

    public object Create(ClassInfo info)
    {
        var created = info.Construct();
        Apply(created, info);
        return created;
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
}
