namespace Galley;

/// <summary>Drops what a world's <see cref="DebugDraw"/> has shown for long enough.</summary>
internal sealed class DebugSystem : WorldSystem
{
    public DebugSystem() => TickWhenPaused = true;

    public DebugDraw Drawing { get; private set; } = null!;

    protected override void PostInitProperties() => Drawing = new(World);

    protected override void Schedule(TickSchedule tick) => tick.Add(TickStage.Start, Drawing.DropExpired);

    protected override void OnLevelClosed() => Drawing.ClearLines();
}
