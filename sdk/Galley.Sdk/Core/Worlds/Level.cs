using Galley.Packages;

namespace Galley;

/// <summary>A cooked <c>.level.yaml</c>: the actors that a world starts with.</summary>
public sealed class Level
{
    internal const string ActorsKey = "actors";

    internal Level()
    {
    }

    /// <summary>The rules of the level. It is spawned first, with the name GameMode.</summary>
    [Property] internal Archetype<GameMode>? GameMode { get; init; }

    /// <summary>The archetype of the actor that runs the level.</summary>
    internal AssetReference? Rules => GameMode;

    /// <summary>The actors by name. Each has the shape of an actor file.</summary>
    [Property] internal MapValue Actors { get; init; } = new();

    /// <summary>One default object for each entry, with references between them resolved.</summary>
    internal OrderedDictionary<string, ActorTemplate> LoadTemplates(AssetLibrary assets)
    {
        var templates = new OrderedDictionary<string, ActorTemplate>(Actors.Entries.Count);
        foreach (var (name, stored) in Actors.Entries)
        {
            var record = stored.AsMap();
            templates.Add(name, ActorTemplate.Create(name, ActorRecord.ClassOf(record, assets.Classes), record, assets, Actors));
        }
        Func<string, Actor?> findActor = name => templates.GetValueOrDefault(name)?.DefaultObject;
        foreach (var template in templates.Values) template.LoadValues(findActor);
        return templates;
    }
}
