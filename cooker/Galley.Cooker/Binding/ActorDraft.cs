using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Binding;

/// <summary>A component of an actor that is being bound.</summary>
/// <param name="Class">Its class after every replacement.</param>
/// <param name="Record">Its flattened values.</param>
/// <param name="Declared">The component that the actor's constructor adds under this name.</param>
internal sealed record ComponentDraft(ClassInfo Class, MapValue Record, Component? Declared)
{
    /// <summary>What this layer says of it.</summary>
    public YamlMap? Yaml { get; init; }

    public bool HasTransform => typeof(SceneComponent).IsAssignableFrom(Class.Type);
}

/// <summary>
/// An actor whose class and components are settled. Values are bound afterwards, since they may name any component or level actor.
/// </summary>
internal sealed class ActorDraft(ClassInfo actorClass, MapValue record, YamlMap yaml, Location at)
{
    public ClassInfo Class { get; } = actorClass;

    public MapValue Record { get; } = record;

    public YamlMap Yaml { get; } = yaml;

    /// <summary>Where the actor starts.</summary>
    public Location At { get; } = at;

    /// <summary>The line to blame when an inherited value no longer holds: the removal or replacement, if there is one.</summary>
    public Location Blame { get; set; } = at;

    public OrderedDictionary<string, ComponentDraft> Components { get; } = [];

    /// <summary>Components that had an error, so that naming one is not a second error.</summary>
    public HashSet<string> Broken { get; } = [];

    /// <summary>In a level, what <see cref="BindingContext.BaseFailed"/> is for this entry alone.</summary>
    public bool BaseFailed { get; set; }

    /// <summary>What this layer sets itself.</summary>
    public List<string> Own { get; } = [];

    /// <summary>The level's entries, where null is one that had an error. Null outside a level.</summary>
    public IReadOnlyDictionary<string, ActorDraft?>? Level { get; set; }

    public string? RootName => Components.FirstOrDefault(component => component.Value.HasTransform).Key;

    public ClassInfo? ClassOfNeighbour(string name) => Components.GetValueOrDefault(name)?.Class ?? Level?.GetValueOrDefault(name)?.Class;

    public bool IsBroken(string name) =>
        Broken.Contains(name) || (Level is not null && Level.TryGetValue(name, out var entry) && entry is null);
}
