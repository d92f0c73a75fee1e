namespace Galley;

/// <summary>Which colliders a query meets. By default, those that block the Visibility channel.</summary>
public readonly record struct QueryFilter
{
    /// <summary>The channel that colliders respond to.</summary>
    public string Channel { get => field ?? "Visibility"; [param: ProjectName(CollisionSettings.ChannelKind)] init; }

    /// <summary>If set, only colliders whose own channel is this one are met.</summary>
    public string? OnlyChannel { get; [param: ProjectName(CollisionSettings.ChannelKind)] init; }

    /// <summary>An actor to pass through, with the actors attached under it.</summary>
    public Actor? Ignore { get; init; }

    /// <summary>Also meets the colliders that only overlap the channel, such as triggers.</summary>
    public bool IncludeOverlaps { get; init; }

    /// <summary>A test that each collider must also pass. It must not change the world, or make queries.</summary>
    public Func<Collider, bool>? Where { get; init; }
}
