namespace Common;

/// <summary>The hub's menu. Its buttons open levels by themselves; only quitting needs code.</summary>
public sealed class MainMenu : Widget
{
    [Callable]
    public void Quit() => World.Quit();
}
