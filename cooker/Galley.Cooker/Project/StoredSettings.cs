namespace Galley.Cooker.Project;

/// <summary>The keys of cook.yaml that a build stores: the world's own, and those that Galley's systems read.</summary>
[FormerName(nameof(GameSettings))]
internal class StoredSettings : GameSettings
{
    /// <summary>Actions and axes, and the controls that drive them.</summary>
    [Property] public InputSettings Input { get; init; } = new();

    /// <summary>Collision channels and profiles, gravity and the kill height.</summary>
    [Property] public CollisionSettings Collision { get; init; } = new();

    /// <summary>Values for properties marked Config, by class.</summary>
    [Property] public Packages.MapValue Config { get; init; } = new();

    public static StoredSettings Of(GameContent content) => Read<StoredSettings>(new(content));

    /// <summary>The names that a <see cref="ProjectNameAttribute"/> of this kind may take.</summary>
    public IEnumerable<string> NamesOf(string kind) => kind switch
    {
        InputSettings.ActionKind => Input.Actions.Keys,
        InputSettings.AxisKind => Input.Axes.Keys,
        CollisionSettings.ChannelKind => Collision.ChannelNames,
        CollisionSettings.ProfileKind => Collision.AllProfiles().Keys,
        _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, Name),
    };
}
