namespace Invaders;

/// <summary>An asset of this game's own: actors laid out on a grid. WaveImporter cooks it from a .wave file.</summary>
public sealed class Wave
{
    [Property] public List<WaveSlot> Slots { get; init; } = [];
}

/// <summary>One actor of a wave.</summary>
public sealed class WaveSlot
{
    [Property] public Archetype<Actor> Archetype { get; init; } = null!;

    /// <summary>Columns to the right of the wave's middle, and rows below its top.</summary>
    [Property] public Vector2 Cell { get; init; }
}
