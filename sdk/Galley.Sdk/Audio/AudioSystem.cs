namespace Galley;

/// <summary>Advances the sounds of a world's <see cref="AudioScene"/>.</summary>
internal sealed class AudioSystem : WorldSystem
{
    public AudioSystem() => TickWhenPaused = true;

    public AudioScene Scene { get; private set; } = null!;

    protected override void PostInitProperties() => Scene = new(World);

    protected override void Schedule(TickSchedule tick) => tick.Add(TickStage.End, Scene.Update);
}
