namespace Galley;

/// <summary>Why an object is leaving the world.</summary>
public enum EndReason
{
    /// <summary>Its actor was destroyed, or reached its life span.</summary>
    Destroyed,

    /// <summary>The component was removed from an actor that lives on.</summary>
    Removed,

    /// <summary>Another level is being opened.</summary>
    LevelClosed,

    /// <summary>The game is stopping.</summary>
    Quit,
}

/// <summary>When in a tick an object runs.</summary>
public enum TickGroup : byte
{
    /// <summary>After input, before bodies move.</summary>
    BeforePhysics,

    /// <summary>After bodies have moved and collision events have run.</summary>
    AfterPhysics,

    /// <summary>Last, after timers: for cameras and effects that follow everything else.</summary>
    Late,
}

internal enum Hook { PostInitProperties, OnEnable, BeginPlay, EndPlay, OnDisable, OnReloaded, OnLoaded }

[Flags]
internal enum Stages : byte
{
    /// <summary>The actor's PostInitProperties hooks have started.</summary>
    Initialized = 1,
    Entered = 2,
    Enabled = 4,

    /// <summary>The actor's components have started their BeginPlay.</summary>
    Beginning = 8,
    Begun = 16,
    Ended = 32,
    Faulted = 64,
}
