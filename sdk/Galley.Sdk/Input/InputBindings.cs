namespace Galley;

/// <summary>Handlers that run at the start of each tick, while their owner is enabled.</summary>
[SavedClass]
public sealed class InputBindings
{
    private readonly PlayerInput _input;
    private readonly Behaviour _owner;
    private readonly List<(string? Action, bool IsPress, Action Handler)> _edges = [];
    private readonly List<(InputAction Action, Action Handler)> _holds = [];
    private readonly List<(InputAxis Axis, Action<float> Handler)> _axes = [];
    private readonly bool _whenPaused;
    private bool _cancelled;

    internal InputBindings(PlayerInput input, Behaviour owner, bool whenPaused) =>
        (_input, _owner, _whenPaused) = (input, owner, whenPaused);

    // For a load, which gives it the rest.
    private InputBindings()
        : this(null!, null!, whenPaused: false)
    {
    }

    internal Behaviour Owner => _owner;

    internal bool IsOver => _cancelled || _owner.IsDestroyed;

    private bool Listens => !IsOver && _owner.Has(Stages.Enabled) && (_owner.World.IsRunning || _whenPaused || _owner.TickWhenPaused);

    /// <summary>Calls <paramref name="handler"/> each time that the action goes down.</summary>
    public InputBindings Pressed(InputAction action, Action handler) => Add(_edges, (Checked(action).Name, true, handler));

    /// <summary>Calls <paramref name="handler"/> each time that the action comes up.</summary>
    public InputBindings Released(InputAction action, Action handler) => Add(_edges, (Checked(action).Name, false, handler));

    /// <summary>Calls <paramref name="handler"/> in every tick that the action is down.</summary>
    public InputBindings Held(InputAction action, Action handler) => Add(_holds, (Checked(action), handler));

    /// <summary>Calls <paramref name="handler"/> in every tick with the axis's value, zero too.</summary>
    public InputBindings Axis(InputAxis axis, Action<float> handler)
    {
        _ = _input.Axis(axis);
        return Add(_axes, (axis, handler));
    }

    /// <summary>Stops all of these handlers for good.</summary>
    public void Cancel() => _cancelled = true;

    /// <summary>After a load. Gives false if its owner has been dropped.</summary>
    internal bool TryResume(PlayerInput input)
    {
        _holds.RemoveAll(hold => !input.Knows(hold.Action));
        _axes.RemoveAll(axis => !input.Knows(axis.Axis));
        return _input == input && _owner is { IsValid: true };
    }

    // Axes come first, so that a shot goes where the same tick's mouse movement aims it. Handlers may add handlers.
    internal void Run(List<(string Action, bool IsPress)> edges)
    {
        const string where = "An input handler";
        var log = _owner.World.Log;
        for (int i = 0, count = _axes.Count; i < count && Listens; i++)
            log.Raise(_owner, where, _axes[i].Handler, _input.Axis(_axes[i].Axis));
        foreach (var (action, isPress) in edges)
        {
            for (int i = 0, count = _edges.Count; i < count && Listens; i++)
                if (_edges[i].Action == action && _edges[i].IsPress == isPress) log.Raise(_owner, where, _edges[i].Handler);
        }
        for (int i = 0, count = _holds.Count; i < count && Listens; i++)
            if (_input.IsHeld(_holds[i].Action)) log.Raise(_owner, where, _holds[i].Handler);
    }

    // An unknown name throws here, at the line that wrote it.
    private InputAction Checked(InputAction action)
    {
        _ = _input.IsHeld(action);
        return action;
    }

    private InputBindings Add<T>(List<T> list, T binding)
    {
        list.Add(binding);
        return this;
    }
}
