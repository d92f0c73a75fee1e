namespace Galley;

/// <summary>Brings a world's <see cref="PlayerInput"/> up to date, and runs its handlers.</summary>
internal sealed class InputSystem : WorldSystem
{
    public InputSystem() => TickWhenPaused = true;

    public PlayerInput Input { get; private set; } = null!;

    // Which controls are down is the player's doing, and no part of a save.
    internal override object? SaveState() => Input.Save();

    internal override void Resume(object? state) => Input.Load((SystemState)state!);

    protected override void PostInitProperties() => Input = new(World);

    protected override void Schedule(TickSchedule tick) => tick.Add(TickStage.Input, Input.Update);

    protected override void OnLevelClosed() => Input.ResetForLevel();

    protected override void OnSettingsChanged() => Input.FollowSettings();
}
