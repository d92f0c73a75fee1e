namespace BlackHole;

/// <summary>A widget that counts the live debris.</summary>
public sealed class Census : Widget
{
    public Census() => TickGroup = TickGroup.Late;

    protected override void Tick(float deltaTime) => SetValue("count", World.All<Debris>().Count);
}
