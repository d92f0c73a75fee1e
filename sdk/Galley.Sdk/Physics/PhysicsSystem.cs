namespace Galley;

/// <summary>Steps a world's <see cref="PhysicsScene"/>.</summary>
internal sealed class PhysicsSystem : WorldSystem
{
    public PhysicsScene Scene { get; private set; } = null!;

    internal override object? SaveState() => SceneCapture.Of(Scene);

    internal override void Resume(object? state) => Scene.Restore(state is SystemState { Saved: SavedScene saved } ? saved : default);

    protected override void PostInitProperties() => Scene = new(World);

    protected override void Schedule(TickSchedule tick) => tick.Add(TickStage.Simulation, Scene.Step);

    protected override void OnLevelClosed() => Scene.ResetForLevel();

    protected override void OnSettingsChanged() => Scene.FollowSettings();

    protected override void EndPlay(EndReason reason) => Scene.Bodies.Dispose();
}
