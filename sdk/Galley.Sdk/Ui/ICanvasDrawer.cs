namespace Galley;

/// <summary>Lets an actor, component or service draw over the game.</summary>
public interface ICanvasDrawer
{
    /// <summary>Higher numbers are drawn later, on top. Among equals, the youngest is on top.</summary>
    int DrawOrder => 0;

    /// <summary>Runs for every frame, and never in a run with no window, so it must change nothing in the game.</summary>
    void Draw(Canvas canvas);
}
