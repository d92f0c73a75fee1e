namespace Galley;

/// <summary>
/// Works the top widget's buttons. It reads only recorded controls, the window's shape among them, so a menu replays exactly.
/// </summary>
internal sealed class MenuSystem : WorldSystem
{
    // After the game's own input handlers.
    private const int Order = 100;
    private const float StickPush = 0.5f, RepeatAfter = 0.4f, RepeatEvery = 0.12f;

    private readonly List<Button> _buttons = [];
    private Button? _pressed;
    private Vector2 _heldDirection;
    private float _untilRepeat;

    public MenuSystem() => TickWhenPaused = true;

    /// <summary>Whether a widget shows a button, so that the cursor must be free.</summary>
    public bool IsOpen { get; private set; }

    private Canvas Ruler => field ??= new(World.Assets);

    private Controls Controls => World.Input.Controls;

    internal override object? SaveState() => IsOpen ? (_pressed, _heldDirection, _untilRepeat) : null;

    internal override void Resume(object? state)
    {
        var saved = (state as SystemState)?.Saved as (Button?, Vector2, float)?;
        (IsOpen, (_pressed, _heldDirection, _untilRepeat)) = (saved is not null, saved ?? default);
    }

    // Input starts now, so that it is up to date by the first step.
    protected override void PostInitProperties() => _ = World.Input;

    protected override void Schedule(TickSchedule tick) => tick.Add(TickStage.Input, Update, Order);

    private void Update()
    {
        Widget? top = null;
        foreach (var widget in World.All<Widget>())
        {
            if (!widget.Enabled || widget.Has(Stages.Faulted)) continue;
            World.Log.Guard(widget, "Updating", this, static (widget, menus) => menus.Prepare(widget));
            if (_buttons.Count > 0 && !(top?.DrawOrder > widget.DrawOrder)) top = widget;
            _buttons.Clear();
        }
        IsOpen = top is not null;
        var step = ReadStep();
        if (top is not null)
            World.Log.Guard(top, "Reading input", (menus: this, step), static (widget, state) => state.menus.Work(widget, state.step));
        _buttons.Clear();
        if (!IsOpen || !Controls.IsDown(Key.MouseLeft)) Press(null);
    }

    private void Prepare(Widget widget)
    {
        if (World.Input.WasPressed(widget.ToggleAction)) widget.Toggle();
        if (widget.Visible) widget.Tree.FindButtons(_buttons);
        widget.TicksOpen = _buttons.Count == 0 ? 0 : (widget.TicksOpen ?? 1) + 1;
        if (_buttons.Count > 0 && !_buttons.Contains(widget.Focus!)) widget.Focus = _buttons[0];
    }

    private void Work(Widget widget, Vector2 step)
    {
        widget.Tree.FindButtons(_buttons);
        var points = Controls.PointerMoved || Controls.WasPressed(Key.MouseLeft) || Controls.WasReleased(Key.MouseLeft);
        if (points || step != default)
        {
            Ruler.Begin(World.Input.WindowAspect);
            widget.Tree.Arrange(Ruler);
        }
        var clicked = points ? FollowPointer(widget) : null;
        if (step != default) widget.Focus = Neighbour(widget.Focus!, step);
        var tabStep = Held(Key.LeftShift, Key.RightShift) > 0 ? _buttons.Count - 1 : 1;
        if (Controls.WasPressed(Key.Tab)) widget.Focus = _buttons[(_buttons.IndexOf(widget.Focus!) + tabStep) % _buttons.Count];
        // The press that has just opened a menu does not also choose from it.
        (clicked ?? (widget.TicksOpen > 1 && Accepts() ? widget.Focus : null))?.Click();
    }

    // Alt+Enter switches to full screen.
    private bool Accepts() => (Controls.WasPressed(Key.Enter) && Held(Key.LeftAlt, Key.RightAlt) == 0)
        || Controls.WasPressed(Key.KeypadEnter) || Controls.WasPressed(Key.Space) || Controls.WasPressed(Key.GamepadA);

    private Button? FollowPointer(Widget widget)
    {
        Button? under = null;
        foreach (var button in _buttons)
            if (button.Area.Contains(Controls.Pointer * Ruler.Area.Size)) under = button;
        widget.Focus = under ?? widget.Focus;
        if (Controls.WasPressed(Key.MouseLeft)) Press(under);
        return Controls.WasReleased(Key.MouseLeft) && under == _pressed ? under : null;
    }

    private void Press(Button? button)
    {
        _pressed?.IsPressed = false;
        _pressed = button;
        _pressed?.IsPressed = true;
    }

    /// <summary>The nearest button that way, favouring those in line. Past the last one, it goes round to the first.</summary>
    private Button Neighbour(Button from, Vector2 direction)
    {
        const float SidewaysCost = 3, WrapCost = 100_000;
        var best = from;
        var least = float.PositiveInfinity;
        foreach (var button in _buttons)
        {
            var apart = button.Area.Center - from.Area.Center;
            var ahead = Vector2.Dot(apart, direction);
            if (Math.Abs(ahead) < 1) continue;
            var cost = ahead + (SidewaysCost * (apart - (ahead * direction)).Length()) + (ahead < 0 ? WrapCost : 0);
            if (cost < least) (best, least) = (button, cost);
        }
        return best;
    }

    /// <summary>The way that the focus moves in this tick, if any. A held key or stick repeats.</summary>
    private Vector2 ReadStep()
    {
        var down = Held(Key.Down, Key.GamepadDown) - Held(Key.Up, Key.GamepadUp) - Push(Key.GamepadLeftY);
        var right = Held(Key.Right, Key.GamepadRight) - Held(Key.Left, Key.GamepadLeft) + Push(Key.GamepadLeftX);
        var direction = down != 0 ? new Vector2(0, Math.Sign(down)) : new(Math.Sign(right), 0);
        var isFresh = direction != _heldDirection;
        for (var arrow = 0; arrow < 4; arrow++)
            isFresh |= Controls.WasPressed(Key.Up + arrow) || Controls.WasPressed(Key.GamepadUp + arrow);
        _heldDirection = direction;
        _untilRepeat -= World.FixedStep;
        if (!isFresh && _untilRepeat > 0) return default;
        _untilRepeat = isFresh ? RepeatAfter : RepeatEvery;
        return direction;
    }

    private int Held(Key one, Key other) => Controls.ValueOf(one) + Controls.ValueOf(other) > 0 ? 1 : 0;

    private int Push(Key axis) => Controls.ValueOf(axis) switch { > StickPush => 1, < -StickPush => -1, _ => 0 };
}
