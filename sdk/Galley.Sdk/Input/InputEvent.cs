namespace Galley;

/// <summary>A control's new value: 1 or 0 for a button, a movement for the mouse, a position for anything else.</summary>
internal readonly record struct InputEvent(Key Key, float Value)
{
    public const int KeyCount = (int)Key.WindowAspect + 1;

    public bool IsButton => Key < Key.MouseX;

    /// <summary>Whether it lasts for one tick, and adds to others of that tick.</summary>
    public bool IsMovement => Key is >= Key.MouseX and <= Key.MouseWheel;
}
