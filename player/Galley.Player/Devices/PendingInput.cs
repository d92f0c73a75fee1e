namespace Galley.Player.Devices;

/// <summary>
/// Shares out a frame's events among its ticks. A tick sees a control pressed once and the pointer in one place, so at a low frame
/// rate two taps would count as one, and a click would land wherever the pointer went next.
/// </summary>
internal sealed class PendingInput
{
    private readonly Queue<InputEvent> _events = [];
    private readonly bool[] _pressed = new bool[InputEvent.KeyCount];

    public void Add(InputEvent change) => _events.Enqueue(change);

    /// <summary>Sends, in order, as many events as one tick can tell apart.</summary>
    public void SendForTick(Action<InputEvent> send)
    {
        Array.Clear(_pressed);
        for (var hasClicked = false; _events.TryPeek(out var next); send(_events.Dequeue()))
        {
            var isPress = next.IsButton && next.Value != 0;
            if ((isPress && _pressed[(int)next.Key]) || (hasClicked && next.Key is Key.PointerX or Key.PointerY)) return;
            _pressed[(int)next.Key] |= isPress;
            hasClicked |= next.Key is >= Key.MouseLeft and <= Key.MouseForward;
        }
    }
}
