using Galley.Packages;

namespace Galley;

/// <summary>The keys of cook.yaml that a world itself needs. Its systems read the others.</summary>
internal class GameSettings
{
    /// <summary>The keys that plugins and mods may add to.</summary>
    public static readonly string[] SharedKeys = ["input", "collision", ClassDefaults.ConfigKey];

    /// <summary>The game's name: the window's title and the name of the shipped program.</summary>
    [Property(Required = true)] public string Name { get; init; } = "";

    /// <summary>The level that the player opens. By default, the only level.</summary>
    [Property] public SoftAsset<Level>? StartLevel { get; init; }

    /// <summary>Ticks a second.</summary>
    [Property(Min = 1, Max = 1000)] public int TickRate { get; init; } = 60;

    /// <summary>Where the world's random numbers start.</summary>
    [Property] public long Seed { get; init; }

    /// <summary>The language of string tables, unless the player asks for another, and the one that others fall back on.</summary>
    [Property] public string Language { get; init; } = "en";

    /// <summary>The player's window and picture quality.</summary>
    [Property] public WindowSettings Window { get; init; } = new();

    public static GameSettings Read(AssetLibrary assets) => Read<GameSettings>(assets);

    public static T Read<T>(AssetLibrary assets) where T : GameSettings, new()
    {
        try
        {
            var settings = new T();
            ClassInfo.Of(typeof(T)).LoadProperties(settings, assets.Content.Settings, new LoadScope(assets));
            return settings.TickRate > 0 ? settings : throw new InvalidDataException("its tick rate is not positive");
        }
        catch (InvalidDataException exception)
        {
            throw AssetLibrary.Unusable(Manifest.FileName, exception);
        }
    }

    /// <summary>A game's stored settings with what a mod adds to them.</summary>
    public static MapValue WithMod(MapValue game, MapValue mod)
    {
        var added = new MapValue();
        foreach (var key in SharedKeys)
            if (mod.Find(key) is { } value) added[key] = value;
        return game.Under(added);
    }

    /// <summary>For a name that game code has put together, which the cook could not check.</summary>
    public static ArgumentException UnknownName(string kind, string name, IEnumerable<string> known) =>
        new($"cook.yaml has no {kind} '{name}'.{Suggestion.OrList(name, known)}");
}
