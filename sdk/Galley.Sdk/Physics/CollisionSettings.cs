namespace Galley;

/// <summary>What happens when two colliders meet. Each has a response to the other's channel, and the weaker wins.</summary>
public enum CollisionResponse
{
    /// <summary>They pass through each other unnoticed.</summary>
    Ignore,

    /// <summary>They pass through each other, with overlap events.</summary>
    Overlap,

    /// <summary>They stop each other, with hit events.</summary>
    Block,
}

/// <summary>The <c>collision:</c> section of cook.yaml.</summary>
[SettingsKey("collision")]
internal sealed class CollisionSettings : ICookCheck
{
    public const string ChannelKind = "collision channel";
    public const string ProfileKind = "collision profile";
    public const int MaxChannels = 64;

    /// <summary>New channels, each with the strongest response that a profile has to it without naming it.</summary>
    [Property] public Dictionary<string, CollisionResponse> Channels { get; init; } = [];

    /// <summary>New profiles, or replacements for built-in ones.</summary>
    [Property] public Dictionary<string, CollisionProfile> Profiles { get; init; } = [];

    /// <summary>The acceleration of falling things, in metres a second squared.</summary>
    [Property(Min = -10000, Max = 10000)] public Vector3 Gravity { get; init; } = new(0, -9.81f, 0);

    /// <summary>An actor that falls or moves below this height, in metres, is destroyed.</summary>
    [Property] public float KillHeight { get; init; } = -1000;

    public IEnumerable<string> ChannelNames =>
        ((string[])["World", "Pawn", "PhysicsBody", "Trigger", "Visibility", "Camera"]).Union(Channels.Keys);

    public Dictionary<string, CollisionProfile> AllProfiles()
    {
        var all = new Dictionary<string, CollisionProfile>
        {
            ["NoCollision"] = new() { Default = CollisionResponse.Ignore },
            ["BlockAll"] = new(),
            ["OverlapAll"] = new() { Default = CollisionResponse.Overlap },
            ["Pawn"] = new() { Channel = "Pawn", Responses = { ["Camera"] = CollisionResponse.Ignore } },
            ["PhysicsActor"] = new() { Channel = "PhysicsBody" },
            ["Trigger"] = new() { Channel = "Trigger", Default = CollisionResponse.Overlap },
        };
        foreach (var (name, profile) in Profiles) all[name] = profile ?? new();
        return all;
    }

    public string? FindMistake() =>
        ChannelNames.Count() > MaxChannels ? $"A game can have {MaxChannels} collision channels, the built-in ones included." : null;
}

/// <summary>What a collider is, and how it responds to others.</summary>
internal sealed class CollisionProfile
{
    /// <summary>The channel that others respond to.</summary>
    [Property, ProjectName(CollisionSettings.ChannelKind)] public string Channel { get; init; } = "World";

    /// <summary>Its response to the channels that it does not name.</summary>
    [Property] public CollisionResponse Default { get; init; } = CollisionResponse.Block;

    /// <summary>Its responses by channel.</summary>
    [Property, ProjectName(CollisionSettings.ChannelKind)] public Dictionary<string, CollisionResponse> Responses { get; init; } = [];
}
