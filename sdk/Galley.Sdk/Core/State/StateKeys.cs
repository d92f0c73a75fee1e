namespace Galley;

/// <summary>
/// The words of the saved state's format, which docs/state.md describes. Galley's own keys start with <c>$</c>, so that a plugin's field
/// can have any name.
/// </summary>
internal static class StateKeys
{
    // At the top.
    public const string Level = "level", Tick = "tick", Time = "time", DeltaTime = "deltaTime", TimeScale = "timeScale";
    public const string Paused = "paused", Random = "random", Serial = "serial", NextLevel = "nextLevel", Rules = "rules";
    public const string Services = "services", Systems = "systems", Placed = "placed", Spawned = "spawned", Destroyed = "destroyed";
    public const string Archetypes = "archetypes", Begun = "begun", Order = "order", TickOrder = "tickOrder", Timers = "timers";
    public const string Objects = "objects", Remembered = "remembered", RemembersLevel = "remembersLevel", Handlers = "handlers";

    // In an actor, component or service.
    public const string Id = "$id", Name = "$name", Archetype = "$archetype", Holder = "$holder", Deferred = "$deferred";
    public const string Components = "$components", Removed = "$removed", Added = "$added", ComponentOrder = "$order", Root = "$root";
    public const string Position = "$position", Rotation = "$rotation", Scale = "$scale";
    public const string Parent = "$parent", Socket = "$socket", Children = "$children";
    public const string Extras = "$extras", TickAfter = "$tickAfter", Subobjects = "$subobjects", State = "$state";
    public const string Ended = "$ended", Outer = "$outer";

    // In an object.
    public const string Items = "$items", Comparer = "$comparer", Holes = "$holes", Lengths = "$lengths", Value = "$value";

    // The classes of values that stand for something else.
    public const string AService = "$service", AWorldPart = "$world", AnAsset = "$asset", ADefault = "$default", AStatic = "$static";
    public const string AType = "$type", ADelegate = "$delegate", ALoss = "$lost", AField = "$field";

    // In those.
    public const string Of = "of", Member = "member", Calls = "calls", Target = "target", Path = "path";
}
